using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Binds a classifier's own examples. Their columns have the names that its users see.</summary>
internal sealed class ExampleBinder(Spec spec, Report report)
{
    private static readonly string[] Statuses = ["ok", "incomplete", "invalid"];

    public void Bind(ParsedFile root)
    {
        foreach (var table in root.Statements.OfType<ExamplesSyntax>().Where(_ => !report.HasErrors))
        {
            if (root.Heading is null)
                report.Add(Problem.BadShape, table.Header[0].Place, "Only a classifier has examples.");
            else if (table.Header.Count(column => report.Try(() => CheckColumn(column, table))) == table.Header.Count)
                table.Rows.ToList().ForEach(row => report.Try(() => spec.Examples.Add(Bind(table.Header, row))));
        }
    }

    private static bool YesOrNo(Cursor cursor) =>
        cursor.Take("yes") || (cursor.Take("no") ? false : throw cursor.Expected("'yes' or 'no'"));

    private void CheckColumn(Word column, ExamplesSyntax table)
    {
        string[] known = [.. spec.Inputs.Select(input => input.Name), .. spec.Outputs.Select(output => output.Name),
            .. spec.Flags.Select(flag => flag.Name), Expectation.Status];
        if (!known.Contains(column.Text))
        {
            throw new SpecException(Problem.UnknownName, column.Place,
                $"'{column.Text}' is not an input, an output, a flag or 'status'.{Spelling.Suggest(column.Text, known)}");
        }
        if (table.Header.First(other => other.Text == column.Text) != column)
            throw new SpecException(Problem.DuplicateName, column.Place, $"There is already a column '{column.Text}'.");
        var named = (Symbol?)spec.Inputs.Find(i => i.Name == column.Text)
            ?? spec.Outputs.Find(o => o.Name == column.Text)?.Source;
        if (named is not null)
            spec.Mentions.Add((column.Place, named));
    }

    private WorkedExample Bind(IReadOnlyList<Word> header, RuleSyntax row)
    {
        List<(Input, Rational)> sample = [];
        List<Expectation> expectations = [];
        var cells = header.Zip(row.Cells, (name, cell) => (name.Text, Cursor: new Cursor(cell)));
        foreach (var (column, cursor) in cells.Where(cell => !cell.Cursor.AtEnd))
        {
            var start = cursor.Start;
            if (spec.Inputs.Find(input => input.Name == column) is not { } input)
                expectations.Add(new Expectation(column, Expected(column, cursor), cursor.From(start)));
            else if (!input.IsObservation || YesOrNo(cursor))
                sample.Add((input, input.IsObservation ? 1 : cursor.SignedNumber()));
            cursor.ExpectEnd();
        }
        return expectations.Count > 0
            ? new WorkedExample(row.Place, sample, expectations)
            : throw new SpecException(
                Problem.BadShape, row.Place, "This example expects nothing: fill in an output or the status.");
    }

    private string Expected(string column, Cursor cursor) => spec.Outputs.Find(output => output.Name == column) switch
    {
        null when column == Expectation.Status =>
            Array.Find(Statuses, status => cursor.Take(status)) ?? throw cursor.Expected("'ok', 'incomplete' or 'invalid'"),
        null => YesOrNo(cursor) ? "yes" : "no",
        { Source: Decision { IsNumber: true } } => cursor.Take("none") ? "" : cursor.SignedNumber().ToString(),
        _ => cursor.Label("") is var label && label is { Text: "none", IsQuoted: false } ? "" : label.Text,
    };
}
