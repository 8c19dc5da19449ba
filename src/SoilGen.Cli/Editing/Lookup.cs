using SoilGen.Compiler.Binding;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Cli.Editing;

/// <summary>Finds what the names in a document stand for. It only binds, so it answers at once, and in spite of errors.</summary>
/// <param name="file">The document.</param>
/// <param name="root">The spec that it is, or is part of.</param>
internal sealed class Lookup(SpecFile file, ParsedFile root)
{
    private const int MostLabelsShown = 40;

    public Place? Definition(Position position) => SymbolAt(position)?.Symbol.Place
        ?? root.WithUsedFiles().SelectMany(parsed => parsed.Used).Where(use => Covers(use.Key.Path.Place, position))
            .Select(use => (Place?)new Place(use.Value.File, 0, 0)).FirstOrDefault();

    /// <summary>The name at a position, and Markdown that says what it is.</summary>
    public (Place Name, string Text)? Description(Position position)
    {
        if (SymbolAt(position) is not var (place, symbol))
            return null;
        var lines = Parser.Paragraphs(symbol.Place.File).Last(paragraph => paragraph[0].Start <= symbol.Place.Start);
        var text = symbol switch
        {
            Decision decision => $"{lines[0].Text}\n# {Labels(decision)}",
            Definition changed when changed.Body.Place.File != symbol.Place.File =>
                $"let {symbol.Name} = {Wording.Of(changed.Body)}  # as changed at {changed.Body.Place}",
            _ => string.Join('\n', lines.Select(line => line.Text)),
        } + $"\n# {symbol.Place}";

        // No run of backticks in the user's text may close the block.
        var fence = new string('`', 3 + text.Count(c => c == '`'));
        return (place, $"{fence}soil\n{text}\n{fence}");
    }

    private static string Labels(Decision decision) => $"{decision.Name} is " + Wording.List(
        decision.Labels.Take(MostLabelsShown).Select(label => label.Length == 0 ? "none" : label)
            .Concat(decision.Labels.Count > MostLabelsShown ? [$"{decision.Labels.Count - MostLabelsShown} more"] : []), "or");

    private bool Covers(Place place, Position position) => place.File == file && position.IsIn(place);

    private (Place Place, Symbol Symbol)? SymbolAt(Position position) => SpecBinder.Bind(root, new Report()).Mentions
        .Where(mention => Covers(mention.Place, position)).Select(mention => ((Place, Symbol)?)mention).FirstOrDefault();
}
