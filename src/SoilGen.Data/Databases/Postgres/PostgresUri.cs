using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>
/// Reads a postgresql:// URI as psql does. No message quotes it, since any part of a mistyped one may be the password.
/// </summary>
internal static partial class PostgresUri
{
    /// <summary>
    /// Each parameter, with the variable that stands in for it. Npgsql reads the rest itself, such as PGPASSWORD.
    /// </summary>
    private static readonly (string Parameter, string? Variable, string Keyword)[] Parameters =
    [
        ("host", "PGHOST", "Host"),
        ("port", "PGPORT", "Port"),
        ("dbname", "PGDATABASE", "Database"),
        ("user", "PGUSER", "Username"),
        ("password", null, "Password"),
        ("passfile", null, "Passfile"),
        ("sslmode", "PGSSLMODE", "SSL Mode"),
        ("sslcert", null, "SSL Certificate"),
        ("sslkey", null, "SSL Key"),
        ("sslpassword", null, "SSL Password"),
        ("sslrootcert", null, "Root Certificate"),
        ("gssencmode", "PGGSSENCMODE", "GSS Encryption Mode"),
        ("channel_binding", "PGCHANNELBINDING", "Channel Binding"),
        ("connect_timeout", "PGCONNECT_TIMEOUT", "Timeout"),
        ("application_name", "PGAPPNAME", "Application Name"),
        ("options", null, "Options"),
    ];

    private static readonly string[] SocketFolders = ["/var/run/postgresql", "/tmp"];

    public static NpgsqlConnectionStringBuilder Parse(string uri, Func<string, string?> environment)
    {
        var given = Split(uri);
        var known = Array.ConvertAll(Parameters, each => each.Parameter);
        if (given.Keys.Except(known).Any())
            throw new SoilDataException($"The URI has a parameter that is not one of these: {string.Join(", ", known)}.");

        var settings = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "soilgen",
            CommandTimeout = 0,
            Pooling = false,
            Enlist = false,
            TcpKeepAlive = true,
            ReadBufferSize = 1 << 16,
            WriteBufferSize = 1 << 16,
            // Merely trying prints a loader error on a machine without Kerberos.
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var (parameter, variable, keyword) in Parameters)
        {
            var value = given.GetValueOrDefault(parameter) ?? (variable is null ? null : environment(variable));
            if (!string.IsNullOrEmpty(value))
                Set(settings, parameter, keyword, parameter == "sslmode" ? value.Replace("-", null) : value);
        }

        settings.Username ??= Environment.UserName;
        settings.Database ??= settings.Username;
        settings.Host ??= Array.Find(
            SocketFolders, folder => File.Exists($"{folder}/.s.PGSQL.{settings.Port.ToString(CultureInfo.InvariantCulture)}"))
            ?? "localhost";
        settings.TcpKeepAlive = !Path.IsPathRooted(settings.Host);
        return settings;
    }

    private static Dictionary<string, string> Split(string uri)
    {
        var rest = uri[(uri.IndexOf("://", StringComparison.Ordinal) + 3)..];
        var query = Query().Match(rest);
        var parts = Parts().Match(query.Success ? rest[..query.Index] : rest);
        if (!parts.Success)
            throw new SoilDataException("The URI is not of the form postgresql://user@host:port/database.");

        var given = parts.Groups.Values.Skip(1).Where(part => part.Length > 0)
            .ToDictionary(part => part.Name, part => Uri.UnescapeDataString(part.Value));
        foreach (var pair in query.Value.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2)))
        {
            given[pair[0]] = Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? "");
        }

        return given;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string parameter, string keyword, string value)
    {
        try
        {
            settings[keyword] = value;
        }
        catch (ArgumentException)
        {
            throw new SoilDataException($"The {parameter} given for PostgreSQL is not valid.");
        }
    }

    [GeneratedRegex(@"\?([a-z_]+=.*)?$", RegexOptions.Singleline)]
    private static partial Regex Query();

    // The password runs to the last @, so one with an unescaped @, / or # is never taken for a host and printed.
    [GeneratedRegex(
        @"^((?<user>[^:]*)(:(?<password>.*))?@)?(\[(?<host>[^\]]*)\]|(?<host>[^:/,]*))(:(?<port>[0-9]*))?(/(?<dbname>[^?]*))?$",
        RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex Parts();
}
