namespace SoilGen.Compiler.Source;

/// <summary>The text of one spec file. Compared by value, which is what lets the generator skip unchanged specs.</summary>
internal sealed record SpecFile(string Path, string Text)
{
    public string Name => Path[(Path.LastIndexOfAny(['/', '\\']) + 1)..];

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Path);

    public bool Equals(SpecFile? other) => other is not null && Path == other.Path && Text == other.Text;
}
