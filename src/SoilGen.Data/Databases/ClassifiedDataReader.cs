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
    private readonly DataReaderTable source;
    private readonly ClassifyPlan plan;
    private readonly BatchClassifier classifier;
    private readonly string[] names;
    private ClassifiedBatch? batch;
    private int row = -1;
    private bool isClosed;

    public ClassifiedDataReader(DbDataReader reader, ClassifyOptions options)
    {
        source = new(reader);
        plan = ClassifyPlan.Create(source, options);
        classifier = new(plan);
        names = [.. plan.Columns.Select(column => column.Name)];
        batch = NextBatch();
        HasRows = batch is not null;
    }

    public override int FieldCount => names.Length;

    public override bool HasRows { get; }

    public override bool IsClosed => isClosed;

    public override int Depth => 0;

    public override int RecordsAffected => -1;

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public override bool Read()
    {
        ObjectDisposedException.ThrowIf(isClosed, this);
        if (batch is not null && ++row == batch.Count)
            (batch, row) = (NextBatch(), 0);
        return batch is not null;
    }

    public override bool NextResult()
    {
        batch = null;
        return false;
    }

    public override void Close()
    {
        (isClosed, batch) = (true, null);
        source.Dispose();
    }

    public override string GetName(int ordinal) => names[ordinal];

    [SuppressMessage("Usage", "CA2201", Justification = "IDataRecord prescribes this exception.")]
    public override int GetOrdinal(string name) =>
        Array.IndexOf(names, name) is >= 0 and var exact ? exact
        : Array.FindIndex(names, each => each.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var loose ? loose
        : throw new IndexOutOfRangeException($"There is no column {Quoted.Text(name)}.");

    public override Type GetFieldType(int ordinal) => plan.Columns[ordinal].Type ?? typeof(object);

    public override string GetDataTypeName(int ordinal) => GetFieldType(ordinal).Name;

    public override DataTable GetSchemaTable()
    {
        var schema = new DataTable("SchemaTable");
        schema.Columns.Add(SchemaTableColumn.ColumnName, typeof(string));
        schema.Columns.Add(SchemaTableColumn.ColumnOrdinal, typeof(int));
        schema.Columns.Add(SchemaTableColumn.ColumnSize, typeof(int));
        schema.Columns.Add(SchemaTableColumn.DataType, typeof(Type));
        schema.Columns.Add(SchemaTableColumn.AllowDBNull, typeof(bool));
        for (var i = 0; i < names.Length; i++)
            schema.Rows.Add(names[i], i, -1, GetFieldType(i), true);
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
        DBNull => throw new InvalidCastException($"Column {Quoted.Text(names[ordinal])} is null in this row."),
        var other => (T)Convert.ChangeType(other, typeof(T), CultureInfo.InvariantCulture),
    };

    private Cell CellAt(int ordinal)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ordinal);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(ordinal, FieldCount);
        return batch is not null && row >= 0
            ? batch[row, ordinal]
            : throw new InvalidOperationException("The reader is not on a row.");
    }

    private ClassifiedBatch? NextBatch() => plan.Read(batch?.Input) is { } rows ? classifier.Classify(rows) : null;
}
