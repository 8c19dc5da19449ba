using SoilGen.Data.Layout;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>
/// Several tables, one after another, under all their columns. The first column says where each row is from. Columns of the
/// same name line up in the output, but each table's are read by its own layout.
/// </summary>
internal sealed class UnitedTable : TableReader
{
    private readonly IReadOnlyList<InputPart> _parts;
    private readonly List<TableColumn> _columns = [new("")];

    /// <summary>For each part, the place in the output of each of its columns.</summary>
    private readonly List<int[]> _places = [];

    private int _current;

    public UnitedTable(IReadOnlyList<InputPart> parts)
    {
        _parts = parts;
        Dictionary<(string Name, int Repeat), int> known = [];
        foreach (var part in parts)
        {
            Dictionary<string, int> seen = [];
            _places.Add([.. part.Table.Columns.Select(column =>
                Place(column, (column.Name, seen[column.Name] = seen.GetValueOrDefault(column.Name) + 1), known))]);
        }

        _columns[0] = new(new ColumnNames(_columns).Claim("source"), typeof(string));
        var dialects = parts.Select(part => part.Table.Reader.TextDialect).Distinct().ToList();
        TextDialect = dialects.Count == 1 ? dialects[0] : null;
    }

    public override IReadOnlyList<TableColumn> Columns => _columns;

    public override CsvDialect? TextDialect { get; }

    public override double? Progress =>
        _current == _parts.Count ? 1 : (_current + (_parts[_current].Table.Reader.Progress ?? 0)) / _parts.Count;

    public override string LostOnReplace => "what keeps its tables apart";

    /// <summary>The place in the output of a part's column.</summary>
    public int PlaceOf(int part, int column) => _places[part][column];

    public override RowBatch? Read(RowBatch? spent = null)
    {
        for (var last = spent as UnitedBatch; _current < _parts.Count; _current++)
        {
            var isSame = last?.Part == _current;
            if (_parts[_current].Table.Read(isSame ? last!.Own : null) is not { } own)
                continue;
            var batch = isSame ? last! : new(_current, Cell.Of(_parts[_current].Source), _places[_current], _columns.Count);
            batch.Own = own;
            return batch;
        }

        return null;
    }

    /// <summary>The parts belong to their <see cref="InputSet"/>.</summary>
    public override void Dispose()
    {
    }

    private int Place(TableColumn column, (string Name, int Repeat) key, Dictionary<(string Name, int Repeat), int> known)
    {
        if (known.TryAdd(key, _columns.Count))
            _columns.Add(column);
        var first = _columns[known[key]];
        if (first.Type != column.Type || first.Digits != column.Digits || !Equals(first.StoredAs, column.StoredAs))
            _columns[known[key]] = new(column.Name);
        return known[key];
    }
}

/// <summary>A batch of one part's rows, under the columns of a <see cref="UnitedTable"/>.</summary>
internal sealed class UnitedBatch : RowBatch
{
    private readonly Cell _source;

    /// <summary>For each column, the part's own, or -1.</summary>
    private readonly int[] _own;

    public UnitedBatch(int part, Cell source, int[] places, int width)
    {
        (Part, _source, _own) = (part, source, new int[width]);
        Array.Fill(_own, -1);
        for (var column = 0; column < places.Length; column++)
            _own[places[column]] = column;
    }

    public int Part { get; }

    /// <summary>The rows under the part's own columns.</summary>
    public RowBatch Own { get; set; } = new CellBatch(0);

    public override Cell this[int row, int column] => column == 0 ? _source : _own[column] < 0 ? default : Own[row, _own[column]];

    /// <summary>Call it once <see cref="Own"/> has been decoded.</summary>
    public override void Decode() => Count = Own.Count;
}
