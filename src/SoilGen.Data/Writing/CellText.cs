using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing;

/// <summary>What the typed formats have to know about numbers that came from text.</summary>
internal static class CellText
{
    /// <summary>The digits that a double is sure to keep, and that a spreadsheet shows.</summary>
    private const int SafeDigits = 15;

    /// <summary>Whether digits are a label, such as <c>007</c> or a bar code, that a number would not give back.</summary>
    public static bool IsCode(ReadOnlySpan<char> text)
    {
        text = text.Trim().TrimStart('-');
        return (text.Length > SafeDigits || text is ['0', _, ..]) && !text.ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>The number as it is shown: 45 for 45 %, without the noise of multiplying by 100.</summary>
    public static double Shown(Cell cell) =>
        cell.IsPercent && Math.Abs(cell.Number) < 1e20 ? (double)((decimal)cell.Number * 100) : cell.Number;
}
