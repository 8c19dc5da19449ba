using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>Anything that a spec names.</summary>
internal abstract class Symbol(Word name)
{
    /// <summary>As declared, unless it is an input that was renamed to keep clear of another file's.</summary>
    public string Name { get; set; } = name.Text;

    public Place Place { get; } = name.Place;
}

/// <summary>A <c>let</c>.</summary>
internal sealed class Definition(Word name, int index, Expression body) : Symbol(name)
{
    public int Index { get; set; } = index;

    public Expression Body { get; } = body;
}

/// <summary>A line on a chart: its height as a formula of the horizontal axis.</summary>
internal sealed class Line(Word name, string title, Expression body) : Symbol(name)
{
    public string Title { get; } = title;

    public Expression Body { get; } = body;
}
