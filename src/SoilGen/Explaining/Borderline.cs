using SoilGen.Explaining;

namespace SoilGen;

/// <summary>Finds the rows whose class a repeat of one test could change.</summary>
public static class Borderline
{
    /// <summary>For each row, lists the other classes that one field reaches within the tolerance that the spec states.</summary>
    /// <param name="classifier">The classifier.</param>
    /// <param name="columns">The rows, as given to <see cref="IClassifier.Classify"/>.</param>
    /// <param name="outcomes">What it said of them.</param>
    /// <param name="neighbours">Receives the classes for each row; none where the row is not borderline, or has no class.</param>
    public static void Find(IClassifier classifier, ReadOnlySpan<InputColumn> columns, ReadOnlySpan<Outcome> outcomes,
        Span<IReadOnlyList<string>> neighbours)
    {
        ArgumentNullException.ThrowIfNull(classifier);
        columns = InputColumn.Checked(classifier.Inputs, columns, outcomes.Length);
        neighbours[..outcomes.Length].Fill([]);
        var (probe, sample) = (new Probe(classifier), new double[columns.Length]);
        for (var index = 0; index < columns.Length; index++)
        {
            var field = classifier.Inputs[index];
            foreach (var row in RowsThatChange(classifier, columns, outcomes, index))
            {
                for (var i = 0; i < columns.Length; i++)
                    sample[i] = columns[i].At(row);
                var found = probe.Neighbours(sample, index, field, outcomes[row].Possible[0]);
                neighbours[row] = [.. neighbours[row].Union(found.Select(neighbour => neighbour.Class))];
            }
        }
    }

    // Two batches, one at each end of the tolerance, pick out the few rows that are worth a close search.
    private static HashSet<int> RowsThatChange(
        IClassifier classifier, ReadOnlySpan<InputColumn> columns, ReadOnlySpan<Outcome> outcomes, int index)
    {
        var (field, rows) = (classifier.Inputs[index], new HashSet<int>());
        if (columns[index].Numbers.IsEmpty || !field.Decides || field.Tolerance == 0)
            return rows;
        var (moved, values, results) = (columns.ToArray(), new double[outcomes.Length], new Outcome[outcomes.Length]);
        moved[index] = new InputColumn(values);
        foreach (var up in (ReadOnlySpan<bool>)[false, true])
        {
            var given = columns[index].Numbers.Span;
            for (var row = 0; row < values.Length; row++)
                values[row] = Probe.Reach(field, given[row]) is var (low, _, high) ? (up ? high : low) * field.Step : given[row];
            classifier.Classify(moved, results);
            for (var row = 0; row < values.Length; row++)
            {
                if (Probe.ClassOf(outcomes[row]) is { } own && own != Probe.ClassOf(results[row]))
                    rows.Add(row);
            }
        }
        return rows;
    }
}
