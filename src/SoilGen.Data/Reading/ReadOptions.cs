namespace SoilGen.Data.Reading;

/// <summary>What the user has said about how a file is laid out. Whatever is null is detected.</summary>
internal sealed record ReadOptions
{
    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>True among several inputs, of which only some may be workbooks.</summary>
    public bool MayLackSheets { get; init; }

    /// <summary>The name of a text file's encoding.</summary>
    public string? Encoding { get; init; }

    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>The first and last row of the header, from 1; or both 0 if there is none.</summary>
    public (int First, int Last)? HeaderRows { get; init; }

    /// <summary>Column names that mark the header row, beside the built-in ones: those of --map, and a user's fields.</summary>
    public IReadOnlyList<string> KnownHeaders { get; init; } = [];

    public static ReadOptions From(ClassifyOptions options)
    {
        if (options.Separator is { } separator
            && (!char.IsAscii(separator) || char.IsAsciiLetterOrDigit(separator) || "\"\r\n .".Contains(separator)))
        {
            throw new SoilDataException("--separator takes one ASCII mark, such as , ; | or tab.");
        }
        if (options.DecimalMark is not (null or '.' or ','))
            throw new SoilDataException("--decimal takes point or comma.");
        if (options.HeaderRows is var (first, last) && (first < 1 || last < first) && (first, last) != (0, 0))
            throw new SoilDataException("--header takes a row or a range of rows counted from 1, such as 3-4, or 0 for none.");

        List<string> known = [.. options.Map.Values];
        foreach (var system in options.Systems)
            known.AddRange(system.Inputs.Select(input => input.Name));
        return new()
        {
            Sheet = options.Sheet,
            Encoding = options.Encoding,
            Separator = options.Separator,
            DecimalMark = options.DecimalMark,
            HeaderRows = options.HeaderRows,
            KnownHeaders = known,
        };
    }
}
