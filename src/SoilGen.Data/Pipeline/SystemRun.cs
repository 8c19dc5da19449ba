using System.Runtime.CompilerServices;
using SoilGen.Data.Comparing;
using SoilGen.Data.Deriving;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;
using SoilGen.Ranges;

namespace SoilGen.Data.Pipeline;

/// <summary>
/// One system at work on one thread: its outcomes for the current batch, and the results that it has made of earlier ones.
/// </summary>
internal sealed class SystemRun(SystemInputs inputs, NoteBook notes, LabelComparer? comparer)
{
    /// <summary>Twice the count of outcomes remembered. The built-in systems have a few thousand.</summary>
    private const int Slots = 1 << 14;

    private readonly Result?[] _remembered = new Result?[Slots];

    /// <summary>The rows whose inputs could not all be read from their curves.</summary>
    private readonly HashSet<int> _spoiled = [];

    /// <summary>The rows that were settled from ranges, which have no single point to move by a tolerance.</summary>
    private readonly HashSet<int> _reasoned = [];

    private int _rememberedCount, _count;
    private Outcome[] _outcomes = [];
    private Result[] _results = [];
    private IReadOnlyList<string>[] _neighbours = [];

    public IClassifier Classifier { get; } = inputs.Sources.System;

    /// <summary>The values that the classifier was given.</summary>
    public SystemInputs Inputs => inputs;

    public ReadOnlySpan<Outcome> Outcomes => _outcomes.AsSpan(0, _count);

    /// <summary>A result for each row, and then spare elements.</summary>
    public Result[] Results => _results;

    public LabelComparer? Comparer => comparer;

    /// <summary>The count of rows for each <see cref="ResultStatus"/>.</summary>
    public int[] Counts { get; } = new int[3];

    public void Classify(Measurements measured)
    {
        _count = measured.Count;
        if (_outcomes.Length < _count)
            (_outcomes, _results) = (new Outcome[_count + (_count / 4)], new Result[_count + (_count / 4)]);

        Array.Clear(Counts);
        _spoiled.Clear();
        _reasoned.Clear();
        if (_count > 0)
            Classifier.Classify(inputs.Columns, _outcomes.AsSpan(0, _count));
        for (var row = 0; inputs.HasBounds && row < _count; row++)
        {
            if (inputs.BoundsOf(row) is { IsEmpty: false } bounds)
                Reconsider(row, bounds, measured);
        }

        FindResults(Outcomes, _results, Counts);
    }

    /// <summary>Whether a fault reaches anything that the system's rules read.</summary>
    public bool IsStoppedBy(Fault fault) => fault.Spoils == Spoils.Row
        || (fault.Spoils != Spoils.Nothing && _spoiled.Contains(fault.Row))
        || (Array.Exists(fault.Columns, inputs.Sources.DependsOn)
            && (!fault.IsOfFractions || inputs.Sources.Fractions is not null));

    /// <summary>Takes a row's class away.</summary>
    public void Invalidate(int row, string cause)
    {
        Counts[(int)_results[row].Status]--;
        Counts[(int)ResultStatus.Invalid]++;
        _outcomes[row] = new() { Status = ResultStatus.Invalid, Values = new string?[Classifier.Outputs.Count], Cause = cause };
        _results[row] = new(Classifier, _outcomes[row], note: null);
    }

    public void FindNeighbours()
    {
        if (_neighbours.Length < _count)
            _neighbours = new IReadOnlyList<string>[_outcomes.Length];
        Borderline.Find(Classifier, inputs.Columns, Outcomes, _neighbours.AsSpan(0, _count));
    }

    /// <summary>The other classes within test tolerance of a row, after <see cref="FindNeighbours"/>.</summary>
    public Cell Neighbours(int row) =>
        _results[row].Status != ResultStatus.Invalid && !_reasoned.Contains(row) && _neighbours[row] is { Count: > 0 } classes
            ? Cell.Of(string.Join(", ", classes))
            : default;

    /// <summary>
    /// The row has been classified with its ranges blank. They may settle more, or show that it cannot be trusted.
    /// </summary>
    private void Reconsider(int row, ReadOnlySpan<Bound> bounds, Measurements measured)
    {
        var ranges = RangeClassifier.Of(Classifier);
        if (ranges.IsSpoiled(bounds, _outcomes[row]))
        {
            _spoiled.Add(row);
        }
        else if (ranges.Reason(inputs.ValuesOf(row), bounds, _outcomes[row]) is { } result)
        {
            _outcomes[row] = ranges.OutcomeOf(result);
            _reasoned.Add(row);
        }
        else if (bounds[0].Kind == BoundKind.Stated && inputs.Sources.Inputs[bounds[0].Input].Column is { } column)
        {
            var text = $"column {Quoted.Text(column.Name)} holds a range, and {Classifier.Name} can take only a number";
            measured.Faults.Add(new(row, text, Spoils.Nothing, column));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindResults(ReadOnlySpan<Outcome> batch, Span<Result> found, int[] counts)
    {
        for (var row = 0; row < batch.Length; row++)
        {
            var outcome = batch[row];
            var slot = RuntimeHelpers.GetHashCode(outcome) & (Slots - 1);
            var result = _remembered[slot];
            if (result is null || result.Outcome != outcome)
                result = Remember(outcome, slot);
            found[row] = result;
            counts[(int)result.Status]++;
        }
    }

    private Result Remember(Outcome outcome, int slot)
    {
        if (_rememberedCount == Slots / 2)
        {
            Array.Clear(_remembered);
            _rememberedCount = 0;
        }
        for (; _remembered[slot] is { } other; slot = (slot + 1) & (Slots - 1))
        {
            if (other.Outcome == outcome)
                return other;
        }
        _rememberedCount++;
        return _remembered[slot] = new(Classifier, outcome, notes.Shared([.. Describe(outcome)]));
    }

    private List<NoteItem> Describe(Outcome outcome)
    {
        var items = new List<NoteItem>();
        if (outcome.Cause is not null)
            items.Add(new(NoteKind.Invalid, outcome.Cause + ColumnsOf(outcome.CauseFields)));
        if (outcome.Needs.Count > 0)
            items.Add(new(NoteKind.Needs, string.Join(", ", outcome.Needs), Classifier.Name));
        if (outcome.Status == ResultStatus.Incomplete && outcome.Possible.Count > 1)
            items.Add(new(NoteKind.CouldBe, string.Join(", ", outcome.Possible), Classifier.Name));
        foreach (var flag in outcome.Flags)
            items.Add(NoteItem.Flag(flag));
        return items;
    }

    /// <summary>The user's own headers for some fields, as in: (columns "LL", "PI").</summary>
    private string ColumnsOf(IReadOnlyList<string> fields)
    {
        var headers = new List<string>();
        foreach (var input in inputs.Sources.Inputs)
        {
            if (input.Column is { } column && fields.Contains(input.Spec.Name))
                headers.Add(Quoted.Text(column.Name));
        }
        return headers.Count == 0 ? "" : $" (column{(headers.Count > 1 ? "s" : "")} {string.Join(", ", headers)})";
    }
}
