using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Diagnostics;

/// <summary>Abandons one line or statement. <see cref="Report.Try"/> records it, and the pass goes on with the next.</summary>
internal sealed class SpecException(Diagnostic? diagnostic) : Exception(diagnostic?.Message)
{
    public SpecException(Problem problem, Place place, string message)
        : this(new Diagnostic(problem, place, message))
    {
    }

    /// <summary>Null where the failure follows from one already reported.</summary>
    public Diagnostic? Diagnostic { get; } = diagnostic;
}
