using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.Compiler.Planning;
using SoilGen.Ranges;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: presents a generated classifier as an <see cref="IClassifier"/>.</summary>
/// <typeparam name="TResult">Its packed result.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class GeneratedClassifier<TResult> : IClassifier, ISpecified
    where TResult : unmanaged, IEquatable<TResult>
{
    private const int RowsAtOnce = 1024;

    private readonly OutcomeCache<TResult> _outcomes;
    private CurveInputs? _curveInputs;

    /// <summary>Starts with no outcomes made.</summary>
    protected GeneratedClassifier() => _outcomes = new(Describe);

    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <inheritdoc/>
    public abstract string Title { get; }

    /// <inheritdoc/>
    public abstract IReadOnlyList<InputField> Inputs { get; }

    /// <inheritdoc/>
    public abstract IReadOnlyList<OutputField> Outputs { get; }

    Plan? ISpecified.Plan => Spec?.Plan;

    /// <summary>The spec's text; null in code from a generator that did not hand it over.</summary>
    protected virtual EmbeddedSpec? Spec => null;

    /// <inheritdoc/>
    [SkipLocalsInit]
    public void Classify(ReadOnlySpan<InputColumn> columns, Span<Outcome> outcomes)
    {
        columns = InputColumn.Checked(Inputs, columns, outcomes.Length);
        Span<TResult> buffer = stackalloc TResult[RowsAtOnce];
        for (var start = 0; start < outcomes.Length; start += RowsAtOnce)
        {
            var results = buffer[..Math.Min(RowsAtOnce, outcomes.Length - start)];
            Classify(columns, start, results);
            _outcomes.Fill(results, outcomes.Slice(start, results.Length));
        }
    }

    /// <summary>
    /// Classifies one sample with its curve. It has a value for each input, with NaN for missing and 1 for yes.
    /// </summary>
    public TResult Classify(GradingCurve curve, ReadOnlySpan<double> sample)
    {
        ArgumentNullException.ThrowIfNull(curve);
        Span<double> values = stackalloc double[sample.Length];
        sample.CopyTo(values);
        Span<Bound> bounds = stackalloc Bound[sample.Length];
        (_curveInputs ??= new(Inputs)).Fill(curve, values, bounds, out var count);
        bounds = bounds[..count];

        var result = Classify(values);
        if (count == 0)
            return result;
        var (ranges, blank) = (RangeClassifier.Of(this), _outcomes.Of(result));
        var words = ranges.IsSpoiled(bounds, blank) ? ranges.FaultyCurve() : ranges.Reason(values, bounds, blank);
        if (words is null)
            return result;

        // A later SoilGen may lay results out otherwise than the generator that wrote this classifier did.
        return MemoryMarshal.Cast<ulong, TResult>(words) is [var reasoned]
            && Describe(reasoned).ToString() == ranges.OutcomeOf(words).ToString()
            ? reasoned
            : Classify(sample);
    }

    /// <summary>Some rows of a column that may be absent.</summary>
    protected static ReadOnlySpan<T> Slice<T>(ReadOnlyMemory<T> column, int start, int rows) =>
        column.IsEmpty ? [] : column.Span.Slice(start, rows);

    /// <summary>Classifies the rows from <paramref name="start"/> on.</summary>
    protected abstract void Classify(ReadOnlySpan<InputColumn> columns, int start, Span<TResult> results);

    /// <summary>Classifies one sample. Only a classifier that takes curves has to.</summary>
    protected virtual TResult Classify(ReadOnlySpan<double> values) => throw new NotSupportedException();

    /// <summary>A result as text.</summary>
    protected abstract Outcome Describe(TResult result);
}
