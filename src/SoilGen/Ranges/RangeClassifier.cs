using System.Runtime.CompilerServices;
using SoilGen.Compiler.Interpreting;

namespace SoilGen.Ranges;

/// <summary>
/// The slow path, for a sample with values that are known only as ranges. The sample is first classified with those values
/// blank, and most need no more. The rest are reasoned about from the spec, which is compiled when the first is met.
/// </summary>
internal sealed class RangeClassifier
{
    private static readonly ConditionalWeakTable<IClassifier, RangeClassifier> Made = new();

    private readonly IReadOnlyList<InputField> _inputs;
    private readonly Lazy<Reasoner?> _reasoner;

    private RangeClassifier(IClassifier classifier)
    {
        _inputs = classifier.Inputs;
        _reasoner = new(() => Reasoner.For(classifier));
    }

    public static RangeClassifier Of(IClassifier classifier) => Made.GetValue(classifier, made => new(made));

    /// <summary>
    /// Whether a fault in the curve takes the class away. A share that could not be read does so if any rule uses it, since
    /// even its neighbours' bounds on it are in doubt. A size does so only if the rules ask for it.
    /// </summary>
    /// <param name="bounds">What is known of the blank inputs.</param>
    /// <param name="blank">The outcome with those inputs blank.</param>
    public bool IsSpoiled(ReadOnlySpan<Bound> bounds, Outcome blank)
    {
        foreach (var bound in bounds)
        {
            if (bound.Kind == BoundKind.Spoiled && MayMatter(_inputs[bound.Input], blank))
                return true;
        }
        return false;
    }

    /// <summary>The result of a sample whose curve <see cref="IsSpoiled"/>.</summary>
    public ulong[]? FaultyCurve() => _reasoner.Value?.FaultyCurve();

    /// <summary>The result that all values within the bounds agree on; null if the bounds add nothing to the blanks.</summary>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    /// <param name="bounds">What is known of the blank inputs.</param>
    /// <param name="blank">The outcome with those inputs blank.</param>
    public ulong[]? Reason(ReadOnlySpan<double> values, ReadOnlySpan<Bound> bounds, Outcome blank)
    {
        if (!AddToBlanks(bounds, blank))
            return null;
        double[] lows = [.. values], highs = [.. values];
        foreach (var bound in bounds)
            (lows[bound.Input], highs[bound.Input]) = (bound.Low, bound.High);
        return _reasoner.Value?.Classify(lows, highs);
    }

    public Outcome OutcomeOf(ulong[] result) => _reasoner.Value!.OutcomeOf(result);

    private static bool MayMatter(InputField input, Outcome blank) =>
        input.Measures?.AtPercent is null ? input.Decides : blank.Needs.Contains(input.Name);

    private bool AddToBlanks(ReadOnlySpan<Bound> bounds, Outcome blank)
    {
        foreach (var (index, kind, _, _) in bounds)
        {
            if (kind == BoundKind.Stated)
                return true;
            if (kind == BoundKind.Derived && _inputs[index] is var input && MayMatter(input, blank)
                && (blank.Needs.Contains(input.Name) || _reasoner.Value?.BlankHasMeaning(index) == true))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Apart from the rest, so that the compiler's assembly loads only when a sample needs it.</summary>
    private sealed class Reasoner(InterpretedClassifier spec)
    {
        private readonly RangeInterpreter _interpreter = new(spec.Plan);

        public static Reasoner? For(IClassifier classifier)
        {
            if ((classifier as ISpecified)?.Plan is not { } plan)
                return null;
            var spec = classifier as InterpretedClassifier ?? new(plan);

            // A built-in file that the spec uses may have gained inputs since the classifier was generated.
            return spec.Inputs.Select(input => input.Name).SequenceEqual(classifier.Inputs.Select(input => input.Name))
                ? new(spec)
                : null;
        }

        public bool BlankHasMeaning(int input) => _interpreter.BlankHasMeaning(spec.Plan.Spec.Inputs[input]);

        public ulong[] Classify(double[] lows, double[] highs) => _interpreter.Classify(lows, highs);

        public ulong[] FaultyCurve() => spec.Plan.Layout.InvalidFor(spec.Plan.Layout.FaultyCurveCause);

        public Outcome OutcomeOf(ulong[] result) => spec.OutcomeOf(result);
    }
}
