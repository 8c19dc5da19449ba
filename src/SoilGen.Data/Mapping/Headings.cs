using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>The meanings of a table's columns, read together, and the columns that a user's words point at.</summary>
internal static class Headings
{
    private const double LargestSieve = 1000;

    /// <summary>One heading for each column; null for a column that is only passed through.</summary>
    public static Heading?[] Of(IReadOnlyList<TableColumn> columns, IReadOnlyDictionary<string, string> map)
    {
        var headings = new Heading?[columns.Count];
        for (var i = 0; i < headings.Length; i++)
            headings[i] = columns[i].MayMap ? Heading.Of(columns[i]) : null;
        SettleSieves(headings);

        var stated = new Heading?[columns.Count];
        foreach (var (key, column) in map)
        {
            if (OfKey(key) is not { } heading)
                continue;
            for (var i = 0; i < headings.Length; i++)
                headings[i] = headings[i] is { } found && Rivals(found, heading) ? null : headings[i];
            if (column.Length == 0)
                continue;
            var index = Find(columns, column, $"--map {key}");
            if (stated[index] is not null)
                throw new SoilDataException($"--map gives the column \"{column}\" two meanings.");
            var unit = new HeaderWords(columns[index].Name).Mentions & Terms.Length;
            var takesUnit = !heading.Has(Terms.Length) && (heading.Role == Role.SieveSize || Fields.IsSize(heading.Field ?? ""));
            stated[index] = heading with { IsStated = true, Terms = heading.Terms | (takesUnit ? unit : Terms.None) };
        }
        for (var i = 0; i < headings.Length; i++)
            headings[i] = stated[i] ?? headings[i];
        return headings;
    }

    /// <summary>What the left side of FIELD=... means. Any header that would be understood will do.</summary>
    public static Heading? OfKey(string key)
    {
        Heading?[] heading = [Heading.Parse(key)];
        SettleSieves(heading);
        return heading[0];
    }

    /// <summary>
    /// The classifier's field that a name stands for: ll is liquid_limit. A name that is not known stands for itself.
    /// </summary>
    public static string FieldOf(string name) => Fields.IsKnown(name) ? name : OfKey(name)?.Field ?? name;

    /// <summary>The index of the column that the user means: by header, in any case and spacing, or by position, as @3.</summary>
    public static int Find(IReadOnlyList<TableColumn> columns, string name, string option) =>
        TryFind(columns, name, option)
        ?? throw new SoilDataException($"{option}: there is no column \"{name}\". The columns are: {List(columns)}.");

    public static int? TryFind(IReadOnlyList<TableColumn> columns, string name, string option)
    {
        var normal = HeaderWords.Normalise(name);
        Func<TableColumn, bool>[] tests =
        [
            column => column.Name == name,
            column => normal.Length > 0 && HeaderWords.Normalise(column.Name) == normal,
            column => normal.Length > 0 && HeaderWords.Normalise(WithoutUnit(column.Name)) == normal,
            column => normal.Length > 0 && column.Levels.Any(level => HeaderWords.Normalise(level) == normal),
        ];
        foreach (var test in tests)
        {
            var fits = Enumerable.Range(0, columns.Count).Where(i => test(columns[i])).ToList();
            if (fits.Count > 1)
            {
                var positions = string.Join(" or ", fits.Select(i => $"@{i + 1}"));
                throw new SoilDataException($"{option}: several columns fit \"{name}\". Name one by its position: {positions}.");
            }
            if (fits.Count == 1)
                return fits[0];
            if (name.StartsWith('@')
                && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var position))
            {
                return position >= 1 && position <= columns.Count ? position - 1 : null;
            }
        }
        return null;
    }

    public static string List(IReadOnlyList<TableColumn> columns)
    {
        const int MostListed = 60;
        var names = Quoted.List(columns.Take(MostListed).Select(column => column.Name));
        return names + (columns.Count > MostListed ? $" and {columns.Count - MostListed} more" : "");
    }

    /// <summary>Gives each sieve its size, and forgets the figures that turn out not to be sieves.</summary>
    public static void SettleSieves(Heading?[] headings)
    {
        List<Figure> all = [], bare = [];
        foreach (var heading in headings)
        {
            if (heading is not { Role: Role.SieveAmount, Figure: { } figure })
                continue;
            all.Add(figure);
            if (heading.IsBareFigure)
                bare.Add(figure);
        }

        // Columns headed 1, 2 and 3 do not become sieves by standing beside "No. 200".
        var (unitOfAll, unitOfBare) = (Sieves.UnitOf(all), Sieves.UnitOf(bare));
        for (var i = 0; i < headings.Length; i++)
        {
            if (headings[i] is not { Role: Role.SieveAmount, Figure: { } figure } heading)
                continue;
            var unit = heading.IsBareFigure ? unitOfBare : unitOfAll;
            var size = Sieves.SizeOf(figure, unit == Terms.None && !heading.IsBareFigure ? Terms.Number : unit);
            // P1 and F2 are more often parameters than inch sieves, and "passing 2" alone may be mm or inches.
            var isDoubtful = figure is { Unit: Terms.None, Value: <= 3 } && double.IsInteger(figure.Value)
                && (unit == Terms.None || (unit == Terms.Number && heading.Has(Terms.Initial)));
            var field = heading.Measure == Measure.Passing ? Fields.OfSieve(size) : null;
            headings[i] = size is > 0 and <= LargestSieve && !isDoubtful ? heading with { SizeMm = size, Field = field } : null;
        }
    }

    private static string WithoutUnit(string name) => name.IndexOfAny(['(', '[']) is > 0 and var bracket ? name[..bracket] : name;

    private static bool Rivals(Heading found, Heading stated) => stated.Field is not null
        ? found.Field == stated.Field
        : found.Role == stated.Role && (found.Role != Role.SieveAmount || found.SizeMm == stated.SizeMm);
}
