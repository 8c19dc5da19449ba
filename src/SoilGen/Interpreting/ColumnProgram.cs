using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.Compiler.Planning;
using SoilGen.CompilerServices;

namespace SoilGen.Interpreting;

/// <summary>
/// A kernel's values and signals as instructions on columns of doubles, which lie side by side in scratch space. A signal is a
/// column of masks. The first columns collect the words of the key.
/// </summary>
internal sealed class ColumnProgram
{
    /// <summary>The rows of a column: few enough for all the columns to stay near the processor.</summary>
    public const int Rows = Gathering.MostRows;

    private readonly List<Instruction> _instructions = [];
    private readonly Dictionary<object, int> _columns = [];
    private int _next;

    public ColumnProgram(Kernel kernel)
    {
        (Words, Gates, _next) = ((kernel.KeyWords, kernel.ResultWords), new GateProgram(kernel), kernel.KeyWords);
        var marks = kernel.Marks.ToHashSet();
        foreach (var node in kernel.Schedule)
        {
            _columns[node] = node is Value value ? Compile(value) : Compile((Gate)node, kernel);
            if (node is Gate mark && marks.Contains(mark))
                AddToKey(Operation.Mark, _columns[node], kernel.PositionOf(mark), 1, 0);
        }
        foreach (var (code, from, width, position) in kernel.Codes)
            AddToKey(Operation.Store, _columns[code], position, width, from);
    }

    private enum Operation
    {
        Fill,
        Snap,
        Add,
        Subtract,
        Multiply,
        Quotient,
        Min,
        Max,
        Abs,
        Pick,
        Greater,
        And,
        Or,
        Not,
        Mark,
        Store,
    }

    public (int Key, int Result) Words { get; }

    public GateProgram Gates { get; }

    /// <summary>Each input that is read, and the column that it is to be loaded into.</summary>
    public List<(int Input, int Column)> Loads { get; } = [];

    /// <summary>The doubles of scratch space that it needs.</summary>
    public int ScratchLength => Math.Max(_next * Rows, Gates.ScratchLength);

