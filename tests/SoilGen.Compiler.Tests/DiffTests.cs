using SoilGen.Compiler.Comparing;

namespace SoilGen.Compiler.Tests;

public class DiffTests
{
    [Fact]
    public void Moving_a_threshold_moves_exactly_the_classes_beside_it()
    {
        var changes = Diff("aashto.soil", "aashto.soil", "| max 50 | max 30 | max 15", "| max 50 | max 30 | max 17");

        Assert.StartsWith("A-1-b -> A-1-a: ", Assert.Single(changes));
        Assert.InRange(Specs.ExampleIn(changes[0])["passing_no200"], 15.5, 17.4999);
    }

    [Fact]
    public void An_edit_to_a_shared_line_moves_every_class_that_it_bounds()
    {
        var moves = Diff("uscs.soil", "plasticity-chart.soil", "0.73", "0.75").Select(change => change.Split(':')[0]).ToList();

        Assert.Equal(
            ["CH -> MH", "CL -> ML", "CL-ML -> ML", "GC -> GM", "GC-GM -> GM", "GP-GC -> GP-GM", "GW-GC -> GW-GM", "SC -> SM",
                "SC-SM -> SM", "SP-SC -> SP-SM", "SW-SC -> SW-SM"],
            moves.Where(move => move.Contains("->", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("uscs.soil", "plasticity-chart.soil", "lean clay", "light clay", "name: Lean clay -> Light clay: ")]
    [InlineData("aashto.soil", "aashto.soil", "0.005 *", "0.006 *",
        "group_index: what goes into round(max(0, first_term + second_term)): passing")]
    [InlineData("usda.soil", "usda.soil", "total > 102", "total > 101", "newly invalid")]
    [InlineData("bs5930.soil", "plasticity-chart.soil", "LL < 16", "LL < 18", "newly flagged above_u_line: ")]
    [InlineData("usda.soil", "usda.soil", "clay   : 0..100", "clay   : 0..90",
        "input clay: 0..100 step 0.0001 -> 0..90")]
    public void Changes_beside_the_class_are_found(string root, string file, string before, string after, string first) =>
        Assert.StartsWith(first, Diff(root, file, before, after)[0]);

    [Fact]
    public void A_rewording_changes_nothing() => Assert.Empty(Diff("uscs.soil", "uscs.soil", "fines < 5 ", "retained > 95 "));

    private static IReadOnlyList<string> Diff(string root, string file, string before, string after) =>
        SpecDiff.Between(Compilation.OfBuiltIn(root).Plan!, Specs.Edited(root, file, before, after).Plan!);
}
