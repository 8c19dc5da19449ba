namespace SoilGen.Testing;

/// <summary>
/// Seeded rows for any classifier that crowd its boundaries, have blanks and are sometimes invalid. A row holds a
/// value for each input, with NaN for missing and 1 or 0 for an observation.
/// </summary>
internal sealed class BoundarySamples(IClassifier classifier, int seed)
{
    private readonly Random _random = new(seed);
    private readonly IReadOnlyList<InputField> _fields = classifier.Inputs;

    public static double[][] Rows(IClassifier classifier, int count, int seed) =>
        [.. new BoundarySamples(classifier, seed).Endless().Take(count)];

    public static InputColumn[] Columns(IClassifier classifier, IReadOnlyList<double[]> rows) =>
    [
        .. classifier.Inputs.Select((field, i) => field.IsObservation
            ? new InputColumn(rows.Select(row => row[i] > 0).ToArray())
            : new InputColumn(rows.Select(row => row[i]).ToArray())),
    ];

    public static Outcome[] Classify(IClassifier classifier, params IReadOnlyList<double[]> rows) =>
        ClassifyWithout(classifier, rows, []);

    /// <summary>Classifies with no column at all for some inputs.</summary>
    public static Outcome[] ClassifyWithout(IClassifier classifier, IReadOnlyList<double[]> rows, int[] absent)
    {
        var (columns, outcomes) = (Columns(classifier, rows), new Outcome[rows.Count]);
        Array.ForEach(absent, input => columns[input] = default);
        classifier.Classify(columns, outcomes);
        return outcomes;
    }

    /// <summary>The rows with some inputs blank.</summary>
    public static double[][] Without(IEnumerable<double[]> rows, int[] absent) =>
        [.. rows.Select(row => row.Select((value, i) => absent.Contains(i) ? double.NaN : value).ToArray())];

    /// <summary>Everything that an outcome says, for comparing two.</summary>
    public static string Describe(Outcome outcome) => string.Join(" | ",
        outcome.Status, string.Join(",", outcome.Values), string.Join(",", outcome.Needs), string.Join(",", outcome.Possible),
        string.Join(",", outcome.Flags), outcome.Cause, string.Join(",", outcome.CauseFields));

    public static string Describe(IClassifier classifier, double[] row) =>
        string.Join(" ", classifier.Inputs.Select((field, i) => (field, Value: row[i]))
            .Where(pair => pair.field.IsObservation ? pair.Value > 0 : !double.IsNaN(pair.Value))
            .Select(pair => FormattableString.Invariant($"{pair.field.Name}={pair.Value}")));

    private IEnumerable<double[]> Endless()
    {
        while (true)
        {
            var row = Valid();
            yield return row;
            for (var i = 0; i < 3; i++)
            {
                foreach (var edge in Edge(row))
                    yield return row = edge;
            }
            yield return With(row, _random.Next(row.Length), double.NaN);
            var field = _random.Next(row.Length);
            yield return With(row, field, _fields[field].IsObservation ? 1 : Odd(_fields[field]));
        }
    }

    // Field by field, keeping only values that leave the row valid.
    private double[] Valid()
    {
        var row = _fields.Select(field => field.IsObservation ? (_random.Next(12) == 0 ? 1.0 : 0) : double.NaN).ToArray();
        var blanks = _random.NextDouble() * 0.6;
        foreach (var i in Enumerable.Range(0, row.Length).OrderBy(_ => _random.Next())
            .Where(i => !_fields[i].IsObservation && _random.NextDouble() > blanks))
        {
            var tries = Enumerable.Range(0, 6).Select(_ => With(row, i, Plausible(_fields[i]))).ToList();
            row = tries.Zip(Classify(classifier, tries)).FirstOrDefault(pair => pair.Second.Status != ResultStatus.Invalid).First
                ?? row;
        }
        return row;
    }

    // The two neighbouring values of one field between which the outcome changes.
    private IEnumerable<double[]> Edge(double[] row)
    {
        var i = _random.Next(row.Length);
        if (_fields[i].IsObservation || double.IsNaN(row[i]))
            return [];
        double[] At(long steps) => With(row, i, (double)(steps * (decimal)_fields[i].Step));
        string OutcomeAt(long steps) => Describe(Classify(classifier, At(steps))[0]);
        var (near, far) = ((long)Math.Round(row[i] / _fields[i].Step), (long)Math.Round(Plausible(_fields[i]) / _fields[i].Step));
        var own = OutcomeAt(near);
        if (own == OutcomeAt(far))
            return [];
        while (Math.Abs(far - near) > 1)
        {
            var middle = (near + far) / 2;
            (near, far) = OutcomeAt(middle) == own ? (middle, far) : (near, middle);
        }
        return [At(far), At(near)];
    }

    private double Plausible(InputField field)
    {
        var low = _random.Next(2) == 0 ? Math.Max(0, field.Minimum) : field.Minimum;
        var span = Math.Min(field.Maximum - low, _random.Next(10) switch { 0 => double.MaxValue, 1 => 1, < 5 => 12, _ => 100 });
        return Math.Round(low + (_random.NextDouble() * span), _random.Next(3) == 0 ? 4 : _random.Next(2));
    }

    private double Odd(InputField field) => _random.Next(9) switch
    {
        0 => double.PositiveInfinity,
        1 => -1e300,
        2 => field.Maximum + field.Step,
        3 => field.Minimum - field.Step,
        4 => field.Maximum,
        5 => 0,
        6 => -5.77e-15,
        _ => Plausible(field) + (field.Step / 2),
    };

    private static double[] With(double[] row, int index, double value)
    {
        double[] changed = [.. row];
        changed[index] = value;
        return changed;
    }
}
