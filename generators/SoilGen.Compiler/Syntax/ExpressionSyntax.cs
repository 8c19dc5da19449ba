using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>An expression as written. The binder decides whether it is a number or a condition.</summary>
internal abstract record ExpressionSyntax(Place Place);

internal sealed record NumberSyntax(Rational Value, Place Place) : ExpressionSyntax(Place);

internal sealed record NameSyntax(Word Name) : ExpressionSyntax(Name.Place);

internal sealed record CallSyntax(Word Name, IReadOnlyList<ExpressionSyntax> Arguments, Place Place) : ExpressionSyntax(Place);

/// <summary>An operator, by its canonical spelling, and its operands in the order written.</summary>
internal sealed record OperatorSyntax(string Operator, IReadOnlyList<ExpressionSyntax> Operands, Place Place)
    : ExpressionSyntax(Place);

/// <summary><c>zone is CL</c> or <c>zone in (CL, CH)</c>.</summary>
internal sealed record LabelTestSyntax(ExpressionSyntax Subject, IReadOnlyList<Word> Labels, Place Place)
    : ExpressionSyntax(Place);

/// <summary><c>on or above a_line</c>: the chart's vertical axis compared with a line.</summary>
internal sealed record LineTestSyntax(string Operator, Word Line, Place Place) : ExpressionSyntax(Place);
