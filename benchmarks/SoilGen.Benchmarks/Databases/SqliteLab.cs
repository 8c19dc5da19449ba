using Microsoft.Data.Sqlite;

namespace SoilGen.Benchmarks.Databases;

internal sealed class SqliteLab(string path) : LabDatabase(new SqliteConnection($"Data Source={path};Pooling=false"))
{
    public override string Dialect => "sqlite";

    public override string Source => path;

    // Pages that a dropped table leaves free would be reused by the next step, which saves it growing the file.
    public override void Settle() => Execute("VACUUM");

    public override void ReadAndWrite(string table)
    {
        using var transaction = Connection.BeginTransaction();
        using var insert = Connection.CreateCommand();
        var inputs = Enumerable.Range(0, Numbers + 2).Select(column => Add(insert, $"@p{column}", 0)).ToArray();
        var results = FixedResults.Select((text, column) => Add(insert, $"@r{column}", text));
        insert.CommandText =
            $"INSERT INTO {table} VALUES ({string.Join(", ", inputs.Concat(results).Select(each => each.ParameterName))}, NULL)";

        using var select = Connection.CreateCommand();
        select.CommandText = "SELECT * FROM lab";
        using (var row = select.ExecuteReader())
        {
            while (row.Read())
            {
                for (var column = 0; column < inputs.Length; column++)
                    inputs[column].Value = row.GetValue(column);
                insert.ExecuteNonQuery();
            }
        }

        transaction.Commit();
    }

    public override void Dispose()
    {
        base.Dispose();
        File.Delete(path);
    }
}
