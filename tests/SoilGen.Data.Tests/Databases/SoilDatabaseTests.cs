using System.Data;
using Microsoft.Data.Sqlite;

namespace SoilGen.Data.Tests.Databases;

public class SoilDatabaseTests
{
    [Fact]
    public void A_reader_comes_back_with_its_own_types_and_the_results()
    {
        const int Rows = 10_000;
        using var source = Samples(Rows);
        using var loaded = new DataTable();

        using (var reader = SoilDatabase.Classify(source.CreateDataReader()))
            loaded.Load(reader);

        Assert.Equal(Rows, loaded.Rows.Count);
        for (var row = 0; row < Rows; row++)
        {
            Assert.Equal(source.Rows[row].ItemArray, loaded.Rows[row].ItemArray[..source.Columns.Count]);
            Assert.Equal(row % 2 == 0 ? "SC" : "SM", loaded.Rows[row]["uscs_symbol"]);
        }
    }

    [Fact]
    public void It_keeps_the_contract_that_bulk_loaders_rely_on()
    {
        using var table = Samples(1);
        var source = table.CreateDataReader();
        var reader = SoilDatabase.Classify(source, new() { Systems = [Uscs.Classifier] });
        var letters = new char[8];

        Assert.True(reader.HasRows);
        Assert.Throws<InvalidOperationException>(() => reader.GetValue(0));
        Assert.True(reader.Read());
        Assert.Equal((0, 30m, 70f, "Clayey sand with gravel"),
            (reader.GetFieldValue<int>(0), reader.GetDecimal(2), reader.GetFloat(1), reader.GetString("USCS_NAME")));
        Assert.Equal(6, reader.GetChars("uscs_name", 17, letters, 0, 8));
        Assert.Equal("gravel", new string(letters, 0, 6));
        Assert.True(reader.IsDBNull("notes"));
        Assert.Throws<IndexOutOfRangeException>(() => reader.GetOrdinal("nope"));
        Assert.False(reader.Read() || reader.Read() || reader.NextResult());
        reader.Dispose();
        Assert.True(reader.IsClosed && source.IsClosed);
    }

    [Fact]
    public void An_empty_reader_still_has_the_columns()
    {
        using var table = Samples(0);
        using var reader = SoilDatabase.Classify(table.CreateDataReader());

        Assert.False(reader.HasRows || reader.Read());
        Assert.Equal(typeof(long), reader.GetFieldType(reader.GetOrdinal("aashto_gi")));
    }

    [Fact]
    public void A_table_is_copied_and_updated_unless_the_run_is_cancelled()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("lab.db");
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        object? Scalar(string sql)
        {
            using var command = new SqliteCommand(sql, connection);
            return command.ExecuteScalar();
        }

        Scalar("CREATE TABLE lab AS SELECT 70 AS passing_no4, 30 AS passing_no200, 33 AS ll, 12 AS pl");
        Assert.Throws<OperationCanceledException>(
            () => SoilDatabase.ClassifyInto(path, "lab", "copy", cancellation: new(canceled: true)));

        Assert.Equal((1, 1), (SoilDatabase.ClassifyInto(path, "lab", "copy").Rows, SoilDatabase.Update(path, "lab").Rows));
        Assert.Equal("SC SC", Scalar("SELECT lab.uscs_symbol || ' ' || copy.uscs_symbol FROM lab, copy"));
    }

    private static DataTable Samples(int rows)
    {
        var table = new DataTable();
        foreach (var (name, type) in new[] { ("id", typeof(int)), ("P4", typeof(float)), ("P200", typeof(decimal)),
            ("LL", typeof(short)), ("PL", typeof(string)), ("taken", typeof(DateTime)) })
        {
            table.Columns.Add(name, type);
        }

        for (var row = 0; row < rows; row++)
        {
            table.Rows.Add(
                row, 70f, 30m, row % 2 == 0 ? (short)33 : DBNull.Value, row % 2 == 0 ? "12" : "NP", new DateTime(2024, 3, 1));
        }

        return table;
    }
}
