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

    public List<WorkedExample> Examples { get; } = [];

    public IReadOnlyList<int> UnlistedOutputs => [.. Enumerable.Range(0, Outputs.Count).Where(i => Outputs[i].IsUnlisted)];

    public Decision Class => (Decision)Outputs[0].Source;

    /// <summary>Labels that rules spell out and no sample can have, which were left out of their decisions.</summary>
    public HashSet<(Place Decision, string Label)> ImpossibleLabels { get; init; } = [];

    /// <summary>Each place where a name is declared or used, for editors.</summary>
    public List<(Place Place, Symbol Symbol)> Mentions { get; } = [];

    /// <summary>
    /// Whether a place is in a built-in file that this spec uses. That was checked on its own, and a rule of it that this spec
    /// leaves idle is no fault of either.
    /// </summary>
    public bool Borrows(Place place) => place.File != Place.File && BuiltInSpecs.Holds(place.File);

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
    /// <summary>
    /// For a flag that consults rules: a formula that is 1 where it is raised, and else <c>none</c>. The engines settle that
    /// like any optional output, straight into the flag's bit, and <see cref="Condition"/> never holds.
    /// </summary>
    public Decision? Decision { get; init; }

    /// <summary>The condition as the spec states it.</summary>
    public Expression Stated => Decision?.RuleSet.Rules[0].Condition ?? Condition;

    /// <summary>The inputs to look at when it is raised. Optional ones are listed only where there are no others.</summary>
    public IReadOnlyList<Input> Fields => Uses.InputsOf([Condition]) is var all && all.All(input => input.IsOptional)
        ? all
        : [.. all.Where(input => !input.IsOptional)];
}

/// <summary>A value that the classifier gives: a <see cref="Decision"/>, <see cref="Phrase"/> or <see cref="Caption"/>.</summary>
internal sealed record Output(string Name, Symbol Source, string? Column, bool IsOptional, string Description, Place Place)
{
    public IReadOnlyList<Decision> Decisions => DecisionsOf(Source);

    /// <summary>The decisions and phrases whose texts make up its own.</summary>
    public IEnumerable<Symbol> Texts => Source is Caption caption ? caption.Inserts : [Source];

    /// <summary>Whether a result's one-line text, and the steps of an explanation, leave it out.</summary>
    public bool IsUnlisted { get; init; }

    public static IReadOnlyList<Decision> DecisionsOf(Symbol source) => source switch
    {
        Phrase phrase => phrase.Decisions,
        Caption caption => [.. caption.Inserts.SelectMany(DecisionsOf).Distinct()],
        _ => [(Decision)source],
    };
}
