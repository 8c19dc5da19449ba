using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Data;
using SoilGen.Reports.Charts;
using SoilGen.Reports.Charts.Curves;
using SoilGen.Reports.Charts.Zones;

namespace SoilGen.Reports.Pages;

/// <summary>The charts that some systems have.</summary>
internal sealed class ChartChoice
{
    private readonly Dictionary<string, Chart> _firstOfSystem = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="systems">The systems.</param>
    /// <param name="notify">Told of each chart in a spec that cannot be drawn.</param>
    public ChartChoice(IReadOnlyList<IClassifier> systems, Action<string> notify)
    {
        Specs = systems.AsParallel().AsOrdered().Select(system => (system as ISpecified)?.Plan).ToList()
            .Select((plan, i) => plan ?? throw new SoilDataException($"{systems[i].Name} has no spec to draw from.")).ToList();
        foreach (var (index, system) in Specs.Index())
        {
            foreach (var map in ZoneMaps.Of(system, notify))
            {
                // Where two have one name, the later takes its system's name too.
                var isTaken = map.Name == GradingChart.Key || All.Exists(chart => chart.Name == map.Name);
                All.Add(new ZoneChart(isTaken ? $"{map.Name}-{system.Spec.SystemName}" : map.Name, map, index));
                _firstOfSystem.TryAdd(system.Spec.SystemName, All[^1]);
            }
        }

        All.Add(new GradingChart(SizeBands.Of(systems)));
    }

    /// <summary>The compiled spec of each system.</summary>
    public IReadOnlyList<Plan> Specs { get; }

    public List<Chart> All { get; } = [];

    public Chart Named(string name) =>
        All.Find(chart => chart.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? _firstOfSystem.GetValueOrDefault(name) ?? throw new SoilDataException(
            $"There is no chart \"{name}\" in the systems that run "
            + $"({string.Join(", ", Specs.Select(plan => plan.Spec.SystemName))}). "
            + $"Choose {Wording.List(All.Select(chart => chart.Name), "or")}, or name another system with --system.");
}
