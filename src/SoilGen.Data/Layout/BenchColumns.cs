using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>Where a table's bench readings are: in columns, by their headers or --map, or else in --set.</summary>
internal sealed class BenchColumns
{
    private readonly LabTable _table;
    private readonly LayoutOptions _options;
    private readonly Dictionary<Bench, List<int>> _columns = [];
    private readonly Dictionary<Bench, string> _setKeys = [];

    public BenchColumns(LabTable table, LayoutOptions options)
    {
        (_table, _options) = (table, options);
        for (var column = 0; column < table.Columns.Count; column++)
        {
            if (table.Columns[column].MayMap && BenchHeaders.Of(table.Columns[column]) is { } reading
                && !_columns.TryAdd(reading, [column]))
            {
                _columns[reading].Add(column);
            }
        }

        foreach (var (key, name) in options.All.Map)
        {
            if (BenchHeaders.OfKey(key) is not { } reading)
                continue;
            options.BenchKeys.Add(key);
            if (options.Columns.Find(table.Columns, key) is { } column)
                _columns[reading] = [column];
            else if (name.Length == 0)
                _columns.Remove(reading);
        }

        foreach (var key in options.All.Set.Keys)
        {
            if (BenchHeaders.OfKey(key) is { } reading)
                _setKeys[reading] = key;
        }
    }

    /// <summary>The readings that have a column or a set value.</summary>
    public HashSet<Bench> Given => [.. _columns.Keys, .. _setKeys.Keys];

    /// <summary>The columns that may be read as bench readings, to judge by the headers alone.</summary>
    public HashSet<int> InCompany => BenchHeaders.AreTrials(Given) || BenchHeaders.AreHydrometer(Given)
        ? [.. _columns.Values.SelectMany(columns => columns)]
        : [.. Candidates(Bench.Subsample)];

    /// <summary>A reading's column, or -1. Two that fit stop the job.</summary>
    public int this[Bench reading] => _columns.GetValueOrDefault(reading) switch
    {
        null => -1,
        [var only] => only,
        var several => throw new SoilDataException($"The columns {Quoted.List(several.Select(_table.NameOf))} fit "
            + $"{reading.Key()}. Choose one, as in --map \"{reading.Key()}=@{several[0] + 1}\"."),
    };

    /// <summary>The columns whose headers fit a reading.</summary>
    public IReadOnlyList<int> Candidates(Bench reading) => _columns.GetValueOrDefault(reading) ?? [];

    /// <summary>What --set gives for a reading; blank if nothing.</summary>
    public Cell Stated(Bench reading)
    {
        if (!_setKeys.TryGetValue(reading, out var key))
            return default;
        _options.BenchKeys.Add(key);
        var text = _options.All.Set[key];
        return reading is Bench.Test or Bench.Hydrometer ? Cell.Of(text)
            : CellParser.Default.Read(text, "%", out var number) == CellMeaning.Number ? Cell.Of(number)
            : throw new SoilDataException($"--set {key}: {Quoted.Text(text)} is not a number.");
    }
}
