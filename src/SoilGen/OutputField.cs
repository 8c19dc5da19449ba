namespace SoilGen;

/// <summary>A value that a classifier gives.</summary>
/// <param name="Name">Its name in the spec, such as <c>group_index</c>.</param>
/// <param name="Column">Its column in a table, such as <c>aashto_gi</c>; null for a detail that tables leave out.</param>
public sealed record OutputField(string Name, string? Column)
{
    /// <summary>True for a number, false for text.</summary>
    public bool IsNumber { get; init; }

    /// <summary>For a number, its digits after the decimal point.</summary>
    public int Decimals { get; init; }

    /// <summary>For a class, every label that it can have. Otherwise empty.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}
