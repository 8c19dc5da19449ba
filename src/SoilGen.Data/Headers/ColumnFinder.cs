using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>Finds the column that a user's words point at: by header, in any case and spacing, or by position, as @3.</summary>
internal static class ColumnFinder
{
    private const int MostListed = 60;

    public static int Find(IReadOnlyList<TableColumn> columns, string name, string option) =>
        TryFind(columns, name, option) ?? throw Absent(columns, name, option);

    public static int? TryFind(IReadOnlyList<TableColumn> columns, string name, string option)
    {
        var normal = Spellings.Normalise(name);
        Func<TableColumn, bool>[] tests =
        [
            column => column.Name == name,
            column => normal.Length > 0 && Spellings.Normalise(column.Name) == normal,
            column => normal.Length > 0 && Spellings.Normalise(WithoutUnit(column.Name)) == normal,
            column => normal.Length > 0 && column.Levels.Any(level => Spellings.Normalise(level) == normal),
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

    public static SoilDataException Absent(IReadOnlyList<TableColumn> columns, string name, string option) =>
        new($"{option}: there is no column \"{name}\". The columns are: {List(columns)}.");

    public static string List(IReadOnlyList<TableColumn> columns) =>
        Quoted.Some([.. columns.Select(column => column.Name)], MostListed);

    private static string WithoutUnit(string name) => name.IndexOfAny(['(', '[']) is > 0 and var bracket ? name[..bracket] : name;
}
