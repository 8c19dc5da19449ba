using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Binds a classifier's outputs. Those of the files that it uses are not its own.</summary>
internal sealed class OutputBinder(Spec spec, Scope scope, Report report)
{
    // Members of every result, and the endings of the other generated types' names.
    private static readonly string[] Reserved =
    [
        "Status", "Flags", "Needs", "Possible", "Cause", "Clone", "PrintMembers", "ToOutcome", "Texts",
        "Sample", "Columns", "Result", "Labels", "Engines",
    ];

    // A class cannot have a member of its own name, nor share a file with a helper of that name.
    private static readonly string[] ReservedClasses =
        ["Classify", "Classifier", "Explain", "For", "IsUnusual", "ByName", "SpecText", "System", "SoilGen"];

    public void Bind(ParsedFile root)
    {
        var outputs = root.Statements.OfType<OutputSyntax>().ToList();
        foreach (var extra in root.Statements.OfType<HeadingSyntax>().Skip(1))
        {
            report.Add(
                Problem.DuplicateName, extra.Name.Place, "A file holds one classifier. Put this one in a file of its own.");
        }

        if (root.Heading is null)
        {
            if (outputs.Count > 0 && !report.HasErrors)
            {
                report.Add(Problem.BadOutput, outputs[0].Source.Place,
                    "Only a classifier has outputs. Start the file with 'classifier Name \"Title\"'.");
            }

            return;
        }
        foreach (var output in outputs)
            report.Try(() => spec.Outputs.Add(Bind(output, isClass: ReferenceEquals(output, outputs[0]))));
        if (!report.HasErrors && (outputs.Count == 0 || spec.Inputs.Count == 0))
            report.Add(Problem.BadOutput, spec.Place, "A classifier needs at least one 'input' and one 'output'.");
        CheckTypeName(root.Heading.Name, report);
    }

    /// <summary>The name becomes a C# type, and must not be a keyword or one of that type's own members.</summary>
    public static void CheckTypeName(Word name, Report report)
    {
        if (!char.IsUpper(name.Text[0]))
        {
            report.Add(Problem.BadOutput, name.Place,
                $"This name becomes a C# class, so it starts with a capital: '{Names.Pascal(name.Text)}'.");
        }
        else if (ReservedClasses.Contains(name.Text) || PublicNames.ObjectMembers.Contains(name.Text))
        {
            report.Add(Problem.DuplicateName, name.Place, $"'{name.Text}' is taken in the generated C#. Choose another name.");
        }
    }

    private Output Bind(OutputSyntax syntax, bool isClass)
    {
        var source = scope.Find(syntax.Source);
        if (source is Input { IsObservation: false } or Definition { Body.IsCondition: false })
            source = AsFormula(syntax.Source);
        var fault = source switch
        {
            Input or Definition or Line => "An output is a number, or the result of a table, chart, flow, phrase or caption.",
            _ when !isClass => null,
            not Decision { IsNumber: false } => "The first output is the class, so it is the result of a table, chart or flow.",
            Decision d when d.Labels.Contains("") => "The first output is the class, so no rule may give it 'none'.",
            _ => syntax.IsOptional ? "The first output is the class, so it cannot be optional or a detail." : null,
        };
        if (fault is not null)
            throw new SpecException(Problem.BadOutput, syntax.Source.Place, fault);

        PublicNames.CheckDistinct(syntax.Name,
            spec.Outputs.Select(o => o.Name).Concat(Reserved).Concat(PublicNames.ObjectMembers).Append(spec.Name + "Result"));
        var column = syntax.Column is null ? null : $"{spec.SystemName}_{syntax.Column.Text}";
        if (column is not null && spec.Outputs.Select(o => o.Column).Append(spec.SystemName + "_status")
            .Contains(column, StringComparer.OrdinalIgnoreCase))
        {
            throw new SpecException(Problem.DuplicateName, syntax.Column!.Place, $"There is already a column '{column}'.");
        }

        return new Output(
            syntax.Name.Text, source, column, syntax.IsOptional, syntax.Description ?? syntax.Name.Text, syntax.Source.Place)
        {
            IsUnlisted = syntax.IsUnlisted,
        };
    }

    // A plain number is output as a formula with one rule.
    private Decision AsFormula(Word name)
    {
        var rule = new RuleSyntax(name.Place, null) { Results = [new(null, new NameSyntax(name))] };
        var formula = new RuleSetSyntax(RuleForm.Formula, [name], FirstMatch: false, null) { Rules = [rule] };
        return RuleSetBinder.Bind(formula, spec, scope, report).Decisions[0];
    }
}
