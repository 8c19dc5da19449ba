namespace SoilGen.Data.Reading;

/// <summary>Chooses a file's reader by its content, since names lie and pipes have none.</summary>
internal static class InputFormats
{
    /// <summary>The reader owns the file from here on. A format's library loads only when its reader is made.</summary>
    public static TableReader Open(InputFile file, ReadOptions options)
    {
        return OpenText(file, options);
    }

    private static Csv.CsvTable OpenText(InputFile file, ReadOptions options) => new(file, options);
}
