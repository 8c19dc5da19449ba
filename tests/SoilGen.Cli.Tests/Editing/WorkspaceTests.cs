using SoilGen.Cli.Editing;
using SoilGen.Compiler.Source;

namespace SoilGen.Cli.Tests.Editing;

public sealed class WorkspaceTests : IDisposable
{
    private const string Main = "classifier A\ninput x : 0..9 step 1\nuse \"shared.soil\"\nflow f\n  twice < 5 -> {g}\n"
        + "  otherwise -> B\noutput f";

    private const string Shared = "let twice = 2 * x\nflow g\n  otherwise -> C";

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> BuiltIn => [.. BuiltInSpecs.Names];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_unsaved_edit_to_a_shared_file_shows_in_it_and_on_the_use_of_it()
    {
        var (main, shared) = (UriOf("main.soil"), new Uri(_folder.Write("shared.soil", Shared)).AbsoluteUri);
        var workspace = Workspace.Empty.With(main, Main).With(shared, Shared);
        var broken = workspace.With(shared, Shared.Replace("* x", "* z", StringComparison.Ordinal));

        Assert.Empty(workspace.MarkersOf(shared, default));
        Assert.Equal(new(new(0, 16), new(0, 17)), Assert.Single(broken.MarkersOf(shared, default)).Range);
        Assert.StartsWith("shared.soil:1: 'z'", Assert.Single(broken.MarkersOf(main, default)).Message);
        Assert.Empty(broken.With(shared, null).MarkersOf(main, default));
    }

    [Theory]
    [InlineData(4, 3, "shared.soil:1")]
    [InlineData(4, 16, "shared.soil:2")]
    [InlineData(2, 8, "shared.soil:1")]
    [InlineData(6, 7, "main.soil:4")]
    [InlineData(5, 4, null)]
    public void A_name_leads_to_its_definition(int line, int character, string? place)
    {
        _folder.Write("shared.soil", Shared);
        var workspace = Workspace.Empty.With(UriOf("main.soil"), Main + "\nlet broken = ?");
        var file = workspace.FileAt(UriOf("main.soil"))!;

        Assert.Equal(place, new Lookup(file, workspace.Parse(file)).Definition(new(line, character))?.ToString());
    }

    [Fact]
    public void Every_state_of_a_spec_being_typed_gets_an_answer()
    {
        var text = "use \"missing.soil\"\n" + Repository.Read("spec/ohio.soil");
        for (var length = 0; length < text.Length; length += 11)
        {
            var file = new SpecFile("typed.soil", text[..length]);
            var lookup = new Lookup(file, Workspace.Empty.Parse(file));
            var end = Position.Of(new(file, length, length));

            Assert.Null(Record.Exception(() => (lookup.Definition(end), lookup.Description(end), Formatted(file.Text))));
        }
    }

    [Theory]
    [InlineData("table t\r\n\t||x|\r\n\t|-|-|\r\n\t|\"a|b\"|<5|[1] # c\r\n", "table t\r\n\t|       | x  |\r\n\t|-------|----|\r\n"
        + "\t| \"a|b\" | <5 |  [1] # c\r\n")]
    [InlineData("table t\n  | | x |\n  | Long | < 5\n  | A | 1 | 2 |", "table t\n  |   | x |\n  | Long | < 5\n  | A | 1 | 2 |")]
    [InlineData("flow f\n  wet\n    x < 5 -> A  # ->\n  y is \"->\"   -> B",
        "flow f\n  wet\n    x < 5   -> A  # ->\n  y is \"->\" -> B")]
    public void Formatting_lines_up_bars_and_arrows_and_nothing_else(string text, string expected)
    {
        Assert.Equal(expected, Formatted(text));
        Assert.Equal(expected, Formatted(expected));
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_built_in_specs_are_formatted(string name) =>
        Assert.Equal(BuiltInSpecs.Find(name)!.Text, Formatted(BuiltInSpecs.Find(name)!.Text));

    private static string Formatted(string text) => Formatter.Edits(new("a.soil", text))
        .OrderByDescending(edit => edit.Line.Start)
        .Aggregate(text, (edited, edit) => edited[..edit.Line.Start] + edit.Text + edited[edit.Line.End..]);

    private string UriOf(string name) => new Uri(_folder.PathOf(name)).AbsoluteUri;
}
