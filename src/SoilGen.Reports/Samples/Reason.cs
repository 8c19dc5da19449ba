namespace SoilGen.Reports.Samples;

/// <summary>What is the matter with a row, from the gravest.</summary>
internal enum Standing
{
    Invalid,
    Incomplete,
    Differs,
    Warning,
    Ok,
}

internal sealed record Reason(Standing Standing, string Text);
