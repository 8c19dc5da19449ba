namespace SoilGen.Data.Reading;

/// <summary>What the user has said about how a file is laid out. Whatever is null is detected.</summary>
internal sealed record ReadOptions
{
    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The name of a text file's encoding.</summary>
    public string? Encoding { get; init; }

    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>The first and last row of the header, from 1.</summary>
    public (int First, int Last)? HeaderRows { get; init; }

    /// <summary>Column names that mark the header row, beside the built-in ones: those of --map, and a user's fields.</summary>
    public IReadOnlyList<string> KnownHeaders { get; init; } = [];
}
