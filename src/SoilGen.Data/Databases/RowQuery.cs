using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>Rows to read.</summary>
/// <param name="Shown">The reader's columns.</param>
/// <param name="From">The FROM clause, with any WHERE or GROUP BY.</param>
/// <param name="Form">What the values of the shown columns are wanted for.</param>
internal sealed record RowQuery(IReadOnlyList<Field> Shown, string From, ValueForm Form = ValueForm.Cells)
{
    /// <summary>Fields that a batch holds after the shown ones, unknown to the mapping. They are read exactly.</summary>
    public IReadOnlyList<Field> Hidden { get; init; } = [];

    public IReadOnlyList<string> Order { get; init; } = [];

    public bool IsDistinct { get; init; }

    public int? Limit { get; init; }

    /// <summary>The table that is read whole, if one is, by which progress is judged.</summary>
    public StoredTable? Whole { get; init; }

    /// <inheritdoc cref="TableReader.RowKey"/>
    public IReadOnlyList<(string Name, int Column)> RowKey { get; init; } = [];

    public string Sql(IEnumerable<string> fields) =>
        $"SELECT {(IsDistinct ? "DISTINCT " : "")}{string.Join(", ", fields)} FROM {From}"
        + (Order.Count > 0 ? $" ORDER BY {string.Join(", ", Order)}" : "")
        + (Limit is null ? "" : FormattableString.Invariant($" LIMIT {Limit}"));
}

internal enum ValueForm
{
    /// <summary>Only to classify them, so that a double will do for any number.</summary>
    Measurements,

    /// <summary>To have each whole in its cell.</summary>
    Cells,

    /// <summary>To classify them, and for a loader to copy as they came.</summary>
    Copies,
}

/// <summary>One value in each row of a query.</summary>
/// <param name="Column">Its name and type.</param>
/// <param name="Sql">What is selected.</param>
internal sealed record Field(StoredColumn Column, string Sql)
{
    /// <summary>Stands in for a column that is not needed, so that the others keep their places.</summary>
    public const string Unread = "NULL";

    /// <summary>For a hidden field, whether a message shows it, so that a type that only the server knows must be text.</summary>
    public bool IsPrinted { get; init; }

    /// <inheritdoc cref="TableColumn.MayMap"/>
    public bool MayMap { get; init; } = true;

    public static Field Of(StoredColumn column) => new(column, column.Sql);

    public static Field Count(string sql) => new(new("count", "int8"), sql);

    public TableColumn Describe(Type? type) =>
        new(Column.Name, type) { Digits = Column.Digits, StoredAs = Column, MayMap = MayMap };
}

/// <summary>The rows of a query.</summary>
internal abstract class QueryReader(RowQuery query) : TableReader
{
    public override bool HasRowOrder => false;

    public override IReadOnlyList<(string Name, int Column)> RowKey => query.RowKey;

    public override string LostOnReplace => "the database";
}
