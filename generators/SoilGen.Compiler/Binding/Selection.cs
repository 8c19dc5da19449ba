using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Binding;

/// <summary>Cuts a spec down to some of its files and names, and to what they rest on.</summary>
internal sealed class Selection(Spec spec)
{
    private readonly HashSet<object> _kept = [];

    /// <summary>Some symbols, and all that they rest on.</summary>
    public static HashSet<object> Under(Spec spec, IEnumerable<Symbol> symbols)
    {
        var selection = new Selection(spec);
        symbols.ToList().ForEach(selection.Keep);
        return selection._kept;
    }

    public void Keep(IReadOnlyList<SpecFile> wholeFiles, IEnumerable<Symbol> symbols)
    {
        bool IsInWholeFile(Check check) => wholeFiles.Contains(check.Condition.Place.File);
        foreach (var symbol in symbols.Concat(spec.Outputs.Select(output => output.Source)))
            Keep(symbol);

        // A check on a value that is taken is part of its meaning, even if that brings more inputs.
        var guards = spec.Checks.Where(check => IsInWholeFile(check)
            || Uses.Within([check.Condition]).Any(part => part is DefinitionUse use && _kept.Contains(use.Definition)));
        Keep([.. guards.Concat(spec.Flags.Where(IsInWholeFile)).Select(check => check.Stated)]);

        bool NeedsMore(Check check) => Uses.Within([check.Stated]).Any(part =>
            (part is InputUse use && !_kept.Contains(use.Input)) || (part is LabelTest test && !_kept.Contains(test.Decision)));
        spec.Checks.RemoveAll(NeedsMore);
        spec.Flags.RemoveAll(NeedsMore);
        Keep([.. spec.Checks.Concat(spec.Flags).Select(check => check.Condition)]);
        spec.Flags.Select(flag => flag.Decision).OfType<Decision>().ToList().ForEach(Keep);

        spec.Inputs.RemoveAll(input => !_kept.Contains(input));
        spec.Definitions.RemoveAll(definition => !_kept.Contains(definition));
        spec.Lines.RemoveAll(line => !_kept.Contains(line));
        spec.RuleSets.RemoveAll(set => !_kept.Contains(set));
        spec.Renumber();
    }

    private void Keep(Symbol symbol)
    {
        if (!_kept.Add(symbol))
            return;
        switch (symbol)
        {
            case Definition definition:
                Keep([definition.Body]);
                break;
            case Line line:
                Keep([line.Body]);
                break;
            case Decision { RuleSet: var set } when _kept.Add(set):
                Keep([.. set.AllRules.Select(rule => rule.Condition), .. set.Axes is var (y, x) ? new[] { y, x } : [],
                    .. set.Decisions.SelectMany(decision => decision.Formulas).OfType<Expression>()]);
                set.AllRules.SelectMany(rule => rule.Results).SelectMany(result => result.Inserts).Concat(set.Decisions)
                    .ToList().ForEach(Keep);
                break;
            case Phrase or Caption:
                Output.DecisionsOf(symbol).ToList().ForEach(Keep);
                break;
        }
    }

    private void Keep(IReadOnlyList<Expression> expressions)
    {
        foreach (var symbol in Uses.Within(expressions).Select(Uses.SymbolOf).OfType<Symbol>())
            Keep(symbol);
    }
}
