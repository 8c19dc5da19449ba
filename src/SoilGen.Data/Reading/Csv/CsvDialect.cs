namespace SoilGen.Data.Reading.Csv;

/// <summary>How a delimited text file is written.</summary>
internal sealed record CsvDialect(char Separator = ',', char DecimalMark = '.', bool EndsLinesWithCrLf = false)
{
    /// <summary>Whether a file needs a byte-order mark for its owner's programs to see that it is UTF-8.</summary>
    public bool WantsByteOrderMark { get; init; }
}
