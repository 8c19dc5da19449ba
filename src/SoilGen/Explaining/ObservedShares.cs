using static System.FormattableString;

namespace SoilGen.Explaining;

/// <summary>How much a curve holds of the material that a classifier asks about only as yes or no, such as cobbles.</summary>
internal static class ObservedShares
{
    public static IReadOnlyList<(string Name, string Text)> Of(IClassifier classifier, GradingCurve? curve) =>
    [
        .. from input in classifier.Inputs
           where input is { IsObservation: true, Measures: { } measure } && curve?.Holds(measure) == true
           let reading = curve!.Read(input.Measures!)
           where reading.HasValue || reading.IsRange
           let share = reading.HasValue
               ? Invariant($"{reading.Value:0.##}")
               : Invariant($"{reading.Low:0.##} to {reading.High:0.##}")
           select (input.Name, $"{share} % by mass"),
    ];
}
