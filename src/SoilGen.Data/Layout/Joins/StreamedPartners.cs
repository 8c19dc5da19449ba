using SoilGen.Data.Headers;
using SoilGen.Data.Layout.BenchTables;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>Takes partners from a table that comes in the input's order, holding one chunk of it at a time.</summary>
internal sealed class StreamedPartners : PartnerFinder
{
    private readonly SortedPartners _sorted;
    private readonly LayoutOptions _options;
    private readonly SampleChunks _chunks;
    private readonly KeyTrail _input;
    private readonly Queue<(Cell[] Key, Match Match)> _waiting = [];
    private readonly Lazy<JoinTally?> _tally;
    private readonly int _place;
    private Match? _last;

    public StreamedPartners(SortedPartners sorted, LayoutOptions options)
    {
        (_sorted, _options, _chunks, _input) = (sorted, options, new(sorted), new(sorted.KeyStart, sorted.KeyWidth));
        _tally = new(() => sorted.Tally(_chunks.Rows));
        Table = LayOutChunk(earlier: null);
        var names = Table.Columns.Select(column => column.Name).ToList();
        _place = names.IndexOf(_chunks.Columns[0].Name);
        var keys = _chunks.Columns.Take(1 + sorted.TestWidth).Select(column => names.IndexOf(column.Name));
        Added = [.. Enumerable.Range(0, names.Count).Except(keys)];
        Hold(Table);
    }

    public override LabTable Table { get; }

    public override IReadOnlyList<int> Added { get; }

    public override string KeyText => _sorted.KeyText;

    public override Match? Find(RowBatch rows, int row)
    {
        if (_input.IsAt(rows.Source, row))
            return _last;
        _input.MoveTo(rows.Source, row);
        return _last = HasWaiting() && _input.Has(rows.Source, row, _waiting.Peek().Key) ? _waiting.Dequeue().Match : null;
    }

    /// <summary>Had the two reads seen different rows, some would have missed their partners.</summary>
    public override void Finish()
    {
        if (HasWaiting() || _input.Digest != _chunks.Trail.Digest)
        {
            throw new SoilDataException(
                "--join: the input's rows were not the same when they were read again for the join. If a view or --where "
                + "depends on the clock, give it a fixed time. If the key has several spellings of one value, join by another.");
        }
    }

    public override JoinTally? Tally() => _tally.Value;

    private bool HasWaiting()
    {
        while (_waiting.Count == 0 && !_chunks.HasEnded)
        {
            _chunks.Next();
            Hold(LayOutChunk(earlier: Table));
        }

        return _waiting.Count > 0;
    }

    private LabTable LayOutChunk(LabTable? earlier)
    {
        var rows = LabTable.Of(_chunks, _options, takesPositions: false);
        for (var column = 0; column <= _sorted.TestWidth; column++)
            rows.Meanings[column] = new(Role.SampleKey, Terms.Sample) { IsStated = true };

        // The results of bench readings have a column for each test that occurs anywhere, so they are held whole.
        _chunks.TakesAllSamples |= earlier is null && BenchTable.Fits(rows, _options);
        return Gathering.BySample(rows, _options, earlier);
    }

    /// <summary>
    /// A run may leave columns unread, so rows that look alike may not be. Several rows always count as differing.
    /// </summary>
    private void Hold(LabTable chunk)
    {
        var partners = new Partners(chunk);
        var matches = new Match?[_chunks.Keys.Count];
        for (var row = 0; row < partners.Count; row++)
        {
            ref var match = ref matches[partners.Cells[_place][row].Integer];
            if (match is null)
                match = new(partners, row);
            else
                (match.Rows, match.Differ) = (match.Rows + 1, true);
        }

        foreach (var (key, match) in _chunks.Keys.Zip(matches))
            _waiting.Enqueue((key, match!));
    }
}
