using System.Globalization;
using System.Net.Sockets;
using Npgsql;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>One connection, whose failures come out as plain messages.</summary>
internal sealed class PostgresSession : IDisposable
{
    private readonly NpgsqlConnection _connection;
    private readonly TimeSpan _lockTimeout;
    private readonly bool _wasOpened;

    public PostgresSession(NpgsqlDataSource server, string name, TimeSpan lockTimeout)
    {
        (Name, _lockTimeout) = (name, lockTimeout);
        _connection = Guard(server.OpenConnection);
        _wasOpened = true;
    }

    public string Name { get; }

    public static bool IsFailure(Exception error) => error is NpgsqlException or SocketException or TimeoutException;

    public void Begin(bool readOnly)
    {
        var milliseconds = Math.Clamp(_lockTimeout.TotalMilliseconds, 1, int.MaxValue)
            .ToString("F0", CultureInfo.InvariantCulture);
        // Whatever the server's default, each statement must see what was committed before our lock was granted.
        Execute(
            $"BEGIN ISOLATION LEVEL READ COMMITTED{(readOnly ? ", READ ONLY" : "")}; SET LOCAL lock_timeout = {milliseconds}");
    }

    public long Execute(string sql) => Guard(() =>
    {
        using var command = new NpgsqlCommand(sql, _connection);
        return (long)command.ExecuteNonQuery();
    });

    public List<T> Query<T>(string sql, Func<NpgsqlDataReader, T> read, params string[] parameters) => Guard(() =>
    {
        using var command = new NpgsqlCommand(sql, _connection);
        foreach (var parameter in parameters)
            command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = parameter });
        using var reader = command.ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    });

    public NpgsqlRawCopyStream Copy(string sql) => Guard(() => _connection.BeginRawBinaryCopy(sql));

    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Explain(error);
        }
    }

    public SoilDataException Explain(Exception error) => new(error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected } =>
            $"{Name}: the table is locked by another session. Try again later, or wait longer with --lock-timeout.",
        PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } denied =>
            $"{Name}: this user lacks a right that the job needs: {denied.MessageText}.",
        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } denied =>
            $"Cannot connect to {Name}: {denied.MessageText}.",
        PostgresException { InvariantSeverity: "FATAL" } ended when _wasOpened =>
            $"The connection to {Name} was lost: {ended.MessageText}.",
        PostgresException other => $"{(_wasOpened ? "" : "Cannot connect to ")}{Name}: {other.MessageText}.",
        _ when _wasOpened => $"The connection to {Name} was lost.",
        _ when error.Message.StartsWith("No password", StringComparison.Ordinal) =>
            $"Cannot connect to {Name}: it needs a password. Put that in ~/.pgpass, or in the variable PGPASSWORD.",
        _ => $"Cannot connect to {Name}: {error.GetBaseException().Message.TrimEnd('.')}.",
    }, error);

    public void Dispose()
    {
        try
        {
            _connection.Dispose();
        }
        catch (Exception error) when (IsFailure(error) || error is OperationCanceledException or ObjectDisposedException)
        {
            // Closing cancels a COPY that a failure left unfinished. The server rolls back in any case.
        }
    }
}
