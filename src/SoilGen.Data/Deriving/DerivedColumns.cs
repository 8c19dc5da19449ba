using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>The grading values that the classifiers worked from, as columns of the output.</summary>
internal sealed class DerivedColumns
{
    private const int PercentDecimals = 4, SizeDecimals = 5;

    private readonly List<Formula> _formulas = [];

    /// <param name="systems">The systems whose inputs are derived. USCS, whose inputs lead the columns, is among them.</param>
    /// <param name="isFromCurve">Whether any table reads a system's input from a curve, by their places.</param>
    public DerivedColumns(IReadOnlyList<IClassifier> systems, Func<int, int, bool> isFromCurve)
    {
        var (uscs, standard) = (systems.ToList().IndexOf(Uscs.Classifier), SpecInput.AllOf(Uscs.Classifier));
        Formula Of(string name) => Input(uscs, Array.FindIndex(standard, input => input.Name == name), standard);

        foreach (var name in Fields.Derived.Where(name => name is not (Fields.Cu or Fields.Cc)))
            Add(name, Of(name));
        var (d10, d30, d60, cu, cc) = (Of(Fields.D10), Of(Fields.D30), Of(Fields.D60), Of(Fields.Cu), Of(Fields.Cc));
        var (no4, no200) = (Of(Fields.No4), Of(Fields.No200));
        Add(Fields.Cu, (all, row) => Either(d60(all, row) / d10(all, row), cu(all, row)));
        Add(Fields.Cc, (all, row) => Either(Math.Pow(d30(all, row), 2) / (d10(all, row) * d60(all, row)), cc(all, row)));
        Add(Fields.AstmGravel, (all, row) => Round(100 - no4(all, row), PercentDecimals));
        Add("astm_sand", (all, row) => Round(no4(all, row) - no200(all, row), PercentDecimals));
        Add("astm_fines", no200);

        foreach (var (system, classifier) in systems.Index())
        {
            var inputs = SpecInput.AllOf(classifier);
            for (var input = 0; input < inputs.Length; input++)
            {
                if (isFromCurve(system, input) && NameOf(inputs[input], classifier) is { } name && !Names.Contains(name))
                    Add(name, Input(system, input, inputs));
            }
        }
    }

    private delegate double Formula(SystemInputs[] all, int row);

    public List<string> Names { get; } = [];

    public Cell CellAt(SystemInputs[] all, int row, int column) =>
        _formulas[column](all, row) is var value && double.IsFinite(value) ? Cell.Of(value + 0.0) : default;

    /// <summary>Null for an input that needs no column, or has one among the standard ones.</summary>
    private static string? NameOf(SpecInput input, IClassifier system) =>
        input.IsFraction && input.Measures == Fields.MeasureOf(input.Field!) ? "usda_" + input.Field
        : input.IsAssumed || input.Input.IsObservation || input.Input.IsOptional
            || Uscs.Classifier.Inputs.Any(standard => standard.Measures == input.Measures) ? null
        : $"{system.Name}_{input.Name}";

    private static Formula Input(int system, int input, SpecInput[] inputs)
    {
        var (decimals, isZeroMissing) =
            (inputs[input].Measures?.AtPercent is null ? PercentDecimals : SizeDecimals, !inputs[input].IsShare);
        return (all, row) => all[system].Columns[input].At(row) is var value && isZeroMissing && value == 0 ? double.NaN
            : Round(value, decimals);
    }

    private static double Round(double value, int decimals) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    private static double Either(double worked, double given) => double.IsFinite(worked) ? Round(worked, PercentDecimals) : given;

    private void Add(string name, Formula formula)
    {
        Names.Add(name);
        _formulas.Add(formula);
    }
}
