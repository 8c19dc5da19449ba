using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Binds one table, chart or flow, and gathers the labels of its decisions.</summary>
internal sealed class RuleSetBinder
{
    private readonly RuleSetSyntax _syntax;
    private readonly Scope _scope;
    private readonly Report _report;
    private readonly ExpressionBinder _expressions;
    private readonly List<ResultColumn> _columns;
    private readonly List<Symbol?> _headerDecisions = [];
    private bool _failed;

    private RuleSetBinder(RuleSetSyntax syntax, Spec spec, Scope scope, Report report)
    {
        (_syntax, _scope, _report) = (syntax, scope, report);
        _expressions = new ExpressionBinder(scope);
        if (syntax.Axes is var (y, x))
            _expressions = new ExpressionBinder(scope) { Axes = (_expressions.Number(y), _expressions.Number(x)) };
        _columns =
            [.. syntax.Names.Select(name => new ResultColumn(label => spec.ImpossibleLabels.Contains((name.Place, label))))];
    }

    public static RuleSet Bind(RuleSetSyntax syntax, Spec spec, Scope scope, Report report)
    {
        var binder = new RuleSetBinder(syntax, spec, scope, report);
        foreach (var header in syntax.Headers)
            binder.Step(() => binder.BindHeader(header));
        var rules = binder._failed ? [] : binder.BindRules(syntax.Rules);
        if (binder._failed)
            throw new SpecException(null);

        var set = new RuleSet(spec.RuleSets.Count, syntax.Form, rules, syntax.Names[0].Place)
        {
            FirstMatch = syntax.FirstMatch,
            Clause = syntax.Clause,
            Axes = binder._expressions.Axes,
        };
        if (set.Depth > Limits.ExpressionDepth)
        {
            throw new SpecException(
                Problem.OverLimit, set.Place, $"With all that they consult, rules may be {Limits.ExpressionDepth} deep.");
        }

        if (spec.RuleSets.Append(set).Sum(s => s.AllRules.Count()) > Limits.Rules)
            throw new SpecException(Problem.OverLimit, set.Place, $"A spec may have at most {Limits.Rules} rules.");
        set.Decisions.AddRange(binder._columns.Select((column, i) =>
            new Decision(syntax.Names[i], set, i, column.Labels) { Formulas = column.Formulas, IsProse = column.IsProse }));
        spec.RuleSets.Add(set);
        return set;
    }

    private void Step(Action step) => _failed |= !_report.Try(step);

    private void BindHeader(ExpressionSyntax header)
    {
        var decision = header is NameSyntax name ? _scope.Find(name.Name) as Decision : null;
        if (decision is not { IsNumber: false })
            _expressions.Bind(header);
        _headerDecisions.Add(decision);
    }

    private List<Rule> BindRules(IReadOnlyList<RuleSyntax> siblings)
    {
        List<Rule> rules = [];
        foreach (var syntax in siblings)
        {
            var isOtherwise = syntax.Condition is null && _syntax.Form != RuleForm.Table;
            List<Expression> conditions = [];
            List<RuleResult> results = [];
            if (syntax.Condition is { } condition)
                Step(() => conditions.Add(_expressions.Condition(condition)));
            for (var i = 0; i < syntax.Cells.Count; i++)
                Step(() => conditions.AddRange(BindCell(i, syntax.Cells[i])));
            for (var i = 0; i < syntax.Results.Count; i++)
                Step(() => results.Add(BindResult(syntax.Results[i], _columns[i])));
            var all = conditions.Count == 1 ? conditions[0] : new AllOf(conditions, syntax.Place);
            rules.Add(new Rule(
                all, BindRules(syntax.Branches), results, syntax.Place)
            { IsOtherwise = isOtherwise, Clause = syntax.Clause });
        }
        return rules;
    }

    private IReadOnlyList<Expression> BindCell(int column, Place cell)
    {
        var (header, cursor) = (_syntax.Headers[column], new Cursor(cell));
        if (cursor.AtEnd || (_headerDecisions[column] is null && TableRow.IsBlank(cell)))
            return [];
        var (start, parser) = (cursor.Start, new ExpressionParser(cursor));
        Expression condition;
        if (_headerDecisions[column] is Decision decision)
        {
            condition = ExpressionBinder.TestLabels(decision, parser.Labels(","), cursor.From(start));
        }
        else if (_expressions.Bind(header) is { IsCondition: true } asked)
        {
            condition = cursor.Take("yes") ? asked
                : cursor.Take("no") ? new Negation(asked, cursor.From(start)) : throw cursor.Expected("'yes' or 'no'");
        }
        else
        {
            condition = _expressions.Condition(parser.Bounds(header));
        }

        cursor.ExpectEnd();
        return condition is AllOf all ? all.Operands : [condition];
    }

    private RuleResult BindResult(ResultSyntax syntax, ResultColumn column)
    {
        if (_syntax.Form == RuleForm.Formula)
        {
            var formula = syntax.Formula is null ? null : _expressions.Number(syntax.Formula);
            var text = formula is null ? "" : Wording.Of(formula);
            if (!column.Labels.Contains(text))
                column.Formulas.Add(formula);
            return new RuleResult(text, [], [column.IndexOf(text)]);
        }
        if (syntax.Label is not { } label)
            return new RuleResult("", [], [column.IndexOf("")]);

        var template = Scope.Template(label, name => _scope.Find(name) as Phrase ?? (Symbol)_scope.FindLabelled(name));
        var inserts = template.Inserts.SelectMany(Output.DecisionsOf).Distinct().ToList();
        column.IsProse |= label.IsQuoted || template.Inserts.Any(insert => insert is Phrase or Decision { IsProse: true });
        List<int> labels = [];
        foreach (var combination in Combinations.Of(inserts))
        {
            string LabelOf(Decision decision) => decision.Labels[combination[inserts.IndexOf(decision)]];
            var text = template.Fill(insert => insert is Phrase phrase ? phrase.Inner(LabelOf) : LabelOf((Decision)insert));
            labels.Add(column.IndexOf(text));
            if (Math.Max(labels.Count, column.Labels.Count) > Limits.Labels || text.Length > Limits.LabelLength)
            {
                throw new SpecException(Problem.OverLimit, label.Place,
                    $"A result may have at most {Limits.Labels} labels, of {Limits.LabelLength} characters each.");
            }
        }
        return new RuleResult(label.Text, inserts, labels);
    }

    private sealed class ResultColumn(Func<string, bool> isImpossible)
    {
        private readonly Dictionary<string, int> _indexes = [];

        public List<string> Labels { get; } = [];

        public List<Expression?> Formulas { get; } = [];

        public bool IsProse { get; set; }

        public int IndexOf(string label)
        {
            // No sample comes this way, so any label will do.
            if (isImpossible(label))
                return 0;
            if (_indexes.TryAdd(label, Labels.Count))
                Labels.Add(label);
            return _indexes[label];
        }
    }
}
