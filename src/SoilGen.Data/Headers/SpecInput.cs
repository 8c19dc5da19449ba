using System.Runtime.CompilerServices;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>An input of a spec, with what a table knows it as.</summary>
/// <param name="Input">The input. Where the spec declares no sizes, it has those that its name would have as a header.</param>
/// <param name="Field">The field that its name stands for, such as liquid_limit for ll; null if it is the spec's own.</param>
/// <param name="IsAssumed">Whether its sizes come from its name.</param>
internal sealed record SpecInput(InputField Input, string? Field, bool IsAssumed)
{
    private static readonly ConditionalWeakTable<IClassifier, SpecInput[]> Known = [];

    public string Name => Input.Name;

    public GradingMeasure? Measures => Input.Measures;

    /// <summary>Whether it is a percentage of the grading.</summary>
    public bool IsShare => Measures is { AtPercent: null } && !Input.IsObservation;

    /// <summary>Whether it is a point of a curve, as opposed to a fraction such as clay, which may be one too.</summary>
    public bool IsSieve => IsShare && Measures!.IsPassing && !Fields.IsFraction(Field);

    /// <summary>The size in mm that it passes, if it is a sieve; else NaN.</summary>
    public double SieveSize => IsSieve ? Measures!.Coarsest : double.NaN;

    /// <summary>Whether it is gravel, sand, silt or clay.</summary>
    public bool IsFraction => Fields.IsFraction(Field) && IsShare;

    /// <summary>Whether the left side of an option's FIELD=... is its name, or another name for the same thing.</summary>
    public bool AnswersTo(string key) => Spellings.Normalise(key) == Spellings.Normalise(Name) || HeaderRow.OfKey(key) switch
    {
        { Role: Role.Point, Measure: Measure.Passing } point => NamedSieve.Modern(point.SizeMm) == SieveSize,
        { Field: Fields.Fines } => Field is Fields.Fines or Fields.No200,
        { Field: { } field } => field == Field,
        _ => false,
    };

    public static SpecInput[] AllOf(IClassifier system) => Known.GetValue(system, own => [.. own.Inputs.Select(Of)]);

    public static SpecInput Of(InputField input)
    {
        // A known name with another type, as in cobbles as a percentage, is the spec's own.
        var meaning = HeaderRow.OfKey(input.Name) is { Role: Role.Field or Role.Point } known
            && Fields.IsObservation(known.Field) == input.IsObservation
            ? known
            : null;
        if (input.Measures is not null || meaning is null)
            return new(input, meaning?.Field, IsAssumed: false);
        var assumed = meaning switch
        {
            { Role: Role.Point, SizeMm: > 0, Field: null } when meaning.Has(Terms.Passing) =>
                Fields.MeasureOf(Fields.No200)! with { Coarsest = meaning.SizeMm },
            { Field: { } field } when Fields.IsSize(field) =>
                Fields.MeasureOf(Fields.D10)! with { AtPercent = Fields.PercentOf(field) },
            { Field: { } field } => Fields.MeasureOf(field),
            _ => null,
        };
        return new(input with { Measures = assumed }, meaning.Field, assumed is not null);
    }
}
