using System.CommandLine;
using SoilGen.Cli.Charts;
using SoilGen.Cli.Presenting;
using SoilGen.Cli.Reports;
using SoilGen.Cli.Specs;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Data;
using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen chart: one chart as SVG, with a table's samples on it or blank.</summary>
internal sealed class ChartCommand
{
    private readonly Terminal _terminal;
    private readonly InputOptions _input;
    private readonly SystemOptions _systems = new(canCompare: false);

    private readonly Argument<string> _name = new("CHART")
    {
        Description = "plasticity, aashto, grading, usda, or the name of a chart in your spec.",
    };

    private readonly Argument<string[]> _samples = new("INPUT")
    {
        Description = "The samples: any input that classify takes. With none, the chart is blank.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The .svg file to write. Default: standard output.",
        HelpName = "FILE",
    };

    private ChartCommand(Terminal terminal) => (_terminal, _input) = (terminal, new(_samples));

    public static Command Create(Terminal terminal)
    {
        var chart = new ChartCommand(terminal);
        var command = new Command("chart", "Draw one chart as SVG.") { chart._name, chart._output };
        chart._systems.AddTo(command);
        chart._input.AddTo(command);
        command.SetAction(chart.Run);
        return command.WithExamples(
            "soilgen chart plasticity lab-results.csv -o plasticity.svg",
            "soilgen chart grading site.ags -o grading.svg",
            "soilgen chart plasticity --spec my-rules.soil -o blank.svg");
    }

    private int Run(ParseResult parsed)
    {
        if (_systems.Read(parsed, _input.Read(parsed), _terminal) is not { } options)
            return ExitCode.Faulted;
        using var file = new MarkupOutput(parsed.GetValue(_output), [".svg"], _input.Names(parsed), _terminal);
        file.Write((_input.Names(parsed).Length == 0 ? Blank(parsed, options) : Plotted(parsed, options)).Svg);
        return ExitCode.Done;
    }

    private Figure Blank(ParseResult parsed, ClassifyOptions options)
    {
        var chosen = options.Systems.Count > 0 ? options.Systems : Data.Deriving.DefaultSystems.All;
        return Find(parsed, [.. chosen.Select(SpecFiles.PlanOf)]).Draw(rows: 0, []);
    }

    private Figure Plotted(ParseResult parsed, ClassifyOptions options)
    {
        using var inputs = _input.Open(parsed, options, _terminal);
        var plan = ClassifyPlan.Create(inputs);
        var specs = plan.Systems.Select(SpecFiles.PlanOf).ToList();
        var survey = new Survey(plan, specs, [Find(parsed, specs)]);
        Job.Run(plan, survey, _terminal);
        _terminal.Say($"{Words.Count(survey.Charts[0].Plotted)} of {Words.Rows(survey.Rows)} can be plotted.");
        return survey.Charts[0].Draw(survey.Rows, survey.Whole);
    }

    private Chart Find(ParseResult parsed, List<Plan> specs)
    {
        var (wanted, charts) = (parsed.GetRequiredValue(_name), Chart.Of(specs, _terminal.Say));
        var running = string.Join(", ", specs.Select(plan => plan.Spec.SystemName));
        return charts.Find(chart => chart.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) ?? throw new SoilDataException(
            $"There is no chart \"{wanted}\" in the systems that run ({running}). "
            + $"Choose {Wording.List(charts.Select(chart => chart.Name), "or")}, or name another system with --system.");
    }
}
