using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SoilGen.Compiler;
using SoilGen.Compiler.Interpreting;

namespace SoilGen.Benchmarks.Engines;

/// <summary>
/// One system's rows as columns, and every way of classifying them. Each way reads the columns and stores a result for each row.
/// </summary>
internal abstract class Workload
{
    private readonly Interpreter _interpreter;
    private readonly (int Input, double[] Values)[] _columns;
    private readonly ulong[] _interpreted;

    protected Workload(
        string system, LabSample[] samples, bool hasLimits, params (string Field, Func<LabSample, double> Value)[] columns)
    {
        var plan = Compilation.OfBuiltIn(system + ".soil").Plan!;
        _interpreter = new Interpreter(plan);
        _columns =
            [.. columns.Select(
                column =>
                    (plan.Spec.Inputs.FindIndex(input => input.Name == column.Field), Array.ConvertAll(
                        samples, s => column.Value(s))))];
        (Rows, _interpreted) = (samples.Length, new ulong[samples.Length]);
        Nonplastic = hasLimits ? Array.ConvertAll(samples, sample => sample.Nonplastic) : [];
        NonplasticInput = plan.Spec.Inputs.FindIndex(input => input.Name == "nonplastic");
    }

    public int Rows { get; }

    protected bool[] Nonplastic { get; }

    private int NonplasticInput { get; }

    /// <param name="system">uscs, aashto or usda.</param>
    /// <param name="rows">How many.</param>
    /// <param name="spoiled">The share of rows that are incomplete or invalid.</param>
    /// <param name="sorted">Whether like samples are put together, so that branches can be predicted.</param>
    public static Workload Of(string system, int rows, double spoiled = 0, bool sorted = false)
    {
        var random = new Random(1);
        var samples = new LabSample[rows];
        for (var i = 0; i < rows; i++)
        {
            samples[i] = LabSample.Next(random, limitsAlways: system == "aashto") is var sample && random.NextDouble() < spoiled
                ? sample.Spoiled(random)
                : sample;
        }

        if (sorted)
            Array.Sort(Array.ConvertAll(samples, sample => SortKey(system, sample)), samples);
        return system switch
        {
            "uscs" => new UscsWorkload(samples),
            "aashto" => new AashtoWorkload(samples),
            _ =>
            new UsdaWorkload(samples)
        };
    }

    /// <summary>It stores a number made from its result, since storing references would charge it for write barriers.</summary>
    public abstract void HandWrittenChain();

    public abstract void ScalarTree();

    public abstract void Batch(int start, int count, int vectorBits);

    /// <summary>Whether the last generated result for a row is what the chain gives.</summary>
    public abstract bool Agrees(int i);

    public void Interpret(int rows)
    {
        var values = _interpreter.Values;
        Array.Fill(values, double.NaN);
        for (var row = 0; row < rows; row++)
        {
            foreach (var (input, column) in _columns)
                values[input] = column[row];
            if (NonplasticInput >= 0)
                values[NonplasticInput] = Nonplastic[row] ? 1 : 0;
            _interpreter.Classify();
            _interpreted[row] = _interpreter.Result[0];
        }
    }

    /// <summary>The memory limit: every number is loaded once, columns side by side, and nothing is computed or stored.</summary>
    public ulong BareRead()
    {
        const int Stretch = 64;
        var (wide, narrow) = (Vector512<ulong>.Zero, Vector128<ulong>.Zero);
        for (var start = 0; start + Stretch <= Rows; start += Stretch)
        {
            foreach (var (_, column) in _columns)
            {
                ref var first = ref MemoryMarshal.Cast<double, ulong>(column.AsSpan(start, Stretch))[0];
                for (nuint i = 0; i < Stretch; i += 16)
                {
                    if (Vector512.IsHardwareAccelerated)
                        wide ^= Vector512.LoadUnsafe(ref first, i) ^ Vector512.LoadUnsafe(ref first, i + 8);
                    for (nuint j = 0; !Vector512.IsHardwareAccelerated && j < 16; j += 4)
                        narrow ^= Vector128.LoadUnsafe(ref first, i + j) ^ Vector128.LoadUnsafe(ref first, i + j + 2);
                }
            }
        }
        return Vector512.Sum(wide) + Vector128.Sum(narrow);
    }

    protected double[] Column(int index) => _columns[index].Values;

    private static (double, double, double, double) SortKey(string system, LabSample s) => system == "usda"
        ? (s.Clay, s.Sand, 0, 0)
        : (Math.Round(s.No200), Math.Round(s.No4 / 5), s.LiquidLimit, s.PlasticLimit);
}
