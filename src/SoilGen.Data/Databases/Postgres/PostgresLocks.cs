using System.Diagnostics;
using Npgsql;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>
/// Takes an update's locks. In a deadlock the server may abort the other session, so once we hold one lock we never queue for
/// another: we try it again and again, and give way to a session that waits for us meanwhile.
/// </summary>
internal sealed class PostgresLocks(PostgresSession session, TimeSpan timeout)
{
    private const string WaitsForUs = "pg_backend_pid() = ANY (pg_blocking_pids(w.pid))";

    /// <summary>Well under the second after which a waiting session looks for a deadlock.</summary>
    private static readonly TimeSpan BriefWait = TimeSpan.FromMilliseconds(50);

    /// <summary>Whether the whole input is locked, and not just rows of it.</summary>
    private bool _holdsTable;

    /// <summary>Keeps writers from the rows that are read. EXCLUSIVE lets others read, our own readers among them.</summary>
    public void LockInput(string table, string? where)
    {
        _holdsTable = where is null && MayLock(table);
        if (_holdsTable)
            session.Execute($"LOCK TABLE {table} IN EXCLUSIVE MODE");
        else
            Persist(() => Try($"SELECT count(*) FROM (SELECT FROM {SqlText.Rows(table, where)} FOR NO KEY UPDATE NOWAIT) r"));
    }

    /// <summary>A table that is not locked is still read as of one moment, so an edit to it simply comes after the run.</summary>
    public void LockJoined(string table)
    {
        if (_holdsTable && MayLock(table))
            Persist(() => Try($"LOCK TABLE {table} IN SHARE MODE") || GiveWayIf(HasWaitingWriters()));
    }

    /// <summary>
    /// Adding a column waits for every reader. One that goes on to write would be aborted if we were in the queue.
    /// </summary>
    public void LockToAlter(string table) => Persist(() =>
    {
        var holders = session.Query(
            $"""
            {PostgresCatalogue.Family} SELECT {WaitsForUs} FROM pg_locks w JOIN family ON relation = member
            WHERE granted AND pid IS DISTINCT FROM pg_backend_pid()
              AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
            """, row => !row.IsDBNull(0) && row.GetBoolean(0), table);
        return holders.Count == 0 ? Try($"LOCK TABLE {table} IN ACCESS EXCLUSIVE MODE") : GiveWayIf(holders.Contains(true));
    });

    /// <summary>
    /// A writer may name one partition and not the table, so any relation that we hold counts. A row share is asked for by
    /// SELECT FOR UPDATE, which leads to an edit, but also to check the foreign key of a row in another table, which does not.
    /// </summary>
    public bool HasWaitingWriters() => session.Query(
        $"""
        SELECT EXISTS (SELECT FROM pg_locks w WHERE NOT granted AND {WaitsForUs}
          AND (mode = 'RowExclusiveLock' OR locktype IN ('transactionid', 'tuple') OR (mode = 'RowShareLock' AND NOT EXISTS (
            SELECT FROM pg_locks held JOIN pg_constraint k ON k.conrelid = held.relation AND k.confrelid = w.relation
            WHERE held.pid = w.pid AND held.mode = 'RowExclusiveLock'))))
        """, row => row.GetBoolean(0))[0];

    private static bool GiveWayIf(bool isWaitedFor) => isWaitedFor ? throw new GaveWayException() : false;

    /// <summary>Rights on some columns are enough to lock rows, but not the table.</summary>
    private bool MayLock(string table) =>
        session.Query("SELECT has_table_privilege($1::text, 'UPDATE, DELETE, TRUNCATE')", row => row.GetBoolean(0), table)[0];

    private void Persist(Func<bool> attempt)
    {
        for (var started = Stopwatch.GetTimestamp(); !attempt(); Thread.Sleep(BriefWait))
        {
            if (Stopwatch.GetElapsedTime(started) >= timeout)
                throw session.Locked();
        }
    }

    private bool Try(string sql)
    {
        var failure = session.Try(() => session.Execute(
            $"{PostgresSession.LockTimeout(BriefWait)}; {sql}; {PostgresSession.LockTimeout(timeout)}"));
        return failure is null || (failure.InnerException is PostgresException
        {
            SqlState: PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected,
        } ? false : throw failure);
    }
}
