using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Binds a relation, checking every label against the classifier that it belongs to.</summary>
internal static class RelationBinder
{
    public static Pairings? Bind(ParsedFile root, HeadingSyntax heading, Report report)
    {
        OutputBinder.CheckTypeName(heading.Name, report);
        var specs = root.Used.Values.Where(file => file.Heading is { IsRelation: false })
            .Select(file => SpecBinder.Bind(file, report))
            .ToList();
        var tables = root.Statements.OfType<PairsSyntax>().ToList();
        if (report.HasErrors)
            return null;
        if (specs.Count != 2 || specs[0].Name == specs[1].Name || tables.Count != 2
            || tables[0].Classifier.Text == tables[1].Classifier.Text
            || root.Used.Keys.Any(use => use.Only is not null || use.Changes.Count > 0)
            || root.Statements.Count != root.Used.Count + tables.Count + 1)
        {
            report.Add(Problem.BadShape, heading.Name.Place,
                "A relation uses two classifiers as they are, has one 'pairs' table for each, and holds nothing else.");
            return null;
        }

        List<PairingSide> sides = [];
        foreach (var table in tables)
        {
            if (specs.Find(spec => spec.Name == table.Classifier.Text) is { } own)
            {
                sides.Add(BindSide(table, own, specs.Single(spec => spec != own), report));
            }
            else
            {
                report.Add(
                    Problem.UnknownName, table.Classifier.Place,
                    $"This file uses no classifier '{table.Classifier.Text}'."
                    + Spelling.Suggest(table.Classifier.Text, specs.Select(s => s.Name)));
            }
        }
        return report.HasErrors ? null : new Pairings(heading.Name, heading.Title, sides[0], sides[1]);
    }

    private static PairingSide BindSide(PairsSyntax table, Spec own, Spec other, Report report)
    {
        Dictionary<string, List<(string Label, int Heading)>> rows = [];
        foreach (var row in table.Rows)
        {
            List<(string, int)> pairs = [];
            report.Try(() => ExpressionBinder.IndexOf(own.Class, row.Label));
            if (!rows.TryAdd(row.Label.Text, pairs))
                report.Add(Problem.DuplicateName, row.Label.Place, $"'{row.Label.Text}' already has a row.");
            for (var heading = 0; heading < row.Cells.Count; heading++)
            {
                foreach (var label in row.Cells[heading]
                    .Where(label => report.Try(() => ExpressionBinder.IndexOf(other.Class, label))))
                {
                    pairs.Add((label.Text, heading));
                }
            }
        }
        return new PairingSide(own, table.DualAt is "" ? null : table.DualAt, [.. table.Headings.Select(h => h.Text)], rows);
    }
}
