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

    private Factoring(IReadOnlyList<RuleSet> outputs, Lowerer lowerer)
    {
        var sets = Uses.RuleSetsOf(outputs);
        var leaves = sets.SelectMany(set => set.AllRules).SelectMany(rule => Leaves(rule.Condition, opensAll: true));
        Questions = new Questions([.. leaves.Where(IsAsked)], lowerer);
        foreach (var set in sets)
            StepOf(set);
    }

    public Questions Questions { get; }

    /// <summary>Each consults only those before it.</summary>
    public IReadOnlyList<Step> Steps => _steps;

    /// <summary>
    /// Null for a spec that composes labels in too many ways to list, or that has used up its steps of analysis.
    /// </summary>
    public static Factoring? Of(IReadOnlyList<RuleSet> outputs, Lowerer lowerer)
    {
        try
        {
            return new Factoring(outputs, lowerer) is { _ways: <= MostWays } factoring ? factoring : null;
        }
        catch (TooComplexException)
        {
            return null;
        }
    }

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
    public Step? StepOf(Definition definition)
    {
        if (_stepOf.TryGetValue(definition, out var known) || !IsStep(definition))
            return known;
        var leaves = Leaves(definition.Body, opensAll: false).ToList();
        return Add(definition, new ConditionStep(definition.Name, definition.Body)
        {
            Questions = AskedBy(leaves),
            Consulted = ConsultedBy(leaves),
        });
    }

    private static bool IsStep(Definition definition) => definition.Body is AllOf or AnyOf;

    private static bool IsAsked(Expression leaf) => leaf is not (LabelTest or DefinitionUse);

    private static IEnumerable<Expression> Leaves(Expression condition, bool opensAll) =>
        condition is AllOf or AnyOf or Negation || (condition is DefinitionUse use && (opensAll || !IsStep(use.Definition)))
            ? condition.Operands.SelectMany(operand => Leaves(operand, opensAll))
            : [condition];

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
