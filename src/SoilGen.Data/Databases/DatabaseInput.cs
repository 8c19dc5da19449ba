using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Joins;
using SoilGen.Data.Layout.LongTables;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>
/// A source's tables, opened as the input of a run. The <see cref="RowBatch.Source"/> of a batch holds the user's columns, then
/// the <see cref="DatabaseSource.Key"/>, then for an update the earlier results.
/// </summary>
internal sealed class DatabaseInput : IDisposable
{
    private readonly DatabaseSource _source;
    private readonly ValueForm _form;
    private readonly IReadOnlySet<StoredColumn> _alsoNeeded;
    private readonly List<TableReader> _readers = [];
    private ClassifyPlan? _plan;

    /// <param name="source">The tables, which stay the caller's to dispose.</param>
    /// <param name="form">What the values are for. For measurements, columns that cannot hold any are left unread.</param>
    /// <param name="alsoNeeded">Columns to read even so.</param>
    public DatabaseInput(DatabaseSource source, ValueForm form, IReadOnlySet<StoredColumn>? alsoNeeded = null)
    {
        (_source, _form, _alsoNeeded) = (source, form, alsoNeeded ?? new HashSet<StoredColumn>());
        try
        {
            _readers.Add(source.Database.Read(InputQuery()));
            Inputs = InputSet.Of(_readers[0], source.Job.Options, Join);
        }
        catch
        {
            _readers.ForEach(reader => reader.Dispose());
            throw;
        }

        if (form != ValueForm.Measurements && source.Table.Results.Count > 0)
        {
            var names = source.Table.Results.Select(column => column.Name);
            Inputs.Notices.Add($"The results of an earlier run are left out: {string.Join(", ", names)}.");
        }

        foreach (var table in source.Links.Select(link => link.Table).Prepend(source.Table).Where(table => table.HidesRows))
        {
            Inputs.Notices.Add(
                $"Row security applies to {Quoted.Text(table.Name)}. Rows that it hides from this user are not read"
                + (table == source.Table && form == ValueForm.Measurements ? ", and keep the classes that they have." : "."));
        }
    }

    public InputSet Inputs { get; }

    public ClassifyPlan Plan => _plan ??= ClassifyPlan.Create(Inputs);

    /// <summary>The columns of all the tables that are read.</summary>
    public HashSet<StoredColumn> Read { get; } = [];

    /// <summary>The columns by which files are joined.</summary>
    public HashSet<StoredColumn> FileKeys { get; } = [];

    /// <summary>The columns that the results depend on.</summary>
    public IEnumerable<StoredColumn> Used =>
        Plan.UsedColumns.Select(column => Plan.Table.Columns[column].StoredAs).OfType<StoredColumn>();

    /// <summary>What the table has a row for, such as "sieve", if its rows are merged into samples.</summary>
    public string? MergedRows => MergedIn(Inputs.Parts[0].Table);

