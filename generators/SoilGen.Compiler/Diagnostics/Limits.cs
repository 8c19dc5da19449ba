namespace SoilGen.Compiler.Diagnostics;

/// <summary>Bounds that keep any spec from crashing or hanging a build. docs/diagnostics.md lists them.</summary>
internal static class Limits
{
    public const int FileCharacters = 200_000;
    public const int Files = 32;
    public const int Diagnostics = 50;
    public const int NameLength = 80;
    public const int Digits = 20;
    public const int Nesting = 32;
    public const int ExpressionDepth = 100;
    public const int ExpressionSize = 2000;
    public const int Inputs = 60;
    public const int Flags = 30;
    public const int Rules = 1000;
    public const int Labels = 1000;
    public const int LabelLength = 500;
    public const int PhraseCombinations = 2_000_000_000;
    public const int Tests = 250;
    public const int Gates = 30_000;

    /// <summary>Elementary steps of analysis. A count, not a time, so that every machine gives the same verdict.</summary>
    public const int Effort = 4_000_000;
}
