namespace SoilGen.Compiler.Lowering;

/// <summary>Counts the work done on one spec, and stops it at the limit or when the build is cancelled.</summary>
internal sealed class Effort(long limit, CancellationToken cancellation)
{
    public long Spent { get; private set; }

    public void Spend(long steps = 1)
    {
        Spent += steps;
        if (Spent > limit)
            throw new TooComplexException($"checking it takes more than {limit} steps");
        cancellation.ThrowIfCancellationRequested();
    }
}

/// <summary>Ends the compilation of a spec that is past a limit as a whole.</summary>
internal sealed class TooComplexException(string reason) : Exception(reason);
