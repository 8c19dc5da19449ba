namespace SoilGen.Cli;

internal static class ExitCode
{
    /// <summary>The job ran, even if some rows were bad.</summary>
    public const int Done = 0;

    /// <summary>The job ran and found fault: bad rows under --strict, or a spec with errors.</summary>
    public const int Faulted = 1;

    public const int CouldNotRun = 2;

    /// <summary>A signal ended the job. Its number is added, as shells do.</summary>
    public const int Signalled = 128;
}
