global using static SoilGen.OnlyOnNet;
global using MethodImplOptions = SoilGen.AllMethodImplOptions;
using Options = System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen;

/// <summary>The option that skips tiered compilation, which .NET Framework does not have.</summary>
internal static class OnlyOnNet
{
    public const Options AggressiveOptimization = 0;
}

/// <summary>Stands in for the enum, to which no member can be added.</summary>
internal static class AllMethodImplOptions
{
    public const Options AggressiveInlining = Options.AggressiveInlining;
    public const Options AggressiveOptimization = OnlyOnNet.AggressiveOptimization;
    public const Options NoInlining = Options.NoInlining;
}
