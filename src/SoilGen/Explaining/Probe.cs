using static System.FormattableString;

namespace SoilGen.Explaining;

/// <summary>Moves one field of a sample and sees where the class changes. One instance serves one thread.</summary>
internal sealed class Probe
{
    // Each round classifies this many values as one batch, and narrows every change of class by as much.
    private const int Points = 33;

    private readonly IClassifier _classifier;
    private readonly double[][] _numbers;
    private readonly bool[][] _observations;
    private readonly InputColumn[] _columns;

    public Probe(IClassifier classifier)
    {
        _classifier = classifier;
        _numbers = [.. classifier.Inputs.Select(_ => new double[Points])];
        _observations = [.. classifier.Inputs.Select(_ => new bool[Points])];
        _columns = [.. classifier.Inputs.Select(
            (field, i) => field.IsObservation ? new InputColumn(_observations[i]) : new InputColumn(_numbers[i]))];
    }

    /// <summary>
    /// The values, in steps, that a repeat of the test might give; null if the field does not move. A 0 stays where it
    /// is and nothing moves onto it, because labs write 0 for "none" and "not measured".
    /// </summary>
    public static (long Low, long Value, long High)? Reach(InputField field, double value)
    {
        if (field.IsObservation || !field.Decides || field.Tolerance == 0 || value == 0
            || !(value >= field.Minimum && value <= field.Maximum))
        {
            return null;
        }

        var tolerance = field.ToleranceIsPercent ? Math.Abs(value) * field.Tolerance / 100 : field.Tolerance;
        long Steps(double number) =>
            (long)Math.Round(Math.Clamp(number, field.Minimum, field.Maximum) / field.Step, MidpointRounding.AwayFromZero);
        var (low, steps) = (Steps(value - tolerance), Steps(value));
        return (field.Minimum == 0 ? Math.Max(low, Math.Min(1, steps)) : low, steps, Steps(value + tolerance));
    }

    public static string? ClassOf(Outcome outcome) => outcome.Possible is [var only] ? only : null;

    public Outcome Classify(ReadOnlySpan<double> values)
    {
        Load(values);
        var outcome = new Outcome[1];
        _classifier.Classify(_columns, outcome);
        return outcome[0];
    }

    /// <summary>Each other class that the field reaches within its tolerance, at the nearest value on either side.</summary>
    public List<Neighbour> Neighbours(ReadOnlySpan<double> values, int index, InputField field, string own)
    {
        List<Neighbour> found = [];
        if (Reach(field, values[index]) is not var (low, value, high))
            return found;
        Load(values);
        Search(value, low, [own]);
        Search(value, high, [own]);
        return found;

        void Search(long from, long to, HashSet<string> seen)
        {
            var outcomes = new Outcome[Points];
            long At(int point) => from + (long)((Int128)(to - from) * point / (Points - 1));
            for (var point = 0; point < Points; point++)
                _numbers[index][point] = At(point) * field.Step;
            _classifier.Classify(_columns, outcomes);
            for (var point = 1; point < Points; point++)
            {
                if (ClassOf(outcomes[point]) is var label && label == ClassOf(outcomes[point - 1]))
                    continue;
                if (Math.Abs(At(point) - At(point - 1)) > 1)
                    Search(At(point - 1), At(point), seen);
                else if (label is not null && seen.Add(label))
                    found.Add(Describe(label, field, At(point - 1), At(point)));
            }
        }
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

    private void Load(ReadOnlySpan<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            Array.Fill(_numbers[i], values[i]);
            Array.Fill(_observations[i], values[i] > 0);
        }
    }
}
