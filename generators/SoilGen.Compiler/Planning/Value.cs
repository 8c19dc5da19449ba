using System.Numerics;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

internal enum ValueKind
{
    Input,
    Constant,
    Add,
    Subtract,
    Multiply,

    /// <summary>Division by a positive number, rounded down.</summary>
    Quotient,
    Min,
    Max,
    Abs,

    /// <summary>The first operand where <see cref="Value.Where"/> holds, else the second.</summary>
    Pick,
}

/// <summary>
/// A whole number for each row of a <see cref="Kernel"/>, made by one instruction. Where it is missing it may be anything,
/// as gates keep track of what is given. That frees it from NaN, so most values fit lanes of 32 bits.
/// </summary>
internal sealed class Value(ValueKind kind, BigInteger low, BigInteger high, params Value[] operands)
{
    /// <summary>Narrow lanes hold an input that is out of its range as at most this.</summary>
    private const int InputClamp = 1 << 30;

    /// <summary>Narrow lanes divide as floats, which give the exact quotient of numbers that sum to less than this.</summary>
    private const int FloatLimit = 1 << 24;

    public ValueKind Kind { get; } = kind;

    public IReadOnlyList<Value> Operands { get; } = operands;

    /// <summary>The least that it can be where it is given and the inputs are in range. For a constant, the constant.</summary>
    public BigInteger Low { get; } = low;

    public BigInteger High { get; } = high;

    public Input? Input { get; init; }

    public Gate? Where { get; init; }

    /// <summary>The spec's name for it, if it has one.</summary>
    public string? Name { get; set; }

    /// <summary>Whether it needs doubles.</summary>
    public bool IsWide { get; } = operands.Any(operand => operand.IsWide)
        || BigInteger.Max(-low, high) >= (kind == ValueKind.Input ? InputClamp : int.MaxValue)
        || (kind == ValueKind.Quotient && operands[0].Magnitude + operands[1].Magnitude >= FloatLimit);

    private BigInteger Magnitude => BigInteger.Max(-Low, High);

    public static bool NeedsDoubles(Input input) => new Value(ValueKind.Input, input.LeastSteps, input.MostSteps).IsWide;
}

internal enum SignalKind
{
    /// <summary>The input is not missing, though it may be out of range.</summary>
    Given,
    InRange,

    /// <summary>The observation is yes.</summary>
    Yes,
    Greater,

    /// <summary>A bit of the left value, which is a number's code.</summary>
    CodeBit,
}

/// <summary>One bit that a <see cref="Kernel"/> measures of each row.</summary>
internal sealed record Signal(SignalKind Kind, Value Left, Value? Right = null, int Bit = 0);
