namespace SoilGen.Ranges;

/// <summary>Reads a classifier's inputs from a grading curve, by what each says that it measures.</summary>
internal sealed class CurveInputs(IReadOnlyList<InputField> inputs)
{
    private readonly InputField[] _inputs = [.. inputs];
    private readonly int _cu = IndexOf(inputs, "cu"), _cc = IndexOf(inputs, "cc");

    /// <summary>Fills the values that are missing. Returns the warnings of those that a rule reads.</summary>
    /// <param name="curve">The sample's curve.</param>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    /// <param name="bounds">Receives what is known of the values that stay missing. It has room for every input.</param>
    /// <param name="count">How many bounds there are.</param>
    public CurveWarnings Fill(GradingCurve curve, Span<double> values, Span<Bound> bounds, out int count)
    {
        // Specs prefer D-values to Cu and Cc, so sizes read from a curve must not displace a Cu and Cc that were given.
        var takesSizes = _cu < 0 || _cc < 0 || !(values[_cu] > 0 && values[_cc] > 0);
        var warnings = CurveWarnings.None;
        count = 0;
        for (var i = 0; i < _inputs.Length; i++)
        {
            if (_inputs[i] is not { Measures: { } measure } input)
                continue;
            if (input.IsObservation)
            {
                values[i] = values[i] > 0 || curve.Holds(measure) ? 1 : 0;
                continue;
            }
            if (measure.AtPercent is null ? !double.IsNaN(values[i]) : !takesSizes || values[i] is not (0 or double.NaN))
                continue;

            var reading = curve.Read(measure);
            values[i] = reading.Value;
            warnings |= input.Decides && reading.HasValue ? reading.Warnings : CurveWarnings.None;
            if (reading.IsInvalid || reading.IsRange)
                bounds[count++] = new(i, reading.IsInvalid ? BoundKind.Spoiled : BoundKind.Derived, reading.Low, reading.High);
        }
        return warnings;
    }

    private static int IndexOf(IReadOnlyList<InputField> inputs, string name) =>
        inputs.ToList().FindIndex(input => input.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
