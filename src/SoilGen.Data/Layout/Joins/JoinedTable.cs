using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>A table's rows, each followed by the one row of another table that has its key. Of several, none is taken.</summary>
internal sealed class JoinedTable : TableReader, IDerivedTable
{
    private readonly LabTable _main;
    private readonly PartnerFinder _partners;
    private readonly string _name;
    private long _alone, _undecided;

    private JoinedTable(LabTable main, PartnerFinder partners, string name)
    {
        (_main, _partners, _name) = (main, partners, name);
        var (taken, other) = (new ColumnNames(main.Columns), partners.Table);
        Columns = [.. main.Columns,
            .. partners.Added.Select(column => other.Columns[column] with { Name = taken.Claim(other.NameOf(column)) })];
        Curves = [.. main.Reader.Curves, .. other.Reader.Curves];
        Notices.AddRange([.. main.Reader.Notices, .. other.Reader.Notices.Select(notice => $"{name}: {notice}")]);
        if (partners.KeyText.Length > 0)
            Notices.Add($"{Quoted.Text(name)} is joined by {partners.KeyText}.");
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override IReadOnlyList<CurveSource> Curves { get; }

    public override CsvDialect? TextDialect => _main.Reader.TextDialect;

    public override IReadOnlyList<(string Name, int Column)> RowKey => _main.Reader.RowKey;

    public override double? Progress => _main.Reader.Progress;

    public override string? LostOnReplace =>
        _main.Reader.LostOnReplace ?? (_main.Reader.Head?.Titles.Count > 0 ? "the rows above its header" : null);

    /// <summary>The table that the others are joined to.</summary>
    public TableReader Main => (_main.Reader as JoinedTable)?.Main ?? _main.Reader;

    /// <param name="main">The table whose rows are kept.</param>
    /// <param name="partners">The other table.</param>
    /// <param name="name">The other table's name in messages.</param>
    public static LabTable Join(LabTable main, PartnerFinder partners, string name)
    {
        var other = partners.Table;

        // The main table alone says which sample a row is.
        Meaning?[] meanings =
            [.. main.Meanings, .. partners.Added.Select(column =>
                other.Meanings[column] is { Role: not Role.SampleKey } meaning ? meaning : null)];
        return new(
            new JoinedTable(main, partners, name), meanings,
            [.. main.Parsers, .. partners.Added.Select(column => other.Parsers[column])]);
    }

    public string? Account()
    {
        if (_partners.KeyText.Length == 0)
            return _main.Account();
        var tally = _partners.Tally();
        string?[] lines =
        [
            _main.Account(),
            tally?.Account is { } rows ? $"{_name}: {rows}" : null,
            $"Join with {Quoted.Text(_name)}: " + (_alone == 0 && tally is not { Unused: > 0 } ? "every row found a partner."
                : $"{Quoted.Count(_alone, "row")} of the input "
                    + (tally is null ? "" : $"and {Quoted.Count(tally.Unused, "row")} of {Quoted.Text(_name)} ")
                    + $"found no partner{Examples(tally)}."),
            _undecided == 0 ? null
                : $"  {Quoted.Count(_undecided, "row")} of the input found several, and took none. Name a finer key.",
            tally is not { Shared: > 0 } ? null
                : $"  {Quoted.Count(tally.Shared, "row")} of it went to more than one row of the input.",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = spent as JoinedBatch ?? new(_main.Columns.Count, _partners.Added, _partners.Table.Reader.Curves);
        if (_main.Read(batch.Main) is not { } rows)
        {
            _partners.Finish();
            return null;
        }

        _main.Decode(rows);
        batch.Start(rows);
        for (var row = 0; row < rows.Count; row++)
            batch.Add(FindPartner(rows, row, batch.Remarks));
        return batch;
    }

    public override void Dispose() => _main.Dispose();

    private static string Examples(JoinTally? tally) => tally is not { Examples: { Count: > 0 } keys } ? ""
        : $" ({Quoted.List(keys)}{(tally.UnusedKeys > keys.Count ? $" and {tally.UnusedKeys - keys.Count} more" : "")})";

    private Match? FindPartner(RowBatch rows, int row, List<RowRemark> remarks)
    {
        if (_partners.Find(rows, row) is not { } match)
        {
            _alone++;
            return null;
        }

        match.Uses++;
        if (match.Differ)
        {
            _undecided++;
            remarks.Add(new(row, $"nothing joined from {Quoted.Text(_name)}: {match.Rows} of its rows fit this sample"));
            return null;
        }

        foreach (var remark in match.Partners.RemarksOn(match.Row))
            remarks.Add(remark with { Row = row });
        return match;
    }
}
