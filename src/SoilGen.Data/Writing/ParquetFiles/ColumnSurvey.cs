using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>Finds the one type that holds every cell of a column without loss. Text always does.</summary>
internal sealed class ColumnSurvey(TableColumn column)
{
    private const int DecimalPrecision = 38;

    /// <summary>Above this, a double no longer holds every whole number.</summary>
    private const long ExactInDouble = 1L << 53;

    private Type? type;
    private bool hasLongInteger;
    private int scale, wholeDigits;

    /// <summary>The column with its type settled.</summary>
    public TableColumn Result => IsSettled(column)
        ? column
        : column with { Type = LosesNothing ? type : typeof(string), Digits = (DecimalPrecision, scale) };

    private bool LosesNothing => type == typeof(decimal)
        ? wholeDigits + scale <= DecimalPrecision
        : type is not null && !(type == typeof(double) && hasLongInteger);

    public static bool IsSettled(TableColumn column) =>
        column.Type == typeof(decimal) ? column.Digits is not null : column.Type is not null;

    public void See(Cell cell)
    {
        if (type == typeof(string) || cell.IsBlank || IsSettled(column))
            return;
        var seen = TypeOf(cell);
        type = type is null || type == seen
            ? seen
            : Both(seen, typeof(long), typeof(double)) ?? Both(seen, typeof(DateOnly), typeof(DateTime)) ?? typeof(string);
    }

    private Type? Both(Type seen, Type narrow, Type wide) =>
        (type == narrow && seen == wide) || (type == wide && seen == narrow) ? wide : null;

    private Type TypeOf(Cell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Integer:
                hasLongInteger |= cell.Integer is > ExactInDouble or < -ExactInDouble;
                return typeof(long);
            case CellKind.Number:
                var text = cell.ToString();
                return CellText.IsCode(text)
                    ? typeof(string)
                    : text.AsSpan().Trim().TrimStart('-').ContainsAnyExceptInRange('0', '9') ? typeof(double) : typeof(long);
            default:
                var value = cell.ToObject()!;
                if (value is decimal number)
                {
                    scale = Math.Max(scale, number.Scale);
                    wholeDigits = Math.Max(wholeDigits, (int)Math.Log10(Math.Abs((double)number) + 1) + 1);
                }

                return value is DateTime { TimeOfDay.Ticks: 0 } ? typeof(DateOnly) : value.GetType();
        }
    }
}
