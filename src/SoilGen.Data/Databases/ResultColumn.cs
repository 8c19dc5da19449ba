using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>Where an update puts one of the plan's added columns.</summary>
/// <param name="Column">Its name in the table, and its type.</param>
/// <param name="Existing">The column that an earlier run made for the same result, or null if it must be added.</param>
internal sealed record ResultColumn(NewColumn Column, StoredColumn? Existing)
{
    /// <summary>Only a mark makes a column ours. A name never does.</summary>
    public static List<ResultColumn> Match(ClassifyPlan plan, StoredTable table)
    {
        var names = new ColumnNames(table.Columns.Select(column => new TableColumn(column.Name)));
        return
        [
            .. from result in NewColumn.ResultsOf(plan)
               let existing = table.Results.FirstOrDefault(column => column.Result == result.Result)
               select new ResultColumn(result with { Name = existing?.Name ?? names.Claim(result.Result!) }, existing),
        ];
    }
}
