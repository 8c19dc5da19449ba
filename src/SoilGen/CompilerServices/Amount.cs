using System.ComponentModel;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: a number that stands for a whole band of values, all of which compare alike with a spec's
/// thresholds. A comparison with a missing one is unknown.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Amount
{
    private readonly double _value;

    private Amount(double value) => _value = value;

    /// <summary>No value.</summary>
    public static Amount Missing => new(double.NaN);

    /// <summary>The band under every threshold.</summary>
    public static Amount Lowest => new(double.NegativeInfinity);

    /// <summary>The band that starts at a number.</summary>
    public static Amount From(double number) => new(number);

    /// <summary>The band that starts just over a number.</summary>
    public static Amount Over(double number) => new(Math.BitIncrement(number));

    /// <summary>Whether it is under the threshold.</summary>
    public static bool? operator <(Amount a, double threshold) => double.IsNaN(a._value) ? null : a._value < threshold;

    /// <summary>Whether it is at most the threshold.</summary>
    public static bool? operator <=(Amount a, double threshold) => double.IsNaN(a._value) ? null : a._value <= threshold;

    /// <summary>Whether it is over the threshold.</summary>
    public static bool? operator >(Amount a, double threshold) => double.IsNaN(a._value) ? null : a._value > threshold;

    /// <summary>Whether it is at least the threshold.</summary>
    public static bool? operator >=(Amount a, double threshold) => double.IsNaN(a._value) ? null : a._value >= threshold;

    /// <summary>Whether it equals the threshold.</summary>
    public bool? Is(double threshold) => double.IsNaN(_value) ? null : _value == threshold;
}
