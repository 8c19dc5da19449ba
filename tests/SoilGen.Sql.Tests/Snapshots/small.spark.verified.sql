SELECT
  -- A spec with a little of everything, compiled by SoilGen
  source_row.*,
  r.`small_kind` AS `small_kind`,
  r.`small_score` AS `small_score`,
  r.`small_name` AS `small_name`,
  r.`small_text` AS `small_text`,
  r.`small_status` AS `small_status`
FROM (
  WITH
  -- Each cell as a number, or as 1 for yes and 0 for no. What is unreadable gets a value that is out of range.
  soilgen_cells AS (
    SELECT
      struct(t.*) AS source_row,
      CASE
        WHEN t.`depth` IS NULL THEN NULL
        WHEN typeof(t.`depth`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)' THEN CAST(t.`depth` AS DOUBLE)
        WHEN lower(trim(CAST(t.`depth` AS STRING))) RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(lower(trim(CAST(t.`depth` AS STRING))) AS DOUBLE)
        WHEN lower(trim(CAST(t.`depth` AS STRING))) IN ('', '-', '--', 'na', 'n/a', 'nan', 'null', 'none', ('' || '\u005C' || 'n'), '#n/a', '#div/0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN NULL
        ELSE 1E+300
      END AS `depth_cell`,
      CASE
        WHEN t.`load` IS NULL THEN NULL
        WHEN typeof(t.`load`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)' THEN CAST(t.`load` AS DOUBLE)
        WHEN lower(trim(CAST(t.`load` AS STRING))) RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(lower(trim(CAST(t.`load` AS STRING))) AS DOUBLE)
        WHEN lower(trim(CAST(t.`load` AS STRING))) IN ('', '-', '--', 'na', 'n/a', 'nan', 'null', 'none', ('' || '\u005C' || 'n'), '#n/a', '#div/0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN NULL
        ELSE 1E+300
      END AS `load_cell`,
      -- It is wet
      CASE
        WHEN t.`wet` IS NULL OR CAST(t.`wet` AS STRING) IN ('false', '0') THEN 0
        WHEN CAST(t.`wet` AS STRING) IN ('true', '1')
          OR lower(trim(CAST(t.`wet` AS STRING))) IN ('1', '1.0', '1.00', '-1', '-1.0', '-1.00')
          OR lower(trim(CAST(t.`wet` AS STRING))) IN ('true', 't', 'yes', 'y', 'x', '✓', '✔', 'wet') THEN 1
        WHEN lower(trim(CAST(t.`wet` AS STRING))) IN ('0', '0.0', '0.00', '-999', '-999.0', '-999.00', '-9999', '-9999.0', '-9999.00')
          OR lower(trim(CAST(t.`wet` AS STRING))) IN ('false', 'f', 'no', 'n', '', '-', '--', 'na', 'n/a', 'nan', 'null', 'none', ('' || '\u005C' || 'n'), '#n/a', '#div/0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN 0
        ELSE 2
      END AS `wet`
    FROM `lab`.`sam]p``les` AS t
  ),
  -- Each number as a whole count of its steps, halves up, so that all that follows is exact. NULL is missing.
  soilgen_counts AS (
    SELECT
      source_row, `wet`,
      -- Depth in m, in steps of 0.1
      CASE
        WHEN `depth_cell` BETWEEN -10.1E0 AND 10.1E0 THEN NULLIF(CAST(floor(`depth_cell` * 10.000000000000004E0 + 0.5) AS BIGINT), 0)
        WHEN `depth_cell` IS NULL OR isnan(`depth_cell`) OR `depth_cell` IN (-999, -9999) THEN NULL
        ELSE 101
      END AS `depth`,
      -- Load in kN, in steps of 0.0001
      CASE
        WHEN `load_cell` BETWEEN -0.0001E0 AND 1000000.0001E0 THEN CAST(floor(`load_cell` * 10000.000000000004E0 + 0.5) AS BIGINT)
        WHEN `load_cell` IS NULL OR isnan(`load_cell`) OR `load_cell` IN (-999, -9999) THEN NULL
        ELSE 10000000001
      END AS `load`
    FROM soilgen_cells
  ),
  -- The values that the rules are written in.
  soilgen_values AS (
    SELECT
      source_row, `depth`, `load`, `wet`,
      CASE WHEN `depth` IS NOT NULL AND `load` IS NOT NULL THEN `load` ELSE 0 END AS `ratio_top`,
      CASE WHEN `depth` IS NOT NULL AND `load` IS NOT NULL THEN (1000 * `depth` + 110000) ELSE 1 END AS `ratio_bottom`
    FROM soilgen_counts
  ),
  -- The validity checks, and the rules. A decision is NULL where a missing value blocks the way.
  soilgen_known AS (
    SELECT
      source_row, `depth`, `load`, `wet`, `ratio_top`, `ratio_bottom`,
      CASE
        WHEN `depth` NOT BETWEEN -100 AND 100 OR `load` NOT BETWEEN 0 AND 10000000000 OR `wet` = 2 OR 1000 * `depth` > `load` THEN 1
        ELSE 0
      END AS `small_fails_check`,
      -- kind
      CASE WHEN `wet` = 1 THEN 'Wet' WHEN `depth` < 20 THEN 'Thin' WHEN `depth` >= 20 THEN 'Thick' END AS `kind_known`,
      -- Which formula gives score
      CASE WHEN `wet` = 1 THEN 0 ELSE 1 END AS `score_known`,
      -- word
      CASE
        WHEN `wet` = 1 THEN ('it\'s ' || '\u0024' || '1 ' || '\u005C' || ' wet')
        WHEN `depth` < 20 THEN ''
        WHEN `depth` >= 20 THEN 'deep'
      END AS `word_known`,
      -- load
      CASE WHEN `load` > 5000000000 THEN 'load' WHEN `load` <= 5000000000 THEN '' END AS `load_known`
    FROM soilgen_values
  ),
  -- Whether a missing value blocked any rule. Only such rows need the next step.
  soilgen_blocked AS (
    SELECT
      source_row, `depth`, `load`, `wet`, `small_fails_check`, `kind_known`,
      `score_known`, `word_known`, `load_known`, `ratio_top`, `ratio_bottom`,
      CASE
        WHEN `small_fails_check` = 0
          AND (`kind_known` IS NULL
            OR `score_known` IS NULL
              OR (`score_known` = 1 AND (`depth` IS NULL OR `ratio_top` IS NULL OR `ratio_bottom` IS NULL))
            OR `word_known` IS NULL
            OR `load_known` IS NULL) THEN 1
        ELSE 0
      END AS `small_blocked`
    FROM soilgen_known
  ),
  -- The answers that remain possible, as bits. An answer is ruled out only by what is known.
  soilgen_possible AS (
    SELECT
      source_row, `depth`, `small_fails_check`, `kind_known`, `score_known`, `word_known`,
      `load_known`, `ratio_top`, `ratio_bottom`, `small_blocked`,
      CASE
        WHEN `small_blocked` = 1 THEN CASE
          WHEN `wet` = 1 THEN 1
          ELSE CASE WHEN NOT (`depth` < 20) THEN 0 ELSE 2 END
            | CASE WHEN NOT (`depth` >= 20 AND `load` >= 20000) THEN 0 ELSE 4 END
        END
      END AS `kind_possible`,
      CASE WHEN `small_blocked` = 1 THEN CASE WHEN `wet` = 1 THEN 1 ELSE 2 END END AS `score_possible`,
      CASE
        WHEN `small_blocked` = 1 THEN CASE WHEN NOT (`load` > 5000000000) THEN 0 ELSE 1 END
          | CASE WHEN NOT (`load` <= 5000000000) THEN 0 ELSE 2 END
      END AS `load_possible`
    FROM soilgen_blocked
  ),
  -- A decision is settled if just one answer remains. If none remains, the row is invalid.
  soilgen_settled AS (
    SELECT
      source_row, `depth`, `ratio_top`, `ratio_bottom`,
      CASE
        WHEN `small_blocked` = 1 THEN CASE `kind_possible` WHEN 1 THEN 'Wet' WHEN 2 THEN 'Thin' WHEN 4 THEN 'Thick' END
        ELSE `kind_known`
      END AS `kind`,
      CASE
        WHEN `small_blocked` = 1 THEN CASE `score_possible` WHEN 1 THEN 0 WHEN 2 THEN 1 END
        ELSE `score_known`
      END AS `score`,
      CASE
        WHEN `small_blocked` = 1 THEN CASE `kind_possible` WHEN 1 THEN ('it\'s ' || '\u0024' || '1 ' || '\u005C' || ' wet') WHEN 2 THEN '' WHEN 4 THEN 'deep' END
        ELSE `word_known`
      END AS `word`,
      CASE
        WHEN `small_blocked` = 1 THEN CASE `load_possible` WHEN 1 THEN 'load' WHEN 2 THEN '' END
        ELSE `load_known`
      END AS `load_2`,
      CASE
        WHEN `small_fails_check` = 1
          OR (`small_blocked` = 1 AND (`kind_possible` = 0 OR `score_possible` = 0 OR `load_possible` = 0)) THEN 1
        ELSE 0
      END AS `small_invalid`
    FROM soilgen_possible
  ),
  -- The result columns.
  soilgen_results AS (
    SELECT
      source_row,
      CASE WHEN `small_invalid` = 0 THEN `kind` END AS `small_kind`,
      CAST(CASE
        WHEN `small_invalid` = 0 THEN CASE `score`
          WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0))
        END
      END AS DOUBLE) / 100 AS `small_score`,
      CASE
        WHEN `small_invalid` = 0 THEN CASE
          WHEN `word` IS NOT NULL AND `kind` IS NOT NULL AND `load_2` IS NOT NULL THEN CASE
            WHEN `word` <> '' THEN CASE `word`
              WHEN ('it\'s ' || '\u0024' || '1 ' || '\u005C' || ' wet') THEN ('It\'s ' || '\u0024' || '1 ' || '\u005C' || ' wet')
              WHEN 'deep' THEN 'Deep'
              ELSE `word`
            END
            ELSE ''
          END
            || CASE WHEN `word` = '' THEN 'With ' ELSE ' with ' END
              || CASE `kind` WHEN 'Wet' THEN 'wet' WHEN 'Thin' THEN 'thin' WHEN 'Thick' THEN 'thick' ELSE `kind` END
              || CASE WHEN `load_2` = '' THEN '' ELSE ' and ' || `load_2` END
        END
      END AS `small_name`,
      CASE
        WHEN `small_invalid` = 0 THEN NULLIF(`kind`
          || COALESCE(' ('
            || CASE
              WHEN CASE `score`
                WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0))
              END < 0 THEN '-'
              ELSE ''
            END
              || CAST(abs(CASE `score`
                WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0))
              END) DIV 100 AS STRING)
              || '.'
              || substring(CAST(100 + abs(CASE `score`
                WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0))
              END) % 100 AS STRING), 2, 2)
            || ')', ''), '')
      END AS `small_text`,
      CASE
        WHEN `small_invalid` = 1 THEN 'invalid'
        WHEN `kind` IS NULL
          OR `score` IS NULL OR (`score` = 1 AND (`depth` IS NULL OR `ratio_top` IS NULL OR `ratio_bottom` IS NULL))
          OR `word` IS NULL
          OR `load_2` IS NULL THEN 'incomplete'
        ELSE 'ok'
      END AS `small_status`
    FROM soilgen_settled
  )
  SELECT * FROM soilgen_results
) AS s
LATERAL VIEW inline(array(struct(`small_kind`, `small_score`, `small_name`, `small_text`, `small_status`))) r
