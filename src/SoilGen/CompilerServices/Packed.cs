using System.ComponentModel;
using System.Globalization;
using System.Numerics;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: reads the fields of a packed result.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Packed
{
    /// <summary>The position of the one bit that is set, counting from 1; 0 if there are none or several.</summary>
    public static int Sole(ulong bits) => BitOperations.PopCount(bits) == 1 ? BitOperations.TrailingZeroCount(bits) + 1 : 0;

    /// <summary>The classes whose bits are set.</summary>
    public static ClassSet<TClass> Classes<TClass>(ulong bits)
        where TClass : struct, Enum => new(bits);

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
