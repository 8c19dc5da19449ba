using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SoilGen.Explaining;

/// <summary>A field of one row, moved from one count of its steps to another, and the class at the start.</summary>
internal readonly record struct Move(int Row, long From, long To, string Class);

/// <summary>Two neighbouring counts along a move, and the class at the second, which the first does not have.</summary>
internal readonly record struct Crossing(int Move, long Before, long After, string Class);

/// <summary>
/// Finds where the class changes as one field moves. It takes many moves at once, so that every try is part of a large batch.
/// One instance serves one thread.
/// </summary>
internal sealed class ClassSearch
{
    // Each move is tried at this many even points, which is a whole number of vectors. Then each stretch whose ends differ is
    // halved down to one step.
    private const int Points = 32;
    private const int MostMovesAtOnce = 32;

    private readonly IClassifier _classifier;
    private readonly InputColumn[] _given, _tried;
    private readonly double[][] _numbers;
    private readonly bool[][] _observations;
    private readonly Outcome[] _outcomes;
    private readonly int[] _rows;
    private readonly List<Crossing> _crossings = [];
    private readonly List<Stretch> _stretches = [];

    /// <param name="classifier">The classifier.</param>
    /// <param name="columns">The rows that the moves refer to.</param>
    /// <param name="mostMoves">About how many moves a search will have.</param>
    public ClassSearch(IClassifier classifier, ReadOnlySpan<InputColumn> columns, int mostMoves)
    {
        var capacity = Points * Math.Clamp(mostMoves, 1, MostMovesAtOnce);
        (_classifier, _given, _outcomes, _rows) = (classifier, columns.ToArray(), new Outcome[capacity], new int[capacity]);
        _numbers = Array.ConvertAll(_given, column => new double[column.Numbers.IsEmpty ? 0 : capacity]);
        _observations = Array.ConvertAll(_given, column => new bool[column.Observations.IsEmpty ? 0 : capacity]);
        _tried = [.. _numbers.Select((numbers, i) => numbers.Length > 0 ? new InputColumn(numbers) : new(_observations[i]))];
    }

    /// <summary>Every change to a class, in the order of the moves and along each. It lasts until the next search.</summary>
    public ReadOnlySpan<Crossing> Find(int field, double step, ReadOnlySpan<Move> moves)
    {
        _stretches.Clear();
        for (int first = 0, most = _rows.Length / Points; first < moves.Length; first += most)
            Survey(field, step, moves, first, Math.Min(most, moves.Length - first));

        // Narrowing a stretch that holds a third class adds the rest of it to the list, so the list may grow.
        for (int first = 0, count; (count = Math.Min(_rows.Length, _stretches.Count - first)) > 0; first += count)
            Narrow(field, step, moves, first, count);

        _crossings.Clear();
        for (var i = 0; i < _stretches.Count && !_stretches[i].IsRest; i++)
        {
            for (var next = i; next >= 0; next = _stretches[next].Next)
            {
                if (_stretches[next] is { FarClass: { } reached } stretch)
                    _crossings.Add(new(stretch.Move, stretch.Near, stretch.Far, reached));
            }
        }
        return CollectionsMarshal.AsSpan(_crossings);
    }

    private static int Padded(int rows) => (rows + Points - 1) / Points * Points;

    private static long At(Move move, int point) => move.From + ((move.To - move.From) * point / Points);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Repeat<T>(ReadOnlySpan<T> given, ReadOnlySpan<int> rows, int times, Span<T> tried)
    {
        for (var i = 0; !given.IsEmpty && i < rows.Length; i++)
        {
            if (times == 1)
                tried[i] = given[rows[i]];
            else
                tried.Slice(i * times, times).Fill(given[rows[i]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int field, double step, ReadOnlySpan<Move> moves, int first, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var move = moves[first + i];
            var values = _numbers[field].AsSpan(i * Points, Points);
            _rows[i] = move.Row;
            for (var point = 0; point < values.Length; point++)
                values[point] = At(move, point + 1) * step;
        }
        LoadOtherFields(field, count, Points);
        _classifier.Classify(_tried, _outcomes.AsSpan(0, count * Points));
        for (var i = 0; i < count; i++)
        {
            var (move, near) = (moves[first + i], (string?)moves[first + i].Class);
            var outcomes = _outcomes.AsSpan(i * Points, Points);
            for (var point = 0; point < outcomes.Length; point++)
            {
                if (outcomes[point].Class is var far && far == near)
                    continue;
                _stretches.Add(new(first + i, At(move, point), At(move, point + 1), near, far));
                near = far;
            }
        }
    }

    /// <summary>Halves some stretches side by side, each down to its first change of class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(int field, double step, ReadOnlySpan<Move> moves, int first, int count)
    {
        var (values, longest) = (_numbers[field], 0L);
        for (var i = 0; i < count; i++)
        {
            var stretch = _stretches[first + i];
            (_rows[i], longest) = (moves[stretch.Move].Row, Math.Max(longest, Math.Abs(stretch.Far - stretch.Near)));
        }
        LoadOtherFields(field, count, 1);
        for (; longest > 1; longest = (longest + 1) / 2)
        {
            var stretches = CollectionsMarshal.AsSpan(_stretches).Slice(first, count);
            for (var i = 0; i < stretches.Length; i++)
                values[i] = stretches[i].Middle * step;
            _classifier.Classify(_tried, _outcomes.AsSpan(0, Padded(count)));
            for (var i = 0; i < count; i++)
                Halve(first + i, _outcomes[i].Class);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Halve(int index, string? middleClass)
    {
        ref var stretch = ref CollectionsMarshal.AsSpan(_stretches)[index];
        var middle = stretch.Middle;
        if (middle == stretch.Near)
            return;

        // Which half it is cannot be predicted, so the usual way has no branch on it.
        var (isNear, isFar) = ((object?)middleClass == stretch.NearClass, (object?)middleClass == stretch.FarClass);
        if (!(isNear | isFar) && !(isNear = middleClass == stretch.NearClass) && middleClass != stretch.FarClass)
        {
            var rest = stretch with { Near = middle, NearClass = middleClass, IsRest = true };
            (stretch.Far, stretch.FarClass, stretch.Next) = (middle, middleClass, _stretches.Count);
            _stretches.Add(rest);
            return;
        }
        var nearMoves = isNear ? 1 : 0;
        stretch.Near += (middle - stretch.Near) * nearMoves;
        stretch.Far += (middle - stretch.Far) * (1 - nearMoves);
    }

    /// <summary>Puts each listed row so many times into the columns of the fields that do not move.</summary>
    private void LoadOtherFields(int field, int rows, int times)
    {
        for (var i = 0; i < _given.Length; i++)
        {
            if (i != field)
                Repeat(_given[i].Numbers.Span, _rows.AsSpan(0, rows), times, _numbers[i]);
            Repeat(_given[i].Observations.Span, _rows.AsSpan(0, rows), times, _observations[i]);
        }
    }

    /// <summary>Part of a move, with a different class at each end.</summary>
    private record struct Stretch(int Move, long Near, long Far, string? NearClass, string? FarClass)
    {
        /// <summary>Whether it was split off another.</summary>
        public bool IsRest { get; init; }

        /// <summary>The index of the nearest stretch that was split off this one, or -1.</summary>
        public int Next { get; set; } = -1;

        public readonly long Middle => Near + ((Far - Near) / 2);
    }
}
