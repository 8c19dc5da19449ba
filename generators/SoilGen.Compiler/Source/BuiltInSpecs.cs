namespace SoilGen.Compiler.Source;

/// <summary>The files of <c>spec/</c>, embedded so that any spec can use them without a copy.</summary>
internal static class BuiltInSpecs
{
    private const string Folder = "<built-in>/";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(BuiltInSpecs).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".soil", StringComparison.Ordinal)).OrderBy(name => name, StringComparer.Ordinal),
    ];

    public static bool Holds(SpecFile file) => file.Path.StartsWith(Folder, StringComparison.Ordinal);

    public static SpecFile? Find(string name)
    {
        if (!Names.Contains(name))
            return null;
        using var reader = new StreamReader(typeof(BuiltInSpecs).Assembly.GetManifestResourceStream(name)!);
        return new SpecFile(Folder + name, reader.ReadToEnd());
    }
}
