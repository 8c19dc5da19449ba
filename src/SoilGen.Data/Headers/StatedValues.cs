using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>The user's --set: values for the rows that have none.</summary>
internal sealed class StatedValues(IReadOnlyDictionary<string, string> values)
{
    /// <summary>What was set for a field, as a cell would mean it.</summary>
    public CellMeaning MeaningOf(string field) =>
        KeyOf(field) is { } key ? CellParser.Default.Read(values[key], "%", out _) : CellMeaning.Missing;

    /// <summary>A field's value, or NaN.</summary>
    public double Of(string field) => Read(KeyOf(field), field, Fields.IsObservation(field));

    /// <summary>An input's value, with 1 for yes; or NaN.</summary>
    public double Of(SpecInput input)
    {
        foreach (var key in values.Keys)
        {
            if (input.AnswersTo(key))
                return Read(key, input.Field ?? input.Name, input.Input.IsObservation);
        }

        return double.NaN;
    }

    private string? KeyOf(string field) =>
        values.Count == 0 ? null : values.Keys.LastOrDefault(key => HeaderRow.FieldOf(key) == field);

    private double Read(string? key, string field, bool isObservation) => key is null
        ? double.NaN
        : CellParser.Default.Read(values[key], "%", out var value) switch
        {
            CellMeaning.Number when !isObservation || value is 0 or 1 => value,
            CellMeaning.Yes when isObservation => 1,
            CellMeaning.No when isObservation => 0,
            CellMeaning.Nonplastic when field == Fields.Nonplastic => 1,
            CellMeaning.Nonplastic or CellMeaning.NoValue when Fields.IsLimit(field) => double.NaN,
            _ => throw new SoilDataException(
                $"--set {field}: {Quoted.Text(values[key])} is not {(isObservation ? "yes or no" : "a number")}."),
        };
}
