using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen;

/// <summary>Members that neither .NET Standard nor the Polyfill package has.</summary>
internal static class Members
{
    extension(Unsafe)
    {
        [MethodImpl(AggressiveInlining)]
        public static TTo BitCast<TFrom, TTo>(TFrom value) => Unsafe.As<TFrom, TTo>(ref value);
    }

    extension(RuntimeHelpers)
    {
        /// <summary>It cannot be known here, and yes is the safe answer.</summary>
        public static bool IsReferenceOrContainsReferences<T>() => true;
    }

    extension(double)
    {
        public static bool IsFinite(double value) => Math.Abs(value) < double.PositiveInfinity;
    }

    extension(Math)
    {
        /// <summary>The next double after a finite one.</summary>
        public static double BitIncrement(double value) => value == 0
            ? double.Epsilon
            : BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) + (value > 0 ? 1 : -1));
    }
}
