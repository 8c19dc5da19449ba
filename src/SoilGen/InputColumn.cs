namespace SoilGen;

/// <summary>One field's values for a batch of rows. The default is an absent column.</summary>
public readonly struct InputColumn
{
    /// <summary>A column of numbers, in which NaN is missing.</summary>
    public InputColumn(ReadOnlyMemory<double> numbers) => Numbers = numbers;

    /// <summary>A column of yes/no observations.</summary>
    public InputColumn(ReadOnlyMemory<bool> observations) => Observations = observations;

    /// <summary>The numbers, or empty.</summary>
    public ReadOnlyMemory<double> Numbers { get; }

    /// <summary>The observations, or empty.</summary>
    public ReadOnlyMemory<bool> Observations { get; }

    /// <summary>A row's value, with NaN for missing and 1 for yes.</summary>
    internal double At(int row) =>
        !Observations.IsEmpty ? (Observations.Span[row] ? 1 : 0) : Numbers.IsEmpty ? double.NaN : Numbers.Span[row];

    /// <summary>The rows from one on.</summary>
    internal InputColumn From(int row) =>
        !Observations.IsEmpty ? new(Observations[row..]) : Numbers.IsEmpty ? default : new(Numbers[row..]);

    /// <summary>The columns, with an absent one for each optional field that they end before.</summary>
    internal static ReadOnlySpan<InputColumn> Checked(
        IReadOnlyList<InputField> fields, ReadOnlySpan<InputColumn> columns, int rows)
    {
        if (columns.Length < fields.Count && fields.Skip(columns.Length).All(field => field.IsOptional))
            columns = (InputColumn[])[.. columns, .. new InputColumn[fields.Count - columns.Length]];
        if (columns.Length != fields.Count)
            throw new ArgumentException($"There are {fields.Count} inputs, but {columns.Length} columns.", nameof(columns));
        for (var i = 0; i < columns.Length; i++)
        {
            var (numbers, observations) = (columns[i].Numbers.Length, columns[i].Observations.Length);
            if ((fields[i].IsObservation ? numbers : observations) > 0)
                throw new ArgumentException($"The column of {fields[i].Name} holds the wrong kind of value.", nameof(columns));
            if (numbers + observations is > 0 and var length && length < rows)
                throw new ArgumentException($"The column of {fields[i].Name} has {length} of the {rows} rows.", nameof(columns));
        }
        return columns;
    }
}
