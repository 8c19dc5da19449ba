using System.ComponentModel;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: a double whose default is missing, not 0, in eight bytes and with no branch to read.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct OptionalNumber
{
    private const ulong NaNBits = 0xFFF8_0000_0000_0000;

    private readonly ulong _bitsXorNaN;

    /// <summary>Null and NaN are both missing.</summary>
    public OptionalNumber(double? value) =>
        _bitsXorNaN =
            (BitConverter.DoubleToUInt64Bits(value.GetValueOrDefault()) ^ NaNBits) * (ulong)OneRow.Count(value.HasValue);

    /// <summary>False only if it is missing.</summary>
    public bool IsSet => _bitsXorNaN != 0;

    /// <summary>The number, or NaN.</summary>
    public double OrNaN => BitConverter.UInt64BitsToDouble(_bitsXorNaN ^ NaNBits);

    /// <summary>The number, or null.</summary>
    public double? OrNull => double.IsNaN(OrNaN) ? null : OrNaN;

    /// <summary>Whether both are missing, or both the same number.</summary>
    public bool Equals(OptionalNumber other) => OrNaN.Equals(other.OrNaN);

    /// <inheritdoc/>
    public override int GetHashCode() => OrNaN.GetHashCode();
}
