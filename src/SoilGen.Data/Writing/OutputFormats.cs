using SoilGen.Data.Writing.ParquetFiles;

namespace SoilGen.Data.Writing;

/// <summary>The formats that are written whole by a library, by the output's extension.</summary>
internal static class OutputFormats
{
    /// <summary>Makes the writer for an extension (lower case, with its dot), or is null if there is none.</summary>
    public static Func<Stream, TableWriter>? Find(string extension) => extension switch
    {
        ".xlsx" => stream => new XlsxWriter(stream),
        ".parquet" => stream => new ParquetTableWriter(stream),
        _ => null,
    };
}
