using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.Compiler.Planning;
using SoilGen.CompilerServices;

namespace SoilGen.Interpreting;

/// <summary>
/// A kernel's gates as a list to run on planes. Slot 0 is all zeros, then come the key's bits, and then the gates.
/// </summary>
internal sealed class GateProgram
{
    private readonly int[] _keyBits;
    private readonly (Operand Left, Operand Right)[] _ands;
    private readonly Operand[] _results;
    private readonly Operand _open;

    public GateProgram(Kernel kernel)
    {
        var bits = kernel.Logic.Where(gate => gate.Kind == GateKind.Bit).ToList();
        var slots = new Operand[kernel.Logic[^1].Id + 1];
        for (var i = 0; i < bits.Count; i++)
            slots[bits[i].Id] = new(1 + i, 0);

        // With operands that may be inverted, every gate is an AND, so running one takes no branch.
        List<(Operand, Operand)> ands = [];
        foreach (var gate in kernel.Logic)
        {
            if (gate.Kind == GateKind.Not)
                slots[gate.Id] = slots[gate.Operands[0].Id].Inverted(uint.MaxValue);
            if (gate.Kind is not (GateKind.And or GateKind.Or))
                continue;
            var flip = gate.Kind == GateKind.Or ? uint.MaxValue : 0;
            ands.Add((slots[gate.Operands[0].Id].Inverted(flip), slots[gate.Operands[1].Id].Inverted(flip)));
            slots[gate.Id] = new(bits.Count + ands.Count, flip);
        }
        (_keyBits, _ands, _open) = ([.. bits.Select(kernel.PositionOf)], [.. ands], slots[kernel.Open.Id]);
        _results = [.. kernel.Results.Select(result => slots[result.Gate.Id])];
    }

    /// <summary>The doubles of scratch space that it needs.</summary>
    public int ScratchLength => (1 + _keyBits.Length + _ands.Length) * Vector<double>.Count;

    /// <summary>Writes the result planes, and returns the plane of the open rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<uint> Run(ReadOnlySpan<Vector<uint>> keys, Span<Vector<uint>> results, Span<double> scratch)
    {
        var slots = MemoryMarshal.Cast<double, Vector<uint>>(scratch);
        var next = 0;
        slots[next++] = Vector<uint>.Zero;
        foreach (var position in _keyBits)
            slots[next++] = keys[position * Blocks.Stride];
        foreach (var (left, right) in _ands)
            slots[next++] = left.Read(slots) & right.Read(slots);
        for (var bit = 0; bit < _results.Length; bit++)
            results[bit * Blocks.Stride] = _results[bit].Read(slots);
        return _open.Read(slots);
    }

    private readonly record struct Operand(int Slot, uint Flip)
    {
        public Operand Inverted(uint flip) => new(Slot, Flip ^ flip);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<uint> Read(Span<Vector<uint>> slots) => slots[Slot] ^ Vector.Create(Flip);
    }
}
