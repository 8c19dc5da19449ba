using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>A query by binary COPY, on a connection of its own so that another can write meanwhile.</summary>
internal sealed class PostgresReader : QueryReader
{
    private readonly PostgresSession _session;
    private readonly FieldDecoder[] _decoders;
    private readonly double _expectedRows;
    private readonly Stream _copy;
    private byte[] _remainder = [];
    private long _rowsRead;
    private bool _ended;

    public PostgresReader(PostgresSession session, RowQuery query, string? snapshot) : base(query)
    {
        _session = session;
        var fields = query.Shown.Select(field => Select(field, query.Form == ValueForm.Cells, query.Form != ValueForm.Copies))
            .Concat(query.Hidden.Select(field => Select(field, exact: true, field.IsPrinted))).ToList();
        _decoders = [.. fields.Select(field => field.Decode)];
        Columns = [.. query.Shown.Select((field, index) => field.Describe(fields[index].Type))];

        session.Begin(readOnly: true, snapshot);
        _expectedRows = query.Whole is null ? 0
            : session.Query(
                "SELECT reltuples FROM pg_class WHERE oid = $1::regclass", row => row.GetFloat(0), query.Whole.Sql)[0];
        session.Execute("SET LOCAL synchronize_seqscans = off");
        _copy = session.Copy($"COPY ({query.Sql(fields.Select(field => field.Sql))}) TO STDOUT (FORMAT BINARY)");
        session.Guard(() => _copy.ReadAtLeast(new byte[PostgresLoader.Header.Length], PostgresLoader.Header.Length));
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override double? Progress => _expectedRows > 0 ? Math.Min(_rowsRead / _expectedRows, 1) : null;

    public override RowBatch? Read(RowBatch? spent = null) => _ended ? null : _session.Guard(() =>
    {
        var batch = spent as CopyBatch ?? new CopyBatch(_decoders);
        batch.Remarks.Clear();
        batch.Fill(_remainder, _copy);
        _remainder = batch.Remainder.ToArray();
        _rowsRead += batch.Count;
        if (batch.IsLast)
        {
            // Only the server's last word shows that nothing went wrong. Then our read lock must go, for columns to be added.
            _copy.CopyTo(Stream.Null);
            _copy.Dispose();
            _session.Execute("COMMIT");
            _ended = true;
        }

        return batch.Count > 0 ? batch : null;
    });

    public override void Dispose() => _session.Dispose();

    /// <summary>A type that only the server can put into words comes as its text, or else as bytes to be sent back.</summary>
    private static (string Sql, Type? Type, FieldDecoder Decode) Select(Field field, bool exact, bool isPrinted) =>
        PostgresValues.For(field.Column.Type, exact) switch
        {
            var (type, decode) => (field.Sql, type, decode),
            null when isPrinted => ($"{field.Sql}::text", typeof(string), PostgresValues.Text),
            null => (field.Sql, typeof(byte[]), PostgresValues.Bytes),
        };
}
