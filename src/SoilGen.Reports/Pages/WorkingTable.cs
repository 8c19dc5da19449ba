using System.Globalization;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Pages;

/// <summary>The table of a sieve analysis. A long one is cut into tables side by side, so that its sheet fits a page.</summary>
internal sealed class WorkingTable(SieveWorking working)
{
    private const int MostRows = 26, MostTables = 5, MostTablesWithRetained = 2;

    private readonly bool _hasRetained = working.Lines.Any(line => !double.IsNaN(line.Retained));

    // A British 2 mm sieve is no No. 10.
    private readonly bool _isAmerican = working.Lines
        .Any(line => !line.IsHydrometer && (line.Size == FractionSizes.Astm.Fines || line.Size == FractionSizes.Astm.Sand));

    public Markup ToHtml()
    {
        var room = MostRows * (_hasRetained ? MostTablesWithRetained : MostTables);
        var every = (working.Lines.Count + room - 1) / room;
        var lines = working.Lines.Where((_, i) => (working.Lines.Count - 1 - i) % every == 0).ToList();
        var tables = (lines.Count + MostRows - 1) / MostRows;
        var hasNames = tables == 1 && lines.Exists(line => NameOf(line).Length > 0);
        var parts = Markup.Each(lines.Chunk((lines.Count + tables - 1) / tables), part => Table(part, hasNames));
        var mass = Markup.If(working.DryMass > 0, $"Dry mass of the sample: {working.DryMass:0.###}. ");
        var thinned = Markup.If(every > 1, $"Of the {working.Lines.Count} sizes, one in {every} is listed.");
        return $"""
            <div class="sieves"><h4>Particle sizes</h4>
            <div class="beside">{parts}</div>
            <p class="note">{mass}{thinned}</p></div>
            """;
    }

    private static string Text(double amount, string format) =>
        double.IsFinite(amount) ? (Math.Round(amount, 6) + 0.0).ToString(format, CultureInfo.InvariantCulture) : "?";

    private static string Passing(SieveLine line) => line.Passing switch
    {
        _ when line.Size == 0 => "",
        (0, 100) or (double.NaN, _) => "?",
        var (least, most) when least == most => Text(least, "0.0"),
        var (least, most) => $"{Text(least, "0.#")}–{Text(most, "0.#")}",
    };

    private Markup Table(SieveLine[] lines, bool hasNames)
    {
        var unit = working.IsByMass ? "mass" : "%";
        var format = working.Lines.Any(line => Math.Abs(Math.Round(line.Retained, 1) - line.Retained) > 1e-6) ? "0.00" : "0.0";
        Markup Retained(SieveLine line) => line.IsHydrometer
            ? Markup.Of($"<td><td>")
            : Markup.Of($"<td>{Text(line.Retained, format)}<td>{Text(line.Cumulative, format)}");
        string Size(SieveLine line) => line.Size > 0 ? Words.Figures(line.Size) : hasNames ? "" : "Pan";
        Markup Name(SieveLine line) => Markup.If(hasNames, $"<th>{NameOf(line)}");
        var rows = Markup.Each(
            lines, line => $"<tr>{Name(line)}<td>{Size(line)}{Markup.If(_hasRetained, Retained(line))}<td>{Passing(line)}");
        var retained = Markup.If(_hasRetained, $"<td>Retained {unit}<td>Cumulative {unit}");
        return $"""
            <table><thead><tr>{Markup.If(hasNames, $"<th>Sieve")}<td>Size (mm){retained}<td>Percent passing</thead>
            <tbody>{rows}</tbody></table>
            """;
    }

    private string NameOf(SieveLine line) => line.IsHydrometer ? "Hydrometer"
        : line.Size == 0 ? "Pan"
        : _isAmerican && Array.Find(NamedSieve.All, sieve => sieve.Size == line.Size) is { } named ? Words.Of(named)
        : "";
}
