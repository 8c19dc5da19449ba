using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Drawing;

/// <summary>The samples that a chart shows: each point gives some inputs a value, and leaves the others missing.</summary>
internal sealed class Plane(Spec spec, IReadOnlyDictionary<Input, Affine> inputs)
{
    // On both sides of the diagonal, since a difference is often held at 0 on one of them.
    private static readonly Point[] Trials = [new(47.3, 21.9), new(21.9, 47.3), new(0.473, 0.219)];

    public Spec Spec => spec;

    public IReadOnlyDictionary<Input, Affine> Inputs => inputs;

    /// <summary>The plane on which two expressions are the axes; null if no two inputs give them linearly.</summary>
    public static Plane? Spanning(Spec spec, Expression x, Expression y) => (
        from first in Uses.InputsOf([x, y])
        from second in Uses.InputsOf([x, y])
        where first != second && !first.IsObservation && !second.IsObservation
        let direct = new Plane(spec, new Dictionary<Input, Affine> { [first] = Affine.X, [second] = Affine.Y })
        from trial in Trials
        let across = direct.ValueOf(x, trial)
        let up = direct.ValueOf(y, trial)
        where across is not null && up is not null && Math.Abs(Determinant(across.Value, up.Value)) > 1e-12
        orderby across.Value.IsSameAs(Affine.X) descending, up.Value.IsSameAs(Affine.Y) descending
        select Inverse(spec, first, second, across.Value, up.Value)).FirstOrDefault();

    /// <summary>
    /// The last name in these rules that is the axis: the number that they test, after any rounding or scaling.
    /// </summary>
    public Expression? NameOf(Affine axis, IEnumerable<RuleSet> sets) =>
        Uses.Within(sets.SelectMany(set => set.AllRules).Select(rule => rule.Condition))
            .Where(use => use is (DefinitionUse or InputUse) and { IsCondition: false } && ValueOf(use)?.IsSameAs(axis) == true)
            .MaxBy(use => (use as DefinitionUse)?.Definition.Index ?? -1);

    /// <summary>How a number varies in the middle of the chart; null where it is missing or not linear.</summary>
    public Affine? ValueOf(Expression number) => ValueOf(number, Trials[0]);

    /// <summary>A value for each of the spec's inputs, with NaN for missing.</summary>
    public double[] SampleAt(Point point) =>
        [.. spec.Inputs.Select(input => inputs.TryGetValue(input, out var value) ? value.At(point) : double.NaN)];

    private static double Determinant(Affine x, Affine y) => (x.PerX * y.PerY) - (x.PerY * y.PerX);

    private static Plane Inverse(Spec spec, Input first, Input second, Affine x, Affine y)
    {
        var (across, up, scale) = (Affine.X - Affine.Of(x.Constant), Affine.Y - Affine.Of(y.Constant), 1 / Determinant(x, y));
        return new(spec, new Dictionary<Input, Affine>
        {
            [first] = ((across * y.PerY) - (up * x.PerY)) * scale,
            [second] = ((up * x.PerX) - (across * y.PerX)) * scale,
        });
    }

    private Affine? ValueOf(Expression number, Point near)
    {
        var walk = new CellWalk(this, [near], near);
        var value = walk.Number(number);
        return walk.IsCurved ? null : value;
    }
}
