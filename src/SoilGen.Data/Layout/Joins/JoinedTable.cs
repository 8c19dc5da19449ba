using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>A table's rows, each followed by the one row of another table that has its key. Of several, none is taken.</summary>
internal sealed class JoinedTable : TableReader, IDerivedTable
{
    private const int MostNamed = 10;

    private readonly LabTable _main;
    private readonly Partners _partners;
    private readonly JoinKey _key;
    private readonly string _name;
    private readonly List<int> _added;
    private readonly Dictionary<string, Match> _matches = [];
    private readonly int _blankKeys;
    private long _alone, _undecided;

    private JoinedTable(LabTable main, Partners partners, JoinKey key, string name)
    {
        (_main, _partners, _key, _name) = (main, partners, key, name);
        for (var row = 0; row < partners.Count; row++)
        {
            if (JoinKey.TextOf(key.Other, column => partners.Cells[column][row], partners.Table) is not { } text)
                _blankKeys++;
            else if (!_matches.TryAdd(text, new(row)) && _matches[text] is var match)
                (match.Rows, match.Differ) = (match.Rows + 1, match.Differ || !partners.AreAlike(row, match.Row));
        }

        var (taken, other) = (new ColumnNames(main.Columns), partners.Table);
        _added = [.. Enumerable.Range(0, other.Columns.Count).Except(key.Other)];
        Columns = [.. main.Columns,
            .. _added.Select(column => other.Columns[column] with { Name = taken.Claim(other.NameOf(column)) })];
        Curves = [.. main.Reader.Curves, .. other.Reader.Curves];
        Notices.AddRange([.. main.Reader.Notices, .. other.Reader.Notices.Select(notice => $"{name}: {notice}")]);
        if (key.Main.Count > 0)
            Notices.Add($"{Quoted.Text(name)} is joined by {Quoted.List(key.Main.Select(main.NameOf))}.");
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override IReadOnlyList<CurveSource> Curves { get; }

    public override CsvDialect? TextDialect => _main.Reader.TextDialect;

    public override double? Progress => _main.Reader.Progress;

    public override string? LostOnReplace =>
        _main.Reader.LostOnReplace ?? (_main.Reader.Head?.Titles.Count > 0 ? "the rows above its header" : null);

    /// <summary>The table that the others are joined to.</summary>
    public TableReader Main => (_main.Reader as JoinedTable)?.Main ?? _main.Reader;

    /// <param name="main">The table whose rows are kept.</param>
    /// <param name="partners">The other table.</param>
    /// <param name="key">How rows match. With no columns, the other table's one row goes with every row.</param>
    /// <param name="name">The other table's name in messages.</param>
    public static LabTable Join(LabTable main, Partners partners, JoinKey key, string name)
    {
        var (joined, other) = (new JoinedTable(main, partners, key, name), partners.Table);

        // The main table alone says which sample a row is.
        Meaning?[] meanings =
            [.. main.Meanings, .. joined._added.Select(column =>
                other.Meanings[column] is { Role: not Role.SampleKey } meaning ? meaning : null)];
        return new(joined, meanings, [.. main.Parsers, .. joined._added.Select(column => other.Parsers[column])]);
    }

    public string? Account()
    {
        if (_key.Main.Count == 0)
            return _main.Account();
        var unused = _matches.Where(match => match.Value.Uses == 0).ToList();
        var (left, shared) = (_blankKeys + unused.Sum(match => match.Value.Rows),
            _matches.Values.Count(match => match is { Uses: > 1, Differ: false }));
        string?[] lines =
        [
            _main.Account(),
            _partners.Table.Account() is { } rows ? $"{_name}: {rows}" : null,
            $"Join with {Quoted.Text(_name)}: {Quoted.Count(_alone, "row")} of the input "
                + $"and {Quoted.Count(left, "row")} of it found no partner"
                + (unused.Count > 0 ? $" ({Quoted.Some(unused.ConvertAll(match => match.Key.Replace("\x1f", ", ")), MostNamed)})."
                    : "."),
            _undecided == 0 ? null
                : $"  {Quoted.Count(_undecided, "row")} of the input found several, and took none. Name a finer key.",
            shared == 0 ? null : $"  {Quoted.Count(shared, "row")} of it went to more than one row of the input.",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = spent as JoinedBatch
            ?? new(_main.Columns.Count, [.. _added.Select(column => _partners.Cells[column])], _partners.Curves);
        if (_main.Read(batch.Main) is not { } rows)
            return null;
        _main.Decode(rows);
        batch.Start(rows);
        for (var row = 0; row < rows.Count; row++)
            batch.Add(FindPartner(rows, row, batch.Remarks));
        return batch;
    }

    public override void Dispose() => _main.Dispose();

    private int FindPartner(RowBatch rows, int row, List<RowRemark> remarks)
    {
        if (JoinKey.TextOf(_key.Main, column => rows[row, column], _main) is not { } text
            || !_matches.TryGetValue(text, out var match))
        {
            _alone++;
            return -1;
        }

        match.Uses++;
        if (match.Differ)
        {
            _undecided++;
            remarks.Add(new(row, $"nothing joined from {Quoted.Text(_name)}: {match.Rows} of its rows fit this sample"));
            return -1;
        }

        remarks.AddRange(_partners.RemarksOn(match.Row).Select(remark => remark with { Row = row }));
        return match.Row;
    }

    /// <summary>The joined table's rows that have one key.</summary>
    private sealed class Match(int row)
    {
        /// <summary>The first of them.</summary>
        public int Row => row;

        public int Rows { get; set; } = 1;

        public bool Differ { get; set; }

        /// <summary>How many rows of the input have the key.</summary>
        public long Uses { get; set; }
    }
}
