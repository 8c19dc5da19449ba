using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen;

/// <summary>Members of <see cref="Vector{T}"/> that .NET Standard lacks. Shifts go lane by lane.</summary>
internal static class Vectors
{
    extension(Vector)
    {
        [MethodImpl(AggressiveInlining)]
        public static Vector<T> Create<T>(T value)
            where T : struct => new(value);

        public static Vector<double> Floor(Vector<double> value) => PortableRows.Floor(value);

        public static Vector<double> MinNative(Vector<double> a, Vector<double> b) => Vector.Min(a, b);

        public static Vector<double> MaxNative(Vector<double> a, Vector<double> b) => Vector.Max(a, b);
    }

    extension(Vector<uint>)
    {
        public static Vector<uint> operator >>(Vector<uint> value, int count)
        {
            for (var lane = 0; lane < Vector<uint>.Count; lane++)
                Lane<uint, uint>(ref value, lane) >>= count;
            return value;
        }
    }

    extension(Vector<double>)
    {
        public static Vector<double> operator >>>(Vector<double> value, int count)
        {
            for (var lane = 0; lane < Vector<double>.Count; lane++)
                Lane<double, ulong>(ref value, lane) >>= count;
            return value;
        }

        public static Vector<double> operator <<(Vector<double> value, int count)
        {
            for (var lane = 0; lane < Vector<double>.Count; lane++)
                Lane<double, ulong>(ref value, lane) <<= count;
            return value;
        }
    }

    public static Vector<TTo> As<TFrom, TTo>(this Vector<TFrom> value)
        where TFrom : struct
        where TTo : struct => Unsafe.As<Vector<TFrom>, Vector<TTo>>(ref value);

    public static void CopyTo(this Vector<int> value, Span<int> target) =>
        MemoryMarshal.Cast<int, Vector<int>>(target)[0] = value;

    private static ref TLane Lane<T, TLane>(ref Vector<T> vector, int lane)
        where T : struct => ref Unsafe.Add(ref Unsafe.As<Vector<T>, TLane>(ref vector), lane);
}