    public static void Load(ReadOnlySpan<double> numbers, int column, Span<double> scratch) =>
        numbers.CopyTo(scratch[(column * Rows)..]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Load(ReadOnlySpan<bool> observations, int column, Span<double> scratch)
    {
        var masks = MemoryMarshal.Cast<double, long>(scratch.Slice(column * Rows, observations.Length));
        for (var row = 0; row < masks.Length; row++)
            masks[row] = observations[row] ? -1 : 0;
    }

    /// <summary>Writes the keys of the rows that are loaded, and of a few more to fill the last vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int rows, Span<double> scratch, Span<int> keys)
    {
        var columns = MemoryMarshal.Cast<double, Vector<double>>(scratch[..ScratchLength]);
        var (length, count) = (Rows / Vector<double>.Count, (rows + Vector<int>.Count - 1) / Vector<int>.Count * 2);
        columns[..(Words.Key * length)].Clear();
        foreach (ref readonly var instruction in CollectionsMarshal.AsSpan(_instructions))
        {
            Run(instruction, columns.Slice(instruction.Target * length, count), columns.Slice(instruction.A * length, count),
                columns.Slice(instruction.B * length, count), columns.Slice(instruction.C * length, count));
        }
        for (var word = 0; word < Words.Key; word++)
        {
            var wide = MemoryMarshal.Cast<Vector<double>, Vector<long>>(columns.Slice(word * length, count));
            for (var i = 0; i < wide.Length; i += 2)
                Vector.Narrow(wide[i], wide[i + 1]).CopyTo(keys[((word * Blocks.Rows) + (i * Vector<long>.Count))..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Run(in Instruction instruction,
        Span<Vector<double>> target, Span<Vector<double>> a, Span<Vector<double>> b, Span<Vector<double>> c)
    {
        var (number, mask) = (Vector.Create(instruction.Number), Vector.Create(instruction.Mask).As<ulong, double>());
        switch (instruction.Operation)
        {
            case Operation.Fill:
                for (var i = 0; i < target.Length; i++)
                    target[i] = number;
                break;
            case Operation.Snap:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.Floor((a[i] * number) + Vector.Create(0.5));
                break;
            case Operation.Add:
                for (var i = 0; i < target.Length; i++)
                    target[i] = a[i] + b[i];
                break;
            case Operation.Subtract:
                for (var i = 0; i < target.Length; i++)
                    target[i] = a[i] - b[i];
                break;
            case Operation.Multiply:
                for (var i = 0; i < target.Length; i++)
                    target[i] = a[i] * b[i];
                break;
            case Operation.Quotient:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.Floor(a[i] / b[i]);
                break;
            case Operation.Min:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.MinNative(a[i], b[i]);
                break;
            case Operation.Max:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.MaxNative(a[i], b[i]);
                break;
            case Operation.Abs:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.Abs(a[i]);
                break;
            case Operation.Pick:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.ConditionalSelect(c[i], a[i], b[i]);
                break;
            case Operation.Greater:
                for (var i = 0; i < target.Length; i++)
                    target[i] = Vector.GreaterThan<double>(a[i], b[i]);
                break;
            case Operation.And:
                for (var i = 0; i < target.Length; i++)
                    target[i] = a[i] & b[i];
                break;
            case Operation.Or:
                for (var i = 0; i < target.Length; i++)
                    target[i] = a[i] | b[i];
                break;
            case Operation.Not:
                for (var i = 0; i < target.Length; i++)
                    target[i] = ~a[i];
                break;
            case Operation.Mark:
                for (var i = 0; i < target.Length; i++)
                    target[i] |= a[i] & mask;
                break;
            case Operation.Store:
                // Adding 2^52 leaves a whole number in the low bits of the double.
                for (var i = 0; i < target.Length; i++)
                    target[i] |= ((a[i] + Vector.Create((double)(1L << 52))) >>> instruction.From << instruction.Shift) & mask;
                break;
        }
    }

    private int Compile(Value value)
    {
        if (value.Input is { } input)
        {
            Loads.Add((input.Index, _next++));
            return input.IsObservation ? Loads[^1].Column : Add(Operation.Snap, Loads[^1].Column, number: input.SnapScale);
        }
        if (value.Kind == ValueKind.Constant)
            return Constant((double)value.Low);
        var operation = value.Kind switch
        {
            ValueKind.Add => Operation.Add,
            ValueKind.Subtract => Operation.Subtract,
            ValueKind.Multiply => Operation.Multiply,
            ValueKind.Quotient => Operation.Quotient,
            ValueKind.Min => Operation.Min,
            ValueKind.Max => Operation.Max,
            ValueKind.Abs => Operation.Abs,
            _ => Operation.Pick,
        };
        var where = value.Where is null ? 0 : _columns[value.Where];
        return Add(operation, _columns[value.Operands[0]], _columns[value.Operands[^1]], where);
    }

    private int Compile(Gate gate, Kernel kernel)
    {
        if (gate.Kind != GateKind.Bit)
        {
            var operation = gate.Kind == GateKind.Not ? Operation.Not : gate.Kind == GateKind.And ? Operation.And : Operation.Or;
            return Add(operation, _columns[gate.Operands[0]], _columns[gate.Operands[^1]]);
        }
        var signal = kernel.SignalOf(gate);
        var (left, input) = (_columns[signal.Left], signal.Left.Input);
        return signal.Kind switch
        {
            SignalKind.Yes => left,
            SignalKind.Given => Add(Operation.Greater, Add(Operation.Abs, left), Constant(input!.Range.ZeroIsMissing ? 0 : -1)),
            SignalKind.InRange => Add(Operation.And,
                Add(Operation.Greater, left, Constant(input!.LeastSteps - 1)),
                Add(Operation.Greater, Constant(input.MostSteps + 1), left)),
            _ => Add(Operation.Greater, left, _columns[signal.Right!]),
        };
    }

    private int Constant(double number) =>
        _columns.TryGetValue(number, out var column) ? column : _columns[number] = Add(Operation.Fill, 0, number: number);

    private int Add(Operation operation, int a, int b = 0, int c = 0, double number = 0)
    {
        _instructions.Add(new(operation, _next, a, b, c) { Number = number });
        return _next++;
    }

    private void AddToKey(Operation operation, int column, int position, int width, int from) =>
        _instructions.Add(new(operation, position / Kernel.WordBits, column, 0, 0)
        {
            Mask = ((1UL << width) - 1) << (position % Kernel.WordBits),
            From = from,
            Shift = position % Kernel.WordBits,
        });

    /// <summary>Reads up to three columns, and writes one.</summary>
    private readonly record struct Instruction(Operation Operation, int Target, int A, int B, int C)
    {
        public double Number { get; init; }

        public ulong Mask { get; init; }

        public int From { get; init; }

        public int Shift { get; init; }
    }
}
