using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace SoilGen.Sql.Tests;

/// <summary>
/// Counts the identifiers and constants of each Transact-SQL expression, with every alias that it reads written out in its
/// place. What an aggregate gives is a column of another operator, and counts as one.
/// </summary>
internal sealed class WrittenOut : TSqlFragmentVisitor
{
    /// <summary>The most that SQL Server allows in one expression.</summary>
    public const int Limit = 65_535;

    private readonly Dictionary<string, double> _aliases = [];

    public double Largest { get; private set; }

    // An alias is defined in the FROM clause of the SELECT that reads it.
    public override void ExplicitVisit(QuerySpecification node)
    {
        node.FromClause?.Accept(this);
        foreach (var item in node.SelectElements.OfType<SelectScalarExpression>())
        {
            var terms = new Terms(_aliases);
            item.Expression.Accept(terms);
            Largest = Math.Max(Largest, terms.Count);
            _aliases[item.ColumnName.Value] = item.Expression is FunctionCall { FunctionName.Value: "MAX" } ? 1 : terms.Count;
        }
    }

    private sealed class Terms(Dictionary<string, double> aliases) : TSqlFragmentVisitor
    {
        public double Count { get; private set; }

        public override void Visit(Literal node) => Count++;

        public override void Visit(FunctionCall node) => Count++;

        public override void Visit(ColumnReferenceExpression node) =>
            Count += node.MultiPartIdentifier.Identifiers is [{ Value: "t" }, _]
            ? 1
            : aliases[node.MultiPartIdentifier.Identifiers[^1].Value];

        // The server turns each of these into comparisons or a CASE, which repeat an operand.
        public override void Visit(SimpleCaseExpression node) => Repeat(node.InputExpression, node.WhenClauses.Count - 1);

        public override void Visit(InPredicate node) => Repeat(node.Expression, node.Values.Count - 1);

        public override void Visit(BooleanTernaryExpression node) => Repeat(node.FirstExpression, 1);

        public override void Visit(NullIfExpression node) => Repeat(node.FirstExpression, 1);

        public override void Visit(CoalesceExpression node) => Repeat(node.Expressions[0], 1);

        private void Repeat(ScalarExpression operand, int times)
        {
            var once = new Terms(aliases);
            operand.Accept(once);
            Count += times * once.Count;
        }
    }
}
