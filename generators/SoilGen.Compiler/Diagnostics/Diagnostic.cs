using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Diagnostics;

/// <summary>A problem at a place in a spec.</summary>
internal sealed record Diagnostic(Problem Problem, Place Place, string Message)
{
    /// <summary>Further lines, such as the way that a failed example took.</summary>
    public string? Explanation { get; init; }

    /// <summary>The form that MSBuild and editors recognise.</summary>
    public override string ToString() =>
        $"{Place.File.Path}({Place.Line},{Place.Column}): "
        + $"{Problem.Severity.ToString().ToLowerInvariant()} {Problem.Id}: {Message}";
}
