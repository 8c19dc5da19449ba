using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>A top-level statement, with the names that it declares.</summary>
internal abstract record StatementSyntax(IReadOnlyList<Word> Declares);

/// <summary>A statement with a syntax error. Its names stay known, so that their uses are not reported too.</summary>
internal sealed record BrokenSyntax(IReadOnlyList<Word> Declares, bool IsUse) : StatementSyntax(Declares);

/// <summary><c>classifier</c> or <c>relation</c>.</summary>
internal sealed record HeadingSyntax(Word Name, string Title, bool IsRelation) : StatementSyntax([]);

internal sealed record UseSyntax(Word Path) : StatementSyntax([])
{
    /// <summary>The names to take, each with the name that it has here; null for all.</summary>
    public IReadOnlyList<(Word Name, Word Alias)>? Only { get; init; }

    /// <summary>What <c>with</c> puts in place of the used file's own definitions.</summary>
    public IReadOnlyList<LetSyntax> Changes { get; init; } = [];
}

internal sealed record InputSyntax(Word Name, NumberRange? Range, string Description) : StatementSyntax([Name])
{
    public Sizes? Sizes { get; init; }

    public bool IsOptional { get; init; }
}

internal sealed record LetSyntax(Word Name, ExpressionSyntax Body, string? Clause) : StatementSyntax([Name]);

internal sealed record LineSyntax(Word Name, Word Parameter, ExpressionSyntax Body, string? Title) : StatementSyntax([Name]);

/// <summary><c>invalid if</c>, or with a name, <c>flag</c>.</summary>
internal sealed record CheckSyntax(Word? FlagName, ExpressionSyntax Condition, string Message) : StatementSyntax([]);

internal sealed record RuleSetSyntax(RuleForm Form, IReadOnlyList<Word> Names, bool FirstMatch, string? Clause)
    : StatementSyntax(Names)
{
    /// <summary>A chart's axes.</summary>
    public (ExpressionSyntax Y, ExpressionSyntax X)? Axes { get; init; }

    /// <summary>A table's condition columns.</summary>
    public IReadOnlyList<ExpressionSyntax> Headers { get; init; } = [];

    public IReadOnlyList<RuleSyntax> Rules { get; init; } = [];
}

/// <summary>A row of a table, a zone of a chart, or a branch of a flow.</summary>
internal sealed record RuleSyntax(Place Place, string? Clause)
{
    /// <summary>Null for <c>otherwise</c>, and in a table.</summary>
    public ExpressionSyntax? Condition { get; init; }

    /// <summary>A table's condition cells, still as text: how one is read depends on its column's type.</summary>
    public IReadOnlyList<Place> Cells { get; init; } = [];

    public IReadOnlyList<ResultSyntax> Results { get; init; } = [];

    public List<RuleSyntax> Branches { get; } = [];
}

/// <summary>A label or a formula; neither for <c>none</c>.</summary>
internal sealed record ResultSyntax(Word? Label, ExpressionSyntax? Formula);

internal sealed record PhraseSyntax(Word Name, IReadOnlyList<PhraseItemSyntax> Items) : StatementSyntax([Name]);

/// <summary>A decision's name or a quoted text; or with <see cref="List"/>, the word that leads a list.</summary>
internal sealed record PhraseItemSyntax(Word Word)
{
    public ExpressionSyntax? Condition { get; init; }

    public bool Lower { get; init; }

    public IReadOnlyList<PhraseItemSyntax>? List { get; init; }
}

internal sealed record CaptionSyntax(Word Name, IReadOnlyList<Word> Pieces) : StatementSyntax([Name]);

internal sealed record OutputSyntax(Word Source, Word Name, Word? Column, bool IsOptional, string? Description)
    : StatementSyntax([])
{
    public bool IsUnlisted { get; init; }
}

/// <summary>A table of samples and what they must give. How a cell is read depends on what its column names.</summary>
internal sealed record ExamplesSyntax(IReadOnlyList<Word> Header, IReadOnlyList<RuleSyntax> Rows) : StatementSyntax([]);

/// <summary>One direction of a relation: for each class, the other classifier's classes under each heading.</summary>
internal sealed record PairsSyntax(Word Classifier, string? DualAt, IReadOnlyList<Word> Headings, IReadOnlyList<PairsRow> Rows)
    : StatementSyntax([]);

internal sealed record PairsRow(Word Label, IReadOnlyList<IReadOnlyList<Word>> Cells);
