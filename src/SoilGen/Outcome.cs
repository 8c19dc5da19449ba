using System.ComponentModel;

namespace SoilGen;

/// <summary>What an <see cref="IClassifier"/> says of one row, as text. Immutable, so rows share it.</summary>
public sealed class Outcome
{
    /// <summary>How far the row is settled.</summary>
    public required ResultStatus Status { get; init; }

    /// <summary>One value for each of <see cref="IClassifier.Outputs"/>; null is blank. Numbers have a decimal point.</summary>
    public required IReadOnlyList<string?> Values { get; init; }

    /// <summary>For an incomplete row, the missing fields that could change the answer.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>The classes that the row can still have: one if the class is settled, none if the row is invalid.</summary>
    public IReadOnlyList<string> Possible
    {
        get;
        init => (field, Class) = (value, value is [var only] ? only : null);
    } = [];

    /// <summary>The names of the warnings raised, such as <c>above_u_line</c>.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>For an invalid row, what is wrong with it.</summary>
    public string? Cause { get; init; }

    /// <summary>For an invalid row, the fields that the cause is about.</summary>
    public IReadOnlyList<string> CauseFields { get; init; } = [];

    /// <summary>For generated code only: the indexes of the values that <see cref="ToString"/> leaves out.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<int> Unlisted { get; init; } = [];

    /// <summary>The class, if it is settled.</summary>
    internal string? Class { get; private init; }

    /// <summary>The values that are settled, then what is needed, possible or wrong.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            string.Join(", ", Values.Where((_, i) => !Unlisted.Contains(i)).OfType<string>()),
            Status == ResultStatus.Incomplete ? $"incomplete: needs {string.Join(", ", Needs)}" : null,
            Possible.Count > 1 ? $"possible: {string.Join(", ", Possible)}" : null,
            Cause is null ? null : $"invalid: {Cause}",
            string.Join(", ", Flags),
        ];
        return string.Join("; ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}
