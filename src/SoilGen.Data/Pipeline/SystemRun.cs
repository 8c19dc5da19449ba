using System.Runtime.CompilerServices;
using SoilGen.Data.Comparing;
using SoilGen.Data.Deriving;
using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>
/// One system at work on one thread: its outcomes for the current batch, and the results that it has made of earlier ones.
/// </summary>
internal sealed class SystemRun(IClassifier classifier, MappedField?[] inputs, NoteBook notes, LabelComparer? comparer)
{
    /// <summary>Twice the count of outcomes remembered. The built-in systems have a few thousand.</summary>
    private const int Slots = 1 << 14;

    private readonly Result?[] _remembered = new Result?[Slots];
    private readonly InputColumn[] _columns = new InputColumn[inputs.Length];
    private int _rememberedCount, _count;
    private Outcome[] _outcomes = [];
    private Result[] _results = [];
    private IReadOnlyList<string>[] _neighbours = [];

    public IClassifier Classifier => classifier;

    /// <summary>The values that the classifier was given, in the order of its inputs.</summary>
    public ReadOnlySpan<InputColumn> Columns => _columns;

    public ReadOnlySpan<Outcome> Outcomes => _outcomes.AsSpan(0, _count);

    /// <summary>A result for each row, and then spare elements.</summary>
    public Result[] Results => _results;

    public LabelComparer? Comparer => comparer;

    /// <summary>The count of rows for each <see cref="ResultStatus"/>.</summary>
    public int[] Counts { get; } = new int[3];

    public void Classify(FieldValues values)
    {
        _count = values.Count;
        if (_outcomes.Length < _count)
            (_outcomes, _results) = (new Outcome[_count + (_count / 4)], new Result[_count + (_count / 4)]);
        for (var i = 0; i < inputs.Length; i++)
            _columns[i] = values.Column(inputs[i]);

        Array.Clear(Counts);
        if (_count > 0)
            classifier.Classify(_columns, _outcomes.AsSpan(0, _count));
        FindResults(Outcomes, _results, Counts);
    }

    /// <summary>Takes a row's class away. The cause goes into the row's notes once, however many systems it stops.</summary>
    public void Invalidate(int row, string cause)
    {
        Counts[(int)_results[row].Status]--;
        Counts[(int)ResultStatus.Invalid]++;
        _outcomes[row] = new() { Status = ResultStatus.Invalid, Values = new string?[classifier.Outputs.Count], Cause = cause };
        _results[row] = new(classifier, _outcomes[row], note: null);
    }

    /// <summary>Whether a row is incomplete for want of one of these fields.</summary>
    public bool Needs(int row, List<MappedField> fields)
    {
        for (var i = 0; i < inputs.Length; i++)
        {
            if (inputs[i] is { } field && fields.Contains(field) && _outcomes[row].Needs.Contains(classifier.Inputs[i].Name))
                return true;
        }
        return false;
    }

    public void FindNeighbours()
    {
        if (_neighbours.Length < _count)
            _neighbours = new IReadOnlyList<string>[_outcomes.Length];
        Borderline.Find(classifier, _columns, Outcomes, _neighbours.AsSpan(0, _count));
    }

    /// <summary>The other classes within test tolerance of a row, after <see cref="FindNeighbours"/>.</summary>
    public Cell Neighbours(int row) =>
        _results[row].Status != ResultStatus.Invalid && _neighbours[row] is { Count: > 0 } classes
            ? Cell.Of(string.Join(", ", classes))
            : default;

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
        return _remembered[slot] = new(classifier, outcome, notes.Shared([.. Describe(outcome)]));
    }

    private List<string> Describe(Outcome outcome)
    {
        var items = new List<string>();
        if (outcome.Cause is not null)
            items.Add(Note.Invalid + outcome.Cause + ColumnsOf(outcome.CauseFields));
        if (outcome.Needs.Count > 0)
            items.Add($"{classifier.Name} needs {string.Join(", ", outcome.Needs)}");
        if (outcome.Status == ResultStatus.Incomplete && outcome.Possible.Count > 1)
            items.Add($"{classifier.Name} could be {string.Join(", ", outcome.Possible)}");
        items.AddRange(outcome.Flags);
        return items;
    }

    /// <summary>The user's own headers for some fields, as in: (columns "LL", "PI").</summary>
    private string ColumnsOf(IReadOnlyList<string> fields)
    {
        var headers = new List<string>();
        for (var i = 0; i < inputs.Length; i++)
        {
            if (inputs[i]?.Column is { } column && fields.Contains(classifier.Inputs[i].Name))
                headers.Add(Quoted.Text(column.Name));
        }
        return headers.Count == 0 ? "" : $" (column{(headers.Count > 1 ? "s" : "")} {string.Join(", ", headers)})";
    }
}
