using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

internal static class TitleValues
{
    /// <summary>Finds "Liquid limit | 16" and "Liquid limit: 16" in the rows above a header, and gives them by field.</summary>
    public static Dictionary<string, Cell> Read(IReadOnlyList<string[]> titles)
    {
        var values = new Dictionary<string, Cell>();
        foreach (var title in titles)
        {
            var parts = title.SelectMany(cell => cell.Split([':', '='])).Where(part => !string.IsNullOrWhiteSpace(part)).ToList();
            for (var i = 0; i + 1 < parts.Count; i++)
            {
                if (HeaderParser.Parse(parts[i]) is not { Role: Role.Field, Field: { } field } meaning)
                    continue;

                // A size keeps the unit that its name gives.
                var text = parts[i + 1].Trim();
                var read = CellParser.Default.Read(
                    text, field == Fields.TotalMass ? "g" : Fields.IsSize(field) ? "mm" : "%", out var number);
                if (read == CellMeaning.Number && Fields.IsSize(field) && meaning.Has(Terms.Length))
                    values.TryAdd(field, Cell.Of(Math.Round(number * Sieves.ToMillimetres(meaning.Terms), 9)));
                else if (read != CellMeaning.Unreadable)
                    values.TryAdd(field, Cell.Of(text));
            }
        }

        return values;
    }
}
