using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using SoilGen.Generator;

namespace SoilGen.Compiler.Tests.Generator;

public class GeneratorTests
{
    private const string Small = Specs.Start + "flow index\n  x < 5.5 -> illite\n  otherwise -> B\noutput index";

    [ModuleInitializer]
    internal static void UseVerifyForGenerators() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Snapshot()
    {
        var project = new Project("Lab", Project.SpecFolder("uscs.soil", "aashto.soil", "usda.soil", "comparable-groups.soil"));

        // One batch path is enough to read, and the two narrower loops differ only in their width.
        return Verify(project.Driver).UseDirectory("../Snapshots").UseFileName("Generated").IgnoreGeneratedResult(file =>
            file.HintName.Split('.') is [_, "Vector128", ..] or [not "Aashto", "Vector512" or "Vector256" or "Batch", ..]);
    }

    [Fact]
    public void The_path_for_one_sample_names_the_rules_and_hides_nothing_in_jumps_or_bits()
    {
        var scalar = new Project("Lab", Project.SpecFolder("uscs.soil")).Result.GeneratedSources
            .Single(source => source.HintName == "Uscs.Scalar.g.cs").SourceText.ToString();

        Assert.All(
            ["ChartZone(", "TableGrading(", "FlowSymbol(", "fines >= 50", "Symbol.GW_GM"], text => Assert.Contains(text, scalar));
        Assert.DoesNotMatch(@"goto|0x", scalar);
    }

