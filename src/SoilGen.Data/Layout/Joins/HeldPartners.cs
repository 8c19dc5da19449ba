using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>Looks partners up in a table that is held whole, so that either table may be in any order.</summary>
internal sealed class HeldPartners : PartnerFinder
{
    private readonly Func<Func<int, Cell>, string?> _keyOfMain;
    private readonly Dictionary<string, Match> _matches = [];
    private readonly int _blankKeys;

    /// <param name="main">The table whose rows are kept.</param>
    /// <param name="partners">The other table.</param>
    /// <param name="key">How rows match. With no columns, the other table's one row goes with every row.</param>
    public HeldPartners(LabTable main, Partners partners, JoinKey key)
    {
        (_keyOfMain, Table) = (JoinKey.TextOf(key.Main, main), partners.Table);
        KeyText = Quoted.List(key.Main.Select(main.NameOf));
        var keyOf = JoinKey.TextOf(key.Other, Table);
        for (var row = 0; row < partners.Count; row++)
        {
            if (keyOf(column => partners.Cells[column][row]) is not { } text)
                _blankKeys++;
            else if (!_matches.TryAdd(text, new(partners, row)) && _matches[text] is var match)
                (match.Rows, match.Differ) = (match.Rows + 1, match.Differ || !partners.AreAlike(row, match.Row));
        }

        Added = [.. Enumerable.Range(0, Table.Columns.Count).Except(key.Other)];
    }

    public override LabTable Table { get; }

    public override IReadOnlyList<int> Added { get; }

    public override string KeyText { get; }

    public static HeldPartners For(JoinRequest join, LabTable main, Partners partners)
    {
        var key = JoinKey.Find(main, partners.Table, join);
        if (join.Key.Count == 0)
            key.CheckPlaces(main, partners, join);
        return new(main, partners, key);
    }

    public override Match? Find(RowBatch rows, int row) =>
        _keyOfMain(column => rows[row, column]) is { } text ? _matches.GetValueOrDefault(text) : null;

    public override JoinTally Tally()
    {
        var unused = _matches.Where(match => match.Value.Uses == 0).ToList();
        return new(
            _blankKeys + unused.Sum(match => match.Value.Rows), unused.Count,
            [.. unused.Take(MostNamed).Select(match => match.Key.Replace("\x1f", ", "))],
            _matches.Values.Count(match => match is { Uses: > 1, Differ: false }))
        {
            Account = Table.Account(),
        };
    }
}
