using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>Parses the statements that have one rule a line. A bad line is reported and the next is still read.</summary>
internal sealed class RuleSetParser(IReadOnlyList<Place> lines, List<Word> declared, Report report)
{
    private const int TabWidth = 4;

    private Place HeaderLine => TableLines.Count > 1 ? TableLines[0] : throw NoRules();

    private List<Place> TableLines =>
        field ??= [.. lines.Skip(1).Where((line, i) => !TableRow.IsRule(line) && !TableRow.IsRule(line, isUnderHeader: i == 1))];

    public RuleSetSyntax Table()
    {
        var table = Heading(RuleForm.Table);
        var header = TableRow.Of(HeaderLine).Cells;
        if (header.Count <= declared.Count)
            throw Malformed(HeaderLine, $"The header needs {declared.Count} result column(s), then a condition column or more.");
        var headers = header.Skip(declared.Count).Select(cell => Whole(cell, c => new ExpressionParser(c).Expression())).ToList();
        var rows = Rows(header.Count, (line, cells, clause) => new RuleSyntax(line, clause)
        {
            Results = [.. cells.Take(declared.Count).Select(cell => Whole(cell, c => Label(c, "")))],
            Cells = [.. cells.Skip(declared.Count)],
        });
        return table with { Headers = headers, Rules = rows };
    }

    public RuleSetSyntax Chart()
    {
        var chart = Heading(RuleForm.Chart);
        if (chart.Axes is null)
            throw Malformed(lines[0], "A chart names its axes, as in 'chart zone, PI against LL'.");
        return chart with
        {
            Rules = Each(lines.Skip(1), line => Whole(line, cursor =>
            {
                var results = Results(cursor, line, () => Label(cursor, ",:"));
                cursor.Expect(":", " before the conditions");
                var condition = cursor.Take("otherwise") ? null : new ExpressionParser(cursor).Conditions();
                return new RuleSyntax(Trimmed(line), cursor.Clause()) { Condition = condition, Results = results };
            })),
        };
    }

    public RuleSetSyntax Flow(RuleForm form)
    {
        var flow = Heading(form);
        var rules = Each(lines.Skip(1), line => Whole(line, cursor =>
        {
            var expressions = new ExpressionParser(cursor);
            var condition = cursor.Take("otherwise") ? null : expressions.Conditions();
            var results = !cursor.Take("->") ? [] : Results(cursor, line, () => form == RuleForm.Flow
                ? Label(cursor, ",")
                : new ResultSyntax(null, cursor.Take("none") ? null : expressions.Expression()));
            return new RuleSyntax(Trimmed(line), cursor.Clause()) { Condition = condition, Results = results };
        }));
        var next = 0;
        var branches = Nest(rules, ref next, depth: 1);
        return next == rules.Count ? flow with { Rules = branches } : throw Misaligned(rules[next]);
    }

    public ExamplesSyntax Examples()
    {
        Whole(lines[0], cursor => (cursor.Name(), cursor.Clause()));
        var header = TableRow.Of(HeaderLine).Cells.Select(cell => Whole(cell, c => c.Name("an input or an output"))).ToList();
        return header.Count > 0
            ? new(header, Rows(header.Count, (line, cells, clause) => new RuleSyntax(line, clause) { Cells = cells }))
            : throw Malformed(HeaderLine, "The header names the inputs and the outputs.");
    }

    public PairsSyntax Pairs()
    {
        var (classifier, dualAt) = Whole(lines[0], cursor =>
        {
            cursor.Name();
            var name = cursor.Name("a classifier's name");
            return (name, cursor.Take(",", "dual", "at") ? cursor.Quoted("a separator").Text : null);
        });
        var header = TableRow.Of(HeaderLine).Cells;
        var headings = header.Skip(1).Select(cell => Whole(cell, c => c.Label(""))).ToList();
        return new PairsSyntax(classifier, dualAt, headings, Rows(header.Count, (_, cells, _) =>
            new PairsRow(Whole(cells[0], c => c.Label("")), [.. cells.Skip(1).Select(SpacedLabels)])));
    }

    private static List<Word> SpacedLabels(Place cell)
    {
        List<Word> labels = [];
        for (var cursor = new Cursor(cell); !cursor.AtEnd; cursor.Take(","))
            labels.Add(cursor.Label(" \t,"));
        return labels;
    }

