using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>A condition that a blank may leave unknown.</summary>
/// <param name="Yes">True where it is known to hold.</param>
/// <param name="No">True where it is known not to.</param>
/// <param name="Reads">The values that leave it unknown if they are NULL, by their text.</param>
/// <param name="Needs">Those of them without which it cannot hold.</param>
/// <param name="IsStrict">Whether it is unknown wherever any value that it reads is NULL.</param>
internal sealed record Truth(
    Fragment Yes, Fragment No, IReadOnlyList<Fragment> Reads, IReadOnlyList<string> Needs, bool IsStrict)
{
    public static Truth Strict(Fragment yes, Fragment no, IEnumerable<Fragment> reads)
    {
        var nullable = reads.Where(value => !value.IsNeverNull).ToList();
        return nullable.Contains(Fragment.Null)
            ? new(False, False, [Fragment.Null], [], IsStrict: true)
            : new(yes, no, nullable, [.. nullable.Select(value => value.ToString())], IsStrict: true);
    }
}

/// <summary>Writes the conditions of rules. A named one is worked out once, as a column.</summary>
/// <param name="lowerer">Gives comparisons as whole numbers.</param>
/// <param name="terms">Writes those.</param>
/// <param name="dialect">The engine.</param>
/// <param name="steps">Takes the named conditions.</param>
/// <param name="labelOf">The column of a decision's label.</param>
internal sealed class ConditionWriter(
    Lowerer lowerer, TermWriter terms, Dialect dialect, Steps steps, Func<Decision, Fragment> labelOf)
{
    private readonly Dictionary<Definition, Truth> _named = [];

    public Truth Of(Expression condition) => condition switch
    {
        AllOf or AnyOf => Junction(condition is AllOf, [.. condition.Operands.Select(Of)]),
        Negation negation when Of(negation.Condition) is var negated =>
            negated with { Yes = negated.No, No = negated.Yes, Needs = negated.IsStrict ? negated.Needs : [] },
        DefinitionUse use => _named.TryGetValue(use.Definition, out var known) ? known
            : _named[use.Definition] = Named(use.Definition),
        LabelTest test => Among(test),
        _ => Asked(condition),
    };

    /// <summary>True where the condition is unknown, among the rows in which it does not hold.</summary>
    public Fragment IsUnknown(Truth truth) => truth.IsStrict ? Any(truth.Reads.Select(IsNull))
        : truth.No == True || truth.No == False ? Not(truth.No)
        : dialect.IsNotTrue(truth.No);

    private static Truth Junction(bool isAll, List<Truth> operands)
    {
        var (yes, no) = (operands.Select(operand => operand.Yes), operands.Select(operand => operand.No));
        var (holds, fails) = isAll ? (All(yes), Any(no)) : (Any(yes), All(no));
        var reads = operands.SelectMany(operand => operand.Reads).DistinctBy(value => value.ToString()).ToList();
        if (holds == True || fails == True)
            return Truth.Strict(holds, fails, []);
        var needs = reads.Select(value => value.ToString()).Where(value => isAll
            ? operands.Exists(operand => operand.Needs.Contains(value))
            : operands.TrueForAll(operand => operand.Needs.Contains(value)));
        var isStrict = operands.TrueForAll(operand => operand.IsStrict && operand.Reads.Count == reads.Count);
        return new(holds, fails, reads, [.. needs], isStrict);
    }

    private Truth Named(Definition definition)
    {
        var truth = Of(definition.Body);
        if (definition.Body is not (AllOf or AnyOf) || truth.Yes == True || truth.No == True)
            return truth;
        var answer = truth.Reads.Count == 0 ? If(truth.Yes, One, Zero) : Case([(truth.Yes, One), (truth.No, Zero)]);
        var column = steps.Add(Stage.Rules, definition.Name, answer);
        return Truth.Strict($"{column} = 1", $"{column} = 0", [column]);
    }

    private Truth Among(LabelTest test)
    {
        var label = labelOf(test.Decision);
        var listed = test.Labels.Select(index => RuleWriter.Label(test.Decision, index, dialect)).ToList();
        if (label.IsConstant)
        {
            var holds = listed.Exists(one => one.ToString() == label.ToString()) ? True : False;
            return Truth.Strict(holds, Not(holds), []);
        }
        var isListed = IsIn(test.Decision.IsNumber ? label : dialect.Exactly(label), listed);
        return Truth.Strict(isListed, isListed == False ? IsGiven(label) : Not(isListed), [label]);
    }

    private Truth Asked(Expression condition)
    {
        var (holds, reads) = lowerer.Ask(condition);

        // A comparison is NULL by itself where one of its own values is.
        var implied = holds is AtLeastZero comparison ? comparison.Sum.Roots : [];
        var given = All(reads.Where(root => root.CanBeMissing).Except(implied).Select(root => IsGiven(terms.Of(root))));
        return Truth.Strict(
            All(given, terms.Of(holds)),
            All(given, terms.Fails(holds, reads)),
            reads.Where(root => root.CanBeMissing).Select(terms.Of));
    }
}
