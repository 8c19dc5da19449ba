using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>Finds the one type that holds every cell of a column without loss. Text always does.</summary>
internal sealed class ColumnSurvey(TableColumn column)
{
    private const int DecimalPrecision = 38;

    /// <summary>Above this, a double no longer holds every whole number.</summary>
    private const long ExactInDouble = 1L << 53;

    private Type? _type;
    private bool _hasLongInteger;
    private int _scale, _wholeDigits;

    /// <summary>The column with its type settled.</summary>
    public TableColumn Result =>
        column with { Type = LosesNothing ? _type : typeof(string), Digits = (DecimalPrecision, _scale) };

    private bool LosesNothing => _type == typeof(decimal)
        ? _wholeDigits + _scale <= DecimalPrecision
        : _type is not null && !(_type == typeof(double) && _hasLongInteger);

    public static bool IsSettled(TableColumn column) =>
        column.Type == typeof(decimal) ? column.Digits is not null : column.Type is not null;

    public void See(Cell cell)
    {
        if (_type == typeof(string) || cell.IsBlank)
            return;
        var seen = TypeOf(cell);
        _type = _type is null || _type == seen
            ? seen
            : Both(seen, typeof(long), typeof(double)) ?? Both(seen, typeof(DateOnly), typeof(DateTime)) ?? typeof(string);
    }

    private Type? Both(Type seen, Type narrow, Type wide) =>
        (_type == narrow && seen == wide) || (_type == wide && seen == narrow) ? wide : null;

    private Type TypeOf(Cell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Integer:
                _hasLongInteger |= cell.Integer is > ExactInDouble or < -ExactInDouble;
                return typeof(long);
            case CellKind.Number:
                var text = cell.ToString();
                return cell.IsLabel || CellText.IsCode(text)
                    ? typeof(string)
                    : text.AsSpan().Trim().TrimStart('-').ContainsAnyExceptInRange('0', '9') ? typeof(double) : typeof(long);
            default:
                var value = cell.ToObject()!;
                if (value is decimal number)
                {
                    _scale = Math.Max(_scale, number.Scale);
                    _wholeDigits = Math.Max(_wholeDigits, (int)Math.Log10(Math.Abs((double)number) + 1) + 1);
                }

                return value is DateTime { TimeOfDay.Ticks: 0 } ? typeof(DateOnly) : value.GetType();
        }
    }
}
