namespace SoilGen.Compiler.Diagnostics;

/// <summary>A kind of diagnostic. All are declared here, and each has an entry in docs/diagnostics.md.</summary>
internal sealed record Problem(string Id, string Title, Severity Severity = Severity.Error)
{
    public static readonly Problem Syntax = new("SOIL001", "Syntax error");
    public static readonly Problem UnknownName = new("SOIL002", "Unknown name");
    public static readonly Problem DuplicateName = new("SOIL003", "Name already taken");
    public static readonly Problem WrongType = new("SOIL004", "Wrong kind of value");
    public static readonly Problem BadUse = new("SOIL005", "File cannot be used");
    public static readonly Problem BadInput = new("SOIL006", "Bad input declaration");
    public static readonly Problem BadShape = new("SOIL007", "Malformed table, chart or flow");
    public static readonly Problem UnknownLabel = new("SOIL008", "Unknown label");
    public static readonly Problem BadOutput = new("SOIL009", "Bad output");
    public static readonly Problem OverLimit = new("SOIL010", "Limit exceeded");
    public static readonly Problem Gap = new("SOIL011", "Gap between rules");
    public static readonly Problem Overlap = new("SOIL012", "Rules overlap");
    public static readonly Problem Unreachable = new("SOIL013", "Unreachable rule");
    public static readonly Problem Inexact = new("SOIL014", "Arithmetic could leave the exact range");
    public static readonly Problem BadDivisor = new("SOIL015", "Divisor could be zero or negative");
    public static readonly Problem NotProved = new("SOIL016", "Not proved", Severity.Warning);
    public static readonly Problem DuplicateClassifier = new("SOIL017", "Two specs have one name");
    public static readonly Problem HiddenName = new("SOIL018", "Name hides one in a used file", Severity.Note);
    public static readonly Problem FailedExample = new("SOIL019", "Example gives another result");
    public static readonly Problem FallsThrough = new("SOIL020", "Value falls between two rules", Severity.Note);
    public static readonly Problem NotReached = new("SOIL021", "Rule not shown to be reachable", Severity.Note);
    public static readonly Problem IgnoredCopy = new("SOIL022", "Edited file is ignored", Severity.Note);

    public static IReadOnlyList<Problem> All { get; } =
    [
        Syntax, UnknownName, DuplicateName, WrongType, BadUse, BadInput, BadShape, UnknownLabel, BadOutput, OverLimit,
        Gap, Overlap, Unreachable, Inexact, BadDivisor, NotProved, DuplicateClassifier, HiddenName,
        FailedExample, FallsThrough, NotReached, IgnoredCopy,
    ];

    public bool IsError => Severity == Severity.Error;
}

internal enum Severity
{
    /// <summary>Advice that stops no build, not even one that treats warnings as errors.</summary>
    Note,
    Warning,
    Error,
}
