using System.Reflection;
using System.Runtime.CompilerServices;
using SoilGen.Cli.Presenting;
using SoilGen.Compiler;
using SoilGen.Data.Deriving;
using SoilGen.Data.Measuring;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Writing;

namespace SoilGen.Cli;

/// <summary>
/// A short run is mostly the compiling of its own code. So while the first core parses the arguments and reads the header, a
/// second compiles the later stages. A precompiled tool gains too, since vector code is always compiled as it runs.
/// </summary>
internal static class WarmUp
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static void Start(string[] args)
    {
        if (args is ["classify", ..] && Environment.ProcessorCount > 1)
            new Thread(() => Run(hasSpec: args.Contains("--spec"))) { IsBackground = true, Name = "SoilGen warm-up" }.Start();
    }

    private static void Run(bool hasSpec)
    {
        // A small spec gets to the compiler's later stages, and to the column engine, before the user's own does.
        IClassifier[] classifiers = hasSpec
            ? [new InterpretedClassifier(Compilation.OfBuiltIn("bs5930.soil").Plan!)]
            : [Uscs.Classifier, Aashto.Classifier];
        Array.ForEach(classifiers, Exercise);
        Compile(typeof(SystemChoice), typeof(TablePlan), typeof(SourceFinder), typeof(MeasurementPlan), typeof(TableGrading));
        Compile(typeof(MappingText), typeof(ClassifyPlan), typeof(Measurements), typeof(RowChecks), typeof(SystemInputs));
        Compile(typeof(TableOutput), typeof(CsvSink), typeof(BatchPipeline), typeof(BatchClassifier), typeof(ClassifiedBatch));
        Compile(typeof(Plasticity), typeof(PlainNumber), typeof(SystemRun), typeof(Result), typeof(NoteBook));
        Compile(typeof(UnusualPairs), typeof(ComparableGroups), typeof(SummaryText));
    }

    /// <summary>Classifies one made-up row, which also builds the classifier's tables of text.</summary>
    private static void Exercise(IClassifier classifier)
    {
        var columns = new InputColumn[classifier.Inputs.Count];
        for (var i = 0; i < columns.Length; i++)
            columns[i] = classifier.Inputs[i].IsObservation ? new(new bool[1]) : new(new double[1]);
        classifier.Classify(columns, new Outcome[1]);
    }

    private static void Compile(params Type[] types)
    {
        foreach (var type in types)
        {
            foreach (var member in type.GetMembers(Declared))
            {
                if (member is MethodBase { IsAbstract: false, ContainsGenericParameters: false } method)
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }
}
