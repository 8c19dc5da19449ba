using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: presents a generated classifier as an <see cref="IClassifier"/>.</summary>
/// <typeparam name="TResult">Its packed result.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class GeneratedClassifier<TResult> : IClassifier
    where TResult : unmanaged, IEquatable<TResult>
{
    private const int RowsAtOnce = 1024;

    private readonly OutcomeCache<TResult> _outcomes;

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

    /// <inheritdoc/>
    [SkipLocalsInit]
    public void Classify(ReadOnlySpan<InputColumn> columns, Span<Outcome> outcomes)
    {
        InputColumn.Check(Inputs, columns, outcomes.Length);
        Span<TResult> buffer = stackalloc TResult[RowsAtOnce];
        for (var start = 0; start < outcomes.Length; start += RowsAtOnce)
        {
            var results = buffer[..Math.Min(RowsAtOnce, outcomes.Length - start)];
            Classify(columns, start, results);
            for (var i = 0; i < results.Length; i++)
                outcomes[start + i] = _outcomes.Of(results[i]);
        }
    }

    /// <summary>Some rows of a column that may be absent.</summary>
    protected static ReadOnlySpan<T> Slice<T>(ReadOnlyMemory<T> column, int start, int rows) =>
        column.IsEmpty ? [] : column.Span.Slice(start, rows);

    /// <summary>Classifies the rows from <paramref name="start"/> on.</summary>
    protected abstract void Classify(ReadOnlySpan<InputColumn> columns, int start, Span<TResult> results);

    /// <summary>A result as text.</summary>
    protected abstract Outcome Describe(TResult result);
}
