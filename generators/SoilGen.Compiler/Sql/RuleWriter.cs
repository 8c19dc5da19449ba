using System.Text.RegularExpressions;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>
/// Writes each table, chart and flow as a CASE of its own, with a WHEN for each rule. As in <see cref="Planning.RuleGates"/>,
/// a row has no label where it meets a condition that a blank leaves unknown.
/// </summary>
internal sealed partial class RuleWriter
{
    // SQL Server nests CASE 10 deep, and SQLite before 3.46 has a parser stack of 100.
    public const int DeepestInPlace = 5;

    private readonly Dialect _dialect;
    private readonly Steps _steps;
    private readonly ConditionWriter _conditions;
    private readonly Dictionary<Decision, Fragment> _labels = [];

    public RuleWriter(Lowerer lowerer, TermWriter terms, Dialect dialect, Steps steps) =>
        (_dialect, _steps, _conditions) = (dialect, steps, new(lowerer, terms, dialect, steps, LabelOf));

    /// <summary>A label's text, or for a number the index of its formula.</summary>
    public static Fragment Label(Decision decision, int label, Dialect dialect) =>
        decision.IsNumber ? Fragment.Constant($"{label}") : dialect.Text(decision.Labels[label]);

    public static SqlType TypeOf(Decision decision) => decision.IsNumber ? SqlType.Integer : SqlType.Text;

    /// <summary>The column of a decision's label. Where rules have several results, it is looked up by the rule taken.</summary>
    public Fragment LabelOf(Decision decision)
    {
        if (_labels.TryGetValue(decision, out var known))
            return known;
        var set = decision.RuleSet;
        if (set.Decisions.Count == 1)
            return _labels[decision] = Walk(set, decision.Name, TypeOf(decision), rule => Result(rule, decision));

        var leaves = set.AllRules.Where(rule => rule.Branches.Count == 0).ToList();
        Fragment Number(Rule rule) => Fragment.Constant($"{leaves.FindIndex(leaf => ReferenceEquals(leaf, rule)) + 1}");
        var taken = Walk(set, set.Name + "_rule", SqlType.Integer, Number);
        var label = Lookup(taken, leaves.Select(rule => (Number(rule), Result(rule, decision))));
        return _labels[decision] = _steps.Add(Stage.Rules, decision.Name, label, TypeOf(decision));
    }

    private static Fragment Lookup(Fragment key, IEnumerable<(Fragment Key, Fragment Value)> rows) => key.IsConstant
        ? rows.FirstOrDefault(row => row.Key.ToString() == key.ToString()).Value ?? Fragment.Null
        : Switch(key, rows);

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex Insert();

    private Fragment Walk(RuleSet set, string name, SqlType type, Func<Rule, Fragment> result)
    {
        Fragment Follow(IReadOnlyList<Rule> rules, HashSet<string> given)
        {
            var truths = rules.Select(rule => _conditions.Of(rule.Condition)).ToList();
            List<(Fragment, Fragment)> branches = [];
            foreach (var (i, truth) in truths.Index())
            {
                var then =
                    rules[i].Branches.Count == 0 ? result(rules[i]) : Follow(rules[i].Branches, [.. given, .. truth.Needs]);
                branches.Add(
                    (truth.Yes, then.Depth < DeepestInPlace ? then : _steps.Add(Stage.Rules, name + "_branch", then, type)));

                // An unknown condition ends the walk. That goes without saying if no later rule could hold either.
                var later = truths.Skip(i + 1).Where(other => other.Yes != False).ToList();
                var blanks = truth.Reads.Select(value => value.ToString()).Except(given).ToList();
                if (blanks.TrueForAll(value => later.TrueForAll(other => other.Needs.Contains(value))))
                    continue;
                branches.Add((_conditions.IsUnknown(truth), Fragment.Null));
                given = truth.IsStrict ? [.. given, .. truth.Needs] : given;
            }
            return Case(branches);
        }

        return _steps.Add(
            Stage.Rules, name, Follow(set.Rules, []), type, set.Clause is { } clause ? $"{set.Name} ({clause})" : null);
    }

    private Fragment Result(Rule rule, Decision decision)
    {
        var result = rule.Results[decision.Column];
        Fragment Listed(int insert, int number)
        {
            if (insert == result.Inserts.Count)
                return result.Labels[number] < 0 ? Fragment.Null : Label(decision, result.Labels[number], _dialect);
            var inserted = result.Inserts[insert];
            var key =
                LabelOf(inserted) is var label && (label.IsConstant || label == Fragment.Null) ? label : _dialect.Exactly(label);
            var listed = Lookup(key, inserted.Labels.Select((text, i) =>
                (_dialect.Text(text), Listed(insert + 1, (number * inserted.Labels.Count) + i))));
            return listed.Depth < DeepestInPlace
                ? listed : _steps.Add(Stage.Rules, decision.Name + "_branch", listed, SqlType.Text);
        }

        return (result.Inserts.Count == 0 ? null : Composed(result, decision)) ?? Listed(0, 0);
    }

    /// <summary>
    /// A result such as <c>{coarse}{grading}</c> by joining its pieces; null unless that gives just its labels.
    /// </summary>
    private Fragment? Composed(RuleResult result, Decision decision)
    {
        var pieces = Insert().Split(result.Text).Select((text, i) =>
            (Text: text, Insert: i % 2 == 0 ? -1 : result.Inserts.ToList().FindIndex(inserted => inserted.Name == text)))
                .ToList();
        string Fill(int[] labels) => string.Concat(
            pieces.Select(piece => piece.Insert < 0 ? piece.Text : result.Inserts[piece.Insert].Labels[labels[piece.Insert]]));
        if (!Combinations.Of(result.Inserts).Zip(result.Labels)
            .All(way => way.Second >= 0 && Fill(way.First) == decision.Labels[way.Second]))
        {
            return null;
        }

        var operands = pieces.Where(piece => piece.Text.Length > 0)
            .Select(piece => piece.Insert < 0 ? _dialect.Text(piece.Text) : LabelOf(result.Inserts[piece.Insert])).ToList();
        return operands.Contains(Fragment.Null) ? Fragment.Null : _dialect.Concatenate(operands);
    }
}
