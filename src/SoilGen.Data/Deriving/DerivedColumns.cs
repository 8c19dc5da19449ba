using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>The grading values that the classifiers worked from, as columns of the output.</summary>
internal sealed class DerivedColumns
{
    /// <summary>The column that follows those of <see cref="Wanted"/>.</summary>
    public const string AstmGravel = "astm_gravel";

    private const int PercentDecimals = 4, SizeDecimals = 5;

    private readonly List<Func<FieldValues, int, double>> _formulas = [];

    public DerivedColumns(ColumnMap map)
    {
        Func<FieldValues, int, double> Of(string name)
        {
            var field = map.Find(name);
            var (decimals, isZeroMissing) = (Fields.IsSize(name) ? SizeDecimals : PercentDecimals, !Fields.IsGrading(name));
            return (values, row) =>
                values.Number(field, row) is var value && isZeroMissing && value == 0 ? double.NaN : Round(value, decimals);
        }

        foreach (var name in Wanted.Where(name => name is not (Fields.Cu or Fields.Cc)))
            Add(name, Of(name));
        var (d10, d30, d60, cu, cc) = (Of(Fields.D10), Of(Fields.D30), Of(Fields.D60), Of(Fields.Cu), Of(Fields.Cc));
        var (no4, no200) = (Of(Fields.No4), Of(Fields.No200));
        Add(Fields.Cu, (values, row) => Either(d60(values, row) / d10(values, row), cu(values, row)));
        Add(
            Fields.Cc,
            (values, row) => Either(Math.Pow(d30(values, row), 2) / (d10(values, row) * d60(values, row)), cc(values, row)));
        Add(AstmGravel, (values, row) => Round(100 - no4(values, row), PercentDecimals));
        Add("astm_sand", (values, row) => Round(no4(values, row) - no200(values, row), PercentDecimals));
        Add("astm_fines", no200);
        foreach (var field in map.Fields.Where(field => field.FromCurve && Fields.IsFraction(field.Name)))
            Add("usda_" + field.Name, Of(field.Name));
    }

    /// <summary>The fields that the columns are made from.</summary>
    public static IReadOnlyList<string> Wanted { get; } =
        [Fields.No4, Fields.No10, Fields.No40, Fields.No200, Fields.D10, Fields.D30, Fields.D60, Fields.Cu, Fields.Cc];

    public List<string> Names { get; } = [];

    public Cell CellAt(FieldValues values, int row, int column) =>
        _formulas[column](values, row) is var value && double.IsFinite(value) ? Cell.Of(value + 0.0) : default;

    private static double Round(double value, int decimals) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    private static double Either(double worked, double given) => double.IsFinite(worked) ? Round(worked, PercentDecimals) : given;

    private void Add(string name, Func<FieldValues, int, double> formula)
    {
        Names.Add(name);
        _formulas.Add(formula);
    }
}
