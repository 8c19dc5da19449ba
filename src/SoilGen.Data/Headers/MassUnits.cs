using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>
/// Masses count only against each other, so they are all brought to the unit of the first sieve that states one.
/// </summary>
internal static class MassUnits
{
    /// <summary>The grams in the unit of a table's curve; null if no header says.</summary>
    public static double? OfCurve(IReadOnlyList<TableColumn> columns, Meaning?[] meanings) => columns
        .Where((_, column) => meanings[column] is { Role: Role.Point or Role.Amount } amount && amount.Measure.IsMass())
        .Select(column => GramsIn(column.Name)).FirstOrDefault(grams => grams is not null);

    public static double Factor(string header, double? ofCurve) => GramsIn(header) / ofCurve ?? 1;

    /// <summary>"500 g" or "0.5 kg" without its unit. Other text is left as it is.</summary>
    public static string WithoutUnit(string text) => text is [>= '0' and <= '9', ..]
        && text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1 is var end
        && Vocabulary.Of(text[end..].Trim().ToLowerInvariant()) == Terms.Gram
            ? text[..end]
            : text;

    public static void Settle(IReadOnlyList<TableColumn> columns, Meaning?[] meanings)
    {
        if (!Array.Exists(meanings, IsMass) || OfCurve(columns, meanings) is not { } unit)
            return;
        for (var column = 0; column < meanings.Length; column++)
        {
            if (IsMass(meanings[column]))
                meanings[column] = meanings[column]! with { Factor = Factor(columns[column].Name, unit) };
        }
    }

    private static bool IsMass(Meaning? meaning) =>
        meaning?.Field == Fields.TotalMass || (meaning?.Role is Role.Point or Role.Amount && meaning.Measure.IsMass());

    private static double? GramsIn(string header) =>
        HeaderWords.Of(header).FindLast(word => Vocabulary.Of(word) == Terms.Gram) switch
        {
            null => null,
            "kg" => 1000,
            "lb" or "lbs" => 453.59237,
            _ => 1,
        };
}
