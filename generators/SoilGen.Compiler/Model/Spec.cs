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

    /// <summary>Labels that rules spell out and no sample can have, which were left out of their decisions.</summary>
    public HashSet<(Place Decision, string Label)> ImpossibleLabels { get; init; } = [];

    /// <summary>Each place where a name is declared or used, for editors.</summary>
    public List<(Place Place, Symbol Symbol)> Mentions { get; } = [];

    /// <summary>Gives everything the index of its place in its list, after some were removed or moved.</summary>
    public void Renumber()
    {
        for (var i = 0; i < Inputs.Count; i++)
            Inputs[i].Index = i;
        for (var i = 0; i < Definitions.Count; i++)
            Definitions[i].Index = i;
        for (var i = 0; i < RuleSets.Count; i++)
            RuleSets[i].Index = i;
    }
}

/// <summary>A validity check or a flag. It is raised only where its condition is known to hold.</summary>
internal sealed record Check(string Name, Expression Condition, string Message)
{
    /// <summary>The inputs to look at when it is raised. Optional ones are listed only where there are no others.</summary>
    public IReadOnlyList<Input> Fields => Uses.InputsOf([Condition]) is var all && all.All(input => input.IsOptional)
        ? all
        : [.. all.Where(input => !input.IsOptional)];
}

/// <summary>A value that the classifier gives: a <see cref="Decision"/>, <see cref="Phrase"/> or <see cref="Caption"/>.</summary>
internal sealed record Output(string Name, Symbol Source, string? Column, bool IsOptional, string Description, Place Place)
{
    public IReadOnlyList<Decision> Decisions => DecisionsOf(Source);

    public static IReadOnlyList<Decision> DecisionsOf(Symbol source) => source switch
    {
        Phrase phrase => phrase.Decisions,
        Caption caption => [.. caption.Pieces.SelectMany(piece => piece.Inserts).Distinct()],
        _ => [(Decision)source],
    };
}
