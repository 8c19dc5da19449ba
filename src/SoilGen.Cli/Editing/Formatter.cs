using System.Globalization;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Cli.Editing;

/// <summary>Lines up the bars of tables and the arrows of flows. A line that cannot be read is left as it is.</summary>
internal static class Formatter
{
    /// <summary>Each line that changes, with its new text.</summary>
    public static IEnumerable<(Place Line, string Text)> Edits(SpecFile file) => Parser.Paragraphs(file)
        .SelectMany(lines => new Cursor(lines[0]) is var heading && (heading.Sees("flow") || heading.Sees("formula"))
            ? Arrows(lines[1..])
            : Table(lines[1..]))
        .Where(edit => edit.Text != edit.Line.Text);

    private static int Width(string text) => new StringInfo(text).LengthInTextElements;

    private static string Padded(string text, int width) => text + new string(' ', width - Width(text));

    private static IEnumerable<(Place Line, string Text)> Table(List<Place> lines)
    {
        var rules = lines.Where((line, i) => TableRow.IsRule(line) || TableRow.IsRule(line, isUnderHeader: i == 1)).ToList();
        List<(Place Line, string[] Cells, string After)> rows = [];
        foreach (var line in lines.Except(rules))
        {
            TableRow? row = null;
            if (new Report().Try(() => row = TableRow.Of(line)) && row!.Cells is [.., var last] cells)
                rows.Add((line, [.. cells.Select(cell => cell.Text.Trim())], (line with { Start = last.End + 1 }).Text.Trim()));
        }
        if (rows.Count == 0)
            return [];

        var indent = string.Concat(rows[0].Line.Text.TakeWhile(char.IsWhiteSpace));
        int[] widths = [.. Enumerable.Range(0, rows.Max(row => row.Cells.Length))
            .Select(i => rows.Max(row => Width(row.Cells.ElementAtOrDefault(i) ?? "")))];
        string Line(IEnumerable<string> cells, string after) => $"{indent}|{string.Join('|', cells)}|  {after}".TrimEnd();
        string Comment(Place line) => string.Concat(line.Text.SkipWhile(c => c != '#'));
        return rows.Select(row => (row.Line, Line(row.Cells.Select((cell, i) => $" {Padded(cell, widths[i])} "), row.After)))
            .Concat(rules.Select(rule => (rule, Line(widths.Select(width => new string('-', width + 2)), Comment(rule)))));
    }

    private static IEnumerable<(Place Line, string Text)> Arrows(List<Place> lines)
    {
        var rules = lines.Select(line => (Line: line, At: ArrowIn(line.Text))).Where(rule => rule.At > 0).ToList();
        if (rules.DistinctBy(rule => Width(rule.Line.Text[..rule.At])).Count() <= 1)
            return [];
        var width = rules.Max(rule => Width(rule.Line.Text[..rule.At].TrimEnd()));
        return rules.Select(
            rule => (rule.Line, $"{Padded(rule.Line.Text[..rule.At].TrimEnd(), width)} {rule.Line.Text[rule.At..]}"));
    }

    private static int ArrowIn(string line)
    {
        var isQuoted = false;
        for (var i = 0; i < line.Length && (isQuoted || line[i] is not ('#' or '[')); i++)
        {
            isQuoted ^= line[i] == '"';
            if (!isQuoted && line.AsSpan(i).StartsWith("->"))
                return i;
        }
        return -1;
    }
}
