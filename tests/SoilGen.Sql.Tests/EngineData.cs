using System.Reflection;
using Xunit.Sdk;

namespace SoilGen.Sql.Tests;

/// <summary>Runs a theory on some engines: once on each, or for each item of the test class's <c>Cases</c>.</summary>
internal abstract class EngineDataAttribute(params string[] dialects) : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => testMethod.GetParameters().Length == 1
        ? dialects.Select(dialect => new object[] { dialect })
        : from dialect in dialects
          from item in (IEnumerable<string>)testMethod.DeclaringType!.GetProperty("Cases")!.GetValue(null)!
          select new object[] { dialect, item };
}

/// <summary>The engines that need nothing installed. The cases of each other engine are skipped where it is absent.</summary>
internal sealed class EmbeddedAttribute() : EngineDataAttribute("sqlite", "duckdb");

internal sealed class PostgresAttribute : EngineDataAttribute
{
    public PostgresAttribute()
        : base("postgres") => Skip = PostgresServer.SkipReason;
}

internal sealed class MySqlAttribute : EngineDataAttribute
{
    public MySqlAttribute()
        : base("mysql") =>
            Skip = Engine.MySqlServer is null ? "Set SOILGEN_TEST_MYSQL to a connection string to run this." : null;
}

internal sealed class ClickHouseAttribute : EngineDataAttribute
{
    public ClickHouseAttribute()
        : base("clickhouse") =>
            Skip = ClickHouseSession.Package is null ? "Set SOILGEN_TEST_CHDB to chdb's folder to run this." : null;
}
