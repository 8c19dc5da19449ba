using System.Buffers;
using System.Text;
using SoilGen.Data.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>Fills a table by binary COPY.</summary>
internal sealed class PostgresLoader : RowLoader
{
    private const int SendBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> _pending = new(2 * SendBytes);
    private readonly PostgresSession _session;
    private readonly Stream _copy;
    private readonly int _copied;
    private readonly CellKind[] _kinds;

    public PostgresLoader(PostgresSession session, string table, int copied, IReadOnlyList<NewColumn> added)
    {
        (_session, _copied, _kinds) = (session, copied, [.. added.Select(column => column.Kind)]);
        _copy = session.Copy($"COPY {table} FROM STDIN (FORMAT BINARY)");
        _pending.Write(Header);
    }

    /// <summary>The signature, no flags and no extension.</summary>
    public static byte[] Header { get; } = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0];

    public static string TypeOf(NewColumn column) => column.Kind switch
    {
        CellKind.Integer => "bigint",
        CellKind.Number => "double precision",
        CellKind.Boolean => "boolean",
        _ => "text",
    };

    public override void Add(RowBatch source, int row, int firstCopied, ReadOnlySpan<Cell> cells)
    {
        WriteInt16BigEndian(Take(sizeof(short)), (short)(_copied + cells.Length));
        if (_copied > 0)
            _pending.Write(((CopyBatch)source).Fields(row, firstCopied, _copied));
        for (var i = 0; i < cells.Length; i++)
            Write(cells[i], _kinds[i]);
        if (_pending.WrittenCount >= SendBytes)
            Send(last: false);
    }

    public override void Complete()
    {
        WriteInt16BigEndian(Take(sizeof(short)), -1);
        Send(last: true);
    }

    /// <summary>Disposing the stream would finish the COPY. An unfinished one is cancelled when its connection closes.</summary>
    public override void Dispose() => _pending.Clear();

    private void Write(Cell cell, CellKind kind)
    {
        if (cell.Kind == CellKind.Empty)
            WriteInt32BigEndian(Take(sizeof(int)), -1);
        else if (kind == CellKind.Integer)
            WriteInt64BigEndian(Field(sizeof(long)), cell.Kind == CellKind.Integer ? cell.Integer : (long)cell.Number);
        else if (kind == CellKind.Number)
            WriteDoubleBigEndian(Field(sizeof(double)), cell.Number);
        else if (kind == CellKind.Boolean)
            Field(1)[0] = cell.Boolean ? (byte)1 : (byte)0;
        else if ((cell.Kind == CellKind.Other && cell.ToObject() is byte[]? $"\\x{cell}" : cell.ToString()) is var text)
            Encoding.UTF8.GetBytes(text, Field(Encoding.UTF8.GetByteCount(text)));
    }

    private Span<byte> Field(int length)
    {
        var field = Take(sizeof(int) + length);
        WriteInt32BigEndian(field, length);
        return field[sizeof(int)..];
    }

    private Span<byte> Take(int length)
    {
        var span = _pending.GetSpan(length)[..length];
        _pending.Advance(length);
        return span;
    }

    private void Send(bool last)
    {
        try
        {
            _copy.Write(_pending.WrittenSpan);
            _pending.ResetWrittenCount();
            if (last)
                _copy.Dispose();
        }
        catch (Exception error) when (PostgresSession.IsFailure(error))
        {
            throw _session.Explain(error);
        }
    }
}
