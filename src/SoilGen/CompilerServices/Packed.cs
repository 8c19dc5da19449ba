using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: reads the fields of a packed result.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Packed
{
    /// <summary>The position of the one bit that is set, counting from 1; 0 if there are none or several.</summary>
    public static int Sole(ulong bits) => BitOperations.PopCount(bits) == 1 ? BitOperations.TrailingZeroCount(bits) + 1 : 0;

    /// <inheritdoc cref="Sole(ulong)"/>
    public static int Sole(ReadOnlySpan<ulong> words) =>
        words.IndexOfAnyExcept(0UL) is >= 0 and var word && word == words.LastIndexOfAnyExcept(0UL)
            && Sole(words[word]) is > 0 and var position
            ? (word * 64) + position
            : 0;

    /// <summary>The classes whose bits are set.</summary>
    public static ClassSet<TClass> Classes<TClass>(ulong bits)
        where TClass : struct, Enum => new(stackalloc[] { bits });

    /// <inheritdoc cref="Classes{TClass}(ulong)"/>
    public static ClassSet<TClass> Classes<TClass>(ReadOnlySpan<ulong> words)
        where TClass : struct, Enum => new(words);

    /// <summary>The labels of some classes.</summary>
    public static IReadOnlyList<string> Select<TClass>(ClassSet<TClass> classes, ReadOnlySpan<string> labels)
        where TClass : struct, Enum
    {
        var (selected, count) = (new string[classes.Count], 0);
        foreach (var one in classes)
            selected[count++] = labels[Unsafe.BitCast<TClass, int>(one) - 1];
        return selected;
    }

    /// <summary>The names whose bits are set.</summary>
    public static IReadOnlyList<string> Select(ulong bits, ReadOnlySpan<string> names)
    {
        var selected = new string[BitOperations.PopCount(bits)];
        for (var i = 0; i < selected.Length; i++, bits &= bits - 1)
            selected[i] = names[BitOperations.TrailingZeroCount(bits)];
        return selected;
    }

    /// <summary>A number as text, the same in every culture.</summary>
    public static string? Digits(decimal? number) => number?.ToString(CultureInfo.InvariantCulture);
}
