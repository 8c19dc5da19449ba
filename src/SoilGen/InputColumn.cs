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
}
