using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>
/// Compares each row's results with those that it has, and passes on the rows that differ. The batches are those of a
/// <see cref="DatabaseInput"/>.
/// </summary>
internal sealed class ChangedRows(
    StoredTable table, IReadOnlyList<StoredColumn> key, List<ResultColumn> targets, RowLoader? stage) : IResultSink
{
    /// <summary>Classes are few. This is for a column that someone has filled with other text.</summary>
    private const int MostMovesKept = 10_000;

    private readonly int _firstKey = table.Inputs.Count;
    private readonly Cell[] _results = new Cell[targets.Count];
    private readonly Dictionary<(int Target, string From, string To), ClassMove> _moves = [];

    /// <summary>For each target, where its earlier value is in a batch, or -1.</summary>
    private readonly int[] _earlier =
    [
        .. targets.Select(target => target.Existing is null
            ? -1
            : table.Inputs.Count + key.Count + table.Results.ToList().IndexOf(target.Existing)),
    ];

    private int[] _classColumns = [];
    private int _firstResult;

    public long Count { get; private set; }

    public IReadOnlyList<ClassMove> Moves => [.. _moves.Values.OrderByDescending(move => move.Rows)];

    public void Begin(ClassifyPlan plan)
    {
        _firstResult = plan.Table.Columns.Count;
        _classColumns =
        [
            .. plan.Systems.Select(system => targets.FindIndex(target => target.Column.Result == system.Outputs[0].Column))
                .Where(target => target >= 0 && _earlier[target] >= 0).Distinct(),
        ];
    }

    public void Write(ClassifiedBatch batch)
    {
        var stored = batch.Input.Source;
        for (var row = 0; row < batch.Count; row++)
        {
            var differs = false;
            for (var i = 0; i < _results.Length; i++)
            {
                _results[i] = batch[row, _firstResult + i];
                differs = differs || !AreSame(_results[i], _earlier[i] < 0 ? default : stored[row, _earlier[i]]);
            }

            if (!differs)
                continue;
            Count++;
            stage?.Add(stored, row, _firstKey, _results);
            foreach (var target in _classColumns)
                CountMove(batch, row, target);
        }
    }

    public void Complete() => stage?.Complete();

    private static bool AreSame(Cell result, Cell stored) => (result.Kind, stored.Kind) switch
    {
        (CellKind.Number or CellKind.Integer, CellKind.Number or CellKind.Integer) => result.Number == stored.Number,
        _ => result.Kind == stored.Kind && result.ToString() == stored.ToString(),
    };

    private void CountMove(ClassifiedBatch batch, int row, int target)
    {
        var (from, to) = (batch.Input.Source[row, _earlier[target]].ToString(), _results[target].ToString());
        if (from == to)
            return;
        if (!_moves.TryGetValue((target, from, to), out var move))
        {
            if (_moves.Count == MostMovesKept)
                return;
            _moves[(target, from, to)] = move = new(targets[target].Column.Name, from, to, batch.KeyOf(row)!);
        }

        move.Rows++;
    }
}
