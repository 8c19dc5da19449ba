using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Drawing;

/// <summary>
/// Follows rules over a convex cell of a plane, to find a line across it at which some test changes its answer.
/// </summary>
/// <param name="plane">The chart's samples.</param>
/// <param name="corners">The cell.</param>
/// <param name="anchor">Where a curve is replaced by its tangent.</param>
internal sealed class CellWalk(Plane plane, IReadOnlyList<Point> corners, Point anchor)
{
    private readonly Dictionary<Definition, Affine?> _definitions = [];
    private Affine? _lineArgument;

    /// <summary>The first such line. Nothing found after it can be relied on.</summary>
    public Affine? Cut { get; private set; }

    /// <summary>Whether a tangent was taken on the way to the cut.</summary>
    public bool IsCurved { get; private set; }

    public void Follow(IReadOnlyList<Rule> rules)
    {
        foreach (var rule in rules)
        {
            var holds = Holds(rule.Condition);
            if (holds != false)
                Follow(rule.Branches);
            if (holds == true || Cut is not null)
                return;
        }
    }

    /// <summary>Null where the plane does not settle it. A decision's label counts as unsettled: follow its own rules.</summary>
    public bool? Holds(Expression condition) => condition switch
    {
        Comparison test => Number(test.Left) - Number(test.Right) is { } difference ? Compare(test.Relation, difference) : null,
        AllOf => condition.Operands.Aggregate((bool?)true, (all, next) => all == false ? all : all & Holds(next)),
        AnyOf => condition.Operands.Aggregate((bool?)false, (any, next) => any == true ? any : any | Holds(next)),
        Negation negation => !Holds(negation.Condition),
        DefinitionUse use => Holds(use.Definition.Body),
        IsGiven given => Number(given.Value) is not null,
        InputUse => false,
        _ => null,
    };

    public Affine? Number(Expression number) => number switch
    {
        Constant constant => Affine.Of(constant.Value.ToDouble()),
        InputUse use => plane.Inputs.TryGetValue(use.Input, out var value) ? value with { IsWhole = use.Input.Step == 1 } : null,
        DefinitionUse { Definition: var named } =>
            _definitions.TryGetValue(named, out var known) ? known : _definitions[named] = Number(named.Body),
        Arithmetic { Operation: Operation.Otherwise } fallback => Number(fallback.Left) ?? Number(fallback.Right),
        Arithmetic sum => Number(sum.Left) is { } a && Number(sum.Right) is { } b ? Apply(sum.Operation, a, b) : null,
        Conditional choice => Holds(choice.Condition) switch
        {
            true => Number(choice.Then),
            false when choice.Else is { } other => Number(other),
            _ => null,
        },
        Rounded rounded => Number(rounded.Value) is { } value ? value with { IsWhole = rounded.Step == 1 } : null,
        Absolute absolute => Number(absolute.Value) is { } value ? Apply(Operation.Max, value, value * -1) : null,
        LineUse use => HeightOf(use),
        _ => _lineArgument,
    };

    private Affine? HeightOf(LineUse use)
    {
        (var outer, _lineArgument) = (_lineArgument, Number(use.Argument));
        var height = Number(use.Line.Body);
        _lineArgument = outer;
        return height;
    }

    private Affine? Apply(Operation operation, Affine a, Affine b)
    {
        var (left, right) = (a.At(anchor), b.At(anchor));
        var bends = !b.IsConstant && (operation == Operation.Divide || (operation == Operation.Multiply && !a.IsConstant));
        IsCurved |= bends && Cut is null;
        return operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply when a.IsConstant || b.IsConstant => a.IsConstant ? b * left : a * right,
            Operation.Multiply => ((a * right) + (b * left) - Affine.Of(left * right)) with { IsWhole = false },
            Operation.Divide when right == 0 => null,
            Operation.Divide => (((a - (b * (left / right))) * (1 / right)) + Affine.Of(left / right)) with { IsWhole = false },
            _ => SignOf(a - b) > 0 == (operation == Operation.Max) ? a : b,
        };
    }

    // On whole numbers "at most 3" and "at least 4" are one boundary. Printed charts draw it at the lower.
    private bool Compare(Relation relation, Affine difference)
    {
        if (difference.IsWhole && !difference.IsConstant && relation != Relation.Equal)
        {
            var rises = (difference.PerY == 0 ? difference.PerX : difference.PerY) > 0;
            if (rises == relation is Relation.Less or Relation.AtLeast)
                difference += Affine.Of(rises ? 1 : -1);
        }
        return Evaluator.Satisfies(relation, SignOf(difference));
    }

    private int SignOf(Affine value)
    {
        var below = corners.Any(corner => value.SideOf(corner) < 0);
        var above = corners.Any(corner => value.SideOf(corner) > 0);
        if (below && above)
            Cut ??= value;
        return above ? 1 : below ? -1 : 0;
    }
}
