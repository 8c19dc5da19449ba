using SoilGen.Compiler.Diagnostics;

namespace SoilGen.Cli.Specs;

/// <summary>A diagnostic as the build gives it, with the source line under it and the place marked.</summary>
internal static class DiagnosticText
{
    private const int Widest = 160;

    public static string Of(Diagnostic diagnostic)
    {
        var place = diagnostic.Place;
        var skipped = Math.Max(0, place.Column - 1 - (Widest * 3 / 4));
        var line = string.Concat(place.LineText.Replace('\t', ' ').Replace('\uFEFF', ' ').Skip(skipped).Take(Widest));
        var column = place.Column - 1 - skipped;
        var marks = new string('^', Math.Max(1, Math.Min(place.End - place.Start, line.Length - column)));
        var steps = string.Concat(diagnostic.Explanation?.Split('\n').Select(step => "\n        " + step) ?? []);
        return Terminal.Printable($"{diagnostic}\n{place.Line,5} | {line}\n      | {new string(' ', column)}{marks}{steps}");
    }
}
