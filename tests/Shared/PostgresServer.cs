using System.Data.Common;

namespace SoilGen.Testing;

/// <summary>The server that <c>SOILGEN_TEST_POSTGRES</c> names. <c>.ci/postgres.sh</c> starts a throwaway one.</summary>
internal static class PostgresServer
{
    /// <summary>Its postgresql:// URI, or null if there is none.</summary>
    public static string? Uri { get; } = Environment.GetEnvironmentVariable("SOILGEN_TEST_POSTGRES") is { Length: > 0 } uri
        ? uri
        : null;

    public static string? SkipReason => Uri is null ? "Set SOILGEN_TEST_POSTGRES to a postgresql:// URI to run this test." : null;

    /// <summary>The same server, as Npgsql names it.</summary>
    public static string ConnectionString
    {
        get
        {
            var uri = new Uri(Uri ?? throw new InvalidOperationException(SkipReason));
            var user = uri.UserInfo.Split(':', 2).Select(System.Uri.UnescapeDataString).ToArray();
            return new DbConnectionStringBuilder
            {
                ["Host"] = uri.Host,
                ["Port"] = uri.Port < 0 ? 5432 : uri.Port,
                ["Database"] = System.Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/')),
                ["Username"] = user[0],
                ["Password"] = user.ElementAtOrDefault(1),
            }.ConnectionString;
        }
    }
}

/// <summary>A fact that is skipped where there is no PostgreSQL server.</summary>
internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = PostgresServer.SkipReason;
}

/// <summary>A theory that is skipped where there is no PostgreSQL server.</summary>
internal sealed class PostgresTheoryAttribute : TheoryAttribute
{
    public PostgresTheoryAttribute() => Skip = PostgresServer.SkipReason;
}
