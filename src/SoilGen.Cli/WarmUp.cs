using SoilGen.Compiler;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;
using SoilGen.Data.Writing;

namespace SoilGen.Cli;

/// <summary>
/// A short run is mostly the loading and compiling of its own code. So while the first core parses the arguments and finds the
/// header, a second takes a made-up row through the later stages. A precompiled tool gains too.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (args is ["classify", ..] && Environment.ProcessorCount > 1)
            new Thread(() => Run(hasSpec: args.Contains("--spec"))) { IsBackground = true, Name = "SoilGen warm-up" }.Start();
    }

    private static void Run(bool hasSpec)
    {
        // A small spec gets to the compiler's later stages, and to the column engine, before the user's own does.
        IClassifier[] systems = hasSpec ? [new InterpretedClassifier(Compilation.OfBuiltIn("bs5930.soil").Plan!)] : [];
        using var table = new ListedTable(["p4", "p200", "ll", "pl"], [Cell.Of(90), Cell.Of(60), Cell.Of(40), Cell.Of(20)]);
        var plan = ClassifyPlan.Create(table, new() { Systems = systems });
        using var sink = TableOutput.ToStream(Stream.Null, "csv", plan);
        BatchPipeline.Run(plan, sink);
    }
}
