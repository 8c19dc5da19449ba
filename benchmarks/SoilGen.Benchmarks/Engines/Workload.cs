using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.Compiler;
using SoilGen.Compiler.Interpreting;
using SoilGen.Interpreting;

namespace SoilGen.Benchmarks.Engines;

/// <summary>
/// One system's rows as columns, and every way of classifying them. Each way reads the columns and stores a result for each row.
/// </summary>
internal abstract class Workload
{
    private readonly Interpreter _interpreter;
    private readonly ColumnEngine _engine;
    private readonly (int Input, double[] Values)[] _columns;
    private readonly int _nonplasticInput;

    protected Workload(string system, LabSample[] samples, bool hasLimits, Func<LabSample, double> spare,
        params (string Field, Func<LabSample, double> Value)[] columns)
    {
        var plan = Compilation.OfBuiltIn(system + ".soil").Plan!;
        int IndexOf(string field) => plan.Spec.Inputs.FindIndex(input => input.Name == field);
        (_interpreter, _engine, _nonplasticInput) = (new Interpreter(plan), new ColumnEngine(plan), IndexOf("nonplastic"));
        _columns = [.. columns.Select(column => (IndexOf(column.Field), samples.Select(column.Value).ToArray()))];
        Nonplastic = hasLimits ? Array.ConvertAll(samples, sample => sample.Nonplastic) : [];
        Spare = [.. samples.Select(spare)];
    }

    protected bool[] Nonplastic { get; }

    /// <summary>A field that the system does not need, and which takes it off its leanest path.</summary>
    protected double[] Spare { get; }

    protected abstract Span<ulong> Results { get; }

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
            _ => new UsdaWorkload(samples),
        };
    }

    /// <summary>It stores a number made from its result, since storing references would charge it for write barriers.</summary>
    public abstract void HandWrittenChain(int start, int count);

    public abstract void OneAtATime(int start, int count);

    public abstract void OneAtATimeWithSpare(int start, int count);

    public abstract void Batch(int start, int count, int vectorBits, bool withSpare = false);

    /// <summary>Whether the last generated result for a row is what the chain gives.</summary>
    public abstract bool Agrees(int i);

    public void Interpret(int start, int count)
    {
        var values = _interpreter.Values;
        Array.Fill(values, double.NaN);
        for (var row = start; row < start + count; row++)
        {
            foreach (var (input, column) in _columns)
                values[input] = column[row];
            if (_nonplasticInput >= 0)
                values[_nonplasticInput] = Nonplastic[row] ? 1 : 0;
            _interpreter.Classify();
            Results[row] = _interpreter.Result[0];
        }
    }

    public void RunColumnEngine(int start, int count)
    {
        var columns = new InputColumn[_interpreter.Values.Length];
        foreach (var (input, column) in _columns)
            columns[input] = new(column.AsMemory(start, count));
        if (_nonplasticInput >= 0)
            columns[_nonplasticInput] = new(Nonplastic.AsMemory(start, count));
        _engine.Classify(columns, count, Results[start..]);
    }

    /// <summary>
    /// The memory limit: every value is loaded once, columns side by side, and 8 bytes are stored for each row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadAndWrite(int start, int count)
    {
        var results = MemoryMarshal.Cast<ulong, Vector<double>>(Results);
        var step = Vector<double>.Count;
        for (var i = start / step; i < (start + count) / step; i += 4)
        {
            var a = Nonplastic.Length == 0
                ? default
                : Vector.Create<double>(MemoryMarshal.AsBytes(Nonplastic.AsSpan())[i * step]);
            var (b, c, d) = (a, a, a);
            foreach (var (_, column) in _columns)
            {
                var some = MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan(i * step, 4 * step));
                (a, b, c, d) = (a ^ some[0], b ^ some[1], c ^ some[2], d ^ some[3]);
            }
            (results[i], results[i + 1], results[i + 2], results[i + 3]) = (a, b, c, d);
        }
    }

    protected double[] Column(int index) => _columns[index].Values;

    private static (double, double, double, double) SortKey(string system, LabSample s) => system == "usda"
        ? (s.Clay, s.Sand, 0, 0)
        : (Math.Round(s.No200), Math.Round(s.No4 / 5), s.LiquidLimit, s.PlasticLimit);
}
