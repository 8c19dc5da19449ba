using System.Buffers;
using SoilGen.Data.Deriving;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>A batch of rows with all that was found of them. Its cells are those of <see cref="ClassifyPlan.Columns"/>.</summary>
internal sealed class ClassifiedBatch : RowBatch
{
    private const int MostInvalidNamed = 5;

    private readonly IReadOnlyList<(string Name, int Column)> _rowKey;

    /// <summary>For each added column, how to get a row's cell.</summary>
    private readonly List<Func<int, Cell>> _added = [];

    public ClassifiedBatch(ClassifyPlan plan, Measurements measured, SystemInputs[] inputs, SystemRun[] systems)
    {
        (InputWidth, _rowKey, Measured, Systems) = (plan.Table.Columns.Count, plan.Table.RowKey, measured, systems);
        for (var i = 0; i < plan.Derived?.Names.Count; i++)
        {
            var column = i;
            _added.Add(row => plan.Derived.CellAt(inputs, row, column));
        }

        FirstResultColumn = InputWidth + _added.Count;
        foreach (var system in systems)
        {
            for (var i = 0; i < Result.ColumnsOf(system.Classifier).Count; i++)
            {
                var column = i;
                _added.Add(row => system.Results[row].Cells[column]);
            }
        }

        FirstAuditColumn = InputWidth + _added.Count;
        foreach (var system in systems)
        {
            if (system.Comparer is not null)
                _added.Add(system.Comparer.CellAt);
            if (plan.Options.AddBorderline)
                _added.Add(system.Neighbours);
        }
        _added.Add(row => Cell.Of(Notes[row]?.Text));
    }

    /// <summary>The rows as they were read.</summary>
    public RowBatch Input { get; private set; } = new CellBatch(0);

    /// <summary>The count of the columns that were read.</summary>
    public int InputWidth { get; }

    /// <summary>What the rows say was measured.</summary>
    public Measurements Measured { get; }

    /// <summary>For each of the plan's systems: its inputs, outcomes and comparison.</summary>
    public SystemRun[] Systems { get; }

    /// <summary>A note, or null, for each row; and then spare elements.</summary>
    public Note?[] Notes { get; private set; } = [];

    /// <summary>Where the systems' outputs begin, after the input's columns and the derived ones.</summary>
    public int FirstResultColumn { get; }

    /// <summary>Where the comparisons and borderline classes begin. They end at the last column, the notes.</summary>
    public int FirstAuditColumn { get; }

    /// <summary>Room for a sink to encode the batch in, ahead of its turn to be written.</summary>
    public ArrayBufferWriter<byte> Encoded { get; } = new();

    public override Cell this[int row, int column] =>
        column < InputWidth ? Input[row, column] : _added[column - InputWidth](row);

    /// <summary>A row's curve, or null if the table has none. The same object is loaded again by the next call.</summary>
    public GradingCurve? CurveOf(int row) => Measured.Curves?.Load(row, interpolates: true);

    /// <summary>A row's key in words, such as id = 7; null if the table has none.</summary>
    public string? KeyOf(int row) => _rowKey.Count == 0 ? null : string.Join(", ", _rowKey.Select(key =>
        $"{key.Name} = {(Input.Source[row, key.Column] is { Kind: not CellKind.Empty } cell ? cell.ToString() : "NULL")}"))
        .ReplaceLineEndings(" ");

    public bool IsInvalid(int row)
    {
        foreach (var system in Systems)
        {
            if (system.Results[row].Status == ResultStatus.Invalid)
                return true;
        }
        return false;
    }

    public void Start(RowBatch input)
    {
        (Input, Count) = (input, input.Count);
        if (Notes.Length < Count)
            Notes = new Note?[Count + (Count / 4)];
        Array.Clear(Notes);
        Encoded.ResetWrittenCount();
    }

    /// <summary>Adds the batch to the totals. Call it for the batches in their order.</summary>
    public void AddTo(ClassifySummary summary)
    {
        var invalid = 0;
        for (var i = 0; i < Systems.Length; i++)
        {
            var (run, totals) = (Systems[i], summary.Systems[i]);
            totals.Ok += run.Counts[(int)ResultStatus.Ok];
            totals.Incomplete += run.Counts[(int)ResultStatus.Incomplete];
            totals.Invalid += run.Counts[(int)ResultStatus.Invalid];
            invalid += run.Counts[(int)ResultStatus.Invalid];
            run.Comparer?.AddTo(totals.Comparison!, run.Outcomes);
        }

        for (var row = 0; invalid > 0 && row < Count; row++)
        {
            if (!IsInvalid(row))
                continue;
            summary.InvalidRows++;
            if (summary.FirstInvalid.Count < MostInvalidNamed)
                summary.FirstInvalid.Add($"{KeyOf(row) ?? $"row {summary.Rows + row + 1}"}: {Causes(row)}");
        }
        summary.Rows += Count;
    }

    private string Causes(int row) => string.Join("; ", (Notes[row]?.Items ?? [])
        .Where(item => item.Kind == NoteKind.Invalid).Select(item => item.Detail));
}
