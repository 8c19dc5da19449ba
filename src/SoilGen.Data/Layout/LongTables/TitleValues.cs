using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

internal static class TitleValues
{
    /// <summary>Finds "Liquid limit | 16" and "Liquid limit: 16" in the rows above a header, and gives them by field.</summary>
    /// <param name="titles">The rows.</param>
    /// <param name="massUnit">The grams in the unit of the table's masses, if it states one.</param>
    public static Dictionary<string, Cell> Read(IReadOnlyList<string[]> titles, double? massUnit)
    {
        var values = new Dictionary<string, Cell>();
        foreach (var (name, text) in Pairs(titles))
        {
            if (HeaderParser.Parse(name) is not { Role: Role.Field, Field: { } field } meaning)
                continue;

            var (unit, factor) = field == Fields.TotalMass ? ("g", MassUnits.Factor($"{name} {text}", massUnit))
                : Fields.IsSize(field) ? ("mm", Sieves.ToMillimetres(meaning.Terms))
                : ("%", 1);
            var plain = field == Fields.TotalMass ? MassUnits.WithoutUnit(text) : text;
            var read = CellParser.Default.Read(plain, unit, out var number);
            if (read == CellMeaning.Number && factor != 1)
                values.TryAdd(field, Cell.Of(Math.Round(number * factor, 9)));
            else if (read != CellMeaning.Unreadable)
                values.TryAdd(field, Cell.Of(plain));
        }

        return values;
    }

    /// <summary>Each piece of text with the piece after it; and in a row of names, each with the number below it.</summary>
    public static IEnumerable<(string Name, string Text)> Pairs(IReadOnlyList<string[]> titles)
    {
        static bool IsNumber(string text) => CellParser.IsNumber(MassUnits.WithoutUnit(text));
        var rows = titles.Select(title => title.SelectMany(cell => cell.Split([':', '='], StringSplitOptions.TrimEntries))
            .Where(part => part.Length > 0).ToList()).ToList();
        var below = Enumerable.Range(0, Math.Max(titles.Count - 1, 0))
            .Where(row => rows[row].Count > 1 && !rows[row].Exists(IsNumber) && !titles[row].Any(cell => cell.Contains(':')))
            .SelectMany(row => titles[row].Zip(titles[row + 1])).Where(pair => IsNumber(pair.Second));
        return rows.SelectMany(parts => parts.Zip(parts.Skip(1))).Concat(below);
    }
}
