using System.Numerics;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>Writes one classifier, from the table's cells to its result columns.</summary>
internal sealed class ClassifierWriter
{
    /// <summary>With more labels than this, a bit for each would not fit the 32 bits of a literal.</summary>
    private const int MostLabelsAsBits = 31;

    private readonly Plan _plan;
    private readonly Dialect _dialect;
    private readonly Steps _steps;
    private readonly List<Fragment> _inputs;
    private readonly TermWriter _terms;

    public ClassifierWriter(SqlSystem system, Dialect dialect, Steps steps, SqlWords words)
    {
        (_plan, _dialect, _steps) = (system.Plan, dialect, steps);
        _inputs = [.. _plan.Spec.Inputs.Zip(system.Fields, new InputWriter(dialect, steps, words).Read)];
        _terms = new TermWriter(_plan.Logic.Terms, _inputs, dialect, steps);
    }

    /// <summary>The value of each output that has a column, and then the status.</summary>
    public IEnumerable<Fragment> Results()
    {
        var (isInvalid, labels) = Decide();
        foreach (var output in _plan.Spec.Outputs.Where(output => output.Column is not null))
            yield return Typed(output, If(Not(isInvalid), ValueOf(output, decision => labels[decision])));
        var isIncomplete =
            Any(_plan.Layout.Parts.Where(part => part.IsRequired).Select(part => IsUnsettled(part, labels[part.Decision])));
        yield return Case(
            [(isInvalid, _dialect.Text("invalid")), (isIncomplete, _dialect.Text("incomplete"))], _dialect.Text("ok"));
    }

    private static IEnumerable<int> LabelsOf(Part part) => part.Diagram.Values.Where(label => label != Node.Gap).Order();

    /// <summary>A code such that the bitwise OR of several is no label's: one bit, or an index beside its complement.</summary>
    private static int Code(Part part, int label) =>
        part.Decision.Labels.Count <= MostLabelsAsBits ? 1 << label : (label << 15) | (~label & 0x7FFF);

    private static string Describe(Decision decision) =>
        (decision.IsNumber ? $"Which formula gives {decision.Name}" : decision.Name)
        + (decision.RuleSet.Clause is { } clause ? $" ({clause})" : "");

    /// <summary>Follows the rules, and where a blank blocks one, turns to what is still possible for them all.</summary>
    private (Fragment IsInvalid, Dictionary<Decision, Fragment> Labels) Decide()
    {
        var shown = _plan.Spec.Outputs.Where(output => output.Column is not null).SelectMany(output => output.Decisions);
        var parts = _plan.Layout.Parts.Where(part => shown.Contains(part.Decision)).ToList();
        var (diagrams, system) = (new DiagramWriter(_terms, _steps), _plan.Spec.SystemName);
        var fails = Flag(Stage.Known, $"{system}_fails_check", Any(Failures()));
        var labels = parts.ToDictionary(part => part.Decision, part => _steps.Add(Stage.Known, $"{part.Decision.Name}_known",
            diagrams.Known(part.Diagram, part.Decision.Name, label => Label(part, label)), Describe(part.Decision)));
        var isBlocked = Flag(Stage.Blocked, $"{system}_blocked",
            All(Not(fails), Any(parts.Select(part => Blocks(part, labels[part.Decision])))));

        List<Fragment> hasNoRule = [];
        foreach (var part in parts.Where(part => isBlocked != False && !labels[part.Decision].IsConstant))
        {
            var name = part.Decision.Name;
            var codes = diagrams.Possible(part.Diagram, name, label => Code(part, label), isBlocked);
            var possible = _steps.Add(Stage.Possible, $"{name}_possible", codes);
            var only = Switch(
                possible, LabelsOf(part).Select(label => (_dialect.Integer(Code(part, label)), Label(part, label))));
            labels[part.Decision] = _steps.Add(Stage.Settled, name, If(isBlocked, only, labels[part.Decision]));
            hasNoRule.Add(part.IsRequired ? $"{possible} = 0" : False);
        }
        return (Flag(Stage.Settled, $"{system}_invalid", Any(fails, All(isBlocked, Any(hasNoRule)))), labels);
    }

    /// <summary>A label's text, or for a number the index of its formula.</summary>
    private Fragment Label(Part part, int label) =>
        part.Decision.IsNumber ? Fragment.Constant($"{label}") : _dialect.Text(part.Decision.Labels[label]);

    /// <summary>A condition that is worked out once, and is never NULL.</summary>
    private Fragment Flag(Stage stage, string name, Fragment condition)
    {
        if (condition == True || condition == False)
            return condition;
        var flag = _steps.Add(stage, name, If(condition, $"1", $"0"));
        return Fragment.Condition($"{flag} = 1", $"{flag} = 0");
    }

    private IEnumerable<Fragment> Failures() => _plan.Spec.Inputs.Zip(_inputs, Failure)
        .Concat(_plan.Spec.Checks.Select(check => _terms.Of(_plan.Logic.Lowerer.Known(check.Condition, true))))
        .Concat(_plan.Layout.Implied.Select(cause => _terms.Of(cause.Holds)));

    private Fragment Failure(Input input, Fragment value) =>
        value == Fragment.Null ? False
        : input.IsObservation ? Fragment.Of($"{value} = {InputWriter.UnreadableObservation}")
        : $"{value} NOT BETWEEN {_dialect.Integer(input.LeastSteps)} AND {_dialect.Integer(input.MostSteps)}";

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
            var part = _plan.Layout.PartOf(decision);
            var counts = LabelsOf(part).Select(label =>
                (Label(part, label), part.Codes[label] is { } code ? _terms.Of(Linear.Of(code) + part.Offset) : Fragment.Null));
            return Switch(labelOf(decision), counts);
        }

        var text = new NameWriter(_dialect, labelOf);
        return output.Source switch
        {
            Decision { IsNumber: true } number => CountOf(number),
            Decision decision => text.Of(decision),
            Phrase phrase => text.Of(phrase),
            _ => text.Of((Caption)output.Source, number => (CountOf(number), _plan.Layout.PartOf(number).Decimals)),
        };
    }

    private Fragment Typed(Output output, Fragment value)
    {
        if (output.Source is not Decision { IsNumber: true } number)
            return value == Fragment.Null ? $"CAST(NULL AS {_dialect.TextType})" : value;
        return _plan.Layout.PartOf(number).Decimals is > 0 and var decimals
            ? Fragment.Of($"CAST({value} AS {_dialect.RealType}) / {_dialect.Integer(BigInteger.Pow(10, decimals))}")
            : $"CAST({value} AS {_dialect.IntegerType})";
    }
}
