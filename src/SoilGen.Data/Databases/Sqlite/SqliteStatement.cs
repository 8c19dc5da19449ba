using System.Text;
using System.Text.Unicode;
using Microsoft.Data.Sqlite;
using SoilGen.Data.Tables;
using SQLitePCL;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>
/// A prepared statement, on the driver's raw interface: ADO.NET would look up every parameter by name for every row, and would
/// change text that is not valid UTF-8.
/// </summary>
internal sealed class SqliteStatement : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly sqlite3_stmt _statement;

    public SqliteStatement(SqliteConnection connection, string sql)
    {
        _connection = connection;
        Check(raw.sqlite3_prepare_v2(connection.Handle, sql, out _statement));
    }

    public Cell this[int column] => raw.sqlite3_column_type(_statement, column) switch
    {
        raw.SQLITE_INTEGER => Cell.Of(raw.sqlite3_column_int64(_statement, column)),
        raw.SQLITE_FLOAT => Cell.Of(raw.sqlite3_column_double(_statement, column)),
        raw.SQLITE_TEXT => Text(column),
        raw.SQLITE_BLOB => Cell.From(raw.sqlite3_column_blob(_statement, column).ToArray()),
        _ => default,
    };

    public int Width => raw.sqlite3_column_count(_statement);

    /// <summary>Whether the file stores text as UTF-8, so that its bytes can be taken as they are.</summary>
    public bool IsUtf8 { get; init; }

    public static SoilDataException Explain(string path, int code, string message) => new((code & 0xFF) switch
    {
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED =>
            $"{path} is locked by another program. Try again later, or wait longer with --lock-timeout.",
        raw.SQLITE_READONLY or raw.SQLITE_PERM =>
            $"{path} is read-only. SQLite needs the right to write both the file and its folder.",
        raw.SQLITE_NOTADB => $"{path} is not an SQLite database, or is encrypted.",
        raw.SQLITE_CORRUPT => $"{path} is damaged: {message}.",
        raw.SQLITE_FULL => $"{path}: the disk is full.",
        _ => $"{path}: {message.TrimEnd('.')}.",
    });

    /// <summary>Moves to the next row, or finishes and returns false.</summary>
    public bool Step() =>
        raw.sqlite3_step(_statement) is var code && (code == raw.SQLITE_ROW || (code != raw.SQLITE_DONE && Check(code)));

    public void Reset() => Check(raw.sqlite3_reset(_statement));

    /// <summary>Sets a parameter, counted from 1. It stays set until it is set again.</summary>
    public void Bind(int parameter, Cell cell) => Check(cell.Kind switch
    {
        CellKind.Empty => raw.sqlite3_bind_null(_statement, parameter),
        CellKind.Integer or CellKind.Boolean => raw.sqlite3_bind_int64(_statement, parameter, cell.Integer),
        CellKind.Number => raw.sqlite3_bind_double(_statement, parameter, cell.Number),
        _ => cell.ToObject() switch
        {
            byte[] bytes => raw.sqlite3_bind_blob(_statement, parameter, bytes),
            LegacyText text => raw.sqlite3_bind_text(_statement, parameter, text.Bytes),
            _ => raw.sqlite3_bind_text(_statement, parameter, cell.ToString()),
        },
    });

    public void Dispose() => _statement.Dispose();

    private Cell Text(int column)
    {
        if (!IsUtf8)
            return Cell.Of(raw.sqlite3_column_text(_statement, column).utf8_to_string());
        var bytes = raw.sqlite3_column_blob(_statement, column);
        return Utf8.IsValid(bytes) ? Cell.Of(Encoding.UTF8.GetString(bytes)) : Cell.From(new LegacyText(bytes.ToArray()));
    }

    private bool Check(int code) => code == raw.SQLITE_OK
        ? true
        : throw Explain(_connection.DataSource, code, raw.sqlite3_errmsg(_connection.Handle).utf8_to_string());

    /// <summary>Text that was stored in an 8-bit code page, which SQLite never checks. It is copied byte for byte.</summary>
    private sealed record LegacyText(byte[] Bytes)
    {
        public override string ToString() => Encoding.UTF8.GetString(Reading.TextEncodings.Repair(Bytes, padding: 0, out _));
    }
}
