using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen;

/// <summary>The one way of rounding that is asked for.</summary>
internal enum FloatRoundingMode
{
    ToNegativeInfinity,
}

/// <summary>Vector members that came after .NET 8, where the plain conversion is what is now called the native one.</summary>
internal static class Vectors
{
    extension(Vector)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector<T> Create<T>(T value) => new(value);

        [MethodImpl(AggressiveInlining)]
        public static Vector<T> MinNative<T>(Vector<T> a, Vector<T> b) => Vector.Min(a, b);

        [MethodImpl(AggressiveInlining)]
        public static Vector<T> MaxNative<T>(Vector<T> a, Vector<T> b) => Vector.Max(a, b);
    }

    extension(Vector128)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector128<int> ConvertToInt32Native(Vector128<float> value) => Vector128.ConvertToInt32(value);

        [MethodImpl(AggressiveInlining)]
        public static Vector128<T> MinNative<T>(Vector128<T> a, Vector128<T> b) => Vector128.Min(a, b);

        [MethodImpl(AggressiveInlining)]
        public static Vector128<T> MaxNative<T>(Vector128<T> a, Vector128<T> b) => Vector128.Max(a, b);
    }

    extension(Vector256)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector256<int> ConvertToInt32Native(Vector256<float> value) => Vector256.ConvertToInt32(value);

        [MethodImpl(AggressiveInlining)]
        public static Vector256<T> MinNative<T>(Vector256<T> a, Vector256<T> b) => Vector256.Min(a, b);

        [MethodImpl(AggressiveInlining)]
        public static Vector256<T> MaxNative<T>(Vector256<T> a, Vector256<T> b) => Vector256.Max(a, b);
    }

    extension(Vector512)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector512<int> ConvertToInt32Native(Vector512<float> value) => Vector512.ConvertToInt32(value);

        [MethodImpl(AggressiveInlining)]
        public static Vector512<T> MinNative<T>(Vector512<T> a, Vector512<T> b) => Vector512.Min(a, b);

        [MethodImpl(AggressiveInlining)]
        public static Vector512<T> MaxNative<T>(Vector512<T> a, Vector512<T> b) => Vector512.Max(a, b);
    }

    extension(Vector512<int>)
    {
        public static Vector512<int> Indices => Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    }

    extension(Avx512F)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector256<int> ConvertToVector256Int32(Vector512<double> value, FloatRoundingMode _) =>
            Avx512F.ConvertToVector256Int32(Vector512.Floor(value));
    }

    extension(double)
    {
        [MethodImpl(AggressiveInlining)]
        public static long ConvertToIntegerNative<TLong>(double value) => (long)value;
    }
}
