using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using static System.FormattableString;
using E = SoilGen.Benchmarks.Engines.EngineBenchmarks;

namespace SoilGen.Benchmarks.Engines;

/// <summary>Times the engines with BenchmarkDotNet, then prints their ratios. Arguments name the methods to run.</summary>
internal static class EngineSuite
{
    private const string Rules = nameof(RulesEngineBenchmarks.Rules);

    private static readonly (string Slower, string Faster)[] Ratios =
    [
        (nameof(E.Chain), nameof(E.Batch)),
        (nameof(E.Interpreter), nameof(E.Batch)),
        (nameof(E.Batch), nameof(E.BareRead)),
        (nameof(E.Scalar), nameof(E.Chain)),
        (nameof(E.BatchSpoiled), nameof(E.Batch)),
        (nameof(E.Chain), nameof(E.Batch128)),
        (nameof(E.Batch), nameof(E.BatchTwoThreads)),
        (nameof(E.ChainSorted), nameof(E.BatchSorted)),
        (nameof(E.ScalarSorted), nameof(E.ChainSorted)),
        (Rules, nameof(E.Batch)),
    ];

    public static void Run(string[] args)
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithEvaluateOverhead(false)
            .WithIterationTime(TimeInterval.FromMilliseconds(200)).WithUnrollFactor(1).WithWarmupCount(6).WithIterationCount(21);
        var config = DefaultConfig.Instance.WithOptions(ConfigOptions.DisableOptimizationsValidator)
            .AddJob(job)
            .AddFilter(new SimpleFilter(one => args.Length == 0 || args.Contains(one.Descriptor.WorkloadMethod.Name)));
        var reports = BenchmarkRunner.Run([typeof(EngineBenchmarks), typeof(RulesEngineBenchmarks)], config)
            .SelectMany(summary => summary.Reports).ToList();
        if (reports.Find(report => report.ResultStatistics is null) is { } failed)
            throw new InvalidOperationException($"{failed.BenchmarkCase.DisplayInfo} failed.");

        var times = reports.ToDictionary(Key, report => (double?)report.ResultStatistics!.Median);
        Console.WriteLine($"\n{CompilerServices.Batch.BestWidth(E.Rows)}-bit vectors; medians in ns a row, then their ratios.\n");
        Console.WriteLine("| | USCS | AASHTO | USDA |\n|---|--:|--:|--:|");
        foreach (var method in times.Keys.Select(key => key.Method).Distinct())
            Print(method, system => times.GetValueOrDefault((method, system)));
        foreach (var (slower, faster) in Ratios)
        {
            Print($"{slower} / {faster}",
                system => times.GetValueOrDefault((slower, system)) / times.GetValueOrDefault((faster, system)));
        }
    }

    private static (string Method, string System) Key(BenchmarkReport report) =>
        (report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report.BenchmarkCase.Parameters[nameof(E.System)] as string
            ?? "aashto");

    private static void Print(string title, Func<string, double?> figure)
    {
        double?[] figures = [figure("uscs"), figure("aashto"), figure("usda")];
        if (figures.Any(value => value is not null))
            Console.WriteLine($"| {title} | {string.Join(" | ", figures.Select(value => Invariant($"{value:0.00}")))} |");
    }
}
