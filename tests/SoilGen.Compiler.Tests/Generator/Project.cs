using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using SoilGen.Generator;

namespace SoilGen.Compiler.Tests.Generator;

/// <summary>A user's project in memory, with the generator running on its specs.</summary>
internal sealed class Project
{
    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Append(typeof(IClassifier).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Dictionary<string, SpecText> _files;
    private readonly CSharpParseOptions _parsing;

    private CSharpCompilation _compilation = CSharpCompilation.Create("User", [], References,
        new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999,
            nullableContextOptions: NullableContextOptions.Enable));

    public Project(string rootNamespace, params (string Path, string Text)[] files)
        : this(rootNamespace, "net10.0", files)
    {
    }

    /// <summary>Code for an older target runs on this one too, as it does when a library for that target is referenced.</summary>
    public Project(string rootNamespace, string target, params (string Path, string Text)[] files)
    {
        // C# 12 is the default of .NET 8, and a project for .NET 10 may be held to it.
        _parsing = new(target == "net10.0" ? LanguageVersion.Latest : LanguageVersion.CSharp12, DocumentationMode.Diagnose);
        _files = files.ToDictionary(file => file.Path, file => new SpecText(file.Path, file.Text));
        Driver = CSharpGeneratorDriver.Create(
            [new SoilGenerator().AsSourceGenerator()], _files.Values, _parsing, new Settings(rootNamespace, target),
            new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)).RunGenerators(_compilation);
    }

    public GeneratorDriver Driver { get; private set; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results.Single();

    public static (string Path, string Text)[] SpecFolder(params string[] names) =>
        [.. (names.Length > 0 ? names : Source.BuiltInSpecs.Names)
            .Select(name => ("/app/spec/" + name, Repository.Read("spec/" + name)))];

    public void AddCode(string code, string path = "") => Driver =
        Driver.RunGenerators(_compilation = _compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, _parsing, path)));

    public void Edit(string path, Func<string, string> edit)
    {
        var old = _files[path];
        Driver = Driver.ReplaceAdditionalText(old, _files[path] = new SpecText(path, edit(old.GetText().ToString())))
            .RunGenerators(_compilation);
    }

    /// <summary>Compiles the generated code, which must give no warning, and loads it.</summary>
    public Assembly Build()
    {
        using var image = new MemoryStream();
        Assert.Empty(Result.Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error));
        var built = _compilation.AddSyntaxTrees(Driver.GetRunResult().GeneratedTrees).Emit(image);
        Assert.Empty(built.Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning));
        return Assembly.Load(image.ToArray());
    }

    public IClassifier Classifier(string type) => (IClassifier)Build().GetType(type)!.GetProperty("Classifier")!.GetValue(null)!;

    private sealed class SpecText(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }

    private sealed class Settings(string rootNamespace, string target) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(rootNamespace, target);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Options(string rootNamespace, string target) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = key switch
            {
                "build_property.RootNamespace" => rootNamespace,
                "build_property.SoilGenTarget" => target,
                _ => null,
            }) is not null;
    }
}
