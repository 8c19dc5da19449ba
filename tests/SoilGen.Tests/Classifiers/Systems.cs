using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using SoilGen.Compiler;
using SoilGen.Compiler.Model;
using static System.Linq.Expressions.Expression;

namespace SoilGen.Tests.Classifiers;

/// <summary>The built-in classifiers by name, on every engine, so that one test can run on them all.</summary>
internal static class Systems
{
    private const BindingFlags Internal = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly ConcurrentDictionary<string, IClassifier> Interpreters = [], ColumnEngines = [];
    private static readonly ConcurrentDictionary<string, (Type Result, Action<InputColumn[], Array, int> Classify)> Batches = [];

    public static IClassifier Generated(string name) => BuiltInSystems.Find(name)!;

    public static IClassifier Interpreted(string name) =>
        Interpreters.GetOrAdd(
            name, _ =>
                new InterpretedClassifier(Compilation.OfBuiltIn(name.Replace('_', '-') + ".soil").Plan!) { IsExact = true });

    public static IClassifier ByColumns(string name) =>
        ColumnEngines.GetOrAdd(name, _ => new InterpretedClassifier(((InterpretedClassifier)Interpreted(name)).Plan));

    /// <summary>A row from text such as "passing_no200=30 peat=1".</summary>
    public static double[] Row(string name, string fields)
    {
        var inputs = Generated(name).Inputs.Select(input => input.Name).ToList();
        var row = inputs.Select(_ => double.NaN).ToArray();
        foreach (var pair in fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(field => field.Split('=')))
            row[inputs.IndexOf(pair[0])] = double.Parse(pair[1], CultureInfo.InvariantCulture);
        return row;
    }

    /// <summary>The outcome of a sample, having checked that every engine gives it.</summary>
    public static Outcome Classify(string name, string fields) => Classify(name, Row(name, fields));

    public static Outcome Classify(string name, double[] row)
    {
        var outcome = BoundarySamples.Classify(Interpreted(name), row)[0];
        Assert.Equal(
            BoundarySamples.Describe(outcome), BoundarySamples.Describe(BoundarySamples.Classify(ByColumns(name), row)[0]));
        foreach (var bits in (int[])[0, 128, 256, 512])
        {
            Assert.Equal(BoundarySamples.Describe(outcome),
                BoundarySamples.Describe(AtWidth(name, [.. Enumerable.Repeat(row, 8)], bits)[0]));
        }

        return outcome;
    }

    /// <summary>Runs the generated code at one vector width, or with 0, one sample at a time.</summary>
    public static Outcome[] AtWidth(string name, IReadOnlyList<double[]> rows, int bits, Func<string, bool>? isAbsent = null)
    {
        var classifier = Generated(name);
        InputColumn[] columns = [.. classifier.Inputs.Zip(BoundarySamples.Columns(classifier, rows),
            (input, column) => isAbsent?.Invoke(input.Name) == true ? default : column)];
        var (resultType, classify) = Batches.GetOrAdd(name, BatchOf);
        var results = Array.CreateInstance(resultType, rows.Count);
        classify(columns, results, bits);
        var toOutcome = resultType.GetMethod(nameof(UscsResult.ToOutcome), Internal)!;
        return [.. results.Cast<object>().Select(result => (Outcome)toOutcome.Invoke(result, null)!)];
    }

    // Reflection cannot fill a ref struct, so the call is compiled: Uscs.Classify(new() { ... }, results, bits).
    private static (Type, Action<InputColumn[], Array, int>) BatchOf(string name)
    {
        Type TypeOf(string ending) => typeof(Uscs).Assembly.GetType($"SoilGen.{Names.Pascal(name)}{ending}")!;
        var (columns, results, bits) = (Parameter(typeof(InputColumn[])), Parameter(typeof(Array)), Parameter(typeof(int)));
        var filled = MemberInit(New(TypeOf("Columns")), Generated(name).Inputs.Select((input, i) => Bind(
            TypeOf("Columns").GetProperty(Names.Pascal(input.Name))!,
            Property(Property(ArrayIndex(columns, Constant(i)), input.IsObservation ? "Observations" : "Numbers"), "Span"))));
        var classify = TypeOf("").GetMethods(Internal).Single(m => m.Name == "Classify" && m.GetParameters().Length == 3);
        var span = Convert(Convert(results, TypeOf("Result").MakeArrayType()), classify.GetParameters()[1].ParameterType);
        return (TypeOf("Result"),
            Lambda<Action<InputColumn[], Array, int>>(Call(classify, filled, span, bits), columns, results, bits).Compile());
    }
}
