using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>How a proved classifier is to be run: what the back ends and the interpreter work from.</summary>
internal sealed class Plan
{
    private readonly Lazy<Factoring?> _factoring;

    public Plan(Spec spec, Logic logic)
    {
        (Spec, Logic) = (spec, logic);
        Layout = new ResultLayout(spec, logic);
        Circuit = new Circuit(spec, Layout, logic);
        var outputs = Layout.Parts.Select(part => part.Decision.RuleSet).ToList();
        _factoring = new(() => Factoring.Of(outputs, logic.Lowerer));
        Variants = Variant.Of(spec, outputs);
        Raises = [.. spec.Flags.Select(flag => logic.Lowerer.Known(flag.Condition, true))];
        Deciding = Uses.InputsOf(outputs);
        IReadOnlyList<int[]> Reachable(IReadOnlyList<Decision> decisions) =>
            [.. logic.Of(decisions).Values.Where(n => n != Node.Gap).OrderBy(n => n).Select(n => Combinations.At(decisions, n))];
        Phrases = spec.Outputs.SelectMany(output => output.Texts).OfType<Phrase>().Distinct()
            .ToDictionary(phrase => phrase, phrase => Reachable(phrase.Decisions));
    }

    public Spec Spec { get; }

    public Logic Logic { get; }

    public ResultLayout Layout { get; }

    /// <summary>For batches, and for any row with a blank that the rules cannot get past.</summary>
    public Circuit Circuit { get; }

    /// <summary>
    /// For one sample at a time, so a run on columns never makes it. Without it, every sample goes to the circuit.
    /// </summary>
    public Factoring? Factoring => _factoring.Value;

    public IReadOnlyList<Variant> Variants { get; }

    /// <summary>Where each flag is raised. One that tests a decision is a part of the result instead.</summary>
    public IReadOnlyList<Predicate> Raises { get; }

    /// <summary>The inputs that some rule reads. The others are only checked.</summary>
    public IReadOnlyList<Input> Deciding { get; }

    /// <summary>For each phrase, the combinations of its decisions' labels that a sample can have.</summary>
    public IReadOnlyDictionary<Phrase, IReadOnlyList<int[]>> Phrases { get; }
}
