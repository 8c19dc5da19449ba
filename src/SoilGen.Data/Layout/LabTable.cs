using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>A table with what each column is, and the first rows, by which its headers' meanings are tested.</summary>
internal sealed class LabTable : IDisposable
{
    private readonly RepeatedHeaders? _repeats;
    private bool _hasStarted, _hasEnded;
    private long _rows;

    public LabTable(TableReader reader, Meaning?[] meanings, CellParser[] parsers)
    {
        (Reader, Meanings, Parsers) = (reader, meanings, parsers);
        _repeats = reader.Head is { Rows.Count: > 0 } head ? new(head, meanings) : null;
        RowBatch? first = null;
        do
            Decode(first = Fresh(reader.Read(first)));
        while (first is { Count: 0 });
        (First, _hasEnded) = (first, first is null);
    }

    public TableReader Reader { get; }

    public IReadOnlyList<TableColumn> Columns => Reader.Columns;

    /// <summary>Null for a column that is only passed through.</summary>
    public Meaning?[] Meanings { get; }

    /// <summary>How each column writes the numbers that it holds as text.</summary>
    public CellParser[] Parsers { get; }

    /// <summary>The first batch; null if the table has no rows. It holds until the batch after it is read.</summary>
    public RowBatch? First { get; }

    /// <summary>Columns that are known to be no tests, or whose notice says why they are not read.</summary>
    public HashSet<int> SetAside { get; } = [];

    /// <summary>Reads a table's headers, and applies what the user has said of its columns.</summary>
    public static LabTable Of(TableReader reader, LayoutOptions options, bool takesPositions = true)
    {
        var meanings = HeaderRow.Read(reader.Columns);
        options.Columns.Apply(reader.Columns, meanings, (_, column) => takesPositions || !column.StartsWith('@'));
        MassUnits.Settle(reader.Columns, meanings);
        var parser = options.All.DecimalMark is { } mark ? new(mark, IsStated: true) : reader.Parser;
        return new(reader, meanings, Array.ConvertAll(meanings, _ => parser));
    }

    /// <inheritdoc cref="TableReader.Read"/>
    public RowBatch? Read(RowBatch? spent = null)
    {
        var batch = _hasEnded ? null : _hasStarted ? Fresh(Reader.Read(spent)) : First;
        (_hasStarted, _hasEnded) = (true, batch is null);
        return batch;
    }

    /// <summary>Makes a batch ready to use. Call it once for each batch, on any thread.</summary>
    public void Decode(RowBatch? batch)
    {
        if (batch is null || batch.IsReady)
            return;
        batch.Decode();
        _repeats?.RemoveFrom(batch);
        Interlocked.Add(ref _rows, batch.Count);
        batch.IsReady = true;
    }

    /// <summary>Every row that is left, for a table that is to be held in memory.</summary>
    public CellColumn[] ReadAll(Action<RowBatch, int> afterBatch)
    {
        var (columns, count) = (Array.ConvertAll(Meanings, _ => new CellColumn()), 0);

        // The first batch is not handed back, because the columns may still be judged by it.
        for (var batch = Read(); batch is not null; batch = Read(batch == First ? null : batch))
        {
            Decode(batch);
            if (((long)count + batch.Count) * columns.Length > TableLimits.HeldCells)
            {
                throw new SoilDataException(
                    $"A table that is held in memory may have at most {TableLimits.HeldCells:N0} cells. Split it.");
            }

            for (var column = 0; column < columns.Length; column++)
            {
                for (var row = 0; row < batch.Count; row++)
                    columns[column].Add(batch[row, column]);
            }

            afterBatch(batch, count);
            count += batch.Count;
        }

        return columns;
    }

    /// <summary>What each row of a sheet or a text file was, once all have been read. Null for other tables.</summary>
    /// <param name="dataRow">What a row of data is called.</param>
    public string? Account(string dataRow = "sample")
    {
        if (Reader.Head is not { } head)
            return (Reader as IDerivedTable)?.Account();
        var titles = head.Titles.Count(row => TableHead.Width(row) > 0);
        var blank = head.FirstDataRow - titles - head.Rows.Count + Reader.BlankRows;
        return $"{(Reader is GridTable { IsTurned: true } ? "Columns" : "Rows")} found: {Quoted.Count(titles, "title")}, "
            + $"{Quoted.Count(head.Rows.Count + (_repeats?.Count ?? 0), "header")}, {Quoted.Count(_rows, dataRow)}, "
            + FormattableString.Invariant($"{blank:N0} blank.");
    }

    public string NameOf(int column) => Columns[column].Name;

    /// <summary>A column's first values, with NaN for whatever is not a number.</summary>
    public double[] Numbers(int column, string unit = "%", List<OddCell>? odd = null)
    {
        var values = new double[First?.Count ?? 0];
        First?.ReadNumbers(column, Parsers[column], unit, values, odd ?? []);
        return values;
    }

    /// <summary>The columns whose meanings pass a test.</summary>
    public List<int> Where(Func<Meaning, bool> test)
    {
        var found = new List<int>();
        for (var column = 0; column < Meanings.Length; column++)
        {
            if (Meanings[column] is { } meaning && test(meaning))
                found.Add(column);
        }

        return found;
    }

    public bool Has(string field) => Array.Exists(Meanings, meaning => meaning?.Field == field);

    /// <summary>The one column that fits, or -1. Two that fit stop the job, since taking either would be a guess.</summary>
    public int Single(List<int> columns, string key)
    {
        if (columns.Count > 1 && columns.FindAll(column => Meanings[column]!.IsStated) is [var stated])
            return stated;
        if (columns.Count < 2)
            return columns.Count == 1 ? columns[0] : -1;

        var names = columns.Select(NameOf).ToList();
        var example = Spellings.Normalise(names[0]) == Spellings.Normalise(names[1]) ? $"@{columns[0] + 1}" : names[0];
        throw new SoilDataException(
            $"The columns {string.Join(" and ", names.Select(Quoted.Text))} {(names.Count == 2 ? "both" : "all")} fit {key}. "
            + $"Choose one, as in --map \"{key}={example}\".");
    }

    public void Dispose() => Reader.Dispose();

    private static RowBatch? Fresh(RowBatch? batch)
    {
        batch?.IsReady = false;
        return batch;
    }
}

/// <summary>A table that is made from others, and answers for their rows.</summary>
internal interface IDerivedTable
{
    /// <summary>What became of their rows, in lines of text, once all have been read; or null.</summary>
    string? Account();
}
