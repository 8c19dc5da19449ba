using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>The rows of a long table, gathered by sample. Samples are in the order of their first rows.</summary>
internal sealed class SampleRows
{
    /// <summary>How many rows are looked at to see whether a column merely numbers them.</summary>
    private const int RowsJudged = 10_000;

    private const int NoSample = -1;

    private readonly int[] _rows, _starts;

    /// <summary>Gathers by known keys.</summary>
    public SampleRows(LabTable table, CellColumn[] cells, List<int> keys)
    {
        Keys = keys;
        var samples = SampleOfEachRow(cells, keys, table.Reader.HasRowOrder, out var count);
        Orphans = samples.AsSpan().Count(NoSample);
        (_rows, _starts) = (new int[samples.Length - Orphans], new int[count + 1]);
        foreach (var sample in samples)
        {
            if (sample != NoSample)
                _starts[sample]++;
        }

        for (var sample = 1; sample <= count; sample++)
            _starts[sample] += _starts[sample - 1];
        for (var row = samples.Length - 1; row >= 0; row--)
        {
            if (samples[row] != NoSample)
                _rows[--_starts[samples[row]]] = row;
        }
    }

    /// <summary>The count of rows that name no sample, in a table whose rows have no order to tell it by.</summary>
    public int Orphans { get; }

    /// <summary>The columns that tell samples apart.</summary>
    public List<int> Keys { get; }

    public int Count => _starts.Length - 1;

    public ArraySegment<int> this[int sample] => new(_rows, _starts[sample], _starts[sample + 1] - _starts[sample]);

    /// <summary>
    /// Gathers by the columns named like a sample's, and then by as many of those left of the sieves as stop a sieve
    /// occurring twice.
    /// </summary>
    public static SampleRows Gather(LabTable table, CellColumn[] cells, SieveLabels labels)
    {
        var sieves = Enumerable.Range(0, cells[0].Count).Where(row => labels[row].Size > 0).Take(RowsJudged).ToList();
        bool NumbersRows(int column) => sieves.Count > 1 && sieves.TrueForAll(row => !cells[column][row].IsBlank)
            && sieves.DistinctBy(row => cells[column][row].ToString()).Count() == sieves.Count
            && (sieves.Count < RowsJudged || sieves.DistinctBy(row => labels[row].Size).Skip(1).Any());

        var keys = table.Where(meaning => meaning.Role == Role.SampleKey);
        keys.RemoveAll(column => !table.Meanings[column]!.IsStated && NumbersRows(column));
        var best = new SampleRows(table, cells, keys);
        if (keys.Exists(column => table.Meanings[column]!.IsStated))
            return best;

        // "From" and "To" may be depths, or else the edges of each row's size class.
        for (var column = 0; column < cells.Length; column++)
        {
            if (table.Meanings[column] is null && SampleParts.Of(table.NameOf(column)) != SamplePart.None
                && best.SplitBy(column, table, cells) is var finer && finer.Count > best.Count
                    && finer.Count * 2 <= cells[0].Count)
            {
                best = finer;
            }
        }

        var (repeats, firstOfSieves) =
            (best.Repeats(labels), table.Where(meaning => meaning.Role is Role.SieveSize or Role.Amount)[0]);
        for (var column = 0; repeats > 0 && column < firstOfSieves; column++)
        {
            if (table.Meanings[column] is null && !NumbersRows(column)
                && best.SplitBy(column, table, cells) is var finer && finer.Repeats(labels) is var fewer && fewer < repeats)
            {
                (best, repeats) = (finer, fewer);
            }
        }

        return best;
    }

    /// <summary>What names a sample in messages, where its place cannot: the keys, among the columns that are kept.</summary>
    public IReadOnlyList<(string Name, int Column)> KeyAmong(LabTable table, List<int> kept) => table.Reader.HasRowOrder ? []
        : [.. Keys.Where(kept.Contains).Select(column => (table.NameOf(column), kept.IndexOf(column)))];

    public string? Account(LabTable table, string rowName) => Orphans == 0 ? table.Account(rowName)
        : $"Left out as orphans: {Quoted.Count(Orphans, rowName)} with nothing in {Quoted.List(Keys.Select(table.NameOf))}.";

    /// <summary>
    /// Labs often name a sample on its first row only, so where rows have an order, a blank repeats what is above.
    /// </summary>
    private static int[] SampleOfEachRow(CellColumn[] cells, List<int> keys, bool fillsDown, out int count)
    {
        var (samples, parts) = (new int[cells[0].Count], new string[keys.Count]);
        Dictionary<string, int> known = [];
        for (var row = 0; row < samples.Length; row++)
        {
            // Where the first part is written out, a blank after it is a blank.
            var isWrittenOut = false;
            for (var i = 0; i < parts.Length; i++)
            {
                var column = cells[keys[i]];
                if (row > 0 && !isWrittenOut && column.AreIdentical(row, row - 1))
                    continue;
                var text = column[row].ToString().Trim();
                isWrittenOut |= (text.Length > 0 || !fillsDown) && text != parts[i];
                parts[i] = text.Length > 0 || isWrittenOut ? text : parts[i];
            }

            if (row > 0 && !isWrittenOut)
                samples[row] = samples[row - 1];
            else if (!fillsDown && parts.Length > 0 && Array.TrueForAll(parts, part => part.Length == 0))
                samples[row] = NoSample;
            else if (string.Join('\0', parts) is var key && !known.TryGetValue(key, out samples[row]))
                known[key] = samples[row] = known.Count;
        }

        count = known.Count;
        return samples;
    }

    private SampleRows SplitBy(int column, LabTable table, CellColumn[] cells) =>
        new(table, cells, [.. Keys.Union([column]).Order()]);

    /// <summary>The count of rows whose sieve their sample already has.</summary>
    private int Repeats(SieveLabels labels)
    {
        var (repeats, sizes) = (0, new HashSet<double>());
        for (var sample = 0; sample < Count; sample++, sizes.Clear())
        {
            foreach (var row in this[sample])
                repeats += labels[row].Size is > 0 and var size && !sizes.Add(size) ? 1 : 0;
        }

        return repeats;
    }
}
