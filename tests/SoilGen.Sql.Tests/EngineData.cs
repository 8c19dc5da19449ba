using System.Reflection;
using Xunit.Sdk;

namespace SoilGen.Sql.Tests;

/// <summary>Runs a theory on the engines that need no server.</summary>
internal sealed class EmbeddedAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [["sqlite"], ["duckdb"]];
}

/// <summary>Runs a theory on PostgreSQL, and skips that case where there is no server.</summary>
internal sealed class ServerAttribute : DataAttribute
{
    public ServerAttribute() => Skip = PostgresServer.SkipReason;

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [["postgres"]];
}