    private static ResultSyntax Label(Cursor cursor, string stops) =>
        cursor.Label(stops) is var label && label is { Text: "none", IsQuoted: false } ? new(null, null) : new(label, null);

    private static T Whole<T>(Place text, Func<Cursor, T> parse)
    {
        var cursor = new Cursor(text);
        var parsed = parse(cursor);
        cursor.ExpectEnd();
        return parsed;
    }

    private static List<RuleSyntax> Nest(List<RuleSyntax> rules, ref int next, int depth)
    {
        if (depth > Limits.Nesting)
            throw new SpecException(Problem.OverLimit, rules[next].Place, $"A flow may nest at most {Limits.Nesting} deep.");
        List<RuleSyntax> siblings = [];
        for (var indent = Indent(rules[next]); next < rules.Count && Indent(rules[next]) >= indent;)
        {
            var rule = Indent(rules[next]) == indent ? rules[next++] : throw Misaligned(rules[next]);
            var hasBranches = next < rules.Count && Indent(rules[next]) > indent;
            if (hasBranches && rule.Results.Count > 0)
                throw Malformed(rules[next].Place, "This is indented under a rule that already has its result.");
            if (!hasBranches && rule.Results.Count == 0)
                throw Malformed(rule.Place, "This branch needs '-> result', or further branches indented under it.");
            if (hasBranches)
                rule.Branches.AddRange(Nest(rules, ref next, depth + 1));
            siblings.Add(rule);
        }
        return siblings;
    }

    private static int Indent(RuleSyntax rule) =>
        rule.Place.LineText.TakeWhile(char.IsWhiteSpace).Sum(c => c == '\t' ? TabWidth : 1);

    private static Place Trimmed(Place line) => new(line.File, new Cursor(line).Start, line.Start + line.Text.TrimEnd().Length);

    private static SpecException Misaligned(RuleSyntax rule) => Malformed(rule.Place, "This branch lines up with none above it.");

    private static SpecException Malformed(Place line, string message) => new(Problem.BadShape, Trimmed(line), message);

    private SpecException NoRules() => Malformed(lines[0], "No rules follow. Put them on the next lines, indented.");

    private RuleSetSyntax Heading(RuleForm form) => Whole(lines[0], cursor =>
    {
        cursor.Name();
        var (firstMatch, axes) = (false, ((ExpressionSyntax, ExpressionSyntax)?)null);
        do
        {
            if (declared.Count > 0 && cursor.Take("first", "match"))
            {
                firstMatch = true;
                continue;
            }
            var name = cursor.Name();
            if (form == RuleForm.Chart && declared.Count > 0 && cursor.Take("against"))
                axes = (new NameSyntax(name), new NameSyntax(cursor.Name("the horizontal axis")));
            else
                declared.Add(name);
        }
        while (cursor.Take(","));
        var clause = cursor.Clause();
        cursor.ExpectEnd();
        return lines.Count > 1 ? new RuleSetSyntax(form, declared, firstMatch, clause) { Axes = axes } : throw NoRules();
    });

    private List<ResultSyntax> Results(Cursor cursor, Place line, Func<ResultSyntax> result)
    {
        List<ResultSyntax> results = [result()];
        while (cursor.Take(","))
            results.Add(result());
        return results.Count == declared.Count ? results : throw Malformed(line,
            $"This rule gives {results.Count} result(s), but the heading names {declared.Count}. "
            + "Quote a label that holds a comma.");
    }

    private List<T> Rows<T>(int columns, Func<Place, IReadOnlyList<Place>, string?, T> row) => Each(TableLines.Skip(1), line =>
    {
        var (cells, clause) = TableRow.Of(line);
        return cells.Count == columns
            ? row(Trimmed(line), cells, clause)
            : throw Malformed(line, $"This row has {cells.Count} cells, but the header has {columns}.");
    });

    private List<T> Each<T>(IEnumerable<Place> some, Func<Place, T> parse)
    {
        List<T> parsed = [];
        var failed = false;
        foreach (var line in some)
            failed |= !report.Try(() => parsed.Add(parse(line)));
        return failed ? throw new SpecException(null) : parsed;
    }
}