    /// <summary>A database's table as the input of any job. It owns its connections.</summary>
    public static InputSet Export(DatabaseJob job)
    {
        var source = new DatabaseSource(job, Access.Read);
        try
        {
            var input = new DatabaseInput(source, ValueForm.Cells);
            input._readers.ForEach(input.Inputs.Own);
            input.Inputs.Own(source);
            return input.Inputs;
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Inputs.Dispose();
        _readers.ForEach(reader => reader.Dispose());
    }

    private static string? MergedIn(LabTable table) =>
        (((table.Reader as JoinedTable)?.Main ?? table.Reader) as IGatheredTable)?.RowName;

    private RowQuery InputQuery()
    {
        var (table, key, options) = (_source.Table, _source.Key, _source.Job.Options);
        using var headers = TableLink.HeadersOf(table.Inputs, options);
        foreach (var request in options.Join.Select(JoinRequest.Parse).ExceptBy(
            _source.Links.Select(link => link.Request.Name), request => request.Name))
        {
            var columns = request.Key.Count == 0 ? JoinKey.SampleColumns(headers) : request.Key
                .Select(pair => ColumnFinder.TryFind(headers.Columns, pair.Split('=')[0].Trim(), "--join")).OfType<int>();
            FileKeys.UnionWith(columns.Select(column => table.Inputs[column]));
        }

        var readings = new BenchColumns(headers, new(options)).InCompany;
        var fields = table.Inputs.Select((column, index) => FieldOf(column, column.Sql,
            headers.Meanings[index] is { Role: not Role.SampleKey } || readings.Contains(index) || FileKeys.Contains(column)));
        List<Field> hidden = [.. key.Concat(_form == ValueForm.Measurements ? table.Results : []).Select(Field.Of)];
        var samples = headers.Where(meaning => meaning.Role == Role.SampleKey).ConvertAll(column => table.Inputs[column]);
        var names = _source.StatedKey.Count > 0 ? _source.StatedKey
            : table.PrimaryKey.Count > 0 ? table.PrimaryKey
            : samples.Count > 0 ? samples
            : table.Key;
        var isSorted = _form == ValueForm.Cells || _source.Links.Count > 0 || _source.Database.IsStoredInKeyOrder;
        return new([.. fields], _source.ChosenRows, _form)
        {
            Hidden = [.. hidden, .. names.Select(column => Field.Of(column) with { IsPrinted = true })],
            RowKey = [.. names.Select((column, index) => (column.Name, table.Inputs.Count + hidden.Count + index))],
            Order = isSorted ? [.. key.Select(column => $"{table.Sql}.{column.Sql}")] : [],
            Whole = _source.Job.Where is null ? table : null,
        };
    }

    private PartnerFinder? Join(JoinRequest request, LabTable main, LayoutOptions options)
    {
        if (_source.Links.Find(link => link.Request.Name == request.Name && link.Request.Key.SequenceEqual(request.Key))
            is not { } link)
        {
            return null;
        }

        if (MergedIn(main) is not null)
            return Hold(link, main, options);

        var columns = LinkedRows.ColumnsOf(link);
        using var headers = TableLink.HeadersOf(columns, options.All, takesPositions: false);
        var readings = new BenchColumns(headers, new(options.All)).InCompany;
        var fields = columns.Select((column, index) =>
        {
            // A key of the table's own only numbers its rows.
            var mayMap = !link.Table.PrimaryKey.SequenceEqual([column]) || headers.Meanings[index]?.Role != Role.SampleKey;
            var isNeeded = link.Pairs.Any(pair => pair.Own == column) || readings.Contains(index)
                || (mayMap && headers.Meanings[index] is not null);
            return FieldOf(column, $"{JoinSql.Joined}.{column.Sql}", isNeeded) with { MayMap = mayMap };
        });
        var rows = new LinkedRows(_source, link, [.. fields], _form == ValueForm.Copies ? ValueForm.Cells : _form);
        _readers.Add(rows.Rows);
        return new StreamedPartners(rows, options);
    }

    /// <summary>
    /// Where the input has a row for each sieve, it is held in memory, and so is what is joined to its samples.
    /// </summary>
    private HeldPartners Hold(TableLink link, LabTable main, LayoutOptions options)
    {
        _readers.Add(_source.Database.Read(new([.. link.Table.Inputs.Select(Field.Of)], link.Table.Sql)));
        var partners = Partners.Of(_readers[^1], options);
        int Place(LabTable table, StoredColumn column) =>
            table.Columns.ToList().FindIndex(each => each.StoredAs == column) is >= 0 and var place ? place
            : throw new SoilDataException(
                $"--join {link.Request.Name}: {Quoted.Text(column.Name)} differs within a sample, so it cannot be the key.");
        return new(main, partners, new(
            [.. link.Pairs.Select(pair => Place(main, pair.Parent))],
            [.. link.Pairs.Select(pair => Place(partners.Table, pair.Own))]));
    }

    private Field FieldOf(StoredColumn column, string sql, bool isNeeded)
    {
        if (_form == ValueForm.Measurements && !isNeeded && !_alsoNeeded.Contains(column))
            return new(column, Field.Unread);
        Read.Add(column);
        return new(column, sql);
    }
}
