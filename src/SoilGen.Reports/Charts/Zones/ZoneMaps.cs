using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Data.Headers;
using SoilGen.Explaining;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>Finds a spec's charts: those that it declares, and the usual ones for the fields that its class rests on.</summary>
internal static class ZoneMaps
{
    private const string Plasticity = "plasticity", PlasticityTitle = "Plasticity chart";
    private const string SievedNote =
        "The fines decide among a zone's groups. Soil retained on No. 40 may be in other groups too.";

    public static List<ZoneMap> Of(Plan plan, Action<string> notify)
    {
        var spec = plan.Spec;
        var maps = new List<ZoneMap>();
        foreach (var set in ChartsOf(spec))
        {
            if (Declared(spec, set) is { } map)
                maps.Add(map);
            else
                notify($"The chart {set.Name} of {spec.SystemName} is not drawn: no two inputs give its axes in straight lines.");
        }
        if (!maps.Exists(map => map.Layout == ZoneLayout.Limits) && OfLimits(plan) is { } limits)
            maps.Add(limits);
        if (OfTexture(plan) is { } triangle)
            maps.Add(triangle);
        return maps;
    }

    /// <summary>A chart that no output uses gives way to one on the same axes: it came with a file used for its lines.</summary>
    private static IEnumerable<RuleSet> ChartsOf(Spec spec)
    {
        var used = Uses.RuleSetsOf(spec);
        return spec.RuleSets.Where(set => set.Axes is not null)
            .GroupBy(set => (Wording.Of(set.Axes!.Value.X), Wording.Of(set.Axes.Value.Y)))
            .Select(alike => alike.Any(used.Contains) ? alike.Where(used.Contains) : alike)
            .SelectMany(alike => alike.DistinctBy(set => Shown(spec, set)));
    }

    /// <summary>
    /// Of the results that rest on the chart and its axes alone: the class; else the finest that spells out the chart's own, as
    /// CI does C; else the chart's own.
    /// </summary>
    private static Decision Shown(Spec spec, RuleSet chart)
    {
        var (own, axes) = (chart.Decisions[0], Uses.InputsOf([chart.Axes!.Value.X, chart.Axes.Value.Y]));
        bool RestsOnChart(RuleSet set) => Uses.RuleSetsOf([set]).Contains(chart) && Uses.InputsOf([set]).All(axes.Contains);
        bool SpellsOut(Decision decision) => !decision.IsProse && decision.RuleSet.AllRules
            .Any(rule => rule.Branches.Count == 0 && rule.Results[decision.Column].Inserts.Contains(own));
        return RestsOnChart(spec.Class.RuleSet) ? spec.Class
            : spec.RuleSets.Where(RestsOnChart).SelectMany(set => set.Decisions).Where(SpellsOut).Prepend(own)
                .MaxBy(decision => decision.Labels.Count)!;
    }

    private static ZoneMap? Declared(Spec spec, RuleSet set)
    {
        var (y, x) = set.Axes!.Value;
        if (Plane.Spanning(spec, x, y) is not { } plane)
            return null;
        var isLimits = plane.Inputs.All(input => input.Key.Name switch
        {
            Fields.LiquidLimit => input.Value.IsSameAs(Affine.X),
            Fields.PlasticityIndex => input.Value.IsSameAs(Affine.Y),
            Fields.PlasticLimit => input.Value.IsSameAs(Affine.X - Affine.Y),
            _ => false,
        });
        var shown = Shown(spec, set);
        var words = shown.RuleSet.Decisions.Find(decision => decision != shown && decision.IsProse);
        var (name, title) = isLimits ? (Plasticity, PlasticityTitle) : (set.Name, $"{Notation.Of(y)} against {Notation.Of(x)}");
        return new(name, title, isLimits ? ZoneLayout.Limits : ZoneLayout.Plain, plane)
        {
            Axes = [x, y],
            ZoneOf = (sample, _) =>
                new(LabelOf(shown, sample) ?? Open(shown, sample), words is null ? null : LabelOf(words, sample)),
        };
    }

