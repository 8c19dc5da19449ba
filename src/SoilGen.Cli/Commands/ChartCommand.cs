using System.CommandLine;
using SoilGen.Cli.Presenting;
using SoilGen.Data.Pipeline;
using SoilGen.Reports;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen chart: one chart as SVG, with a table's samples on it or blank.</summary>
internal sealed class ChartCommand
{
    private readonly Terminal _terminal;
    private readonly InputOptions _input;
    private readonly SystemOptions _systems = new(canCompare: false);

    private readonly Argument<string> _name = new("CHART")
    {
        Description = "plasticity, aashto, grading, usda, a system such as hypres, or the name of a chart in your spec.",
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
        var chart = parsed.GetRequiredValue(_name);
        options = SoilChart.For(chart, options);
        using var inputs = _input.Names(parsed).Length == 0 ? null : _input.Open(parsed, options, _terminal);
        file.Write(inputs is not null && ClassifyPlan.Create(inputs) is var plan
            ? SoilChart.Plotted(chart, plan, sink => Job.Run(plan, sink, _terminal), _terminal.Say)
            : SoilChart.Blank(chart, options.Systems, _terminal.Say));
        return ExitCode.Done;
    }
}
