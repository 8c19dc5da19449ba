using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// A classifier as the spec factors it: the questions that it asks of a sample, and a small step for each table, chart, flow
/// and named condition. Taking the steps in order gives what following the rules gives. It assumes no target language.
/// </summary>
internal sealed class Factoring
{
    private const int MostWays = 20_000;

    private readonly List<Step> _steps = [];
    private readonly Dictionary<object, Step> _stepOf = [];
    private int _ways;

    private Factoring(Spec spec, IReadOnlyList<RuleSet> outputs, Lowerer lowerer)
    {
        var flags = spec.Flags.FindAll(flag => flag.Condition.UsesDecision);
        var tested = Uses.Within(flags.Select(flag => flag.Condition)).OfType<LabelTest>().Select(test => test.Decision.RuleSet);
        var sets = Uses.RuleSetsOf(outputs.Concat(tested));
        var conditions =
            sets.SelectMany(set => set.AllRules).Select(rule => rule.Condition).Concat(flags.Select(f => f.Condition));
        Questions = new Questions([.. conditions.SelectMany(c => Leaves(c, opensAll: true)).Where(IsAsked)], lowerer);
        foreach (var set in sets)
            StepOf(set);
        foreach (var flag in flags)
            StepOf(flag, flag.Name, flag.Condition);
    }

    public Questions Questions { get; }

    /// <summary>Each consults only those before it.</summary>
    public IReadOnlyList<Step> Steps => _steps;

    /// <summary>Null for a spec whose rules compose labels in so many ways that the cases cannot be listed.</summary>
    public static Factoring? Of(Spec spec, IReadOnlyList<RuleSet> outputs, Lowerer lowerer) =>
        new Factoring(spec, outputs, lowerer) is { _ways: <= MostWays } factoring ? factoring : null;

    public RuleStep StepOf(RuleSet set)
    {
        if (_stepOf.TryGetValue(set, out var known))
            return (RuleStep)known;
        var leaves = set.AllRules.SelectMany(rule => Leaves(rule.Condition, opensAll: false)).ToList();
        var (cases, indexes) = (new List<int[]>(), new Dictionary<string, int>());
        int CaseOf(int[] labels)
        {
            if (indexes.TryAdd(string.Join(",", labels), cases.Count))
                cases.Add(labels);
            return indexes[string.Join(",", labels)];
        }

        var results =
            set.AllRules.Where(rule => rule.Branches.Count == 0).ToDictionary(rule => rule, rule => ResultOf(rule, CaseOf));
        return Add(set, new RuleStep(set)
        {
            Questions = AskedBy(leaves),
            Consulted = [.. ConsultedBy(leaves).Union(results.Values.SelectMany(result => result.Inserted))],
            Cases = cases,
            Results = results,
        });
    }

    /// <summary>Null for a name that stands for a single condition, which is read in place.</summary>
    public Step? StepOf(Definition definition) =>
        IsStep(definition) ? StepOf(definition, definition.Name, definition.Body) : null;

    /// <summary>Null for a flag that tests no decision, which is a predicate on the inputs.</summary>
    public Step? StepOf(Check flag) => _stepOf.TryGetValue(flag, out var step) ? step : null;

    private static bool IsStep(Definition definition) => definition.Body is AllOf or AnyOf;

    private static bool IsAsked(Expression leaf) => leaf is not (LabelTest or DefinitionUse);

    private static IEnumerable<Expression> Leaves(Expression condition, bool opensAll) =>
        condition is AllOf or AnyOf or Negation || (condition is DefinitionUse use && (opensAll || !IsStep(use.Definition)))
            ? condition.Operands.SelectMany(operand => Leaves(operand, opensAll))
            : [condition];

    private Step StepOf(object key, string name, Expression condition)
    {
        if (_stepOf.TryGetValue(key, out var known))
            return known;
        var leaves = Leaves(condition, opensAll: false).ToList();
        return Add(key, new ConditionStep(name, condition) { Questions = AskedBy(leaves), Consulted = ConsultedBy(leaves) });
    }

    private List<Question> AskedBy(List<Expression> leaves) =>
        [.. leaves.Where(IsAsked).Select(leaf => Questions[leaf].Question).Distinct()];

    private List<Step> ConsultedBy(List<Expression> leaves) =>
    [
        .. leaves.Where(leaf => !IsAsked(leaf))
            .Select(leaf => leaf is LabelTest test ? StepOf(test.Decision.RuleSet) : StepOf(((DefinitionUse)leaf).Definition)!)
            .Distinct(),
    ];

    private StepResult ResultOf(Rule rule, Func<int[], int> caseOf)
    {
        var inserted = rule.Results.SelectMany(result => result.Inserts).Select(d => StepOf(d.RuleSet)).Distinct().ToList();
        var combinations = inserted.Aggregate((IEnumerable<int[]>)[[]], (earlier, step) =>
            earlier.SelectMany(cases => Enumerable.Range(0, step.Cases.Count).Select(one => (int[])[.. cases, one])));
        List<(int[], int)> ways = [];
        foreach (var cases in combinations.TakeWhile(_ => ++_ways <= MostWays))
        {
            int LabelOf(Decision decision) => inserted.FindIndex(step => step.Set == decision.RuleSet) is var i
                ? inserted[i].Cases[cases[i]][decision.Column]
                : 0;
            int[] labels = [.. rule.Results.Select(
                result => result.Labels[result.Inserts.Aggregate(0, (number, d) => (number * d.Labels.Count) + LabelOf(d))])];
            if (labels.All(label => label >= 0))
                ways.Add((cases, caseOf(labels)));
        }
        return new StepResult(inserted, ways);
    }

    private T Add<T>(object key, T step)
        where T : Step
    {
        _steps.Add(_stepOf[key] = step);
        return step;
    }
}
