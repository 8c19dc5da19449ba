using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Specs;

/// <summary>Counts the rows on which the two systems of a run differ.</summary>
internal sealed class MoveCounter : IResultSink
{
    private List<(string Name, int Before, int After)> _sharedOutputs = [];

    public Dictionary<(string From, string To), long> ClassMoves { get; } = [];

    /// <summary>By output, the rows that keep their class but differ in it.</summary>
    public Dictionary<string, long> OtherChanges { get; } = [];

    public void Begin(ClassifyPlan plan) => _sharedOutputs =
    [
        .. plan.Systems[0].Outputs.Index().Skip(1)
            .Join(plan.Systems[1].Outputs.Index().Skip(1), old => old.Item.Name, edited => edited.Item.Name,
                (old, edited) => (old.Item.Name, old.Index, edited.Index)),
    ];

    public void Write(ClassifiedBatch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            var (before, after) = (batch.Systems[0].Outcomes[row], batch.Systems[1].Outcomes[row]);
            if ((From: ClassOf(before), To: ClassOf(after)) is var move && move.From != move.To)
            {
                ClassMoves[move] = ClassMoves.GetValueOrDefault(move) + 1;
                continue;
            }
            foreach (var (name, _, _) in _sharedOutputs.Where(
                output => before.Values[output.Before] != after.Values[output.After]))
            {
                OtherChanges[name] = OtherChanges.GetValueOrDefault(name) + 1;
            }
        }
    }

    public void Complete()
    {
    }

    private static string ClassOf(Outcome outcome) =>
        outcome.Values[0] ?? (outcome.Status == ResultStatus.Invalid ? "(invalid)" : "(incomplete)");
}
