using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
        neighbours[..outcomes.Length].Fill(Array.Empty<string>());
        var (search, ends) = (new ClassSearch(classifier, columns, outcomes.Length), new Ends(classifier, outcomes.Length));
        for (var index = 0; index < columns.Length; index++)
        {
            var field = classifier.Inputs[index];
            if (columns[index].Numbers.IsEmpty || !field.Decides || field.Tolerance == 0)
                continue;
            var moves = ends.MovesThatChange(columns, outcomes, index);
            foreach (var crossing in search.Find(index, field.Step, moves))
            {
                var row = moves[crossing.Move].Row;
                var found = (string[])neighbours[row];
                if (crossing.Class != outcomes[row].Class && Array.IndexOf(found, crossing.Class) < 0)
                    neighbours[row] = (string[])[.. found, crossing.Class];
            }
        }
    }

    /// <summary>
    /// Two batches, one at each end of a field's tolerance, pick out the few rows that are worth a close search.
    /// </summary>
    private sealed class Ends(IClassifier classifier, int rows)
    {
        private const int RowsAtOnce = 2048;

        private readonly double[] _lows = new double[Math.Min(rows, RowsAtOnce)], _highs = new double[Math.Min(rows, RowsAtOnce)];
        private readonly Outcome[] _atLow = new Outcome[Math.Min(rows, RowsAtOnce)];
        private readonly Outcome[] _atHigh = new Outcome[Math.Min(rows, RowsAtOnce)];
        private readonly InputColumn[] _moved = new InputColumn[classifier.Inputs.Count];
        private readonly List<Move> _moves = [];

        /// <summary>For each such row, the move down and the move up. They last until the next call.</summary>
        public ReadOnlySpan<Move> MovesThatChange(ReadOnlySpan<InputColumn> columns, ReadOnlySpan<Outcome> outcomes, int index)
        {
            _moves.Clear();
            for (var start = 0; start < outcomes.Length; start += RowsAtOnce)
            {
                for (var i = 0; i < columns.Length; i++)
                    _moved[i] = columns[i].From(start);
                AddMoves(outcomes.Slice(start, Math.Min(RowsAtOnce, outcomes.Length - start)), start, index);
            }
            return CollectionsMarshal.AsSpan(_moves);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddMoves(ReadOnlySpan<Outcome> outcomes, int start, int index)
        {
            var field = classifier.Inputs[index];
            var given = _moved[index].Numbers.Span;
            for (var row = 0; row < outcomes.Length; row++)
            {
                (_lows[row], _highs[row]) = Probe.Reach(field, given[row]) is var (low, _, high)
                    ? (low * field.Step, high * field.Step)
                    : (given[row], given[row]);
            }
            _moved[index] = new(_lows);
            classifier.Classify(_moved, _atLow.AsSpan(0, outcomes.Length));
            _moved[index] = new(_highs);
            classifier.Classify(_moved, _atHigh.AsSpan(0, outcomes.Length));
            for (var row = 0; row < outcomes.Length; row++)
            {
                if (outcomes[row].Class is { } own && (own != _atLow[row].Class || own != _atHigh[row].Class)
                    && Probe.Reach(field, given[row]) is var (low, value, high))
                {
                    _moves.Add(new(start + row, value, low, own));
                    _moves.Add(new(start + row, value, high, own));
                }
            }
        }
    }
}
