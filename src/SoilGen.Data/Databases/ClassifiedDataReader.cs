using System.Collections;
using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>A reader's rows with their results. It reads one batch ahead, on the caller's thread.</summary>
internal sealed class ClassifiedDataReader : DbDataReader
{
    private readonly DataReaderTable _source;
    private readonly ClassifyPlan _plan;
    private readonly BatchClassifier _classifier;
    private readonly string[] _names;
    private ClassifiedBatch? _batch;
    private int _row = -1;
    private bool _isClosed;

    public ClassifiedDataReader(DbDataReader reader, ClassifyOptions options)
    {
        _source = new(reader);
        _plan = ClassifyPlan.Create(_source, options);
        _classifier = new(_plan);
        _names = [.. _plan.Columns.Select(column => column.Name)];
        _batch = NextBatch();
        HasRows = _batch is not null;
    }

    public override int FieldCount => _names.Length;

    public override bool HasRows { get; }

    public override bool IsClosed => _isClosed;

    public override int Depth => 0;

    public override int RecordsAffected => -1;

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public override bool Read()
    {
        ObjectDisposedException.ThrowIf(_isClosed, this);
        if (_batch is not null && ++_row == _batch.Count)
            (_batch, _row) = (NextBatch(), 0);
        return _batch is not null;
    }

    public override bool NextResult()
    {
        _batch = null;
        return false;
    }

    public override void Close()
    {
        (_isClosed, _batch) = (true, null);
        _source.Dispose();
    }

    public override string GetName(int ordinal) => _names[ordinal];

    [SuppressMessage("Usage", "CA2201", Justification = "IDataRecord prescribes this exception.")]
    public override int GetOrdinal(string name) =>
        Array.IndexOf(_names, name) is >= 0 and var exact ? exact
        : Array.FindIndex(_names, each => each.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var loose ? loose
        : throw new IndexOutOfRangeException($"There is no column {Quoted.Text(name)}.");

    public override Type GetFieldType(int ordinal) => _plan.Columns[ordinal].Type ?? typeof(object);

    public override string GetDataTypeName(int ordinal) => GetFieldType(ordinal).Name;

    public override DataTable GetSchemaTable()
    {
        var schema = new DataTable("SchemaTable");
        schema.Columns.Add(SchemaTableColumn.ColumnName, typeof(string));
        schema.Columns.Add(SchemaTableColumn.ColumnOrdinal, typeof(int));
        schema.Columns.Add(SchemaTableColumn.ColumnSize, typeof(int));
        schema.Columns.Add(SchemaTableColumn.DataType, typeof(Type));
        schema.Columns.Add(SchemaTableColumn.AllowDBNull, typeof(bool));
        for (var i = 0; i < _names.Length; i++)
            schema.Rows.Add(_names[i], i, -1, GetFieldType(i), true);
        return schema;
    }

    public override bool IsDBNull(int ordinal) => CellAt(ordinal).Kind == CellKind.Empty;

    public override object GetValue(int ordinal)
    {
        // A cell widens every integer to 64 bits.
        var cell = CellAt(ordinal);
        var type = Type.GetTypeCode(GetFieldType(ordinal));
        return cell.Kind == CellKind.Integer && type is >= TypeCode.SByte and < TypeCode.Int64
            ? Convert.ChangeType(cell.Integer, type, CultureInfo.InvariantCulture)
            : cell.ToObject() ?? DBNull.Value;
    }

    public override int GetValues(object[] values)
    {
        var count = Math.Min(values.Length, FieldCount);
        for (var i = 0; i < count; i++)
            values[i] = GetValue(i);
        return count;
    }

    public override bool GetBoolean(int ordinal) => Get<bool>(ordinal);

    public override byte GetByte(int ordinal) => Get<byte>(ordinal);

    public override char GetChar(int ordinal) => Get<char>(ordinal);

    public override short GetInt16(int ordinal) => Get<short>(ordinal);

    public override int GetInt32(int ordinal) => Get<int>(ordinal);

    public override long GetInt64(int ordinal) => Get<long>(ordinal);

    public override float GetFloat(int ordinal) => Get<float>(ordinal);

    public override double GetDouble(int ordinal) => Get<double>(ordinal);

    public override decimal GetDecimal(int ordinal) => Get<decimal>(ordinal);

    public override DateTime GetDateTime(int ordinal) => Get<DateTime>(ordinal);

    public override Guid GetGuid(int ordinal) => Get<Guid>(ordinal);

    public override string GetString(int ordinal) => Get<string>(ordinal);

    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        CopyPart(Get<byte[]>(ordinal), dataOffset, buffer, bufferOffset, length);

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length) =>
        CopyPart(GetString(ordinal).AsSpan(), dataOffset, buffer, bufferOffset, length);

    public override IEnumerator GetEnumerator() => new DbEnumerator(this);

    private static long CopyPart<T>(ReadOnlySpan<T> data, long dataOffset, T[]? buffer, int bufferOffset, int length)
    {
        if (buffer is null)
            return data.Length;
        var rest = data[(int)Math.Min(dataOffset, data.Length)..];
        var count = Math.Min(rest.Length, length);
        rest[..count].CopyTo(buffer.AsSpan(bufferOffset));
        return count;
    }

    private T Get<T>(int ordinal) => GetValue(ordinal) switch
    {
        T value => value,
        DBNull => throw new InvalidCastException($"Column {Quoted.Text(_names[ordinal])} is null in this row."),
        var other => (T)Convert.ChangeType(other, typeof(T), CultureInfo.InvariantCulture),
    };

    private Cell CellAt(int ordinal)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ordinal);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(ordinal, FieldCount);
        return _batch is not null && _row >= 0
            ? _batch[_row, ordinal]
            : throw new InvalidOperationException("The reader is not on a row.");
    }

    private ClassifiedBatch? NextBatch() => _plan.Read(_batch?.Input) is { } rows ? _classifier.Classify(rows) : null;
}
