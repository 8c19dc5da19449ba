using RulesEngine.Models;

namespace SoilGen.Benchmarks.Engines;

/// <summary>The AASHTO table as rules for Microsoft's RulesEngine, which gives the group alone, from rounded values.</summary>
public sealed class RulesEngineWorkload
{
    public const int Rows = 1 << 8;

    private static readonly (string Group, string Test)[] Table =
    [
        ("A-1-a", "No10 <= 50 && No40 <= 30 && F <= 15 && PI <= 6"),
        ("A-1-b", "No40 <= 50 && F <= 25 && PI <= 6"),
        ("A-3", "No40 >= 51 && F <= 10 && PI == 0"),
        ("A-2-4", "F <= 35 && LL <= 40 && PI <= 10"),
        ("A-2-5", "F <= 35 && LL >= 41 && PI <= 10"),
        ("A-2-6", "F <= 35 && LL <= 40 && PI >= 11"),
        ("A-2-7", "F <= 35 && LL >= 41 && PI >= 11"),
        ("A-4", "F >= 36 && LL <= 40 && PI <= 10"),
        ("A-5", "F >= 36 && LL >= 41 && PI <= 10"),
        ("A-6", "F >= 36 && LL <= 40 && PI >= 11"),
        ("A-7-5", "F >= 36 && LL >= 41 && PI >= 11 && PI <= LL - 30"),
        ("A-7-6", "F >= 36 && LL >= 41 && PI >= 11 && PI > LL - 30"),
    ];

    private readonly RulesEngine.RulesEngine _engine = new(
        [new Workflow
        {
            WorkflowName = "aashto",
            Rules = [.. Table.Select(row => new Rule { RuleName = row.Group, Expression = row.Test })],
        }]);

    private readonly Row[] _samples = new Row[Rows];
    private readonly string[] _groups = new string[Rows];

    public RulesEngineWorkload()
    {
        static double Whole(double value) => double.IsNaN(value) ? 0 : Math.Floor(value + 0.5);
        var random = new Random(1);
        var labs = Array.ConvertAll(_samples, _ => LabSample.Next(random, limitsAlways: true));
        foreach (var (i, lab) in labs.Index())
        {
            _samples[i] = new(Whole(lab.No10), Whole(lab.No40), Whole(lab.No200), Whole(lab.LiquidLimit),
                Whole(lab.LiquidLimit - lab.PlasticLimit));
        }

        Run();
        if (!_groups.SequenceEqual(
            labs.Select(s => HandWritten.Aashto(s.No10, s.No40, s.No200, s.LiquidLimit, s.PlasticLimit, s.Nonplastic)?.Group)))
        {
            throw new InvalidOperationException("The rules and the chain give different groups.");
        }
    }

    public void Run() => RunAsync().GetAwaiter().GetResult();

    private async Task RunAsync()
    {
        for (var i = 0; i < Rows; i++)
        {
            _groups[i] = (await _engine.ExecuteAllRulesAsync("aashto", _samples[i])).First(result => result.IsSuccess)
                .Rule.RuleName;
        }
    }

    public sealed record Row(double No10, double No40, double F, double LL, double PI);
}
