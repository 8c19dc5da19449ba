using Npgsql;
using NpgsqlTypes;
using SoilGen.Data.Databases.Postgres;

namespace SoilGen.Benchmarks.Databases;

/// <summary>A schema of its own on the server that a URI names.</summary>
internal sealed class PostgresLab : LabDatabase
{
    private readonly string _schema;

    private PostgresLab(string uri, string schema) : base(Connect(uri)) => (Source, _schema) = (uri, schema);

    public override string Dialect => "postgres";

    public override string Source { get; }

    public static PostgresLab On(string server)
    {
        var schema = $"benchmark_{Guid.NewGuid():N}";
        return new(
            $"{server}{(server.Contains('?', StringComparison.Ordinal) ? '&' : '?')}options=-csearch_path%3D{schema}", schema);
    }

    public override void Settle()
    {
        Execute("VACUUM lab");
        Execute("CHECKPOINT");
    }

    public override void ReadAndWrite(string table)
    {
        using var reading = Connect(Source);
        reading.Open();
        using var from = reading.BeginBinaryExport("COPY lab TO STDOUT (FORMAT BINARY)");
        using var to = ((NpgsqlConnection)Connection).BeginBinaryImport($"COPY {table} FROM STDIN (FORMAT BINARY)");
        while (from.StartRow() > 0)
        {
            to.StartRow();
            to.Write(from.Read<int>(NpgsqlDbType.Integer), NpgsqlDbType.Integer);
            for (var column = 0; column < Numbers; column++)
            {
                if (from.IsNull)
                {
                    from.Skip();
                    to.WriteNull();
                }
                else
                {
                    to.Write(from.Read<double>(NpgsqlDbType.Double), NpgsqlDbType.Double);
                }
            }

            to.Write(from.Read<bool>(NpgsqlDbType.Boolean), NpgsqlDbType.Boolean);
            foreach (var text in FixedResults)
                to.Write(text, NpgsqlDbType.Text);
            to.WriteNull();
        }

        to.Complete();
    }

    public override void Dispose()
    {
        Execute($"DROP SCHEMA {_schema} CASCADE");
        base.Dispose();
    }

    // The server would spend longer compiling the query of soilgen sql than it saves.
    protected override void Prepare() => Execute($"CREATE SCHEMA {_schema}; SET jit = off");

    private static NpgsqlConnection Connect(string uri) =>
        new(PostgresUri.Parse(uri, Environment.GetEnvironmentVariable).ConnectionString);
}
