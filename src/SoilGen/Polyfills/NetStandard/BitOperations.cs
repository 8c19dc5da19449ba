using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen;

/// <summary>Counts bits with no instruction for it.</summary>
internal static class BitOperations
{
    [MethodImpl(AggressiveInlining)]
    public static int PopCount(ulong bits)
    {
        bits -= (bits >> 1) & 0x5555_5555_5555_5555;
        bits = (bits & 0x3333_3333_3333_3333) + ((bits >> 2) & 0x3333_3333_3333_3333);
        return (int)((((bits + (bits >> 4)) & 0x0F0F_0F0F_0F0F_0F0F) * 0x0101_0101_0101_0101) >> 56);
    }

    [MethodImpl(AggressiveInlining)]
    public static int TrailingZeroCount(ulong bits) => PopCount(~bits & (bits - 1));
}
