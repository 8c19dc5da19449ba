SELECT
  -- AASHTO M 145 (ASTM D3282), compiled by SoilGen
  source_row.*,
  r.`aashto_group` AS `aashto_group`,
  r.`aashto_gi` AS `aashto_gi`,
  r.`aashto_status` AS `aashto_status`
FROM (
  WITH
  -- Each cell as a number, or as 1 for yes and 0 for no. What is unreadable gets a value that is out of range.
  soilgen_cells AS (
    SELECT
      struct(t.*) AS source_row,
      CASE
        WHEN t.`P200` IS NULL THEN NULL
        WHEN typeof(t.`P200`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)' THEN CAST(t.`P200` AS DOUBLE)
        WHEN lower(trim(CAST(t.`P200` AS STRING))) RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(lower(trim(CAST(t.`P200` AS STRING))) AS DOUBLE)
        WHEN lower(trim(CAST(t.`P200` AS STRING))) IN ('', '-', '--', 'na', 'n/a', 'nan', 'null', 'none', ('' || '\u005C' || 'n'), '#n/a', '#div/0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN NULL
        ELSE 1E+300
      END AS `passing_no200_cell`,
      CASE
        WHEN t.`LL` IS NULL THEN NULL
        WHEN typeof(t.`LL`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)' THEN CAST(t.`LL` AS DOUBLE)
        WHEN lower(trim(CAST(t.`LL` AS STRING))) RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(lower(trim(CAST(t.`LL` AS STRING))) AS DOUBLE)
        WHEN lower(trim(CAST(t.`LL` AS STRING))) IN ('', '-', '--', 'na', 'n/a', 'nan', 'null', 'none', ('' || '\u005C' || 'n'), '#n/a', '#div/0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!', 'np', 'n.p.', 'n/p', 'nonplastic', 'non-plastic', 'non plastic', 'not plastic', 'nv/np', 'nv', 'n.v.', 'n/v', 'no value') THEN NULL
        ELSE 1E+300
      END AS `liquid_limit_cell`,
      CASE
        WHEN t.`PL` IS NULL THEN NULL
        WHEN typeof(t.`PL`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)' THEN CAST(t.`PL` AS DOUBLE)
        WHEN lower(trim(CAST(t.`PL` AS STRING))) RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(lower(trim(CAST(t.`PL` AS STRING))) AS DOUBLE)
        WHEN lower(trim(CAST(t.`PL` AS STRING))) IN ('', '-', '--', 'na', 'n/a', 'nan', 'null', 'none', ('' || '\u005C' || 'n'), '#n/a', '#div/0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!', 'np', 'n.p.', 'n/p', 'nonplastic', 'non-plastic', 'non plastic', 'not plastic', 'nv/np', 'nv', 'n.v.', 'n/v', 'no value') THEN NULL
        ELSE 1E+300
      END AS `plastic_limit_cell`,
      -- The soil was found to be non-plastic
      CASE
        WHEN (t.`LL` IS NOT NULL
          AND NOT (typeof(t.`LL`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)')
          AND lower(trim(CAST(t.`LL` AS STRING))) IN ('np', 'n.p.', 'n/p', 'nonplastic', 'non-plastic', 'non plastic', 'not plastic', 'nv/np'))
          OR (t.`PL` IS NOT NULL
            AND NOT (typeof(t.`PL`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)')
            AND lower(trim(CAST(t.`PL` AS STRING))) IN ('np', 'n.p.', 'n/p', 'nonplastic', 'non-plastic', 'non plastic', 'not plastic', 'nv/np')) THEN 1
        ELSE 0
      END AS `nonplastic`
    FROM `lab`.`sam]p``les` AS t
  ),
  -- Each number as a whole count of its steps, halves up, so that all that follows is exact. NULL is missing.
  soilgen_counts AS (
    SELECT
      source_row, `nonplastic`,
      -- Percent passing No. 200 (0.075 mm), in steps of 0.0001
      CASE
        WHEN `passing_no200_cell` BETWEEN -0.0001E0 AND 100.0001E0 THEN CAST(floor(`passing_no200_cell` * 10000.000000000004E0 + 0.5) AS BIGINT)
        WHEN `passing_no200_cell` IS NULL OR isnan(`passing_no200_cell`) OR `passing_no200_cell` IN (-999, -9999) THEN NULL
        ELSE 1000001
      END AS `passing_no200`,
      -- Liquid limit (LL), in steps of 0.0001
      CASE
        WHEN `liquid_limit_cell` BETWEEN -0.0001E0 AND 1000.0001E0 THEN NULLIF(CAST(floor(`liquid_limit_cell` * 10000.000000000004E0 + 0.5) AS BIGINT), 0)
        WHEN `liquid_limit_cell` IS NULL OR isnan(`liquid_limit_cell`) OR `liquid_limit_cell` IN (-999, -9999) THEN NULL
        ELSE 10000001
      END AS `liquid_limit`,
      -- Plastic limit (PL), in steps of 0.0001
      CASE
        WHEN `plastic_limit_cell` BETWEEN -0.0001E0 AND 1000.0001E0 THEN CAST(floor(`plastic_limit_cell` * 10000.000000000004E0 + 0.5) AS BIGINT)
        WHEN `plastic_limit_cell` IS NULL OR isnan(`plastic_limit_cell`) OR `plastic_limit_cell` IN (-999, -9999) THEN NULL
        ELSE 10000001
      END AS `plastic_limit`
    FROM soilgen_cells
  ),
  -- The values that the rules are written in.
  soilgen_values AS (
    SELECT
      source_row, `passing_no200`, `liquid_limit`, `plastic_limit`, `nonplastic`,
      -- In steps of 0.0001
      CASE
        WHEN `nonplastic` = 1 OR `plastic_limit` = 0 THEN 0
        WHEN `liquid_limit` IS NOT NULL AND `plastic_limit` IS NOT NULL THEN CASE
          WHEN 0 >= (`liquid_limit` - `plastic_limit`) THEN 0
          WHEN 0 < (`liquid_limit` - `plastic_limit`) THEN (`liquid_limit` - `plastic_limit`)
        END
      END AS `PI`,
      CASE
        WHEN `nonplastic` = 1 OR `plastic_limit` = 0 THEN 0
        WHEN `liquid_limit` IS NOT NULL AND `plastic_limit` IS NOT NULL THEN CASE
          WHEN 0 >= (((`liquid_limit` + 5000) DIV 10000) - ((`plastic_limit` + 5000) DIV 10000)) THEN 0
          WHEN 0 < (((`liquid_limit` + 5000) DIV 10000) - ((`plastic_limit` + 5000) DIV 10000)) THEN (((`liquid_limit` + 5000) DIV 10000) - ((`plastic_limit` + 5000) DIV 10000))
        END
      END AS `PIr`,
      (`passing_no200` + 5000) DIV 10000 AS `F`
    FROM soilgen_counts
  ),
  -- The same, continued.
  soilgen_values_2 AS (
    SELECT
      source_row, `passing_no200`, `liquid_limit`, `plastic_limit`, `nonplastic`, `PI`,
      `PIr`, `F`,
      -- In steps of 0.0001
      CASE
        WHEN `liquid_limit` IS NOT NULL THEN `liquid_limit`
        ELSE CAST(CASE WHEN `PI` = 0 THEN 0 END AS BIGINT)
      END AS `LL`,
      CASE
        WHEN `liquid_limit` IS NOT NULL THEN ((`liquid_limit` + 5000) DIV 10000)
        ELSE CAST(CASE WHEN `PI` = 0 THEN 0 END AS BIGINT)
      END AS `LLr`,
      -- In steps of 0.01
      (`F` - 15) * (`PIr` - 10) AS `second_term`
    FROM soilgen_values
  ),
  -- The same, continued.
  soilgen_values_3 AS (
    SELECT
      source_row, `passing_no200`, `liquid_limit`, `plastic_limit`, `nonplastic`, `PI`,
      `LL`, `PIr`, `LLr`, `second_term`,
      -- In steps of 0.005
      (`F` - 35) * `LLr` AS `first_term`
    FROM soilgen_values_2
  ),
  -- The validity checks, and the rules. A decision is NULL where a missing value blocks the way.
  soilgen_known AS (
    SELECT
      source_row, `passing_no200`, `PIr`, `LLr`, `second_term`, `first_term`,
      CASE
        WHEN `passing_no200` NOT BETWEEN 0 AND 1000000
          OR `liquid_limit` NOT BETWEEN 0 AND 10000000
          OR `plastic_limit` NOT BETWEEN 0 AND 10000000
          OR `nonplastic` = 2
          OR `PI` > `LL` THEN 1
        ELSE 0
      END AS `aashto_fails_check`,
      -- group (AASHTO M 145 classification table)
      CASE
        WHEN `passing_no200` < 355000 AND `passing_no200` >= 255000 THEN CASE
          WHEN `PIr` <= 10 AND `LLr` <= 40 THEN 'A-2-4'
          WHEN `PIr` <= 10 AND `LLr` > 40 THEN 'A-2-5'
          WHEN `PIr` > 10 AND `LLr` <= 40 THEN 'A-2-6'
          WHEN `PIr` > 10 AND `LLr` > 40 THEN 'A-2-7'
        END
        WHEN `passing_no200` >= 355000 THEN CASE
          WHEN `PIr` <= 10 AND `LLr` <= 40 THEN 'A-4'
          WHEN `PIr` <= 10 AND `LLr` > 40 THEN 'A-5'
          WHEN `PIr` > 10 AND `LLr` <= 40 THEN 'A-6'
          WHEN `PIr` > 10 AND `LLr` > 40 AND `LLr` >= `PIr` + 30 THEN 'A-7-5'
          WHEN `PIr` > 10 AND `LLr` > 40 AND `PIr` + 30 > `LLr` THEN 'A-7-6'
        END
      END AS `group_known`,
      -- Which formula gives group_index (AASHTO M 145 group index)
      CASE
        WHEN `passing_no200` < 155000 THEN 1
        WHEN `passing_no200` < 355000 AND `passing_no200` >= 155000 THEN CASE WHEN `PIr` <= 10 THEN 1 WHEN `PIr` > 10 THEN 2 END
        WHEN `passing_no200` >= 355000 THEN 3
      END AS `group_index_known`
    FROM soilgen_values_3
  ),
  -- Whether a missing value blocked any rule. Only such rows need the next step.
  soilgen_blocked AS (
    SELECT
      source_row, `passing_no200`, `aashto_fails_check`, `PIr`, `LLr`, `group_known`,
      `group_index_known`, `second_term`, `first_term`,
      CASE
        WHEN `aashto_fails_check` = 0
          AND (`group_known` IS NULL
            OR `group_index_known` IS NULL
              OR (`group_index_known` = 2 AND (`passing_no200` IS NULL OR `PIr` IS NULL))
              OR (`group_index_known` = 3 AND (`passing_no200` IS NULL OR `LLr` IS NULL OR `PIr` IS NULL))) THEN 1
        ELSE 0
      END AS `aashto_blocked`
    FROM soilgen_known
  ),
  -- The answers that remain possible, as bits. An answer is ruled out only by what is known.
  soilgen_possible AS (
    SELECT
      source_row, `passing_no200`, `aashto_fails_check`, `PIr`, `LLr`, `group_known`,
      `group_index_known`, `aashto_blocked`, `second_term`, `first_term`,
      CASE
        WHEN `aashto_blocked` = 1 THEN CASE
          WHEN NOT (`passing_no200` < 105000 OR (`passing_no200` < 155000 AND `passing_no200` >= 105000)) THEN 0
          ELSE CASE WHEN NOT (`PIr` <= 6) THEN 0 ELSE 2 END
            | CASE WHEN NOT (`PIr` <= 10 AND `PIr` >= 7 AND `LLr` <= 40) THEN 0 ELSE 16 END
            | CASE WHEN NOT (`PIr` <= 10 AND `PIr` >= 7 AND `LLr` > 40) THEN 0 ELSE 32 END
            | CASE WHEN NOT (`PIr` > 10 AND `LLr` <= 40) THEN 0 ELSE 64 END
            | CASE WHEN NOT (`PIr` > 10 AND `LLr` > 40) THEN 0 ELSE 128 END
        END
          | CASE
            WHEN NOT (`passing_no200` < 105000
              OR (`passing_no200` < 155000 AND `passing_no200` >= 105000)
              OR (`passing_no200` < 255000 AND `passing_no200` >= 155000)) THEN 0
            ELSE CASE WHEN NOT (`PIr` <= 6) THEN 0 ELSE 4 END
              | CASE WHEN NOT (`PIr` <= 10 AND `PIr` >= 7 AND `LLr` <= 40) THEN 0 ELSE 16 END
              | CASE WHEN NOT (`PIr` <= 10 AND `PIr` >= 7 AND `LLr` > 40) THEN 0 ELSE 32 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` <= 40) THEN 0 ELSE 64 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` > 40) THEN 0 ELSE 128 END
          END
          | CASE
            WHEN NOT (`passing_no200` < 105000) THEN 0
            ELSE CASE WHEN NOT (`PIr` <= 0) THEN 0 ELSE 8 END
              | CASE WHEN NOT (`PIr` <= 10 AND `PIr` > 0 AND `LLr` <= 40) THEN 0 ELSE 16 END
              | CASE WHEN NOT (`PIr` <= 10 AND `PIr` > 0 AND `LLr` > 40) THEN 0 ELSE 32 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` <= 40) THEN 0 ELSE 64 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` > 40) THEN 0 ELSE 128 END
          END
          | CASE
            WHEN NOT ((`passing_no200` < 155000 AND `passing_no200` >= 105000)
              OR (`passing_no200` < 255000 AND `passing_no200` >= 155000)
              OR (`passing_no200` < 355000 AND `passing_no200` >= 255000)) THEN 0
            ELSE CASE WHEN NOT (`PIr` <= 10 AND `LLr` <= 40) THEN 0 ELSE 16 END
              | CASE WHEN NOT (`PIr` <= 10 AND `LLr` > 40) THEN 0 ELSE 32 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` <= 40) THEN 0 ELSE 64 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` > 40) THEN 0 ELSE 128 END
          END
          | CASE
            WHEN NOT (`passing_no200` >= 355000) THEN 0
            ELSE CASE WHEN NOT (`PIr` <= 10 AND `LLr` <= 40) THEN 0 ELSE 256 END
              | CASE WHEN NOT (`PIr` <= 10 AND `LLr` > 40) THEN 0 ELSE 512 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` <= 40) THEN 0 ELSE 1024 END
              | CASE WHEN NOT (`PIr` > 10 AND `LLr` > 40 AND `LLr` >= `PIr` + 30) THEN 0 ELSE 2048 END
              | CASE WHEN NOT (`PIr` >= 12 AND `LLr` > 40 AND `PIr` + 30 > `LLr` AND `LLr` < 1030) THEN 0 ELSE 4096 END
          END
      END AS `group_possible`,
      CASE
        WHEN `aashto_blocked` = 1 THEN CASE WHEN NOT (`passing_no200` < 155000) THEN 0 ELSE 2 END
          | CASE
            WHEN NOT (`passing_no200` < 355000 AND `passing_no200` >= 155000) THEN 0
            ELSE CASE WHEN NOT (`PIr` <= 10) THEN 0 ELSE 2 END | CASE WHEN NOT (`PIr` > 10) THEN 0 ELSE 4 END
          END
          | CASE WHEN NOT (`passing_no200` >= 355000) THEN 0 ELSE 8 END
      END AS `group_index_possible`
    FROM soilgen_blocked
  ),
  -- A decision is settled if just one answer remains. If none remains, the row is invalid.
  soilgen_settled AS (
    SELECT
      source_row, `passing_no200`, `PIr`, `LLr`, `second_term`, `first_term`,
      CASE
        WHEN `aashto_blocked` = 1 THEN CASE `group_possible`
          WHEN 1 THEN 'A-8'
          WHEN 2 THEN 'A-1-a'
          WHEN 4 THEN 'A-1-b'
          WHEN 8 THEN 'A-3'
          WHEN 16 THEN 'A-2-4'
          WHEN 32 THEN 'A-2-5'
          WHEN 64 THEN 'A-2-6'
          WHEN 128 THEN 'A-2-7'
          WHEN 256 THEN 'A-4'
          WHEN 512 THEN 'A-5'
          WHEN 1024 THEN 'A-6'
          WHEN 2048 THEN 'A-7-5'
          WHEN 4096 THEN 'A-7-6'
        END
        ELSE `group_known`
      END AS `group`,
      CASE
        WHEN `aashto_blocked` = 1 THEN CASE `group_index_possible` WHEN 1 THEN 0 WHEN 2 THEN 1 WHEN 4 THEN 2 WHEN 8 THEN 3 END
        ELSE `group_index_known`
      END AS `group_index`,
      CASE
        WHEN `aashto_fails_check` = 1
          OR (`aashto_blocked` = 1 AND (`group_possible` = 0 OR `group_index_possible` = 0)) THEN 1
        ELSE 0
      END AS `aashto_invalid`
    FROM soilgen_possible
  ),
  -- The result columns.
  soilgen_results AS (
    SELECT
      source_row,
      CASE WHEN `aashto_invalid` = 0 THEN `group` END AS `aashto_group`,
      CAST(CASE
        WHEN `aashto_invalid` = 0 THEN CASE `group_index`
          WHEN 1 THEN 0
          WHEN 2 THEN (((`second_term` + 50) - ((`second_term` + 50) % 100 + 100) % 100) DIV 100)
          WHEN 3 THEN ((CASE
            WHEN 0 >= (`first_term` + 2 * `second_term`) THEN 0
            WHEN 0 < (`first_term` + 2 * `second_term`) THEN (`first_term` + 2 * `second_term`)
          END + 100) DIV 200)
        END
      END AS BIGINT) AS `aashto_gi`,
      CASE
        WHEN `aashto_invalid` = 1 THEN 'invalid'
        WHEN `group` IS NULL
          OR `group_index` IS NULL
            OR (`group_index` = 2 AND (`passing_no200` IS NULL OR `PIr` IS NULL))
            OR (`group_index` = 3 AND (`passing_no200` IS NULL OR `LLr` IS NULL OR `PIr` IS NULL)) THEN 'incomplete'
        ELSE 'ok'
      END AS `aashto_status`
    FROM soilgen_settled
  )
  SELECT * FROM soilgen_results
) AS s
LATERAL VIEW inline(array(struct(`aashto_group`, `aashto_gi`, `aashto_status`))) r
