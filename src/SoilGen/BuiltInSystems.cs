namespace SoilGen;

/// <summary>The classifiers of <c>spec/</c> by name. Each is loaded only when it is asked for.</summary>
internal static class BuiltInSystems
{
    private static readonly (string Name, Func<IClassifier> Load)[] Systems =
    [
        ("uscs", () => Uscs.Classifier),
        ("aashto", () => Aashto.Classifier),
        ("usda", () => Usda.Classifier),
        ("aashto_capped", () => AashtoCapped.Classifier),
        ("bs5930", () => Bs5930.Classifier),
        ("bscs", () => Bscs.Classifier),
        ("is1498", () => Is1498.Classifier),
        ("ohio", () => Ohio.Classifier),
        ("usda_grades", () => UsdaGrades.Classifier),
        ("uk_texture", () => UkTexture.Classifier),
        ("hypres", () => Hypres.Classifier),
    ];

    public static string[] Names => Array.ConvertAll(Systems, system => system.Name);

    public static IClassifier? Find(string name) =>
        Array.Find(Systems, system => system.Name.Equals(name.Replace('-', '_'), StringComparison.OrdinalIgnoreCase))
            .Load?.Invoke();
}
