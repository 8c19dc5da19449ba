namespace SoilGen.Data.Mapping;

/// <summary>The systems that run when none is named.</summary>
internal static class DefaultSystems
{
    public const string Needs =
        "USCS and AASHTO need passing_no200, liquid_limit, and plastic_limit or plasticity_index; also passing_no4 (USCS), or "
        + "passing_no10 and passing_no40 (AASHTO). USDA needs two of sand, silt and clay.";

    public static IReadOnlyList<IClassifier> All => [Uscs.Classifier, Aashto.Classifier, Usda.Classifier];

    /// <summary>Those that could settle something, given the fields that the table has.</summary>
    public static List<IClassifier> Allowed(Func<string, bool> has, bool givesTexture)
    {
        var systems = new List<IClassifier>();
        var hasFines = has(Fields.No200) || has(Fields.Peat);
        // The limits alone give the zone of the plasticity chart.
        if (hasFines || (has(Fields.LiquidLimit) && (has(Fields.PlasticLimit) || has(Fields.PlasticityIndex))))
            systems.Add(Uscs.Classifier);
        if (hasFines)
            systems.Add(Aashto.Classifier);
        if (givesTexture)
            systems.Add(Usda.Classifier);
        return systems;
    }
}
