namespace SoilGen.Data;

// Stand-ins until the generated classifiers are in the build.
internal static class Uscs { public static IClassifier Classifier => throw new NotSupportedException(); }
internal static class Aashto { public static IClassifier Classifier => throw new NotSupportedException(); }
internal static class Usda { public static IClassifier Classifier => throw new NotSupportedException(); }
internal static class AashtoCapped { public static IClassifier Classifier => throw new NotSupportedException(); }
internal static class Bs5930 { public static IClassifier Classifier => throw new NotSupportedException(); }
internal static class ComparableGroups { public static bool IsUnusual(string uscs, string aashto) => throw new NotSupportedException(); }
internal static class SpecFiles { public static IClassifier? Load(string path, TextWriter errors) => throw new NotSupportedException(); }
internal static class Borderline
{
    public static void Find(IClassifier classifier, ReadOnlySpan<InputColumn> columns, ReadOnlySpan<Outcome> outcomes, Span<IReadOnlyList<string>> neighbours) =>
        throw new NotSupportedException();
}
