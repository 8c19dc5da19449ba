using System.Runtime.CompilerServices;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Evaluation;

/// <summary>
/// Walks the checked model for one sample at a time, in exact fractions. A null number is missing and a null condition
/// is unknown. It shares nothing with the generated code but the model, which makes it a real second opinion.
/// </summary>
internal sealed class Evaluator(Spec spec)
{
    private readonly Rational?[] _inputs = new Rational?[spec.Inputs.Count];
    private readonly Remembered<Rational?>[] _numbers = new Remembered<Rational?>[spec.Definitions.Count];
    private readonly Remembered<bool?>[] _conditions = new Remembered<bool?>[spec.Definitions.Count];
    private readonly Remembered<(Rule? Rule, bool IsGap)>[] _rules = new Remembered<(Rule?, bool)>[spec.RuleSets.Count];
    private readonly Dictionary<Decision, Remembered<int?>> _composed = [];
    private long _sample;
    private Rational? _lineArgument;

    /// <summary>The first input of the loaded sample that is out of its range.</summary>
    public Input? OutOfRange { get; private set; }

    public bool IsValid => OutOfRange is null && FailedCheck() < 0;

    /// <summary>Starts on a sample: a value for each input, with NaN for missing and 1 for yes.</summary>
    public void Load(double[] values)
    {
        (_sample, OutOfRange) = (_sample + 1, null);
        foreach (var input in spec.Inputs)
        {
            var steps = input.Snap(values[input.Index]);
            if (input.IsOutOfRange(steps))
                (OutOfRange, steps) = (OutOfRange ?? input, double.NaN);
            _inputs[input.Index] = double.IsNaN(steps) ? null : (long)steps * input.Step;
        }
    }

    public Rational? ValueOf(Input input) => _inputs[input.Index];

    /// <summary>The index of the first validity check that the sample fails, or -1.</summary>
    public int FailedCheck()
    {
        for (var i = 0; i < spec.Checks.Count; i++)
        {
            if (Holds(spec.Checks[i].Condition) == true)
                return i;
        }
        return -1;
    }

    // Each case is a method of its own, so that the commonest ones pay nothing for the locals of the rest.
    public Rational? Number(Expression expression) => expression switch
    {
        Constant constant => constant.Value,
        InputUse use => _inputs[use.Input.Index],
        DefinitionUse use => NumberOf(use.Definition),
        Arithmetic arithmetic => NumberOf(arithmetic),
        _ => RarerNumber(expression),
    };

    public Rational? HeightOf(Line line, Rational? x)
    {
        (var outer, _lineArgument) = (_lineArgument, x);
        var height = Number(line.Body);
        _lineArgument = outer;
        return height;
    }

    public bool? Holds(Expression expression) => expression switch
    {
        Comparison comparison => Holds(comparison),
        AllOf all => Settle(all.Operands, decisive: false),
        AnyOf any => Settle(any.Operands, decisive: true),
        InputUse use => _inputs[use.Input.Index] is { Sign: > 0 },
        DefinitionUse use => Holds(use.Definition),
        LabelTest test => LabelOf(test.Decision) is { } label ? test.Labels.Contains(label) : null,
        Negation negation => !Holds(negation.Condition),
        _ => Holds((IsGiven)expression),
    };

    /// <summary>The rule that gives the results; null where an unknown condition is met first, or in a gap.</summary>
    public (Rule? Rule, bool IsGap) Choose(RuleSet set)
    {
        ref var slot = ref _rules[set.Index];
        if (slot.Sample != _sample)
            slot = new(_sample, Choose(set.Rules));
        return slot.Value;
    }

    /// <summary>The index of the decision's label, where following the rules in order reaches one.</summary>
    public int? LabelOf(Decision decision)
    {
        if (Choose(decision.RuleSet).Rule?.Results[decision.Column] is not { } result)
            return null;
        if (result.Inserts.Count == 0)
            return result.Labels[0];
        if (_composed.TryGetValue(decision, out var known) && known.Sample == _sample)
            return known.Value;
        int? combination = 0;
        for (var i = 0; i < result.Inserts.Count; i++)
            combination = (combination * result.Inserts[i].Labels.Count) + LabelOf(result.Inserts[i]);
        return (_composed[decision] = new(_sample, combination is { } number ? result.Labels[number] : null)).Value;
    }

    public static bool Satisfies(Relation relation, int order) => relation switch
    {
        Relation.Less => order < 0,
        Relation.AtMost => order <= 0,
        Relation.Equal => order == 0,
        Relation.AtLeast => order >= 0,
        _ => order > 0,
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Rational? NumberOf(Arithmetic arithmetic)
    {
        var first = Number(arithmetic.Left);
        if (arithmetic.Operation == Operation.Otherwise)
            return first ?? Number(arithmetic.Right);
        return first is not { } left || Number(arithmetic.Right) is not { } right ? null : arithmetic.Operation switch
        {
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            Operation.Multiply => left * right,
            Operation.Divide => right.Sign == 0 ? null : left / right,
            Operation.Min => left < right ? left : right,
            _ => left > right ? left : right,
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Rational? RarerNumber(Expression expression) => expression switch
    {
        Conditional conditional =>
            Holds(conditional.Condition) is { } truth && (truth ? conditional.Then : conditional.Else) is { } taken
            ? Number(taken)
            : null,
        Rounded rounded => Number(rounded.Value) is { } value ? (value / rounded.Step).Round() * rounded.Step : null,
        Absolute absolute => Number(absolute.Value)?.Abs(),
        LineUse use => HeightOf(use.Line, Number(use.Argument)),
        _ => _lineArgument,
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool? Holds(Comparison comparison) => Number(comparison.Left) is { } left && Number(comparison.Right) is { } right
        ? Satisfies(comparison.Relation, left.CompareTo(right))
        : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Holds(IsGiven given) => Number(given.Value) is not null;

    private (Rule?, bool) Choose(IReadOnlyList<Rule> rules)
    {
        for (var i = 0; i < rules.Count; i++)
        {
            switch (Holds(rules[i].Condition))
            {
                case true:
                    return rules[i].Branches.Count == 0 ? (rules[i], false) : Choose(rules[i].Branches);
                case null:
                    return (null, false);
            }
        }
        return (null, true);
    }

    // One decisive operand settles the whole, however many others are unknown.
    private bool? Settle(IReadOnlyList<Expression> operands, bool decisive)
    {
        bool? result = !decisive;
        for (var i = 0; i < operands.Count; i++)
        {
            var holds = Holds(operands[i]);
            if (holds == decisive)
                return decisive;
            if (holds is null)
                result = null;
        }
        return result;
    }

    private Rational? NumberOf(Definition definition)
    {
        ref var slot = ref _numbers[definition.Index];
        if (slot.Sample != _sample)
            slot = new(_sample, Number(definition.Body));
        return slot.Value;
    }

    private bool? Holds(Definition definition)
    {
        ref var slot = ref _conditions[definition.Index];
        if (slot.Sample != _sample)
            slot = new(_sample, Holds(definition.Body));
        return slot.Value;
    }

    /// <summary>A value with the sample that it was worked out for, so that nothing has to be cleared between samples.</summary>
    private readonly record struct Remembered<T>(long Sample, T Value);
}
