using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>Parses a file. A statement starts at the left margin, and owns the indented lines under it.</summary>
internal sealed class Parser
{
    public static readonly IReadOnlyList<string> Statements =
    [
        "classifier", "relation", "use", "input", "let", "line", "invalid", "flag", "table", "chart", "flow", "formula",
        "phrase", "caption", "output", "detail", "examples", "pairs",
    ];

    private readonly IReadOnlyList<Place> _lines;
    private readonly Report _report;
    private readonly Cursor _cursor;
    private readonly ExpressionParser _expressions;
    private readonly List<Word> _declared = [];

    private Parser(IReadOnlyList<Place> lines, Report report)
    {
        (_lines, _report) = (lines, report);
        _cursor = new Cursor(lines[0].To(lines[^1]));
        _expressions = new ExpressionParser(_cursor);
    }

    public static IReadOnlyList<StatementSyntax> Parse(SpecFile file, Report report)
    {
        List<StatementSyntax> statements = [];
        if (file.Text.Length > Limits.FileCharacters)
        {
            report.Add(
                Problem.OverLimit, new Place(file, 0, 0), $"A spec file may have at most {Limits.FileCharacters} characters.");
            return statements;
        }
        foreach (var lines in Paragraphs(file).TakeWhile(_ => !report.IsFull))
        {
            var parser = new Parser(lines, report);
            if (!report.Try(() => statements.Add(parser.Statement())))
                statements.Add(new BrokenSyntax(parser._declared, IsUse: new Cursor(lines[0]).Sees("use")));
        }
        return statements;
    }

    /// <summary>The lines of each statement, but for those that hold only a comment.</summary>
    public static IEnumerable<List<Place>> Paragraphs(SpecFile file)
    {
        List<Place> lines = [];
        for (int start = file.Text.StartsWith('\uFEFF') ? 1 : 0, end; start < file.Text.Length; start = end + 1)
        {
            end = file.Text.IndexOfAny(['\r', '\n'], start) is >= 0 and var found ? found : file.Text.Length;
            var line = new Place(file, start, end);
            if (new Cursor(line).AtEnd)
                continue;
            if (lines.Count > 0 && !char.IsWhiteSpace(file.Text[start]) && file.Text[start] != '|' && !TableRow.IsRule(line))
            {
                yield return lines;
                lines = [];
            }
            lines.Add(line);
        }
        if (lines.Count > 0)
            yield return lines;
    }

    private StatementSyntax Statement()
    {
        var keyword = _cursor.Name("a statement, such as 'input', 'let' or 'table'");
        var block = new RuleSetParser(_lines, _declared, _report);
        return keyword.Text switch
        {
            "table" => block.Table(),
            "chart" => block.Chart(),
            "flow" => block.Flow(RuleForm.Flow),
            "formula" => block.Flow(RuleForm.Formula),
            "examples" => block.Examples(),
            "pairs" => block.Pairs(),
            _ => Ended(Sentence(keyword)),
        };
    }

    private StatementSyntax Sentence(Word keyword)
    {
        switch (keyword.Text)
        {
            case "classifier" or "relation":
                var name = _cursor.Name();
                return new HeadingSyntax(name, OptionalText() ?? name.Text, keyword.Text == "relation");
            case "use":
                return Use();
            case "input":
                var input = new InputParser(_cursor).Input(Declare(":"));
                return input with { Description = OptionalText() ?? input.Description };
            case "let":
                return new LetSyntax(Declare("="), _expressions.Expression(), _cursor.Clause());
            case "line":
                var (line, parameter) = (Declare("("), _cursor.Name("the name of the horizontal axis"));
                _cursor.Expect(")");
                _cursor.Expect("=");
                return new LineSyntax(line, parameter, _expressions.Expression(), OptionalText());
            case "invalid" or "flag":
                var flag = keyword.Text == "flag" ? _cursor.Name() : null;
                _cursor.Expect("if");
                var condition = _expressions.Expression();
                return new CheckSyntax(flag, condition, OptionalText() ?? condition.Place.Text);
            case "phrase":
                return new PhraseSyntax(Declare("="), Several(() => PhraseItem(inList: false)));
            case "caption":
                return new CaptionSyntax(Declare("="), Several(() => _cursor.Quoted("a piece of text")));
            case "output" or "detail":
                return Output(isDetail: keyword.Text == "detail");
            default:
                if (_cursor.AtName)
                    _declared.Add(_cursor.Name());
                throw new SpecException(Problem.Syntax, keyword.Place,
                    $"'{keyword.Text}' does not start a statement.{Spelling.Suggest(keyword.Text, Statements)}");
        }
    }

    private UseSyntax Use()
    {
        var path = _cursor.Quoted("a file name");
        var only = !_cursor.Take("only") ? null
            : Several(() => _cursor.Name() is var name && _cursor.Take("as") ? (name, _cursor.Name()) : (name, name));
        var changes = _cursor.Take("with") ? Several(() => new LetSyntax(Declare("="), _expressions.Expression(), null)) : [];
        return _cursor.AtEnd || _cursor.Sees("[") || only is not null || changes.Count > 0
            ? new UseSyntax(path) { Only = only, Changes = changes }
            : throw _cursor.Expected("'only', 'with' or the end of the line");
    }

    private PhraseItemSyntax PhraseItem(bool inList)
    {
        if (_cursor.Next == '"')
            return new(_cursor.Quoted("text")) { Condition = _cursor.Take("if") ? _expressions.Expression() : null };
        PhraseItemSyntax item;
        if (_cursor.Take("lower", "("))
        {
            item = new(_cursor.Name()) { Lower = true };
        }
        else if (!inList && _cursor.Take("list", "("))
        {
            var lead = _cursor.Quoted("the word that leads the list");
            _cursor.Expect(",");
            item = new(lead) { List = Several(() => PhraseItem(inList: true)) };
        }
        else
        {
            return new(_cursor.Name("a name or a text in double quotes"));
        }
        _cursor.Expect(")");
        return item;
    }

    private OutputSyntax Output(bool isDetail)
    {
        var source = _cursor.Name();
        var name = _cursor.Take("as") ? _cursor.Name() : source;
        var output = new OutputSyntax(source, name, isDetail ? null : name, IsOptional: isDetail, null);
        while (!isDetail && _cursor.Take(","))
        {
            output = _cursor.Take("optional") ? output with { IsOptional = true }
                : _cursor.Take("column") ? output with { Column = _cursor.Name() }
                : throw _cursor.Expected("'optional' or 'column'");
        }
        return output with { IsUnlisted = isDetail && _cursor.Take(",", "unlisted"), Description = OptionalText() };
    }

    private Word Declare(string then)
    {
        _declared.Add(_cursor.Name());
        _cursor.Expect(then);
        return _declared[^1];
    }

    private string? OptionalText() => _cursor.Next == '"' ? _cursor.Quoted("text").Text : null;

    private List<T> Several<T>(Func<T> item)
    {
        List<T> items = [item()];
        while (_cursor.Take(","))
            items.Add(item());
        return items;
    }

    private StatementSyntax Ended(StatementSyntax statement)
    {
        _cursor.Clause();
        _cursor.ExpectEnd();
        return statement;
    }
}
