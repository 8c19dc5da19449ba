using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>The checked model of a spec and all that it uses. Every back end reads this.</summary>
internal sealed class Spec(Word name, string title)
{
    /// <summary>The name of the C# class, such as <c>AashtoCapped</c>.</summary>
    public string Name { get; } = name.Text;

    /// <summary>The name on the command line and in columns, such as <c>aashto_capped</c>.</summary>
    public string SystemName { get; } = Names.Snake(name.Text);

    public string Title { get; } = title;

    public Place Place { get; } = name.Place;

    public List<Input> Inputs { get; } = [];

    public List<Definition> Definitions { get; } = [];

    public List<Line> Lines { get; } = [];

    /// <summary>Each uses only the ones before it.</summary>
    public List<RuleSet> RuleSets { get; } = [];

    public List<Check> Checks { get; } = [];

    public List<Check> Flags { get; } = [];

    /// <summary>The first is the class. Empty for a file of shared definitions.</summary>
    public List<Output> Outputs { get; } = [];

    public Decision Class => (Decision)Outputs[0].Source;
}

/// <summary>A validity check or a flag. It is raised only where its condition is known to hold.</summary>
internal sealed record Check(string Name, Expression Condition, string Message);

/// <summary>A value that the classifier gives: a <see cref="Decision"/>, <see cref="Phrase"/> or <see cref="Caption"/>.</summary>
internal sealed record Output(string Name, Symbol Source, string? Column, bool IsOptional, string Description, Place Place)
{
    public IReadOnlyList<Decision> Decisions => Source switch
    {
        Phrase phrase => phrase.Decisions,
        Caption caption => [.. caption.Pieces.SelectMany(piece => piece.Inserts).Distinct()],
        _ => [(Decision)Source],
    };
}
