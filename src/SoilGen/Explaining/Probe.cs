using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace SoilGen.Explaining;

/// <summary>Moves one field of a sample and sees where the class changes.</summary>
internal sealed class Probe(IClassifier classifier)
{
    /// <summary>
    /// The values, in steps, that a repeat of the test might give; null if the field does not move. A 0 stays where it
    /// is and nothing moves onto it, because labs write 0 for "none" and "not measured".
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (long Low, long Value, long High)? Reach(InputField field, double value)
    {
        if (field.IsObservation || !field.Decides || field.Tolerance == 0 || value == 0
            || !(value >= field.Minimum && value <= field.Maximum))
        {
            return null;
        }

        var tolerance = field.ToleranceIsPercent ? Math.Abs(value) * field.Tolerance / 100 : field.Tolerance;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        long Steps(double number) =>
            (long)Math.Round(Math.Clamp(number, field.Minimum, field.Maximum) / field.Step, MidpointRounding.AwayFromZero);
        var (low, steps) = (Steps(value - tolerance), Steps(value));
        return (field.Minimum == 0 ? Math.Max(low, Math.Min(1, steps)) : low, steps, Steps(value + tolerance));
    }

    public Outcome Classify(ReadOnlySpan<double> values)
    {
        var outcome = new Outcome[1];
        classifier.Classify(ColumnsOf(values), outcome);
        return outcome[0];
    }

    /// <summary>Each other class that the field reaches within its tolerance, at the nearest value on either side.</summary>
    public List<Neighbour> Neighbours(ReadOnlySpan<double> values, int index, InputField field, string own)
    {
        if (Reach(field, values[index]) is not var (low, value, high))
            return [];
        var crossings = new ClassSearch(classifier, ColumnsOf(values), mostMoves: 2)
            .Find(index, field.Step, [new(0, value, low, own), new(0, value, high, own)]).ToArray();
        return [.. crossings.Where(crossing => crossing.Class != own).DistinctBy(crossing => (crossing.Move, crossing.Class))
            .Select(crossing => Describe(crossing.Class, field, crossing.Before, crossing.After))];
    }

    // "Below 50" is what the standard says, where the nearest value is 49.9999.
    private static Neighbour Describe(string label, InputField field, long before, long after)
    {
        decimal Number(long steps) => steps * (decimal)field.Step;
        var side = after > before ? "above" : "below";
        var where = before % 10 == 0
            ? Invariant($"{side} {Number(before):0.##########}")
            : Invariant($"{Number(after):0.##########} or {side}");
        return new Neighbour(label, field.Name, (double)Number(after), $"{label} if {field.Name} were {where}");
    }

    private InputColumn[] ColumnsOf(ReadOnlySpan<double> values) => [.. classifier.Inputs.Zip(values.ToArray(),
        (field, value) => field.IsObservation ? new InputColumn(new[] { value > 0 }) : new InputColumn(new[] { value }))];
}
