namespace SoilGen.Compiler.Emit;

/// <summary>The build of the SoilGen library that generated code is to call.</summary>
/// <param name="IsPortable">Whether it is .NET Standard, which has one vector type and puts no collection on the stack.</param>
/// <param name="LendsColumns">
/// Whether a ref struct cannot be a type argument, as before .NET 9 and C# 13, so that a kernel is lent its columns.
/// </param>
internal readonly record struct Target(bool IsPortable, bool LendsColumns)
{
    /// <summary>The target that SoilGen.targets names. The default is .NET 10.</summary>
    public static Target Of(string? name, bool isCSharp12) =>
        new(name == "netstandard2.0", isCSharp12 || name is "netstandard2.0" or "net8.0");

    /// <summary>What goes before and after the items of a span that must not be allocated.</summary>
    public (string Open, string Close) Span(string type) => IsPortable ? ($"stackalloc {type}[] {{", "}") : ("[", "]");

    public string Span(string type, string items) => Span(type).Open + items + Span(type).Close;

    /// <summary>The type in which a kernel takes its columns.</summary>
    public string Columns(Surface surface) => LendsColumns ? $"{surface.Engines}.{LoanEmitter.Type}" : surface.Columns;

    /// <summary>The variable <c>columns</c> as that type.</summary>
    public string ColumnsArgument => LendsColumns ? "new(in columns)" : "columns";
}
