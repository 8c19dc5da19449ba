using System.Buffers;
using System.Text;
using SoilGen.Data.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>Fills a table by binary COPY.</summary>
internal sealed class PostgresLoader : RowLoader
{
    private const int SendBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> pending = new(2 * SendBytes);
    private readonly PostgresSession session;
    private readonly Stream copy;
    private readonly int copied;
    private readonly CellKind[] kinds;

    public PostgresLoader(PostgresSession session, string table, int copied, IReadOnlyList<NewColumn> added)
    {
        (this.session, this.copied, kinds) = (session, copied, [.. added.Select(column => column.Kind)]);
        copy = session.Copy($"COPY {table} FROM STDIN (FORMAT BINARY)");
        pending.Write(Header);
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
        WriteInt16BigEndian(Take(sizeof(short)), (short)(copied + cells.Length));
        if (copied > 0)
            pending.Write(((CopyBatch)source).Fields(row, firstCopied, copied));
        for (var i = 0; i < cells.Length; i++)
            Write(cells[i], kinds[i]);
        if (pending.WrittenCount >= SendBytes)
            Send(last: false);
    }

    public override void Complete()
    {
        WriteInt16BigEndian(Take(sizeof(short)), -1);
        Send(last: true);
    }

    /// <summary>Disposing the stream would finish the COPY. An unfinished one is cancelled when its connection closes.</summary>
    public override void Dispose() => pending.Clear();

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
        else if (cell.ToString() is var text)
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
        var span = pending.GetSpan(length)[..length];
        pending.Advance(length);
        return span;
    }

    private void Send(bool last)
    {
        try
        {
            copy.Write(pending.WrittenSpan);
            pending.ResetWrittenCount();
            if (last)
                copy.Dispose();
        }
        catch (Exception error) when (PostgresSession.IsFailure(error))
        {
            throw session.Explain(error);
        }
    }
}
