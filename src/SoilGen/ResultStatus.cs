namespace SoilGen;

/// <summary>How far a sample's values settle its classification.</summary>
public enum ResultStatus
{
    /// <summary>A missing value could change the answer. The outputs that are settled are given, the rest are blank.</summary>
    Incomplete,

    /// <summary>Every output is settled.</summary>
    Ok,

    /// <summary>The values cannot be true of any soil, so there is no class.</summary>
    Invalid,
}
