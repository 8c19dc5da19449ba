using System.CommandLine;
using SoilGen.Cli.Specs;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Data;

namespace SoilGen.Cli.Commands;

/// <summary>The options that choose the classifiers, and the labels to compare them with.</summary>
internal sealed class SystemOptions(bool canCompare = true)
{
    public static readonly string BuiltInNames = string.Join(", ", BuiltInSystems.Names);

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

    /// <summary>
    /// The systems that some names and spec files give; null if a spec has errors, which have then been printed.
    /// </summary>
    /// <param name="names">
    /// Lists of systems, with commas between. A spec of the user's hides a built-in system of its name.
    /// </param>
    /// <param name="paths">The user's specs, all of which run.</param>
    /// <param name="terminal">Where errors go.</param>
    /// <param name="namesFiles">Whether a name may also be a spec's path.</param>
    public static List<IClassifier>? Resolve(
        IEnumerable<string> names, string[] paths, Terminal terminal, bool namesFiles = false)
    {
        if (Load(paths, terminal) is not { } specs)
            return null;
        List<IClassifier> systems = [];
        foreach (var name in string.Join(',', names)
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var system = specs.Find(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? BuiltInSystems.Find(name)
                ?? (namesFiles ? SpecFiles.Load(name, terminal.Error) : throw Unknown(name));
            if (system is null)
                return null;
            systems.Add(system);
        }

        return [.. systems.Union(specs)];
    }

    /// <summary>The options with the systems added; null if a spec has errors, which have then been printed.</summary>
    public ClassifyOptions? Read(ParseResult parsed, ClassifyOptions options, Terminal terminal) =>
        Resolve(parsed.GetValue(_system) ?? [], parsed.GetValue(_spec) ?? [], terminal) is { } systems
            ? options with { Systems = systems, Compare = InputOptions.ReadPairs(parsed, _compare) }
            : null;

    private static List<IClassifier>? Load(string[] paths, Terminal terminal)
    {
        var loaded = paths.Select(path => SpecFiles.Load(path, terminal.Error)).ToList();
        return loaded.Contains(null) ? null : [.. loaded.OfType<IClassifier>()];
    }

    private static SoilDataException Unknown(string name) =>
        new($"--system: there is no system \"{name}\".{Spelling.Suggest(name, BuiltInSystems.Names)} "
            + $"The systems are {BuiltInNames}.");
}
