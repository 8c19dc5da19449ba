using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: a double whose default is missing, not 0, in eight bytes and with no branch to read.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct OptionalNumber
{
    private const ulong NaNBits = 0xFFF8_0000_0000_0000;

    // Counted from NaN, the bits run through the NaNs that arithmetic gives, and then from 0 up through the positive numbers.
    private readonly ulong _bitsFromNaN;

    /// <summary>Null and NaN are both missing.</summary>
    public OptionalNumber(double? value) =>
        _bitsFromNaN =
            (BitConverter.DoubleToUInt64Bits(value.GetValueOrDefault()) - NaNBits) * (ulong)PortableRow.Count(value.HasValue);

    /// <summary>False only if it is missing.</summary>
    public bool IsSet => _bitsFromNaN != 0;

    /// <summary>The number, or NaN.</summary>
    public double OrNaN
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => (Vector128.CreateScalarUnsafe(_bitsFromNaN) + Vector128.Create(NaNBits)).AsDouble().ToScalar();
#else
        get => BitConverter.Int64BitsToDouble((long)(_bitsFromNaN + NaNBits));
#endif
    }

    /// <summary>The number, or null.</summary>
    public double? OrNull => double.IsNaN(OrNaN) ? null : OrNaN;

    /// <summary>True only if it is missing, or from 0 to a positive number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMissingOrUpTo(double most) => _bitsFromNaN <= BitConverter.DoubleToUInt64Bits(most) - NaNBits;

    /// <summary>Whether both are missing, or both the same number.</summary>
    public bool Equals(OptionalNumber other) => OrNaN.Equals(other.OrNaN);

    /// <inheritdoc/>
    public override int GetHashCode() => OrNaN.GetHashCode();
}
