using System.Globalization;
using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>The columns by which rows of two tables are matched, in the same order for both.</summary>
internal sealed record JoinKey(List<int> Main, List<int> Other)
{
    /// <summary>The columns that the user named; else the sample columns that both tables have.</summary>
    public static JoinKey Find(LabTable main, LabTable other, JoinRequest request)
    {
        var option = $"--join {request.Name}";
        if (request.Key.Count > 0)
        {
            // A column that has another name in the joined table is given as MAIN=OTHER.
            var pairs = request.Key.Select(column => column.Split('=', 2, StringSplitOptions.TrimEntries)).ToList();
            return new(
                pairs.ConvertAll(pair => ColumnFinder.Find(main.Columns, pair[0], option)),
                pairs.ConvertAll(pair => ColumnFinder.Find(other.Columns, pair[^1], option)));
        }

        var (own, others) = (SampleColumns(main), SampleColumns(other));
        var shared = own.Join(others, column => Spellings.Normalise(main.NameOf(column)),
            column => Spellings.Normalise(other.NameOf(column)), (first, second) => (Main: first, Other: second)).ToList();
        return shared.Count > 0 ? new(shared.ConvertAll(pair => pair.Main), shared.ConvertAll(pair => pair.Other))
            : own is [var only] && others is [var partner] && AreAlike(main.NameOf(only), other.NameOf(partner))
                ? new(own, others)
            : throw new SoilDataException(
                $"{option}: the tables have no sample column in common. Name the key, as in --join \"{request.Name}:COLUMN\", or "
                + $"\"{request.Name}:COLUMN=ITS_NAME_THERE\". The input has {ColumnFinder.List(main.Columns)}; "
                + $"{request.Name} has {ColumnFinder.List(other.Columns)}.");
    }

    /// <summary>A row's key as text; null if it is blank, which matches nothing.</summary>
    public static string? TextOf(List<int> columns, Func<int, Cell> cellAt, LabTable table)
    {
        var parts = columns.ConvertAll(column => Compared(cellAt(column), table.Parsers[column], IsDepth(table.NameOf(column))));
        return columns.Count > 0 && parts.TrueForAll(part => part.Length == 0) ? null : string.Join('\x1f', parts);
    }

    /// <summary>A depth of 1.5 is 1.50, but sample 1.1 is not sample 1.10, nor 007 sample 7.</summary>
    private static string Compared(Cell cell, CellParser parser, bool isDepth) =>
        isDepth && parser.Read(cell, "m", out var depth) == CellMeaning.Number
            ? depth.ToString(CultureInfo.InvariantCulture)
            : cell.ToString().Trim();

    private static bool IsDepth(string name) =>
        Array.Exists(["depth", "dpth", "top", "prof", "tiefe"], word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>"Sample" and "Sample ID" name one thing; "Borehole" and "Sample" do not.</summary>
    private static bool AreAlike(string first, string second) =>
        (Spellings.Normalise(first), Spellings.Normalise(second)) is var (a, b) && a.AsSpan().CommonPrefixLength(b) >= 4;

    /// <summary>A header that starts with a sample's word will do, whatever unit or note follows.</summary>
    public static List<int> SampleColumns(LabTable table) =>
    [
        .. Enumerable.Range(0, table.Columns.Count).Where(column => table.Meanings[column] is { } meaning
            ? meaning.Role == Role.SampleKey
            : new HeaderWords(table.NameOf(column)).Mentions is var said && said.HasFlag(Terms.Sample)
                && (IsDepth(table.NameOf(column)) || !table.Columns[column].MayMap
                    || table.NameOf(column).EndsWith("id", StringComparison.OrdinalIgnoreCase))),
    ];
}
