using System.Numerics;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>Writes one classifier, from its inputs to its result columns.</summary>
/// <param name="plan">Its plan.</param>
/// <param name="inputs">The column of each input's count, or NULL.</param>
/// <param name="dialect">The engine.</param>
/// <param name="steps">Takes the working columns.</param>
internal sealed class ClassifierWriter(Plan plan, IReadOnlyList<Fragment> inputs, Dialect dialect, Steps steps)
{
    /// <summary>With more labels than this, a bit for each would not fit the 32 bits of a literal.</summary>
    private const int MostLabelsAsBits = 31;

    private readonly TermWriter _terms = new(
        plan.Logic.Terms, inputs, [.. plan.Spec.Inputs.Where(input => inputs[input.Index] == Fragment.Null)], dialect, steps);

    /// <summary>The value of each output that has a column, and then the status.</summary>
    /// <param name="isStopped">Holds in rows that are invalid whatever the spec says.</param>
    public IEnumerable<(Fragment Value, SqlType Type)> Results(Fragment isStopped)
    {
        var (isInvalid, labels) = Decide(isStopped);
        foreach (var output in plan.Spec.Outputs.Where(output => output.Column is not null))
            yield return Typed(output, If(Not(isInvalid), ValueOf(output, decision => labels[decision])));
        var isIncomplete =
            Any(plan.Layout.Parts.Where(part => part.IsRequired).Select(part => IsUnsettled(part, labels[part.Decision])));
        var status = Case([(isInvalid, dialect.Text("invalid")), (isIncomplete, dialect.Text("incomplete"))], dialect.Text("ok"));
        yield return (status, SqlType.Text);
    }

    private static IEnumerable<int> LabelsOf(Part part) => part.Diagram.Values.Where(label => label != Node.Gap).Order();

    /// <summary>A code such that the bitwise OR of several is no label's: one bit, or an index beside its complement.</summary>
    private static int Code(Part part, int label) =>
        part.Decision.Labels.Count <= MostLabelsAsBits ? 1 << label : (label << 15) | (~label & 0x7FFF);

    /// <summary>Follows the rules, and where a blank blocks one, turns to what is still possible for them all.</summary>
    private (Fragment IsInvalid, Dictionary<Decision, Fragment> Labels) Decide(Fragment isStopped)
    {
        var shown = plan.Spec.Outputs.Where(output => output.Column is not null).SelectMany(output => output.Decisions);
        var (parts, system) = (plan.Layout.Parts.Where(part => shown.Contains(part.Decision)).ToList(), plan.Spec.SystemName);
        var fails = steps.Flag(Stage.Rules, $"{system}_fails_check", Any(Failures().Prepend(isStopped)));
        var rules = new RuleWriter(plan.Logic.Lowerer, _terms, dialect, steps);
        var labels = parts.ToDictionary(part => part.Decision, part => rules.LabelOf(part.Decision));
        var isBlocked = steps.Flag(Stage.Blocked, $"{system}_blocked",
            All(Not(fails), Any(parts.Select(part => Blocks(part, labels[part.Decision])))));

        var possibilities = new PossibilityWriter(_terms, dialect, steps, isBlocked);
        List<Fragment> hasNoRule = [];
        foreach (var part in parts.Where(part => isBlocked != False && !labels[part.Decision].IsNeverNull))
        {
            var decision = part.Decision;
            var possible = possibilities.Of(part.Diagram, decision.Name, label => Code(part, label));
            var only = Switch(possible, LabelsOf(part).Select(label => (dialect.Integer(Code(part, label)), Label(part, label))));
            labels[decision] = steps.Add(
                Stage.Settled, decision.Name + "_settled", If(isBlocked, only, labels[decision]), RuleWriter.TypeOf(decision));
            hasNoRule.Add(part.IsRequired ? $"{possible} = 0" : False);
        }
        return (steps.Flag(Stage.Settled, $"{system}_invalid", Any(fails, All(isBlocked, Any(hasNoRule)))), labels);
    }

    private Fragment Label(Part part, int label) => RuleWriter.Label(part.Decision, label, dialect);

    private IEnumerable<Fragment> Failures() => plan.Spec.Inputs.Zip(inputs, Failure)
        .Concat(plan.Spec.Checks.Select(check => _terms.Of(plan.Logic.Lowerer.Known(check.Condition, true))))
        .Concat(plan.Layout.Implied.Select(cause => _terms.Of(cause.Holds)));

    private Fragment Failure(Input input, Fragment value) => value == Fragment.Null || input.IsObservation
        ? False
        : $"{value} NOT BETWEEN {dialect.Integer(input.LeastSteps)} AND {dialect.Integer(input.MostSteps)}";

    private Fragment Blocks(Part part, Fragment label) =>
        All(IsUnsettled(part, label),
            part.BlankWithout is { } roots ? Any(roots.Select(root => IsGiven(_terms.Of(root)))) : True);

    /// <summary>Where there is no label, or its formula lacks a value.</summary>
    private Fragment IsUnsettled(Part part, Fragment label) => label == Fragment.Null ? True : Any(LabelsOf(part)
        .Where(index => part.Codes.ElementAtOrDefault(index) is not null)
        .Select(index =>
            All(Fragment.Of($"{label} = {index}"), Any(part.Codes[index]!.Roots.Select(root => IsNull(_terms.Of(root))))))
        .Prepend(IsNull(label)));

    private Fragment ValueOf(Output output, Func<Decision, Fragment> labelOf)
    {
        Fragment CountOf(Decision decision)
        {
            var part = plan.Layout.PartOf(decision);
            var counts = LabelsOf(part).Select(label =>
                (Label(part, label), part.Codes[label] is { } code ? _terms.Of(Linear.Of(code) + part.Offset) : Fragment.Null));
            return Switch(labelOf(decision), counts);
        }

        var text = new NameWriter(dialect, steps, labelOf);
        return output.Source switch
        {
            Decision { IsNumber: true } number => CountOf(number),
            Decision decision => text.Of(decision),
            Phrase phrase => text.Of(phrase),
            _ => text.Of((Caption)output.Source, number => (CountOf(number), plan.Layout.PartOf(number).Decimals)),
        };
    }

    private (Fragment, SqlType) Typed(Output output, Fragment value)
    {
        if (output.Source is not Decision { IsNumber: true } number)
            return (value == Fragment.Null ? $"CAST(NULL AS {dialect.TextType})" : value, SqlType.Text);
        return plan.Layout.PartOf(number).Decimals is > 0 and var decimals
            ? (Fragment.Of($"CAST({value} AS {dialect.RealType}) / {dialect.Integer(BigInteger.Pow(10, decimals))}"),
                SqlType.Real)
            : (Fragment.Of($"CAST({value} AS {dialect.IntegerType})"), SqlType.Integer);
    }
}
