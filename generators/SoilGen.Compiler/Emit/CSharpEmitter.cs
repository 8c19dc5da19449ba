using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

internal sealed record GeneratedFile(string Name, string Text);

/// <summary>The C# back end: every file that a compiled spec becomes.</summary>
internal static class CSharpEmitter
{
    /// <summary>
    /// Files are named for the classifier and not for its spec file, since two folders may hold files of one name.
    /// </summary>
    public static IReadOnlyList<GeneratedFile> Emit(Compilation compilation, string? rootNamespace, Target target = default)
    {
        var space = Identifiers.Namespace(rootNamespace);
        if (compilation.Pairings is { } pairings)
            return [new($"{pairings.Name.Text}.g.cs", PairingsEmitter.Emit(pairings, space))];
        if (compilation.Plan is not { Spec.Name: var name } plan)
            return [];
        var names = new StepNames();
        List<VariantKernels> kernels = [.. plan.Variants.Select(
            variant => new VariantKernels(variant, Kernel.Direct(plan, variant.Absent), Kernel.Full(plan, variant.Absent)))];
        return
        [
            new($"{name}.Inputs.g.cs", InputTypesEmitter.Emit(plan.Spec, space, target)),
            new($"{name}.Result.g.cs", new ResultTypesEmitter(plan, space, target).Emit()),
            new($"{name}.g.cs", new EntryEmitter(plan, space, target).Emit()),
            new($"{name}.Scalar.g.cs", new ScalarEmitter(plan, names, space, target).Emit()),
            .. plan.Factoring is { } factoring
                ? [new($"{name}.Tables.g.cs", new TablesEmitter(plan, factoring, names, space).Emit())]
                : (GeneratedFile[])[],
            new($"{name}.Batch.g.cs", new KernelEmitter(plan, kernels, space, target).Emit()),
            .. target.LendsColumns ? [new($"{name}.Loan.g.cs", LoanEmitter.Emit(plan.Spec, space))] : (GeneratedFile[])[],
            .. (target.IsPortable ? [null] : MeasureEmitter.Widths.Cast<int?>()).Select(
                bits => new GeneratedFile($"{name}.Vector{bits}.g.cs", new MeasureEmitter(plan, kernels, space, bits).Emit())),
            new($"{name}.Description.g.cs", new DescriptionEmitter(plan, compilation.Files, space, target).Emit()),
        ];
    }
}
