namespace SoilGen.Ranges;

internal enum BoundKind : byte
{
    /// <summary>The lab gave a range, such as "&lt;1".</summary>
    Stated,

    /// <summary>The value follows from others only as a range, as where a curve stops short.</summary>
    Derived,

    /// <summary>The value was to be read where a curve cannot be right.</summary>
    Spoiled,
}

/// <summary>What is known of an input that has no single value: the least and the greatest that it can be.</summary>
internal readonly record struct Bound(int Input, BoundKind Kind, double Low = double.NaN, double High = double.NaN);
