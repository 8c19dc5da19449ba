using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.IO;
using ParquetSharp.Schema;
using SoilGen.Data.Reading.ParquetFiles;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>A Parquet file written from the values of its leaves. A row group is held, packed, until it is full.</summary>
internal sealed class LeafFile : IDisposable
{
    private const long MostGroupRows = 250_000, MostGroupBytes = 128 << 20;

    /// <summary>A column whose distinct values outgrow this, such as one of ids, goes on without a dictionary.</summary>
    private const int MostDictionaryBytes = 128 << 10;

    [ThreadStatic]
    private static ByteArray[]? _pointers;

    private readonly Outlet _outlet;
    private readonly ManagedOutputStream _sink;
    private readonly ParquetFileWriter _file;
    private readonly int _leafCount;
    private RowGroupWriter? _group;
    private ColumnWriter[] _writers = [];
    private long _groupRows, _groupBytes;

    public LeafFile(Stream stream, string[] names, IEnumerable<ParquetField> fields)
    {
        var columns = fields.Select((field, index) => NodeOf(field, names[index])).ToArray();
        using var schema = new GroupNode("schema", Repetition.Required, columns);
        Array.ForEach(columns, column => column.Dispose());
        using var builder = new WriterPropertiesBuilder();
        using var properties = builder.Compression(Compression.Snappy).DictionaryPagesizeLimit(MostDictionaryBytes)
            .DisableWritePageIndex().SetSizeStatisticsLevel(SizeStatisticsLevel.None).Build();
        _sink = new(_outlet = new(stream), leaveOpen: true);
        _file = new(_sink, schema, properties);
        _leafCount = _file.Schema.NumColumns;
    }

    /// <summary>Writes some rows, given for each column as the values of its leaves.</summary>
    public void Write(LeafValues[][] columns, int rows)
    {
        if (_group is null)
        {
            _group = _file.AppendBufferedRowGroup();
            _writers = [.. Enumerable.Range(0, _leafCount).Select(_group.Column)];
        }

        // Encoding is half of a run's work. Until the group ends, each leaf's writer has only its own memory to write to.
        LeafValues[] leaves = [.. columns.SelectMany(column => column)];
        try
        {
            Parallel.For(0, leaves.Length, leaf => Write(_writers[leaf], leaves[leaf]));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        _groupBytes += leaves.Sum(leaf => leaf.Size);
        if ((_groupRows += rows) >= MostGroupRows || _groupBytes >= MostGroupBytes)
            EndGroup();
        _outlet.Failure?.Throw();
    }

    public void Complete()
    {
        EndGroup();
        _file.Close();
        _outlet.Failure?.Throw();
    }

    /// <summary>The library writes the footer on its way out. A table that has failed must not get one, and look whole.</summary>
    public void Dispose()
    {
        _outlet.IsShut = true;
        _file.Dispose();
        _sink.Dispose();
        _outlet.Dispose();
    }

    /// <summary>The library reads some types that it will not write, such as a decimal too long for its bytes.</summary>
    private static Node NodeOf(ParquetField field, string name)
    {
        try
        {
            return field.ToNode(name);
        }
        catch (ParquetException error)
        {
            throw new SoilDataException(
                $"Column {Quoted.Text(name)} has a type that Parquet does not allow. {ParquetLibrary.CauseOf(error)}. " +
                "Write CSV instead.",
                error);
        }
    }

    private static void Write<T>(ColumnWriter writer, LeafValues values, ReadOnlySpan<T> typed) where T : unmanaged =>
        ((ColumnWriter<T>)writer).WriteBatch(values.EntryCount, values.Definitions, values.Repetitions, typed);

    private static void Write<T>(ColumnWriter writer, LeafValues values) where T : unmanaged =>
        Write<T>(writer, values, MemoryMarshal.Cast<byte, T>(values.Bytes));

    private static void Write(ColumnWriter writer, LeafValues values)
    {
        switch (values.Leaf.Physical)
        {
            case PhysicalType.Boolean: Write<bool>(writer, values); break;
            case PhysicalType.Int32: Write<int>(writer, values); break;
            case PhysicalType.Int64: Write<long>(writer, values); break;
            case PhysicalType.Int96: Write<Int96>(writer, values); break;
            case PhysicalType.Float: Write<float>(writer, values); break;
            case PhysicalType.Double: Write<double>(writer, values); break;
            default: WriteArrays(writer, values); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteArrays(ColumnWriter writer, LeafValues values)
    {
        if (_pointers is null || _pointers.Length < values.ValueCount)
            _pointers = new ByteArray[values.ValueCount];
        var pin = GCHandle.Alloc(values.Buffer, GCHandleType.Pinned);
        try
        {
            var start = pin.AddrOfPinnedObject();
            if (values.Leaf.Physical == PhysicalType.ByteArray)
            {
                var arrays = _pointers.AsSpan(0, values.ValueCount);
                for (var i = 0; i < arrays.Length; i++)
                    arrays[i] = new(start + values.Offset(i), values.Offset(i + 1) - values.Offset(i));
                Write<ByteArray>(writer, values, arrays);
            }
            else
            {
                var arrays = MemoryMarshal.Cast<ByteArray, FixedLenByteArray>(_pointers.AsSpan())[..values.ValueCount];
                for (var i = 0; i < arrays.Length; i++)
                    arrays[i] = new(start + values.Offset(i));
                Write<FixedLenByteArray>(writer, values, arrays);
            }
        }
        finally
        {
            pin.Free();
        }
    }

    private void EndGroup()
    {
        _group?.Close();
        (_group, _groupRows, _groupBytes) = (null, 0, 0);
    }

    /// <summary>
    /// The stream as the library needs it: with a position, even if it is a pipe. A failure is kept for the caller, since it
    /// would come back through native code only as text.
    /// </summary>
    private sealed class Outlet(Stream target) : Stream
    {
        private long _written;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public bool IsShut { get; set; }

        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => _written;

        public override long Position { get => _written; set => throw new NotSupportedException(); }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _written += buffer.Length;
            try
            {
                if (!IsShut)
                    target.Write(buffer);
            }
            catch (Exception error)
            {
                (Failure, IsShut) = (ExceptionDispatchInfo.Capture(error), true);
            }
        }

        public override void Flush() { }

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
