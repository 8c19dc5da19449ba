using SoilGen.Compiler.Planning;

namespace SoilGen;

/// <summary>A classifier that may know its own spec.</summary>
internal interface ISpecified
{
    /// <summary>The compiled spec, or null. A generated classifier compiles it when it is first asked.</summary>
    Plan? Plan { get; }
}
