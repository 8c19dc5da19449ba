using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Binds the text that is composed of results: phrases and captions.</summary>
internal sealed class PhraseBinder(Spec spec, Scope scope, Report report)
{
    public Phrase Bind(PhraseSyntax syntax)
    {
        var phrase = new Phrase(syntax.Name, [.. syntax.Items.SelectMany(Items)]);
        var fault = phrase.Items.Sum(item => item.List?.Count ?? 1) > Limits.ExpressionSize
            ? $"With the phrases in it written out, a phrase may have {Limits.ExpressionSize} items."
            : phrase.Codes > Limits.PhraseCombinations
            ? $"A phrase's parts, each perhaps blank, may combine in at most {Limits.PhraseCombinations} ways."
            : null;
        return fault is null ? phrase : throw new SpecException(Problem.OverLimit, syntax.Name.Place, fault);
    }

    public Caption Bind(CaptionSyntax syntax) => new(syntax.Name, [.. syntax.Pieces.Select(piece =>
        Scope.Template(piece, name => scope.Find(name) is (Decision or Phrase) and var part ? part : scope.FindLabelled(name)))]);

    private static PhraseItem Lowered(PhraseItem item) =>
        new(item.Text.ToLowerInvariant(), item.Decision, Lower: true, item.List?.Select(Lowered).ToList());

    /// <summary>The items that one stands for: a phrase within a phrase is written out.</summary>
    private IEnumerable<PhraseItem> Items(PhraseItemSyntax item)
    {
        if (item.List is { } list)
            return [new(item.Word.Text, List: [.. list.Select(Item)])];
        return item.Word.IsQuoted || scope.Find(item.Word) is not Phrase inner ? [Item(item)]
            : item.Lower ? inner.Items.Select(Lowered)
            : inner.Items;
    }

    private PhraseItem Item(PhraseItemSyntax item)
    {
        if (item.Word.IsQuoted && item.Condition is null && !item.Word.Text.Contains('{'))
            return new(item.Word.Text);
        if (!item.Word.IsQuoted && scope.Find(item.Word) is not Phrase)
            return new("", scope.FindLabelled(item.Word), item.Lower);

        // Text with a condition or an insert is short for a flow, and so is a phrase that counts as one item of a list.
        var text = item.Word.IsQuoted ? item.Word : new Word($"{{{item.Word.Text}}}", item.Word.Place, IsQuoted: true);
        List<RuleSyntax> rules = [new(text.Place, null) { Condition = item.Condition, Results = [new(text, null)] }];
        if (item.Condition is not null)
            rules.Add(new(text.Place, null) { Results = [new(null, null)] });
        var flow = new RuleSetSyntax(RuleForm.Flow, [item.Word], FirstMatch: false, null) { Rules = rules };
        return new("", RuleSetBinder.Bind(flow, spec, scope, report).Decisions[0], item.Lower);
    }
}
