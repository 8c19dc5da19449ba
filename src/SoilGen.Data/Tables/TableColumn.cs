namespace SoilGen.Data.Tables;

/// <summary>A column of a table.</summary>
/// <param name="Name">Its header. Headers of files may be empty or repeat.</param>
/// <param name="Type">The type of all its values, or null where each cell has its own, as in CSV and Excel.</param>
internal sealed record TableColumn(string Name, Type? Type = null)
{
    /// <summary>For a column of decimals, the digits that its source declares.</summary>
    public (int Precision, int Scale)? Digits { get; init; }

    /// <summary>
    /// The type in the source format's own terms, which a writer of that format keeps. Equal types compare equal. Where
    /// columns that differ in it are made one, clear it and <see cref="Type"/> too.
    /// </summary>
    public object? StoredAs { get; init; }

    /// <summary>Where the header has several rows, this column's texts in them, from the top.</summary>
    public IReadOnlyList<string> Levels { get; init; } = [];

    /// <summary>False for a column that is only passed through, whatever its name suggests.</summary>
    public bool MayMap { get; init; } = true;
}
