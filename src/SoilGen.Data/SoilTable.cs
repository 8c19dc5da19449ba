using SoilGen.Data.Layout;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Writing;

namespace SoilGen.Data;

/// <summary>Classifies whole tables: CSV and other delimited text, Excel, AGS and Parquet.</summary>
/// <example>
/// <code>
/// var summary = SoilTable.Classify("lab-results.xlsx", "classified.csv");
/// Console.WriteLine($"{summary.InvalidRows} of {summary.Rows} rows are invalid.");
/// </code>
/// </example>
public static class SoilTable
{
    /// <summary>
    /// Writes a file's rows, with their classes, to another file or over itself. The output appears only when it is whole.
    /// </summary>
    /// <param name="inputPath">The table, or a folder of them. Its format is found from its content.</param>
    /// <param name="outputPath">Its extension gives the format: .csv, .tsv, .jsonl, .xlsx or .parquet.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <param name="cancellation">Stops the run, leaving the output as it was.</param>
    /// <exception cref="SoilDataException">
    /// The table cannot be read or mapped. A bad row is marked, and throws nothing.
    /// </exception>
    public static ClassifySummary Classify(
        string inputPath, string outputPath, ClassifyOptions? options = null, CancellationToken cancellation = default) =>
        ClassifyAll([inputPath], outputPath, options, cancellation);

    /// <summary>Writes the rows of several files and folders, with their classes and sources, to one file.</summary>
    /// <param name="inputPaths">The tables. Each is read by its own header, and their samples are kept apart.</param>
    /// <param name="outputPath">Its extension gives the format: .csv, .tsv, .jsonl, .xlsx or .parquet.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <param name="cancellation">Stops the run, leaving the output as it was.</param>
    /// <exception cref="SoilDataException">
    /// A table cannot be read or mapped. A bad row is marked, and throws nothing.
    /// </exception>
    public static ClassifySummary ClassifyAll(
        IReadOnlyList<string> inputPaths, string outputPath, ClassifyOptions? options = null,
        CancellationToken cancellation = default)
    {
        using var inputs = InputSet.Of(inputPaths, openStandardInput: null, options ?? new(), outputPath);
        var plan = ClassifyPlan.Create(inputs);
        using var output = TableOutput.ToFile(outputPath, format: null, plan, inputPaths is [var only] ? only : null);
        return BatchPipeline.Run(plan, output, cancellation: cancellation);
    }

    /// <summary>Writes a stream's rows, with their classes, to another stream. Both are left open.</summary>
    /// <param name="input">The table. Its format is found from its content.</param>
    /// <param name="output">Receives the result.</param>
    /// <param name="format">csv, tsv, jsonl, xlsx or parquet.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="SoilDataException">
    /// The table cannot be read or mapped. A bad row is marked, and throws nothing.
    /// </exception>
    public static ClassifySummary Classify(
        Stream input,
        Stream output,
        string format = "csv",
        ClassifyOptions? options = null,
        CancellationToken cancellation = default)
    {
        var file = new InputFile(new FramedStream(default, input) { LeavesOpen = true }, "The input");
        using var inputs = InputSet.Of(file, options ?? new());
        var plan = ClassifyPlan.Create(inputs);
        using var sink = TableOutput.ToStream(output, format, plan);
        return BatchPipeline.Run(plan, sink, cancellation: cancellation);
    }
}
