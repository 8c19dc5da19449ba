namespace SoilGen.Compiler.Source;

/// <summary>A name, a label or a quoted text.</summary>
internal sealed record Word(string Text, Place Place, bool IsQuoted = false);
