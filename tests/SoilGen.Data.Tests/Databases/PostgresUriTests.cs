using SoilGen.Data.Databases.Postgres;

namespace SoilGen.Data.Tests.Databases;

public class PostgresUriTests
{
    [Theory]
    [InlineData("postgresql://ann:p%40ss@db.example:6543/lab%20data", "ann|p@ss|db.example|6543|lab data|Require")]
    [InlineData("postgres://ann:p@s/s#?@[::1]/lab?sslmode=verify-full", "ann|p@s/s#?|::1|5433|lab|VerifyFull")]
    [InlineData("postgresql:///lab?host=/run/pg&user=a@b", "a@b||/run/pg|5433|lab|Require")]
    [InlineData("postgresql://%2Frun%2Fpg", "env_user||/run/pg|5433|env_user|Require")]
    [InlineData("postgresql://", "env_user||env.example|5433|env_user|Require")]
    public void What_the_uri_leaves_out_comes_from_the_usual_variables(string uri, string expected)
    {
        Dictionary<string, string> variables =
            new() { ["PGHOST"] = "env.example", ["PGPORT"] = "5433", ["PGUSER"] = "env_user", ["PGSSLMODE"] = "require" };

        var settings = PostgresUri.Parse(uri, variables.GetValueOrDefault);

        Assert.Equal(expected,
            $"{settings.Username}|{settings.Password}|{settings.Host}|{settings.Port}|{settings.Database}|{settings.SslMode}");
    }
}