    private static string? LabelOf(Decision decision, Evaluator sample) =>
        sample.LabelOf(decision) is { } label ? decision.Labels[label] : null;

    /// <summary>The labels of the rules that may hold, where they also test something that is on neither axis.</summary>
    private static string Open(Decision decision, Evaluator sample) => string.Join(", ", decision.RuleSet.AllRules
        .Where(rule => rule.Branches.Count == 0 && sample.Holds(rule.Condition) != false)
        .Select(rule => rule.Results[decision.Column].Text).Distinct());

    /// <summary>
    /// The limits are found on what passes No. 40, and AASHTO's chart is that of such soil, whatever its fines.
    /// </summary>
    private static ZoneMap? OfLimits(Plan plan)
    {
        var hasIndex = plan.Spec.Inputs.Exists(input => input.Name == Fields.PlasticityIndex);
        var sieves = SpecInput.AllOf(new InterpretedClassifier(plan)).Where(input => input.IsSieve)
            .OrderBy(input => input.SieveSize).Select(input => input.Name).ToList();
        var (plane, sets) = PlaneOf(plan.Spec, field => field switch
        {
            Fields.LiquidLimit => Affine.X,
            Fields.PlasticityIndex => Affine.Y,
            Fields.PlasticLimit when !hasIndex => Affine.X - Affine.Y,
            _ when sieves.IndexOf(field) > 0 => Affine.Of(100),
            _ => null,
        });
        if (plane.NameOf(Affine.X, sets) is not { } x || plane.NameOf(Affine.Y, sets) is not { } y)
            return null;
        var isSieved = Uses.InputsOf(sets).Any(input => sieves.Contains(input.Name));
        var (name, title) = isSieved ? ("aashto", "Groups by plasticity") : (Plasticity, PlasticityTitle);
        return new(name, title, ZoneLayout.Limits, plane)
        {
            Axes = [x, y],
            ZoneOf = Possible(plan),
            Note = isSieved ? SievedNote : null,
        };
    }

    private static ZoneMap? OfTexture(Plan plan)
    {
        var silt = Affine.Of(100) - Affine.X - Affine.Y;
        var (plane, sets) = PlaneOf(plan.Spec, field => field switch
        {
            Fields.Sand => Affine.X,
            Fields.Clay => Affine.Y,
            Fields.Silt => silt,
            _ => null,
        });
        Expression?[] axes = [plane.NameOf(Affine.X, sets), plane.NameOf(Affine.Y, sets), plane.NameOf(silt, sets)];
        return axes.Count(axis => axis is not null) < 2
            ? null
            : new("usda", "Texture triangle", ZoneLayout.Triangle, plane) { Axes = axes, ZoneOf = Possible(plan) };
    }

    /// <summary>The plane on which fields have these values, and the rules behind the class.</summary>
    private static (Plane, IReadOnlyList<RuleSet>) PlaneOf(Spec spec, Func<string, Affine?> valueOf)
    {
        var given = spec.Inputs.Where(input => !input.IsObservation && valueOf(input.Name) is not null);
        var plane = new Plane(spec, given.ToDictionary(input => input, input => valueOf(input.Name)!.Value));
        return (plane, Uses.RuleSetsOf([spec.Class.RuleSet]));
    }

    private static Func<Evaluator, double[], Zone> Possible(Plan plan)
    {
        var probe = new Probe(new InterpretedClassifier(plan));
        return (_, values) => new(NameOf(probe.Classify(values).Possible));
    }

    /// <summary>Classes that only add words to one of them, as Fine sand does to Sand, go by its name.</summary>
    private static string NameOf(IReadOnlyList<string> classes) => classes.FirstOrDefault(plain => classes.All(other =>
        !plain.Split(' ').Except(other.Split(' '), StringComparer.OrdinalIgnoreCase).Any())) ?? string.Join(", ", classes);
}
