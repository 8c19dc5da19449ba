using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// A classifier as gates on a row's key, in two tiers. <see cref="Direct"/> makes the checks, follows the rules in
/// order, and settles nearly every row. <see cref="Full"/> is needed only for the rest.
/// </summary>
internal sealed class Circuit
{
    private readonly Gates _gates = new();
    private readonly ResultLayout _layout;
    private readonly IReadOnlyList<Gate> _flags;
    private readonly Gate _valid;

    public Circuit(Spec spec, ResultLayout layout, Logic logic)
    {
        (_layout, Key) = (layout, new Key(logic.Terms, _gates));
        var ranges = spec.Inputs.FindAll(input => !input.IsObservation).ConvertAll(Key.OutOfRange);
        List<Gate> causes =
            [.. ranges, .. layout.Causes.Skip(ranges.Count).Select(cause => Key.Holds(cause.Holds, cause.Message))];
        _valid = _gates.Not(Gates.Named(_gates.Or(causes), "invalid"));
        _flags = [.. spec.Flags.Select(flag => Key.Holds(logic.Lowerer.Known(flag.Condition, true), flag.Name))];

        (Direct, Full) = (new ResultGates(layout, _gates), new ResultGates(layout, _gates));
        Open = _gates.And(_valid, _gates.Not(PlanDirect(causes, new RuleGates(logic.Lowerer, Key, _gates))));
        PlanFull(new Possibilities(logic, Key, _gates));
    }

    public Key Key { get; }

    /// <summary>The result of each row that is not <see cref="Open"/>, and zeros for the others.</summary>
    public ResultGates Direct { get; }

    public Gate Open { get; }

    /// <summary>The whole result of any row that passes the checks.</summary>
    public ResultGates Full { get; }

    private Gate PlanDirect(List<Gate> causes, RuleGates rules)
    {
        var labels = _layout.Parts.Select(part => Follow(part, rules)).ToList();
        var settled = Gates.Named(_gates.And(_layout.Parts.Select((part, i) =>
        {
            var blank = part.BlankWithout is { } roots
                ? _gates.And(roots.Select(root => _gates.Not(Key.AllGiven([root]))))
                : _gates.False;
            return _gates.Or([.. labels[i].Values, blank]);
        }).Append(_valid)), "settled");
        for (var i = 0; i < labels.Count; i++)
            Direct.SetPart(_layout.Parts[i], labels[i], settled, Key);
        SetStatus(Direct, settled, _gates.Not(_valid), settled);
        var earlier = _gates.False;
        for (var i = 0; i < causes.Count; earlier = _gates.Or(earlier, causes[i++]))
            Direct.SetCode(_layout.Detail, (ulong)i, _gates.And(causes[i], _gates.Not(earlier)), "a bit of the cause");
        return settled;
    }

    /// <summary>For each label, the rows that come to it and, for a formula, have what it reads.</summary>
    private Dictionary<int, Gate> Follow(Part part, RuleGates rules) => rules.LabelsOf(part.Decision)
        .ToDictionary(label => label.Key, label => _gates.And(label.Value, Key.HasValue(part, label.Key)));

    private void PlanFull(Possibilities possibilities)
    {
        var parts = _layout.Parts.Select(part => (Part: part, May: possibilities.LabelsOf(part.Diagram))).ToList();
        var valid = Gates.Named(_gates.And(parts.Where(p => p.Part.IsRequired).Select(p => _gates.Or(p.May.Values))), "valid");
        var ok = valid;
        foreach (var (part, may) in parts)
        {
            foreach (var label in may)
                Gates.Named(label.Value, "it may be that " + RuleGates.Describe(part.Decision, label.Key));
            var lacksValue = _gates.Or(may.Select(label => _gates.And(label.Value, _gates.Not(Key.HasValue(part, label.Key)))));
            var settled = Gates.Named(_gates.And(valid, _gates.Not(_gates.Or(_gates.TwoOrMore(may.Values), lacksValue))),
                $"{part.Decision.Name} is settled");
            Full.SetPart(part, may, part.IsClass ? valid : settled, Key);
            ok = part.IsRequired ? _gates.And(ok, settled) : ok;
        }
        SetStatus(Full, ok, _gates.Not(valid), valid);

        var wanted = possibilities.RootsThatMatter(_layout.Parts.Where(part => part.IsRequired));
        for (var i = 0; i < _layout.Needable.Count; i++)
        {
            var input = _layout.Needable[i];
            var supplies = _gates.Or(
                wanted.Where(root => ResultLayout.InputsThatSupply(root.Key).Contains(input)).Select(root => root.Value));
            Full.Set(_layout.Detail, i, _gates.And(valid, _gates.Not(ok), supplies, _gates.Not(Key.AllGiven([input]))),
                $"needs {input.Name}, or a bit of the cause");
        }

        // The last cause is that no rule takes the row.
        Full.SetCode(_layout.Detail, (ulong)_layout.Causes.Count - 1, _gates.Not(valid), "a bit of the cause");
    }

    private void SetStatus(ResultGates result, Gate ok, Gate invalid, Gate flagged)
    {
        result.SetCode(_layout.Status, ResultLayout.Ok, ok, "ok");
        result.SetCode(_layout.Status, ResultLayout.Invalid, invalid, "invalid");
        for (var i = 0; i < _flags.Count; i++)
            result.Set(_layout.Flags, i, _gates.And(_flags[i], flagged), _flags[i].Meaning ?? "a flag");
    }
}
