namespace SoilGen.Data.Databases;

/// <summary>A table or view as the database's catalogue describes it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Place">Its schema and name.</param>
/// <param name="Columns">All its columns, in order.</param>
internal sealed record StoredTable(string Name, TableName Place, IReadOnlyList<StoredColumn> Columns)
{
    public string Sql => Place.Sql;

    /// <summary>False for a view, and for anything else that cannot be given columns.</summary>
    public bool IsTable { get; init; }

    /// <summary>The primary key as it is declared; empty if there is none.</summary>
    public IReadOnlyList<StoredColumn> PrimaryKey { get; init; } = [];

    /// <summary>What a row is found by: the primary key, or SQLite's rowid. Empty if there is neither.</summary>
    public IReadOnlyList<StoredColumn> Key { get; init; } = [];

    /// <summary>False where the key does not bind every row, as in a table that others inherit from.</summary>
    public bool KeyIsEnforced { get; init; } = true;

    public IReadOnlyList<ForeignKey> ForeignKeys { get; init; } = [];

    /// <summary>Whether an update may set off code of the user's.</summary>
    public bool HasTriggers { get; init; }

    /// <summary>Whether row security may keep rows from this user.</summary>
    public bool HidesRows { get; init; }

    /// <summary>The user's columns.</summary>
    public IReadOnlyList<StoredColumn> Inputs { get; } = [.. Columns.Where(column => column.Result is null)];

    /// <summary>The columns that an earlier run added.</summary>
    public IReadOnlyList<StoredColumn> Results { get; } = [.. Columns.Where(column => column.Result is not null)];
}

internal sealed record TableName(string Schema, string Name)
{
    public string Sql => $"{SqlText.Name(Schema)}.{SqlText.Name(Name)}";
}

/// <param name="Target">The table that it refers to.</param>
/// <param name="Columns">The columns that refer to it.</param>
/// <param name="TargetColumns">The columns that they refer to; empty for the target's primary key.</param>
internal sealed record ForeignKey(TableName Target, IReadOnlyList<string> Columns, IReadOnlyList<string> TargetColumns);

/// <summary>A column in a database. Columns of different tables are never equal.</summary>
/// <param name="name">Its name.</param>
/// <param name="type">The type that its values come as, in the engine's words.</param>
/// <param name="result">The result that its <see cref="ResultMark"/> names, or null if the column is the user's.</param>
internal sealed class StoredColumn(string name, string type, string? result = null)
{
    public string Name => name;

    public string Type { get; } = type;

    public string? Result => result;

    public string Sql => SqlText.Name(name);

    /// <summary>Its type as a new column would declare it.</summary>
    public string DeclaredType { get; init; } = type;

    /// <summary>False for a type, such as PostgreSQL's aclitem, whose values can be copied only as text.</summary>
    public bool HasBinaryForm { get; init; } = true;

    /// <summary>For a decimal, the digits that it declares.</summary>
    public (int Precision, int Scale)? Digits { get; init; }
}
