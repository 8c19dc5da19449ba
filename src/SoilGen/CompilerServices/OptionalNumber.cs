using System.ComponentModel;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: a double whose default is missing, not 0, in eight bytes and with no branch to read.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct OptionalNumber
{
    private const ulong NaNBits = 0x7FF8_0000_0000_0000;

    private readonly ulong _bitsXorNaN;

    /// <summary>Null and NaN are both missing.</summary>
    public OptionalNumber(double? value) =>
        _bitsXorNaN = value is { } number && !double.IsNaN(number) ? BitConverter.DoubleToUInt64Bits(number) ^ NaNBits : 0;

    /// <summary>The number, or NaN.</summary>
    public double OrNaN => BitConverter.UInt64BitsToDouble(_bitsXorNaN ^ NaNBits);

    /// <summary>The number, or null.</summary>
    public double? OrNull => _bitsXorNaN == 0 ? null : OrNaN;
}
