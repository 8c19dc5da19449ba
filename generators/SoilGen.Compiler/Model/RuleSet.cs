using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

internal enum RuleForm
{
    Table,
    Chart,
    Flow,

    /// <summary>A flow whose results are numbers.</summary>
    Formula,
}

/// <summary>A table, chart or flow. All are a tree of rules; the first two are one level deep.</summary>
internal sealed class RuleSet(int index, RuleForm form, IReadOnlyList<Rule> rules, Place place)
{
    public int Index { get; set; } = index;

    public RuleForm Form { get; } = form;

    public IReadOnlyList<Rule> Rules { get; } = rules;

    public Place Place { get; } = place;

    /// <summary>Whether rules may overlap. Either way the first that fits is taken.</summary>
    public bool FirstMatch { get; init; }

    public string? Clause { get; init; }

    public (Expression Y, Expression X)? Axes { get; init; }

    /// <summary>One for each result that a rule gives.</summary>
    public List<Decision> Decisions { get; } = [];

    public string Name => Decisions[0].Name;

    public int Depth { get; } = rules.Max(rule => rule.Depth) + 1;

    /// <summary>Every rule, each before its branches.</summary>
    public IEnumerable<Rule> AllRules => Rules.SelectMany(rule => rule.WithBranches);
}

/// <summary>A condition, and either the results that it gives or the branches under it.</summary>
internal sealed record Rule(Expression Condition, IReadOnlyList<Rule> Branches, IReadOnlyList<RuleResult> Results, Place Place)
{
    public bool IsOtherwise { get; init; }

    public string? Clause { get; init; }

    public int Depth { get; } =
        1 + Branches.Select(b => b.Depth).Concat(Results.Select(r => r.Depth)).Append(Condition.Depth).Max();

    public IEnumerable<Rule> WithBranches => Branches.SelectMany(branch => branch.WithBranches).Prepend(this);
}

/// <summary>
/// What a rule gives to one decision. <paramref name="Labels"/> holds the label's index for each combination of the
/// labels of <paramref name="Inserts"/>, the last varying fastest; with no inserts, it has one element.
/// </summary>
internal sealed record RuleResult(string Text, IReadOnlyList<Decision> Inserts, IReadOnlyList<int> Labels)
{
    public int Depth => Inserts.Select(d => d.RuleSet.Depth).DefaultIfEmpty().Max();
}

/// <summary>One result column of a rule set: a value that is one of a fixed list of labels or formulas.</summary>
internal sealed class Decision(Word name, RuleSet ruleSet, int column, IReadOnlyList<string> labels) : Symbol(name)
{
    public RuleSet RuleSet { get; } = ruleSet;

    public int Column { get; } = column;

    /// <summary>In order of first appearance. <c>none</c> is the empty label; a formula's label is its text.</summary>
    public IReadOnlyList<string> Labels { get; } = labels;

    /// <summary>For a number, the formula of each label; null for <c>none</c>.</summary>
    public IReadOnlyList<Expression?> Formulas { get; init; } = [];

    public bool IsNumber => RuleSet.Form == RuleForm.Formula;

    /// <summary>Whether any label was written in quotes, which marks it as prose and not a class.</summary>
    public bool IsProse { get; init; }
}
