using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>A table by binary COPY, on a connection of its own so that another can write meanwhile.</summary>
internal sealed class PostgresReader : TableReader
{
    private readonly PostgresSession _session;
    private readonly FieldDecoder[] _decoders;
    private readonly double _expectedRows;
    private readonly Stream _copy;
    private byte[] _remainder = [];
    private long _rowsRead;
    private bool _ended;

    public PostgresReader(PostgresSession session, StoredTable table, IReadOnlyList<StoredColumn> hidden, bool asCells)
    {
        _session = session;
        var fields = table.Inputs.Concat(hidden).Select(column => PostgresValues.For(column.Type, exact: asCells) switch
        {
            var (type, decode) => (column.Sql, Type: type, Decode: decode),
            null when asCells => ($"{column.Sql}::text", typeof(string), PostgresValues.Text),
            null => (column.Sql, typeof(byte[]), PostgresValues.Bytes),
        }).ToList();
        _decoders = [.. fields.Select(field => field.Decode)];
        Columns = [.. table.Inputs.Select(
            (column, index) => new TableColumn(column.Name, fields[index].Type) { Digits = column.Digits })];

        session.Begin(readOnly: true);
        _expectedRows =
            session.Query("SELECT reltuples FROM pg_class WHERE oid = $1::regclass", row => row.GetFloat(0), table.Sql)[0];
        // A file has an order, and the key's is the one that does not change from run to run.
        var order = asCells && table.Key.Count > 0
            ? $" ORDER BY {string.Join(", ", table.Key.Select(column => $"t.{column.Sql}"))}"
            : "";
        session.Execute("SET LOCAL synchronize_seqscans = off");
        var query = $"SELECT {string.Join(", ", fields.Select(field => field.Sql))} FROM {table.Sql} t{order}";
        _copy = session.Copy($"COPY ({query}) TO STDOUT (FORMAT BINARY)");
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
}
