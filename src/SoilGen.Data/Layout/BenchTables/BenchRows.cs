using SoilGen.Data.Headers;
using SoilGen.Data.Layout.LongTables;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.BenchTables;

/// <summary>All the rows of a table of bench readings, gathered by sample.</summary>
internal sealed class BenchRows
{
    /// <summary>The starts of headers that tell a sample's trials apart, and not one sample from another.</summary>
    private static readonly string[] OfOneTrial =
        ["trial", "run", "point", "tin", "can", "tare", "container", "date", "time", "clock", "effectivedepth", "testno", "row"];

    /// <summary>Words of headers that say who did the work, which may change in the middle of a test.</summary>
    private static readonly string[] OfPeople = ["by", "operator", "technician", "tech", "tester", "analyst", "initials"];

    private readonly LabTable _table;
    private readonly Dictionary<Bench, (int Column, Cell Stated)> _sources;

    /// <param name="table">The table, none of whose rows has been read.</param>
    /// <param name="columns">Its readings.</param>
    /// <param name="isUsed">Which of them belong to its kind of test.</param>
    public BenchRows(LabTable table, BenchColumns columns, Func<Bench, bool> isUsed)
    {
        _table = table;
        _sources = Enum.GetValues<Bench>().Where(isUsed)
            .ToDictionary(each => each, each => (columns[each], columns.Stated(each)));
        List<RowRemark> remarks = [];
        Cells = table.ReadAll((batch, first) =>
            remarks.AddRange(batch.Remarks.Select(own => own with { Row = first + own.Row })));
        Remarks = remarks.ToLookup(remark => remark.Row);
        Others = [.. Enumerable.Range(0, Cells.Length).Except(_sources.Values.Select(source => source.Column))];
        Samples = new(table, Cells, FindKeys());
    }

    public CellColumn[] Cells { get; }

    /// <summary>The columns that hold no readings.</summary>
    public List<int> Others { get; }

    public SampleRows Samples { get; }

    /// <summary>What the reader said of each row.</summary>
    public ILookup<int, RowRemark> Remarks { get; }

    /// <summary>A row's own cell; blank if there is no such column.</summary>
    public Cell Own(Bench reading, int row) => _sources[reading].Column is >= 0 and var column ? Cells[column][row] : default;

    public bool Has(Bench reading, int row) => !SampleValues.IsMissing(Own(reading, row));

    /// <summary>A row's own cell, or else what was set.</summary>
    public Cell OwnOrStated(Bench reading, int row) => Has(reading, row) ? Own(reading, row) : _sources[reading].Stated;

    /// <summary>
    /// For what is often written once for a sample: the row's own cell, the sample's one value, or else what was set.
    /// </summary>
    public Cell Shared(Bench reading, int row, ArraySegment<int> sample)
    {
        if (Has(reading, row) || _sources[reading].Column is not (>= 0 and var column))
            return OwnOrStated(reading, row);
        var value = Cells[column].ValueIn(sample);
        return SampleValues.IsMissing(value) ? _sources[reading].Stated : Cells[column].HasOneValueIn(sample) ? value : default;
    }

    /// <summary>A cell's number, or NaN. Other text becomes the problem, if that is still null.</summary>
    public double Number(Bench reading, Cell cell, ref string? problem)
    {
        var column = _sources[reading].Column;
        var meaning = _table.Parsers[Math.Max(column, 0)].Read(cell, reading.Unit(), out var number);
        if (meaning != CellMeaning.Number && !meaning.IsEmpty())
            problem ??= CellParser.Complaint(meaning, NameOf(reading), cell);
        return meaning == CellMeaning.Number ? number : double.NaN;
    }

    public bool HasRowOrder => _table.Reader.HasRowOrder;

    /// <summary>The column that shows some trials to be of several tests, as "lime" and "none" do; else null.</summary>
    /// <param name="trials">A sample's trials of one limit.</param>
    /// <param name="sample">All its rows.</param>
    public string? SeparatesTests(int[] trials, ArraySegment<int> sample)
    {
        foreach (var column in Others.Except(Samples.Keys))
        {
            string TextOf(int row) => Cells[column][row].ToString().Trim();
            var tests = trials.CountBy(TextOf).ToList();
            if (tests.Count == 1 || HeaderWords.Of(_table.NameOf(column)).Intersect(OfPeople).Any())
                continue;

            // Trials are numbered 1, 2, 3 for each limit, so a number must recur within one limit to be that of a test.
            var areWords = !IsOfOneTrial(Spellings.Normalise(_table.NameOf(column)))
                && !tests.Exists(test => CellParser.IsNumber(test.Key));
            if (tests.TrueForAll(test => (areWords ? sample.Count(row => TextOf(row) == test.Key) : test.Value) > 1))
                return _table.NameOf(column);
        }

        var names = trials.Select(row => Spellings.Normalise(Own(Bench.Test, row).ToString())).Where(name => name.Length > 0);
        return names.Distinct().Skip(1).Any() ? NameOf(Bench.Test) : null;
    }

    public string NameOf(Bench reading) =>
        _sources[reading].Column is >= 0 and var column ? _table.NameOf(column) : reading.Key();

    private static bool IsOfOneTrial(string name) =>
        Array.Exists(OfOneTrial, start => name.StartsWith(start, StringComparison.Ordinal));

    /// <summary>
    /// The columns named like a sample's, and any others left of the readings. Trials of two samples would give a limit that
    /// looks sound, so in doubt rows are kept apart.
    /// </summary>
    private List<int> FindKeys()
    {
        var named = Others.FindAll(column => _table.Meanings[column]?.Role == Role.SampleKey);
        if (named.Exists(column => _table.Meanings[column]!.IsStated))
            return named;

        var first = _sources.Values.Where(source => source.Column >= 0).Min(source => source.Column);
        var keys = Others.FindAll(column => (named.Contains(column) || (_table.Meanings[column] is null
                && (column < first || SampleParts.Of(_table.NameOf(column)) != SamplePart.None)))
            && !IsOfOneTrial(Spellings.Normalise(_table.NameOf(column))));
        return keys.FindAll(column => !NumbersRows(column)) is { Count: > 0 } some ? some : keys;
    }

    /// <summary>Whether a column is a serial number, as a database's id is.</summary>
    private bool NumbersRows(int column) => Spellings.Normalise(_table.NameOf(column)) is "id" or "no" or ""
        && Enumerable.Range(0, Cells[0].Count).DistinctBy(row => Cells[column][row].ToString()).Count() == Cells[0].Count;
}
