using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>
/// Our own UPDATE fires the user's triggers. One that edits a measurement would leave a class from the old value.
/// </summary>
internal static class TriggerGuard
{
    /// <summary>Runs an update, and throws if any row then has other values in the watched columns.</summary>
    public static void Around(Database database, StoredTable table, IEnumerable<StoredColumn> watched, Action update)
    {
        if (!table.HasTriggers)
        {
            update();
            return;
        }

        // Not every type can be compared, but its text can.
        var columns = watched.Select(
            (column, index) => string.Create(CultureInfo.InvariantCulture, $"CAST({column.Sql} AS text) AS value_{index}"));
        var (values, before) = ($"SELECT {string.Join(", ", columns)} FROM {table.Sql}", $"{database.Stage}_before");
        database.Execute($"CREATE TABLE {before} AS {values}");
        update();
        if (database.Exists($"SELECT * FROM {before} EXCEPT {values}"))
        {
            throw new SoilDataException(
                $"A trigger on {Quoted.Text(table.Name)} changed values that the classes come from, so the run was undone. "
                + "Use --into instead.");
        }
    }
}
