namespace SoilGen.Data.Databases;

/// <summary>A table or view as the database's catalogue describes it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Sql">Its quoted, qualified name.</param>
/// <param name="Columns">All its columns, in order.</param>
internal sealed record StoredTable(string Name, string Sql, IReadOnlyList<StoredColumn> Columns)
{
    /// <summary>False for a view, and for anything else that cannot be given columns.</summary>
    public bool IsTable { get; init; }

    /// <summary>The primary key; empty if there is none.</summary>
    public IReadOnlyList<StoredColumn> Key { get; init; } = [];

    /// <summary>False where the key does not bind every row, as in a table that others inherit from.</summary>
    public bool KeyIsEnforced { get; init; } = true;

    /// <summary>Whether an update may set off code of the user's.</summary>
    public bool HasTriggers { get; init; }

    /// <summary>The user's columns.</summary>
    public IReadOnlyList<StoredColumn> Inputs => [.. Columns.Where(column => column.Result is null)];

    /// <summary>The columns that an earlier run added.</summary>
    public IReadOnlyList<StoredColumn> Results => [.. Columns.Where(column => column.Result is not null)];
}

/// <summary>A column in a database.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type in the engine's words.</param>
/// <param name="Result">The result that its <see cref="ResultMark"/> names, or null if the column is the user's.</param>
internal sealed record StoredColumn(string Name, string Type, string? Result = null)
{
    public string Sql => SqlText.Name(Name);

    /// <summary>For a decimal, the digits that it declares.</summary>
    public (int Precision, int Scale)? Digits { get; init; }
}
