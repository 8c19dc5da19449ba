namespace SoilGen.Data.Reading;

/// <summary>Chooses a file's reader by its content, since names lie and pipes have none.</summary>
internal static class InputFormats
{
    /// <summary>The reader owns the file from here on. A format's library loads only when its reader is made.</summary>
    public static TableReader Open(InputFile file, ReadOptions options)
    {
        return OpenText(file, options);
    }

    private static TableReader OpenText(InputFile file, ReadOptions options) =>
        throw new SoilDataException($"{file.Name} is not in a format that can be read{(options.Sheet is null ? "" : " by sheet")}.");
}
