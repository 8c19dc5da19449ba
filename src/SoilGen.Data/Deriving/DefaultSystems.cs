using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>The systems that run when none is named.</summary>
internal static class DefaultSystems
{
    public const string Needs =
        "USCS and AASHTO need passing_no200, liquid_limit, and plastic_limit or plasticity_index; also passing_no4 (USCS), or "
        + "passing_no10 and passing_no40 (AASHTO). USDA needs two of sand, silt and clay.";

    public static IReadOnlyList<IClassifier> All => [Uscs.Classifier, Aashto.Classifier, Usda.Classifier];

    /// <summary>Whether one of them could settle something, given what a table has.</summary>
    public static bool Allows(IClassifier system, TableLayout layout, LayoutOptions options)
    {
        var grading = new TableGrading(layout, options.All.Interpolate);
        if (system == Usda.Classifier)
            return grading.ReachesClay || layout.Fractions.Exists(set => set.TextureCount > 1 && set.Sizes.Clay > 0);

        bool Has(string field) => layout.Table.Has(field) || options.Values.MeaningOf(field) != CellMeaning.Missing;
        if (grading.HasCurve || Has(Fields.No200) || Has(Fields.Fines) || Has(Fields.Peat)
            || grading.FractionsGive(FractionSizes.Astm.Fines))
        {
            return true;
        }

        // The limits alone give the zone of the plasticity chart.
        return system == Uscs.Classifier && Has(Fields.LiquidLimit) && (Has(Fields.PlasticLimit) || Has(Fields.PlasticityIndex));
    }

    /// <summary>Advice for a table whose fines were parted at the British size; null for others.</summary>
    public static string? Suggestion(TableLayout layout)
    {
        // Most tables end here, and are spared loading the British system.
        var sieves = SpecInput.AllOf(Uscs.Classifier).Select(input => input.SieveSize);
        if (layout.Fractions.Count == 0 && layout.Sizes.IsSubsetOf(sieves))
            return null;
        var (astm, british) = (FractionSizes.Astm.Fines, FractionSizes.British.Fines);
        var isBritish = layout.Sizes.Contains(british) || layout.Fractions.Exists(set => set.Sizes.Fines == british);
        return isBritish && (!layout.Sizes.Contains(astm) || layout.Table.Reader.Curves.Count > 0)
            ? FormattableString.Invariant(
                $"The table has the British sieve of {british} mm. For the British classes, use --system ")
                + Bscs.Classifier.Name + "."
            : null;
    }
}
