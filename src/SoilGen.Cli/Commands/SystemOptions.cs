using System.CommandLine;
using SoilGen.Cli.Specs;
using SoilGen.Data;

namespace SoilGen.Cli.Commands;

/// <summary>The options that choose the classifiers, and the labels to compare them with.</summary>
internal sealed class SystemOptions(bool canCompare = true)
{
    private static readonly string BuiltInNames = string.Join(", ", BuiltInSystems.Names);

    private readonly Option<string[]> _system = new("--system")
    {
        Description =
            $"The systems to run, with commas between: {BuiltInNames}. Default: each of the first three that the columns allow.",
        HelpName = "NAMES",
    };

    private readonly Option<string[]> _spec = new("--spec")
    {
        Description = "Run your own .soil spec, with no build, in place of the default systems. Repeatable.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> _compare =
        InputOptions.Pairs("--compare", "SYSTEM=COLUMN", "Audit a column of existing labels.");

    public void AddTo(Command command)
    {
        command.Add(_system);
        command.Add(_spec);
        if (canCompare)
            command.Add(_compare);
    }

    /// <summary>The options with the systems added; null if a spec has errors, which have then been printed.</summary>
    public ClassifyOptions? Read(ParseResult parsed, ClassifyOptions options, Terminal terminal)
    {
        var specs = parsed.GetValue(_spec) is { Length: > 0 } paths ? Load(paths, terminal) : [];
        if (specs is null)
            return null;

        var systems = new List<IClassifier>();
        foreach (var name in string.Join(',', parsed.GetValue(_system) ?? [])
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            systems.Add(specs.Find(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? BuiltIn(name));
        }
        return options with { Systems = [.. systems.Union(specs)], Compare = InputOptions.ReadPairs(parsed, _compare) };
    }

    private static List<IClassifier>? Load(string[] paths, Terminal terminal)
    {
        var loaded = paths.Select(path => SpecFiles.Load(path, terminal.Error)).ToList();
        return loaded.Contains(null) ? null : [.. loaded.OfType<IClassifier>()];
    }

    private static IClassifier BuiltIn(string name) => BuiltInSystems.Find(name)
        ?? throw new SoilDataException($"--system: there is no system \"{name}\". The systems are {BuiltInNames}.");
}
