using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>A line of a table, split at its bars.</summary>
internal sealed record TableRow(IReadOnlyList<Place> Cells, string? Clause)
{
    private const string Dashes = "-=\u2013\u2014\u2500";

    public static TableRow Of(Place line)
    {
        var cursor = new Cursor(line);
        cursor.Expect("|", " to start a table row");
        List<Place> cells = [];
        var (text, start, quoted) = (line.File.Text, cursor.From(0).End, false);
        for (var i = start; i < line.End && (quoted || text[i] != '#'); i++)
        {
            quoted ^= text[i] == '"';
            if (text[i] == '|' && !quoted)
            {
                cells.Add(new Place(line.File, start, i));
                start = i + 1;
            }
        }
        var rest = new Cursor(line with { Start = start });
        var (after, clause) = (rest.Start, rest.Clause());
        return rest.AtEnd ? new(cells, clause) : throw new SpecException(
            Problem.BadShape, new Place(line.File, after, line.Start + line.Text.TrimEnd().Length), "A table row ends with '|'.");
    }

    /// <summary>Whether a line only rules a table off, as in Markdown: <c>|---|:--:|</c> or <c>+===+===+</c>.</summary>
    /// <param name="line">The line.</param>
    /// <param name="isUnderHeader">There one dash anywhere will do. Elsewhere it could be a label.</param>
    public static bool IsRule(Place line, bool isUnderHeader = false)
    {
        var cells = line.Text.Split('#')[0].Trim().Trim('|', '+').Split('|', '+')
            .Select(cell => cell.Trim(' ', '\t', ':')).ToList();
        return cells.TrueForAll(cell => cell.All(c => c is ' ' or '\t' or ':' || Dashes.Contains(c)))
            && (isUnderHeader ? cells.Exists(cell => cell.Contains('-')) : cells.TrueForAll(cell => cell.Length > 1));
    }

    /// <summary>Whether a cell asks nothing: it is empty, or holds a dash as printed tables do.</summary>
    public static bool IsBlank(Place cell) => cell.Text.Trim().All(c => c != '=' && Dashes.Contains(c));
}
