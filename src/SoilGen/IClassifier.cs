namespace SoilGen;

/// <summary>Any classifier, seen as named columns in and named values out. Safe to call from several threads.</summary>
public interface IClassifier
{
    /// <summary>The short name that leads its output columns, such as <c>uscs</c>.</summary>
    string Name { get; }

    /// <summary>The standard that it follows, in words.</summary>
    string Title { get; }

    /// <summary>The fields that it reads.</summary>
    IReadOnlyList<InputField> Inputs { get; }

    /// <summary>The values that it gives. The first is the class.</summary>
    IReadOnlyList<OutputField> Outputs { get; }

    /// <summary>Classifies one row for each element of <paramref name="outcomes"/>.</summary>
    /// <param name="columns">One column for each of <see cref="Inputs"/>, in that order: absent, or with a value a row.</param>
    /// <param name="outcomes">Receives the outcomes. Equal outcomes are usually one shared object.</param>
    void Classify(ReadOnlySpan<InputColumn> columns, Span<Outcome> outcomes);
}
