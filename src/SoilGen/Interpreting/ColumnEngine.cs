using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using SoilGen.Compiler.Planning;
using SoilGen.CompilerServices;

namespace SoilGen.Interpreting;

/// <summary>
/// Runs a spec's kernels with no generated code. Each instruction goes over a column of many rows, so finding out what it is
/// costs next to nothing. The kernels are simplified for just the columns that are present. Safe to call from several threads.
/// </summary>
internal sealed class ColumnEngine(Plan plan)
{
    private readonly ConcurrentDictionary<ulong, Programs> _byAbsent = new();

    /// <summary>Writes each row's result, as <see cref="ResultLayout"/> describes it.</summary>
    public void Classify(ReadOnlySpan<InputColumn> columns, int rows, Span<ulong> results)
    {
        var absent = 0UL;
        for (var i = 0; i < columns.Length; i++)
            absent |= columns[i].Numbers.IsEmpty && columns[i].Observations.IsEmpty ? 1UL << i : 0;
        var programs = _byAbsent.GetOrAdd(absent, static (bits, plan) => new Programs(plan, bits), plan);
        var scratch = ArrayPool<double>.Shared.Rent(Math.Max(programs.Direct.ScratchLength, programs.Full.ScratchLength));
        Blocks.Run(new Kernels(programs, scratch), new Lent<InputColumn>(in columns), rows, results, plan.Layout.Words);
        ArrayPool<double>.Shared.Return(scratch);
    }

    private readonly struct Kernels(Programs programs, double[] scratch) : IBlockKernel<Lent<InputColumn>>
    {
        public int Lanes => 1;

        public (int Key, int Result) Words => programs.Direct.Words;

        public (int Key, int Result) OpenWords => programs.Full.Words;

        public void Measure(in Lent<InputColumn> lent, int start, int count, Span<int> keys)
        {
            var columns = lent.Span;
            for (var done = 0; done < count; done += ColumnProgram.Rows)
            {
                var rows = Math.Min(ColumnProgram.Rows, count - done);
                foreach (var (input, column) in programs.Direct.Loads)
                {
                    if (columns[input].Numbers.IsEmpty)
                        ColumnProgram.Load(columns[input].Observations.Span.Slice(start + done, rows), column, scratch);
                    else
                        ColumnProgram.Load(columns[input].Numbers.Span.Slice(start + done, rows), column, scratch);
                }
                programs.Direct.Measure(rows, scratch, keys[done..]);
            }
        }

        public void MeasureOpen(in Lent<InputColumn> lent, Gathering rows, Span<int> keys)
        {
            var columns = lent.Span;
            foreach (var (input, column) in programs.Full.Loads)
            {
                if (columns[input].Numbers.IsEmpty)
                    ColumnProgram.Load(rows.Take(columns[input].Observations.Span), column, scratch);
                else
                    ColumnProgram.Load(rows.Take(columns[input].Numbers.Span), column, scratch);
            }
            programs.Full.Measure(rows.Count, scratch, keys);
        }

        public Vector<uint> Decide(ReadOnlySpan<Vector<uint>> keys, Span<Vector<uint>> results) =>
            programs.Direct.Gates.Run(keys, results, scratch);

        public void Resolve(ReadOnlySpan<Vector<uint>> keys, Span<Vector<uint>> results) =>
            programs.Full.Gates.Run(keys, results, scratch);
    }

    private sealed class Programs
    {
        public Programs(Plan plan, ulong absentBits)
        {
            var absent = plan.Spec.Inputs.FindAll(input => ((absentBits >> input.Index) & 1) == 1);
            (Direct, Full) = (new(Kernel.Direct(plan, absent)), new(Kernel.Full(plan, absent)));
        }

        public ColumnProgram Direct { get; }

        public ColumnProgram Full { get; }
    }
}
