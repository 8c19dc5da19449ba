using System.Data.Common;
using System.Globalization;

namespace SoilGen.Benchmarks.Databases;

/// <summary>A database with a table of samples called <c>lab</c>, and the baselines that differ by driver.</summary>
internal abstract class LabDatabase(DbConnection connection) : IDisposable
{
    public const string InputNames = "passing_no4,passing_no200,liquid_limit,plastic_limit,d10,d30,d60,nonplastic";
    public const string ResultNames = "uscs_symbol,uscs_name,uscs_fines,uscs_status,notes";

    /// <summary>The inputs that are numbers. They follow the id, and the flag follows them.</summary>
    protected const int Numbers = 7;

    /// <summary>Larger tables repeat these, which is far more than a branch predictor can learn.</summary>
    private const int DistinctRows = 50_000;

    public abstract string Dialect { get; }

    /// <summary>What the tool is given.</summary>
    public abstract string Source { get; }

    /// <summary>Results of the usual length, for the baseline that classifies nothing.</summary>
    protected static string[] FixedResults { get; } = ["SC", "Clayey sand with gravel", "CL", "ok"];

    protected DbConnection Connection => connection;

    public void Fill(int rows)
    {
        connection.Open();
        Prepare();
        Execute("CREATE TABLE lab (id integer PRIMARY KEY, " +
            $"{InputNames.Replace(",", " double precision, ", StringComparison.Ordinal)} boolean)");
        var random = new Random(5);
        var filled = Math.Min(rows, DistinctRows);
        foreach (var ids in Enumerable.Range(0, filled).Chunk(5000))
            Execute("INSERT INTO lab VALUES " + string.Join(", ", ids.Select(id => Literal(id, LabSample.Next(random)))));
        for (; filled < rows; filled *= 2)
            Execute($"INSERT INTO lab SELECT id + {filled}, {InputNames} FROM lab WHERE id < {rows - filled}");
        Execute("ANALYZE lab");
        Settle();
    }

    public void Execute(string sql) => Scalar(sql);

    public object? Scalar(string sql)
    {
        using var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = (sql, 0);
        return command.ExecuteScalar();
    }

    public void CreateWithResults(string table, int rows)
    {
        var results = ResultNames.Split(',').Select(name => $"CAST(NULL AS text) AS {name}");
        Execute($"CREATE TABLE {table} AS SELECT *, {string.Join(", ", results)} FROM lab WHERE id < {rows}");
    }

    /// <summary>Finishes the work that the last step left for later, so that the next is not charged for it.</summary>
    public virtual void Settle() { }

    /// <summary>Reads <c>lab</c> and writes it to a table, with fixed results, as fast as the driver allows.</summary>
    public abstract void ReadAndWrite(string table);

    /// <summary>Reads a table as it is stored, by ADO.NET, and does nothing with it.</summary>
    public void ReadEveryValue(string table)
    {
        using var command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout) = ($"SELECT * FROM {table}", 0);
        using var row = command.ExecuteReader();
        for (var values = new object[row.FieldCount]; row.Read();)
            row.GetValues(values);
    }

    /// <summary>What users write today, done well: one transaction, and one prepared UPDATE a row.</summary>
    public void UpdateRowByRow(string table)
    {
        List<(long Id, UscsResult Result)> results = [];
        using var transaction = connection.BeginTransaction();
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT id, {InputNames} FROM {table}";
        using (var row = command.ExecuteReader())
        {
            double At(int column) => row.IsDBNull(column) ? double.NaN : row.GetDouble(column);
            while (row.Read())
            {
                results.Add((row.GetInt64(0), Uscs.Classify(new()
                {
                    PassingNo4 = At(1),
                    PassingNo200 = At(2),
                    LiquidLimit = At(3),
                    PlasticLimit = At(4),
                    D10 = At(5),
                    D30 = At(6),
                    D60 = At(7),
                    Nonplastic = row.GetBoolean(8),
                })));
            }
        }

        command.CommandText =
            $"UPDATE {table} SET uscs_symbol = @symbol, uscs_name = @name, uscs_status = @status WHERE id = @id";
        DbParameter symbol = Add(command, "@symbol", ""), name = Add(command, "@name", ""), status = Add(command, "@status", ""),
            key = Add(command, "@id", 0L);
        command.Prepare();
        foreach (var (id, result) in results)
        {
            (symbol.Value, name.Value, status.Value, key.Value) =
                (result.Symbol.ToString(), result.Name ?? "", result.Status.ToString(), id);
            command.ExecuteNonQuery();
        }

        transaction.Commit();
    }

    public virtual void Dispose() => connection.Dispose();

    protected static DbParameter Add(DbCommand command, string name, object value)
    {
        var parameter = command.CreateParameter();
        (parameter.ParameterName, parameter.Value) = (name, value);
        command.Parameters.Add(parameter);
        return parameter;
    }

    protected virtual void Prepare() { }

    private static string Literal(int id, LabSample sample)
    {
        double[] numbers =
            [sample.No4, sample.No200, sample.LiquidLimit, sample.PlasticLimit, sample.D10, sample.D30, sample.D60];
        var texts = numbers.Select(number => double.IsNaN(number) ? "NULL" : number.ToString(CultureInfo.InvariantCulture));
        return $"({id}, {string.Join(", ", texts)}, {sample.Nonplastic})";
    }
}