    [Fact]
    public void Editing_CSharp_regenerates_nothing()
    {
        var project = new Project("Lab", Project.SpecFolder());

        project.AddCode("class Added;");

        var steps = project.Result.TrackedSteps.Where(step => step.Key is "Read" or "Link" or "Compile")
            .Concat(project.Result.TrackedOutputSteps).ToList();
        Assert.Equal(4, steps.Count);
        Assert.All(steps.SelectMany(step => step.Value).SelectMany(run => run.Outputs),
            output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    [Theory]
    [InlineData("usda.soil", "Hypres Usda UsdaGrades")]
    [InlineData("aashto.soil", "Aashto AashtoCapped ComparableGroups Ohio")]
    [InlineData("plasticity-chart.soil", "Bs5930 Bscs ComparableGroups Is1498 Uscs")]
    public void Editing_a_spec_recompiles_only_what_depends_on_it(string file, string expected)
    {
        var project = new Project("Lab", Project.SpecFolder());
        var names = project.Result.GeneratedSources.Select(source => source.HintName.Split('.')[0]).Distinct().ToList();

        project.Edit("/app/spec/" + file, text => text + "let added = 1\n");

        var rerun = project.Result.TrackedSteps["Compile"]
            .Select(run => run.Outputs.Single().Reason != IncrementalStepRunReason.Cached);
        Assert.Equal(expected, string.Join(' ', names.Zip(rerun).Where(pair => pair.Second).Select(pair => pair.First).Order()));
    }

    [Fact]
    public void A_fault_in_a_shared_file_is_reported_once_on_its_own_line()
    {
        var project = new Project(
            "Lab", Project.SpecFolder("uscs.soil", "aashto.soil", "usda.soil", "plasticity-chart.soil", "limits.soil"));

        project.Edit("/app/spec/limits.soil", text => "# first\nlet broken = ?\n" + text);

        Assert.StartsWith("/app/spec/limits.soil(2,14): error SOIL001", Assert.Single(project.Result.Diagnostics).ToString());
        Assert.All(project.Result.GeneratedSources, source => Assert.StartsWith("Usda.", source.HintName));
    }

    [Fact]
    public void A_failed_example_is_an_error_and_a_note_is_not_even_a_warning()
    {
        var project = new Project("Lab", ("/a/one.soil", Small + "\nexamples\n  | x | index |\n  | 9 | illite |"),
            ("/a/two.soil", Specs.Case("gap-under-first-match")), ("/a/three.soil", Specs.Case("dead-rule")),
            ("/a/four.soil", Specs.Case("two-classifiers")), ("/a/limits.soil", "# edited"));

        Assert.Equal(["SOIL019 Error", "SOIL020 Info", "SOIL021 Info", "SOIL022 Info"],
            project.Result.Diagnostics.Select(d => $"{d.Id} {d.Severity}").Distinct().Order());
        Assert.Contains(project.Result.Diagnostics, d => d.ToString().Contains("x 9 is at least 5.5", StringComparison.Ordinal));
    }

    [Fact]
    public void Files_of_one_name_in_two_folders_both_compile()
    {
        var built = new Project(
            "Lab", ("/a/soil.soil", Small), ("/b/soil.soil", Small.Replace("Test", "Other", StringComparison.Ordinal))).Build();

        Assert.NotNull(built.GetType("Lab.Test"));
        Assert.NotNull(built.GetType("Lab.Other"));
    }

    [Fact]
    public void Two_classifiers_of_one_name_give_an_error_and_the_rest_still_compiles()
    {
        var project = new Project(
            "Lab", ("/a/one.soil", Small), ("/b/two.soil", Small.Replace("Test", "TEST", StringComparison.Ordinal)));

        Assert.Equal("SOIL017", Assert.Single(project.Result.Diagnostics).Id);
        Assert.NotEmpty(project.Result.GeneratedSources);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Neither_culture_nor_line_ends_change_the_code(string culture)
    {
        var specs = Project.SpecFolder("aashto.soil").Append((Path: "/app/awkward.soil", Text: AwkwardSpecs.All["numbers"]))
            .Append((Path: "/app/small.soil", Text: Small)).ToArray();
        var (expected, original) = (Texts(new Project("Lab", specs)), CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected,
                Texts(new Project("Lab", [.. specs.Select(spec => (spec.Path, spec.Text.ReplaceLineEndings("\r\n")))])));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
        Assert.DoesNotContain(expected, text => text.Contains('\r') || text.Contains("/app", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "Test")]
    [InlineData("my-app.2024.class", "my_app._2024.class.Test")]
    [InlineData("Acme.SoilGen", "Acme.SoilGen.Test")]
    public void Any_root_namespace_will_do(string rootNamespace, string type) =>
        Assert.Equal("test", new Project(rootNamespace, ("/a.soil", Small)).Classifier(type).Name);

    [Fact]
    public void The_users_own_names_hide_nothing()
    {
        var spec = AwkwardSpecs.All["numbers"].Replace("Awkward", "Store", StringComparison.Ordinal);
        var project = new Project("Lab", [("/store.soil", spec), .. Project.SpecFolder()]);
        var names = typeof(IClassifier).Assembly.GetExportedTypes().Where(type => !type.IsGenericType).Select(type => type.Name)
            .Except(project.Build().GetTypes().Select(type => type.Name))
            .Concat(["Plane", "Ints", "Vec", "Pick", "Mark", "Snap", "Rules", "Tables", "Scalar", "Texts", "Flags"]).ToList();

        project.AddCode($"namespace Lab.Math {{ }} namespace Lab {{ {string.Concat(names.Select(n => $"class {n};"))} }}");

        Assert.Contains("Outcome", names);
        Assert.Equal("store", project.Classifier("Lab.Store").Name);
    }

    [Fact]
    public void The_generator_needs_only_what_every_compiler_has()
    {
        var references = typeof(SoilGenerator).Assembly.GetReferencedAssemblies();

        Assert.Equal(
            ["Microsoft.CodeAnalysis", "Microsoft.CodeAnalysis.CSharp", "System.Collections.Immutable", "System.Memory",
                "netstandard"],
            references.Select(r => r.Name).Order(StringComparer.Ordinal));
        Assert.True(references.Single(r => r.Name == "Microsoft.CodeAnalysis").Version <= new Version(4, 8, 0, 0));
    }

    private static List<string> Texts(Project project) =>
        [.. project.Result.GeneratedSources.Select(source => source.SourceText.ToString())];
}
