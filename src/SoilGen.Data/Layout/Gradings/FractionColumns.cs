using System.Text.RegularExpressions;
using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>A table's gravel, sand, silt and clay columns in one system's sizes. A table may have them in two.</summary>
internal sealed partial class FractionColumns
{
    private readonly LabTable _table;
    private readonly List<int> _columns;

    private FractionColumns(LabTable table, List<int> columns, FractionSizes sizes) =>
        (_table, _columns, Sizes) = (table, columns, sizes);

    public FractionSizes Sizes { get; }

    /// <summary>
    /// Whether NRCS defines them as shares of the fine earth, so that two give the third whatever the gravel is.
    /// </summary>
    public bool AreOfFineEarth => _columns.Exists(column => FineEarthName().IsMatch(Spellings.Normalise(_table.NameOf(column))));

    /// <summary>Whether a header says whose sizes they are.</summary>
    public bool NamesSystem => _columns.Exists(column => NamedSystem(_table, column) is not null);

    /// <summary>How many of sand, silt and clay it has.</summary>
    public int TextureCount => (Has(Fields.Sand) ? 1 : 0) + (Has(Fields.Silt) ? 1 : 0) + (Has(Fields.Clay) ? 1 : 0);

    public static List<FractionColumns> Find(LabTable table, ClassifyOptions options, bool hasCurve)
    {
        var all = table.Where(meaning => Fields.IsFraction(meaning.Field) || meaning.Field == Fields.Fines);
        if (all.Count == 0)
            return [];

        var repeats = all.DistinctBy(column => table.Meanings[column]!.Field).Count() < all.Count;
        var areMixed = all.Select(column => NamedSystem(table, column)).OfType<FractionSystem>().Distinct().Count() > 1;
        var groups = repeats || areMixed
            ? all.GroupBy(column => NamedSystem(table, column)).Select(same => same.ToList()).ToList()
            : [all];
        var sets = groups.ConvertAll(columns => new FractionColumns(
            table, columns, new FractionSystems(table, columns, options, hasCurve).Choose(isOnly: groups.Count == 1)));

        // Of two sets in the same sizes, the one that says so is the surer.
        return [.. sets.OrderBy(set => NamedSystem(table, set._columns[0]) is null)];
    }

    /// <summary>The system that a column's header names, if any.</summary>
    public static FractionSystem? NamedSystem(LabTable table, int column) =>
        SystemName().Match(table.NameOf(column)).Value.ToUpperInvariant() switch
        {
            "USDA" => FractionSystem.Usda,
            "ASTM" or "USCS" => FractionSystem.Astm,
            "BS" => FractionSystem.British,
            _ => null,
        };

    public bool Has(string fraction) => _columns.Exists(column => _table.Meanings[column]!.Field == fraction);

    /// <summary>A fraction's column, or -1.</summary>
    public int Of(string fraction) =>
        _table.Single(_columns.FindAll(column => _table.Meanings[column]!.Field == fraction), fraction);

    [GeneratedRegex("^(sand|silt|clay)(tot(est|measured|psa)|totalr)$")]
    private static partial Regex FineEarthName();

    [GeneratedRegex("usda|astm|uscs|(?<![a-z])bs(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex SystemName();
}
