using SoilGen.Data.Layout.Joins;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;
using static SoilGen.Data.Databases.JoinSql;

namespace SoilGen.Data.Databases;

/// <summary>A joined table's rows, which the database matches to the input and sorts as the input is sorted.</summary>
internal sealed class LinkedRows : SortedPartners
{
    /// <summary>Sizes that a hydrometer gave may all differ. This many show their range and their unit.</summary>
    private const int MostDistinct = 50_000;

    private readonly Database _database;
    private readonly JoinSql _sql;
    private readonly TableLink _link;
    private readonly RowQuery _query;
    private readonly bool _readsAll;

    /// <param name="source">The input's rows.</param>
    /// <param name="link">The joined table.</param>
    /// <param name="fields">Those of <see cref="ColumnsOf"/>.</param>
    /// <param name="form">What their values are wanted for.</param>
    public LinkedRows(DatabaseSource source, TableLink link, IReadOnlyList<Field> fields, ValueForm form)
    {
        (_database, _sql, _link, _readsAll) = (source.Database, source.Joins, link, source.Job.Where is null);
        (KeyStart, KeyWidth) = (source.Table.Inputs.Count, source.Key.Count);
        var key = source.Key.Select(column => new Field(column, $"{Input}.{column.Sql}")).ToList();
        var columns = SqlText.List(source.Key.Union(link.Path[0].Pairs.Select(pair => pair.Parent)));
        var input = $"(SELECT {(source.IsKeyUnique ? "" : "DISTINCT ")}{columns} FROM {source.ChosenRows}) AS {Input}";
        _query = new(fields, $"{input} {_sql.To(link, "LEFT JOIN")}", form)
        {
            Hidden = [.. key, new(new("alone", "bool"), IsBlank(link, Joined))],
            Order = key.ConvertAll(field => field.Sql),
        };
        Rows = _database.Read(_query);
    }

    public override TableReader Rows { get; }

    public override int KeyStart { get; }

    public override int KeyWidth { get; }

    public override string KeyName => string.Join(", ", _link.Path[0].Pairs.Select(pair => pair.Own.Name));

    public override string KeyText => string.Join(", ", _link.Pairs.Select(pair => Quoted.Text(pair.Parent.Name)
            + (pair.Own.Name == pair.Parent.Name ? "" : $" = {Quoted.Text(pair.Own.Name)}")))
        + (_link.Through is { } through ? $", through {Quoted.Text(through.Table.Name)}" : "");

    public override int TestWidth => _link.Through is null ? 0 : _link.Pairs.Count;

    /// <summary>The input's key stands for the table's own, unless that names a test in a table between the two.</summary>
    public static IReadOnlyList<StoredColumn> ColumnsOf(TableLink link)
    {
        var key = link.Pairs.Select(pair => pair.Own).ToList();
        return [.. link.Through is null ? [] : key, .. link.Table.Inputs.Except(key)];
    }

    public override IEnumerable<Cell[]> DistinctValues(IReadOnlyList<int> columns) => _database.Rows(
        new([.. columns.Select(column => _query.Shown[column])], $"{_link.Table.Sql} AS {Joined}", _query.Form)
        {
            IsDistinct = true,
            Limit = MostDistinct,
        });

    public override JoinTally? Tally(long matched)
    {
        if (!_readsAll)
            return null;
        var (parent, own) = (_sql.ParentOf(_link), $"{_link.Table.Sql} AS {Joined}");
        var (parentKey, on) = (_link.Pairs.Select(pair => pair.Parent).Distinct().ToList(), _sql.On(_link, Input, Joined));
        var isUnique = parent is { KeyIsEnforced: true, PrimaryKey.Count: > 0 } && !parent.PrimaryKey.Except(parentKey).Any();
        string Keys(string test) => $"(SELECT {SqlText.List(parentKey)}, 1 AS soilgen_found FROM {parent.Sql}{test}) AS {Input}";
        var shared = isUnique ? 0
            : Count($"{Keys($" GROUP BY {SqlText.List(parentKey)} HAVING count(*) > 1")} JOIN {own} ON {on}");

        // Looking for orphans takes as long as the join, and usually a count shows that there are none.
        if (shared == 0 && _link.Through is null && Count(own) == matched)
            return new(0, 0, [], 0);
        var key = _link.Pairs.Select(pair => new Field(pair.Own, $"{Joined}.{pair.Own.Sql}")).ToList();
        var (rows, keys, examples) = (0L, 0L, new List<string>());
        var orphans = $"{own} LEFT JOIN {Keys("")} ON {on} WHERE {Input}.soilgen_found IS NULL "
            + $"GROUP BY {string.Join(", ", key.Select(field => field.Sql))}";
        var byKey = new RowQuery([Field.Count("count(*)"), .. key], orphans) { Order = key.ConvertAll(field => field.Sql) };
        foreach (var row in _database.Rows(byKey))
        {
            rows += row[0].Integer;
            if (keys++ < PartnerFinder.MostNamed)
                examples.Add(string.Join(", ", row.Skip(1).Select(cell => cell.ToObject() is null ? "NULL" : $"{cell}")));
        }

        return new(rows, keys, examples, shared);
    }

    private long Count(string from) => _database.Rows(new([Field.Count("count(*)")], from)).Single()[0].Integer;
}
