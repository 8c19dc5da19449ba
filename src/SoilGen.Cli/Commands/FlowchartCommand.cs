using System.CommandLine;
using SoilGen.Cli.Specs;
using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Model;
using SoilGen.Data;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen flowchart: a spec's rules as Mermaid, to check against the printed standard.</summary>
internal sealed class FlowchartCommand(Terminal terminal)
{
    private readonly Argument<string[]> _specs = new("SPEC")
    {
        Description = "A .soil file, or a built-in system such as uscs.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _only = new("--only")
    {
        Description = "Draw one table, chart or flow, named by any of its results.",
        HelpName = "NAME",
    };

    private readonly Option<bool> _markdown = new("--markdown")
    {
        Description = "Print a Markdown page, with the definitions and a diagram for each table, chart and flow.",
    };

    public static Command Create(Terminal terminal)
    {
        var flowchart = new FlowchartCommand(terminal);
        var command = new Command("flowchart", "Print a spec's rules as a Mermaid flowchart.")
        {
            flowchart._specs, flowchart._only, flowchart._markdown,
        };
        command.SetAction(flowchart.Run);
        return command.WithExamples(
            "soilgen flowchart uscs",
            "soilgen flowchart uscs --only symbol",
            "soilgen flowchart my-rules.soil --markdown > my-rules.md");
    }

    private static IReadOnlyList<RuleSet> RulesOf(Spec spec, string? name)
    {
        var used = Uses.RuleSetsOf(spec);
        if (name is null)
            return used;
        return spec.RuleSets.Find(set => set.Decisions.Exists(decision => decision.Name == name)) is { } named
            ? [named]
            : throw new SoilDataException(
                $"--only: {spec.SystemName} has no \"{name}\". It has {Wording.List(used.Select(set => set.Name), "and")}.");
    }

    private int Run(ParseResult parsed)
    {
        List<(Spec Spec, IReadOnlyList<RuleSet> Sets)> drawn = [];
        foreach (var path in parsed.GetRequiredValue(_specs))
        {
            if (SpecFiles.PlanOf(path, terminal.Error) is not { Spec: var spec })
                return ExitCode.Faulted;
            drawn.Add((spec, RulesOf(spec, parsed.GetValue(_only))));
        }
        terminal.Out.Write(Terminal.Printable(
            parsed.GetValue(_markdown) ? Flowcharts.Markdown(drawn) : Flowcharts.Mermaid(drawn.SelectMany(spec => spec.Sets))));
        return ExitCode.Done;
    }
}
