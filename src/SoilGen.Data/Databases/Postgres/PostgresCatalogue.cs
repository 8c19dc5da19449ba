namespace SoilGen.Data.Databases.Postgres;

/// <summary>Finds and describes tables.</summary>
internal sealed class PostgresCatalogue(PostgresSession session)
{
    /// <summary>Starts a query in which <c>family</c> is the table $1 with its partitions and heirs.</summary>
    public const string Family = """
        WITH RECURSIVE family(member) AS (
          SELECT $1::regclass::oid UNION SELECT inhrelid FROM pg_inherits JOIN family ON inhparent = member)
        """;

    private const string RelationsQuery = """
        SELECT n.nspname::text, c.relname::text, pg_table_is_visible(c.oid),
          c.relkind IN ('r', 'p'), c.relkind = 'r' AND c.relhassubclass
        FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
        ORDER BY 3 DESC, 1, 2
        """;

    // A domain travels as the type under it, and an enum as its label. A partition's columns are marked on its root.
    private const string ColumnsQuery = """
        SELECT a.attname::text, base.name,
          coalesce(col_description(a.attrelid, a.attnum), (SELECT col_description(p.attrelid, p.attnum) FROM pg_attribute p
            WHERE p.attrelid = pg_partition_root(a.attrelid) AND p.attname = a.attname)),
          a.atttypmod,
          coalesce((SELECT array_position(k.conkey, a.attnum) FROM pg_constraint k
            WHERE k.conrelid = a.attrelid AND k.contype = 'p'), 0),
          (SELECT CASE WHEN typtype = 'd' THEN format_type(typbasetype, typtypmod) ELSE format_type(oid, a.atttypmod) END
            FROM pg_type WHERE oid = a.atttypid),
          (SELECT bool_and(e.typsend <> 0) FROM pg_type t JOIN pg_type e ON e.oid IN (t.oid, t.typelem, t.typbasetype)
            WHERE t.oid = a.atttypid)
        FROM pg_attribute a, LATERAL (
          WITH RECURSIVE chain AS (
            SELECT typname, typtype, typbasetype, typnamespace FROM pg_type WHERE oid = a.atttypid
            UNION ALL
            SELECT t.typname, t.typtype, t.typbasetype, t.typnamespace FROM pg_type t JOIN chain ON t.oid = chain.typbasetype)
          SELECT CASE WHEN typtype = 'e' OR typname = 'citext' THEN 'text'
            WHEN typnamespace = 'pg_catalog'::regnamespace THEN typname::text ELSE '' END AS name
          FROM chain WHERE typtype <> 'd') base
        WHERE a.attrelid = $1::regclass AND a.attnum > 0 AND NOT a.attisdropped
        ORDER BY a.attnum
        """;

    private const string TriggersQuery = $"""
        {Family}
        SELECT EXISTS (SELECT FROM pg_trigger JOIN family ON tgrelid = member WHERE NOT tgisinternal)
          OR EXISTS (SELECT FROM pg_rewrite JOIN family ON ev_class = member)
        """;

    private const string ForeignKeysQuery = """
        SELECT k.conname::text, n.nspname::text, c.relname::text, own.attname::text, target.attname::text
        FROM pg_constraint k CROSS JOIN generate_subscripts(k.conkey, 1) place
          JOIN pg_class c ON c.oid = k.confrelid JOIN pg_namespace n ON n.oid = c.relnamespace
          JOIN pg_attribute own ON own.attrelid = k.conrelid AND own.attnum = k.conkey[place]
          JOIN pg_attribute target ON target.attrelid = k.confrelid AND target.attnum = k.confkey[place]
        WHERE k.conrelid = $1::regclass AND k.contype = 'f' ORDER BY 1, place
        """;

    private const string UniqueColumnsQuery = """
        SELECT k.conname::text, a.attname::text
        FROM pg_constraint k JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = ANY (k.conkey)
        WHERE k.conrelid = $1::regclass AND k.contype IN ('p', 'u')
        """;

    public List<Relation> Relations() => session.Query(
        RelationsQuery,
        row => new Relation(row.GetString(0), row.GetString(1), row.GetBoolean(2), row.GetBoolean(3), row.GetBoolean(4)));

