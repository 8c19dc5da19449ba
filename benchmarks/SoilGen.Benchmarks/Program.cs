namespace SoilGen.Benchmarks;

/// <summary>Runs the suite that the first argument names, with the arguments after it, or with none, every suite.</summary>
internal static class Program
{
    private static readonly (string Name, Action<string[]> Run)[] Suites =
    [
        ("build", _ => Building.BuildSuite.Run()),
        ("engines", Engines.EngineSuite.Run),
        ("end-to-end", EndToEnd.EndToEndSuite.Run),
        ("databases", Databases.DatabaseSuite.Run),
        ("joins", Databases.JoinSuite.Run),
    ];

    private static int Main(string[] args)
    {
        var chosen = Suites.Where(suite => args.Length == 0 || suite.Name == args[0]).ToList();
        if (chosen.Count == 0)
            Console.Error.WriteLine($"The suites are: {string.Join(", ", Suites.Select(suite => suite.Name))}.");
        chosen.ForEach(suite => suite.Run([.. args.Skip(1)]));
        return chosen.Count == 0 ? 2 : 0;
    }
}
