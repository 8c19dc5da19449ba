using System.ComponentModel;

namespace SoilGen.CompilerServices;

#pragma warning disable CS8500 // A span is always on the stack, so the collector never moves it.

/// <summary>
/// For generated code only: a span in a form that can be a type argument, as no ref struct can before .NET 9. It points at the
/// variable that holds the span, so it must not be used once that variable's method has returned.
/// </summary>
/// <typeparam name="T">The span's elements.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Lent<T>
{
    private readonly void* _variable;

    /// <summary>Points at a variable.</summary>
    public Lent(in ReadOnlySpan<T> variable)
    {
        fixed (ReadOnlySpan<T>* address = &variable)
            _variable = address;
    }

    /// <summary>The span.</summary>
    public ReadOnlySpan<T> Span => *(ReadOnlySpan<T>*)_variable;
}
