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

    public static string LockTimeout(TimeSpan time) => string.Create(
        CultureInfo.InvariantCulture, $"SET LOCAL lock_timeout = {Math.Clamp(time.TotalMilliseconds, 1, int.MaxValue):F0}");

    /// <param name="readOnly">Whether it will write nothing.</param>
    /// <param name="snapshot">
    /// Another session's, to see what that saw. With none, each statement sees what was committed before our locks were
    /// granted, whatever the server's default.
    /// </param>
    public void Begin(bool readOnly, string? snapshot = null) => Execute(
        $"BEGIN ISOLATION LEVEL {(snapshot is null ? "READ COMMITTED" : "REPEATABLE READ")}{(readOnly ? ", READ ONLY" : "")}; "
        + (snapshot is null ? "" : $"SET TRANSACTION SNAPSHOT '{snapshot}'; ") + LockTimeout(_lockTimeout));

    /// <summary>Does work, or if the server refuses it, undoes it and gives the error.</summary>
    public SoilDataException? Try(Action work)
    {
        Execute("SAVEPOINT attempt");
        try
        {
            work();
            Execute("RELEASE attempt");
            return null;
        }
        catch (SoilDataException error) when (error.InnerException is PostgresException { InvariantSeverity: "ERROR" })
        {
            Execute("ROLLBACK TO attempt; RELEASE attempt");
            return error;
        }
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

    /// <inheritdoc cref="Database.Texts"/>
    public List<string[]> Texts(string sql, params string[] parameters) => Query<string[]>(
        sql, row => [.. Enumerable.Range(0, row.FieldCount).Select(column => row.IsDBNull(column) ? "" : row.GetString(column))],
        parameters);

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

    public SoilDataException Locked() =>
        new($"{Name}: the table is locked by another session. Try again later, or wait longer with --lock-timeout.");

    public SoilDataException Explain(Exception error) => new(error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected } =>
            Locked().Message,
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
