using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>A checked expression: a number or a condition.</summary>
internal abstract record Expression(Place Place, bool IsCondition, IReadOnlyList<Expression> Operands)
{
    /// <summary>How deep evaluation recurses, through the names used too.</summary>
    public int Depth { get; protected init; } = 1 + Operands.Select(o => o.Depth).DefaultIfEmpty().Max();

    /// <summary>Its nodes once conditions and lines are written out in place.</summary>
    public int Size { get; protected init; } = 1 + Operands.Sum(o => o.Size);

    public bool UsesDecision { get; protected init; } = Operands.Any(o => o.UsesDecision);
}

internal sealed record Constant(Rational Value, Place Place) : Expression(Place, false, []);

internal sealed record InputUse(Input Input, Place Place) : Expression(Place, Input.IsObservation, []);

internal sealed record DefinitionUse : Expression
{
    public DefinitionUse(Definition definition, Place place)
        : base(place, definition.Body.IsCondition, [definition.Body])
    {
        Definition = definition;
        Size = IsCondition ? Size : 1; // a number is worked out once
    }

    public Definition Definition { get; }
}

/// <summary>The horizontal axis, inside a line's formula.</summary>
internal sealed record LineParameter(Place Place) : Expression(Place, false, []);

internal sealed record LineUse : Expression
{
    public LineUse(Line line, Expression argument, Place place)
        : base(place, false, [argument, line.Body]) => (Line, Depth) = (line, argument.Depth + line.Body.Depth + 1);

    public Line Line { get; }

    public Expression Argument => Operands[0];
}

internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,

    /// <summary>The left, or where that is missing, the right.</summary>
    Otherwise,
}

internal sealed record Arithmetic(Operation Operation, Expression Left, Expression Right, Place Place)
    : Expression(Place, false, [Left, Right]);

internal sealed record Absolute(Expression Value, Place Place) : Expression(Place, false, [Value]);

/// <summary>To the nearest multiple of the step; halves go up.</summary>
internal sealed record Rounded(Expression Value, Rational Step, Place Place) : Expression(Place, false, [Value]);

/// <summary>Missing where the condition is unknown, and where it is false with no <paramref name="Else"/>.</summary>
internal sealed record Conditional(Expression Condition, Expression Then, Expression? Else, Place Place)
    : Expression(Place, false, Else is null ? [Then, Condition] : [Then, Condition, Else]);

internal enum Relation
{
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

internal sealed record Comparison(Relation Relation, Expression Left, Expression Right, Place Place)
    : Expression(Place, true, [Left, Right]);

/// <summary>With no operands, always true.</summary>
internal sealed record AllOf(IReadOnlyList<Expression> Operands, Place Place) : Expression(Place, true, Operands);

internal sealed record AnyOf(IReadOnlyList<Expression> Operands, Place Place) : Expression(Place, true, Operands);

internal sealed record Negation(Expression Condition, Place Place) : Expression(Place, true, [Condition]);

internal sealed record IsGiven(Expression Value, Place Place) : Expression(Place, true, [Value]);

/// <summary>Whether a decision came to one of these labels, by index.</summary>
internal sealed record LabelTest : Expression
{
    public LabelTest(Decision decision, IReadOnlyList<int> labels, Place place)
        : base(place, true, []) => (Decision, Labels, Depth, UsesDecision) = (decision, labels, decision.RuleSet.Depth + 1, true);

    public Decision Decision { get; }

    public IReadOnlyList<int> Labels { get; }
}
