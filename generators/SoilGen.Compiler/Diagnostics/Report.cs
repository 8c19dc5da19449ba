using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Diagnostics;

/// <summary>Collects the diagnostics of one compilation.</summary>
internal sealed class Report
{
    private readonly List<Diagnostic> _diagnostics = [];

    public bool HasErrors { get; private set; }

    /// <summary>Once full, passes stop early: a file that is no spec at all must be refused quickly.</summary>
    public bool IsFull =>
        HasErrors && _diagnostics.Count(d => d.Problem.Severity != Severity.Note) >= Limits.Diagnostics;

    public IReadOnlyList<Diagnostic> Diagnostics =>
        [.. _diagnostics.OrderBy(d => d.Place.File.Path, StringComparer.Ordinal).ThenBy(d => d.Place.Start)];

    public void Add(Problem problem, Place place, string message) => Add(new Diagnostic(problem, place, message));

    public void Add(Diagnostic diagnostic)
    {
        if (!IsFull && !_diagnostics.Contains(diagnostic))
            _diagnostics.Add(diagnostic);
        HasErrors |= diagnostic.Problem.IsError;
    }

    /// <summary>Runs one step of a pass, and says whether it got through.</summary>
    public bool Try(Action step)
    {
        if (IsFull)
            return false;
        try
        {
            step();
            return true;
        }
        catch (SpecException failure)
        {
            if (failure.Diagnostic is { } diagnostic)
                Add(diagnostic);
            return false;
        }
    }
}
