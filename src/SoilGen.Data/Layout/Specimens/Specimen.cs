using System.Globalization;

namespace SoilGen.Data.Layout.Specimens;

/// <summary>What a test of an AGS or DIGGS file was run on.</summary>
internal abstract class Specimen
{
    /// <summary>The same for all the specimens of one sample, and for no others.</summary>
    public abstract string SampleKey { get; }

    /// <summary>The same for all the samples at one hole and depth; null if those are not known.</summary>
    public abstract string? PlaceKey { get; }

    /// <summary>What notes call its sample. It may be empty.</summary>
    public abstract string Label { get; }

    /// <summary>Its own depth, in the form in which it is compared. It may be empty.</summary>
    public abstract string Depth { get; }

    /// <summary>The key columns that tell the specimens of a sample apart, the surest first.</summary>
    public abstract IEnumerable<string> TieBreaks { get; }

    /// <summary>Its text in one of the format's key columns.</summary>
    public abstract string this[string key] { get; }

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A key column's value in the form in which it is compared.</summary>
    public abstract string Compared(string key);

    /// <summary>One file may write a depth as 4.0 here and 004.00 there.</summary>
    protected static string PlainDepth(string text) => Number(text)?.ToString(CultureInfo.InvariantCulture) ?? text;
}
