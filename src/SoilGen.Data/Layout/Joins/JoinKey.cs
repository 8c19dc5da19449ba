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

        // A part that is left out of the key would give one sample the tests of another.
        shared.AddRange([.. LoneParts(main, own.Except(shared.Select(pair => pair.Main))).Join(
            LoneParts(other, others.Except(shared.Select(pair => pair.Other))), part => part.Key, part => part.Key,
            (first, second) => (first.First(), second.First()))]);
        shared.ForEach(pair => CheckUnits(main.NameOf(pair.Main), other.NameOf(pair.Other), option));
        return shared.Exists(pair => SampleParts.Of(main.NameOf(pair.Main)) is not (SamplePart.Project or SamplePart.Base))
            ? new(shared.ConvertAll(pair => pair.Main), shared.ConvertAll(pair => pair.Other))
            : own is [var only] && others is [var partner] && shared.Count == 0
                && AreAlike(main.NameOf(only), other.NameOf(partner))
                ? new(own, others)
            : throw new SoilDataException(
                $"{option}: the tables have no sample column in common. Name the key, as in --join \"{request.Name}:COLUMN\", or "
                + $"\"{request.Name}:COLUMN=ITS_NAME_THERE\". The input has {ColumnFinder.List(main.Columns)}; "
                + $"{request.Name} has {ColumnFinder.List(other.Columns)}.");
    }

    /// <summary>
    /// Refuses a key of depths alone where the joined table has several holes, and so a depth does not say which.
    /// </summary>
    public void CheckPlaces(LabTable main, Partners partners, JoinRequest request)
    {
        var other = partners.Table;
        bool IsOfSeveralHoles(int column) => SampleParts.Of(other.NameOf(column)) is SamplePart.Hole or SamplePart.Station
            && Enumerable.Range(0, partners.Count).Select(row => partners.Cells[column][row].ToString().Trim())
                .Where(name => name.Length > 0).Distinct().Skip(1).Any();
        if (Other.TrueForAll(column => IsDepth(other.NameOf(column)))
            && SampleColumns(other).Except(Other).Where(IsOfSeveralHoles).ToList() is [var hole, ..])
        {
            throw new SoilDataException(
                $"--join {request.Name}: it has several values of {Quoted.Text(other.NameOf(hole))}, so a depth alone could give "
                + "one hole the tests of another. Give the input that column too. If the depths are enough, use "
                + $"--join \"{request.Name}:{string.Join(',', Main.Zip(Other, Pair))}\".");
        }

        string Pair(int own, int its) =>
            main.NameOf(own) + (main.NameOf(own) == other.NameOf(its) ? "" : $"={other.NameOf(its)}");
    }

    /// <summary>Gives a row's key as text, from its cells; null if it is blank, which matches nothing.</summary>
    public static Func<Func<int, Cell>, string?> TextOf(List<int> columns, LabTable table)
    {
        var kinds = columns.ConvertAll(column => (Column: column, IsDepth: IsDepth(table.NameOf(column))));
        return cellAt =>
        {
            var parts = kinds.ConvertAll(kind => Compared(cellAt(kind.Column), table.Parsers[kind.Column], kind.IsDepth));
            return parts.Count > 0 && parts.TrueForAll(part => part.Length == 0) ? null : string.Join('\x1f', parts);
        };
    }

    /// <summary>A depth of 1.5 is 1.50, but sample 1.1 is not sample 1.10, nor 007 sample 7.</summary>
    private static string Compared(Cell cell, CellParser parser, bool isDepth) =>
        isDepth && parser.Read(cell, "m", out var depth) == CellMeaning.Number
            ? depth.ToString(CultureInfo.InvariantCulture)
            : cell.ToString().Trim();

    private static bool IsDepth(string name) => SampleParts.Of(name) is SamplePart.Top or SamplePart.Base
        || Array.Exists(
            ["depth", "dpth", "top", "prof", "tiefe"], word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>The parts of a sample's name that just one of some columns holds.</summary>
    private static IEnumerable<IGrouping<SamplePart, int>> LoneParts(LabTable table, IEnumerable<int> columns) => columns
        .GroupBy(column => SampleParts.Of(table.NameOf(column))).Where(part => part.Key != SamplePart.None && part.Count() == 1);

    private static void CheckUnits(string first, string second, string option)
    {
        if (SampleParts.UnitOf(first) is { } own && SampleParts.UnitOf(second) is { } other && own != other)
        {
            throw new SoilDataException($"{option}: {Quoted.Text(first)} and {Quoted.Text(second)} are in different units, so "
                + "they cannot be matched. Give both in one unit, or name a key that does without them.");
        }
    }

    /// <summary>"Sample" and "Sample ID" name one thing; "Borehole" and "Sample" do not.</summary>
    private static bool AreAlike(string first, string second) =>
        (Spellings.Normalise(first), Spellings.Normalise(second)) is var (a, b) && a.AsSpan().CommonPrefixLength(b) >= 4;

    /// <summary>A header that starts with a sample's word will do, whatever unit or note follows.</summary>
    public static List<int> SampleColumns(LabTable table) =>
    [
        .. Enumerable.Range(0, table.Columns.Count).Where(column => table.Meanings[column] is { } meaning
            ? meaning.Role == Role.SampleKey
            : SampleParts.Of(table.NameOf(column)) != SamplePart.None
                || (new HeaderWords(table.NameOf(column)).Mentions.HasFlag(Terms.Sample)
                    && (IsDepth(table.NameOf(column)) || !table.Columns[column].MayMap
                        || table.NameOf(column).EndsWith("id", StringComparison.OrdinalIgnoreCase)))),
    ];
}
