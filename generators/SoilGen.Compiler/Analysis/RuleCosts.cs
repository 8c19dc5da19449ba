using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Analysis;

/// <summary>Keeps account of the effort spent on each rule, so that a spec which is too complex is told where.</summary>
internal sealed class RuleCosts(Effort effort)
{
    private readonly Dictionary<Place, (RuleSet Set, Rule Rule, long Steps)> _spent = [];
    private (RuleSet Set, Rule Rule)? _current;
    private long _counted;

    /// <summary>The rule at which the work stopped, or else the user's costliest; null if no rule took part.</summary>
    public (RuleSet Set, Rule Rule)? Culprit => _current is { } stopped && !BuiltInSpecs.Holds(stopped.Rule.Place.File)
        ? stopped
        : _spent.Values.OrderBy(cost => BuiltInSpecs.Holds(cost.Rule.Place.File)).ThenByDescending(cost => cost.Steps)
            .Select(cost => ((RuleSet, Rule)?)(cost.Set, cost.Rule)).FirstOrDefault();

    /// <summary>Does work for a rule. What it spends on other rules in turn is charged to them.</summary>
    public T Charge<T>(RuleSet set, Rule rule, Func<T> work)
    {
        var outer = _current;
        SwitchTo((set, rule));
        var result = work();
        SwitchTo(outer);
        return result;
    }

    private void SwitchTo((RuleSet, Rule)? next)
    {
        if (_current is var (set, rule))
            _spent[rule.Place] = (set, rule, _spent.GetValueOrDefault(rule.Place).Steps + effort.Spent - _counted);
        (_current, _counted) = (next, effort.Spent);
    }
}