    public StoredTable Describe(Relation relation)
    {
        var columns = session.Query(ColumnsQuery, row =>
        {
            var (name, type, comment) = (row.GetString(0), row.GetString(1), row.IsDBNull(2) ? null : row.GetString(2));
            var digits = type == "numeric" ? Digits(row.GetInt32(3)) : null;
            var column = new StoredColumn(name, type, ResultMark.In(comment, name))
            {
                Digits = digits,
                DeclaredType = row.GetString(5),
                HasBinaryForm = row.GetBoolean(6),
            };
            return (Column: column, PlaceInKey: row.GetInt32(4));
        }, relation.Sql);
        List<StoredColumn> key =
            [.. columns.Where(entry => entry.PlaceInKey > 0).OrderBy(entry => entry.PlaceInKey).Select(entry => entry.Column)];
        var foreignKeys = session.Texts(ForeignKeysQuery, relation.Sql)
            .GroupBy(row => (Name: row[0], Target: new TableName(row[1], row[2])))
            .Select(rows => new ForeignKey(rows.Key.Target, [.. rows.Select(row => row[3])], [.. rows.Select(row => row[4])]));
        return new(relation.Shown, new(relation.Schema, relation.Name), columns.ConvertAll(entry => entry.Column))
        {
            IsTable = relation.IsTable,
            PrimaryKey = key,
            Key = key,
            ForeignKeys = [.. foreignKeys],
            HidesRows = session.Query("SELECT row_security_active($1::regclass::oid)", row => row.GetBoolean(0), relation.Sql)[0],
            KeyIsEnforced = !relation.HasChildren,
            HasTriggers = session.Query(TriggersQuery, row => row.GetBoolean(0), relation.Sql)[0],
        };
    }

    /// <summary>Whether a primary key or a unique constraint lies within these columns, so that an index finds a row.</summary>
    public bool HasUniqueConstraint(StoredTable table, IReadOnlyList<StoredColumn> key) =>
        session.Query(UniqueColumnsQuery, row => (Constraint: row.GetString(0), Column: row.GetString(1)), table.Sql)
            .GroupBy(member => member.Constraint, member => member.Column)
            .Any(columns => !columns.Except(key.Select(column => column.Name)).Any());

    /// <summary>Splits a new table's name. What stands before a dot is a schema only if there is one so called.</summary>
    public TableName Place(string name)
    {
        var schemas = session.Query("SELECT nspname::text FROM pg_namespace", row => row.GetString(0));
        for (var dot = name.IndexOf('.', StringComparison.Ordinal); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            if (SqlText.Find(schemas, name[..dot], schema => [schema, SqlText.Name(schema)]) is { } found)
                return new(found, SqlText.Unquote(name[(dot + 1)..]));
        }

        if (name.Contains('.', StringComparison.Ordinal) && SqlText.Name(SqlText.Unquote(name)) != name)
        {
            throw new SoilDataException(
                $"{session.Name} has no schema for {name}. If the dot is part of the name, put the name in double quotes.");
        }

        var current = session.Query("SELECT coalesce(current_schema()::text, 'public')", row => row.GetString(0))[0];
        return new(current, SqlText.Unquote(name));
    }

    private static (int, int)? Digits(int modifier)
    {
        var (precision, scale) = ((modifier - 4) >> 16, (modifier - 4) & 0xFFFF);
        return precision is > 0 and <= PostgresValues.DecimalDigits && scale <= precision ? (precision, scale) : null;
    }

    internal sealed record Relation(string Schema, string Name, bool IsOnSearchPath, bool IsTable, bool HasChildren)
    {
        public string Sql => $"{SqlText.Name(Schema)}.{SqlText.Name(Name)}";

        public string Shown => IsOnSearchPath ? Name : $"{Schema}.{Name}";

        public IEnumerable<string> Spellings =>
            from schema in (string[])[Schema + ".", SqlText.Name(Schema) + ".", ""]
            where schema != "" || IsOnSearchPath
            from name in (string[])[Name, SqlText.Name(Name)]
            select schema + name;
    }
}
