using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Analysis;

/// <summary>The rules of a spec as decision diagrams, which the prover and the planner both read.</summary>
internal sealed class Logic
{
    private readonly TestOrder _order;
    private readonly Dictionary<Decision, Node> _decisions = [];

    /// <summary>Of several specs, the diagrams cover the samples that are valid in all, and can be combined.</summary>
    public Logic(IReadOnlyList<Spec> specs, Report report, TermTable terms, RuleCosts? costs = null)
    {
        Costs = costs ?? new RuleCosts(terms.Effort);
        Lowerer = new Lowerer(terms);
        Diagrams = new Diagrams(Effort);
        _order = new TestOrder(Lowerer, Costs);
        foreach (var spec in specs)
        {
            spec.Inputs.ForEach(input => Terms.Input(input));

            // One at a time, so that all inexact arithmetic is reported in one run.
            var formulas = spec.RuleSets.SelectMany(set => set.Decisions).SelectMany(d => d.Formulas).OfType<Expression>();
            foreach (var number in spec.Definitions.Where(d => !d.Body.IsCondition).Select(d => new DefinitionUse(d, d.Place))
                .Concat(formulas))
            {
                report.Try(() => Lowerer.Number(number));
            }

            foreach (var condition in spec.Checks.Concat(spec.Flags).Select(check => check.Condition))
                report.Try(() => Lowerer.Known(condition, true));
            HashSet<Definition> opened = [];
            foreach (var (set, rule) in spec.RuleSets.SelectMany(set => set.AllRules.Select(rule => (set, rule))))
            {
                foreach (var condition in Uses.Within([rule.Condition], opened).OfType<Comparison>())
                    Costs.Charge(set, rule, () => report.Try(() => Lowerer.Complete(condition, true)));
            }
        }
        if (report.HasErrors)
            throw new SpecException(null);

        foreach (var spec in specs)
        {
            foreach (var set in spec.Outputs.SelectMany(output => output.Decisions).Select(d => d.RuleSet).Concat(spec.RuleSets))
                _order.Add(set);
        }
        _order.Arrange(specs.SelectMany(spec => spec.Checks).SelectMany(check => TestOrder.FactsOf(check, Lowerer)));
    }

    public Lowerer Lowerer { get; }

    public RuleCosts Costs { get; }

    public Diagrams Diagrams { get; }

    public TermTable Terms => Lowerer.Terms;

    public Effort Effort => Terms.Effort;

    /// <summary>The tests that a rule set asks, itself or through those that it consults.</summary>
    public IReadOnlyList<Test> TestsOf(RuleSet set) => _order.Add(set);

    public Node Of(Expression condition) => condition switch
    {
        AllOf all => all.Operands.Select(Of).Aggregate(Diagrams.True, Diagrams.And),
        AnyOf any => any.Operands.Select(Of).Aggregate(Diagrams.False, Diagrams.Or),
        Negation negation => Diagrams.Not(Of(negation.Condition)),
        DefinitionUse use => Of(use.Definition.Body),
        LabelTest test => Diagrams.Map(Of(test.Decision), label => test.Labels.Contains(label) ? 1 : 0),
        _ => Of(Lowerer.Complete(condition, true)),
    };

    /// <summary>A diagram whose leaves are indexes of the decision's labels.</summary>
    public Node Of(Decision decision) =>
        _decisions.TryGetValue(decision, out var known)
            ? known
            : _decisions[decision] = Of(decision.RuleSet.Rules, decision);

    /// <summary>A diagram whose leaves number the <see cref="Combinations"/> of these decisions' labels.</summary>
    public Node Of(IEnumerable<Decision> decisions) => decisions.Aggregate(Diagrams.Leaf(0), (joint, decision) =>
        Diagrams.Combine(
            joint, Of(decision), (a, b) => a == Node.Gap || b == Node.Gap ? Node.Gap : (a * decision.Labels.Count) + b));

    private Node Of(IReadOnlyList<Rule> rules, Decision decision) => rules.Reverse().Aggregate(
        Diagrams.Leaf(Node.Gap), (later, rule) => Costs.Charge(decision.RuleSet, rule, () => Diagrams.If(Of(rule.Condition),
            rule.Branches.Count > 0 ? Of(rule.Branches, decision) : Of(rule.Results[decision.Column]), later)));

    private Node Of(RuleResult result) =>
        Diagrams.Map(Of(result.Inserts), number => number == Node.Gap ? Node.Gap : result.Labels[number]);

    private Node Of(Predicate predicate)
    {
        if (predicate is Junction junction)
        {
            return junction.Operands.Select(Of)
                .Aggregate(Diagrams.Leaf(junction.IsAll ? 1 : 0), junction.IsAll ? Diagrams.And : Diagrams.Or);
        }

        var (test, answer) = _order[predicate];
        return Diagrams.Ask(test, Diagrams.Leaf(answer ? 1 : 0), Diagrams.Leaf(answer ? 0 : 1));
    }
}
