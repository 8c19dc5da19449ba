SELECT
  -- AASHTO M 145 (ASTM D3282), compiled by SoilGen
  source_row.*, r.`aashto_group` AS `aashto_group`, r.`aashto_gi` AS `aashto_gi`, r.`aashto_status` AS `aashto_status`
FROM (
  WITH soilgen_text AS (SELECT struct(t.*) AS source_row, -- The text of each cell that is not a plain value, trimmed and in lower case.
    t.`P200` AS `passing_no200_stored`,
    CASE WHEN NOT (typeof(t.`P200`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)') THEN lower(regexp_replace(trim(regexp_replace(CAST(t.`P200` AS STRING), '[\\x{9}\\x{A}\\x{D}\\x{A0}\\x{2009}\\x{200B}\\x{202F}\\x{FEFF}]', ' ')), '[\\x{2010}-\\x{2015}\\x{2212}\\x{2500}\\x{2501}]', '-')) END AS `passing_no200_text`,
    t.`LL` AS `liquid_limit_stored`,
    CASE WHEN NOT (typeof(t.`LL`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)') THEN lower(regexp_replace(trim(regexp_replace(CAST(t.`LL` AS STRING), '[\\x{9}\\x{A}\\x{D}\\x{A0}\\x{2009}\\x{200B}\\x{202F}\\x{FEFF}]', ' ')), '[\\x{2010}-\\x{2015}\\x{2212}\\x{2500}\\x{2501}]', '-')) END AS `liquid_limit_text`,
    t.`PL` AS `plastic_limit_stored`,
    CASE WHEN NOT (typeof(t.`PL`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)') THEN lower(regexp_replace(trim(regexp_replace(CAST(t.`PL` AS STRING), '[\\x{9}\\x{A}\\x{D}\\x{A0}\\x{2009}\\x{200B}\\x{202F}\\x{FEFF}]', ' ')), '[\\x{2010}-\\x{2015}\\x{2212}\\x{2500}\\x{2501}]', '-')) END AS `plastic_limit_text`
  FROM `lab`.`sam]p``les` AS t), soilgen_cells AS (SELECT *, -- Each cell as a number, with 1 for yes. What cannot be read gets a value that is out of every range.
    CASE WHEN `passing_no200_text` IS NULL THEN CAST(`passing_no200_stored` AS DOUBLE) WHEN `passing_no200_text` RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(`passing_no200_text` AS DOUBLE) WHEN `passing_no200_text` RLIKE '^[-]*$' OR regexp_replace(`passing_no200_text`, '[ ./_-]', '') IN ('na', 'nan', 'null', 'none', ('\u005C' || 'n'), '#na', '#div0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN NULL ELSE 1E+100 END AS `passing_no200_cell`,
    CASE WHEN `liquid_limit_text` IS NULL THEN CAST(`liquid_limit_stored` AS DOUBLE) WHEN `liquid_limit_text` RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(`liquid_limit_text` AS DOUBLE) WHEN `liquid_limit_text` RLIKE '^[-]*$' OR regexp_replace(`liquid_limit_text`, '[ ./_-]', '') IN ('na', 'nan', 'null', 'none', ('\u005C' || 'n'), '#na', '#div0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!', 'np', 'nonplastic', 'notplastic', 'nvnp', 'nv', 'novalue') THEN NULL ELSE 1E+100 END AS `liquid_limit_cell`,
    CASE WHEN `plastic_limit_text` IS NULL THEN CAST(`plastic_limit_stored` AS DOUBLE) WHEN `plastic_limit_text` RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(`plastic_limit_text` AS DOUBLE) WHEN `plastic_limit_text` RLIKE '^[-]*$' OR regexp_replace(`plastic_limit_text`, '[ ./_-]', '') IN ('na', 'nan', 'null', 'none', ('\u005C' || 'n'), '#na', '#div0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!', 'np', 'nonplastic', 'notplastic', 'nvnp', 'nv', 'novalue') THEN NULL ELSE 1E+100 END AS `plastic_limit_cell`
  FROM soilgen_text), soilgen_measured AS (SELECT *, -- What was measured, in the units of the spec. NULL is missing.
    CASE WHEN `passing_no200_cell` IN (-999, -9999) OR isnan(`passing_no200_cell`) THEN NULL ELSE `passing_no200_cell` END AS `passing_no200_value`,
    CASE WHEN `liquid_limit_cell` IN (-999, -9999) OR isnan(`liquid_limit_cell`) THEN NULL ELSE `liquid_limit_cell` END AS `liquid_limit_value`,
    CASE WHEN `plastic_limit_cell` IN (-999, -9999) OR isnan(`plastic_limit_cell`) THEN NULL ELSE `plastic_limit_cell` END AS `plastic_limit_value`
  FROM soilgen_cells), soilgen_counts AS (SELECT *, -- Each number as a whole count of its steps, halves up, so that all that follows is exact.
    CASE WHEN `passing_no200_value` BETWEEN -0.0001E0 AND 100.0001E0 THEN CAST(floor(`passing_no200_value` * 10000.000000000004E0 + 0.5) AS BIGINT) WHEN `passing_no200_value` IS NOT NULL THEN 1000001 END AS `passing_no200`,
    CASE WHEN `liquid_limit_value` BETWEEN -0.0001E0 AND 1000.0001E0 THEN NULLIF(CAST(floor(`liquid_limit_value` * 10000.000000000004E0 + 0.5) AS BIGINT), 0) WHEN `liquid_limit_value` IS NOT NULL THEN 10000001 END AS `liquid_limit`,
    CASE WHEN `plastic_limit_value` BETWEEN -0.0001E0 AND 1000.0001E0 THEN CAST(floor(`plastic_limit_value` * 10000.000000000004E0 + 0.5) AS BIGINT) WHEN `plastic_limit_value` IS NOT NULL THEN 10000001 END AS `plastic_limit`,
    CASE WHEN regexp_replace(`liquid_limit_text`, '[ ./_-]', '') IN ('np', 'nonplastic', 'notplastic', 'nvnp') OR regexp_replace(`plastic_limit_text`, '[ ./_-]', '') IN ('np', 'nonplastic', 'notplastic', 'nvnp') OR regexp_replace(`liquid_limit_text`, '[ ./_-]', '') IN ('nv', 'novalue') THEN 1 ELSE 0 END AS `nonplastic`
  FROM soilgen_measured), soilgen_values AS (SELECT *, -- The values that the rules are written in.
    CASE
      WHEN `nonplastic` = 1 OR `plastic_limit` <= 0 THEN 0
      WHEN 0 >= (`liquid_limit` - `plastic_limit`) THEN 0
      WHEN 0 < (`liquid_limit` - `plastic_limit`) THEN (`liquid_limit` - `plastic_limit`)
    END AS `PI`,
    CASE
      WHEN `nonplastic` = 1 OR `plastic_limit` <= 0 THEN 0
      WHEN 0 >= (((`liquid_limit` + 5000) DIV 10000) - ((`plastic_limit` + 5000) DIV 10000)) THEN 0
      WHEN 0 < (((`liquid_limit` + 5000) DIV 10000) - ((`plastic_limit` + 5000) DIV 10000)) THEN (((`liquid_limit` + 5000) DIV 10000) - ((`plastic_limit` + 5000) DIV 10000))
    END AS `PIr`,
    (`passing_no200` + 5000) DIV 10000 AS `F`
  FROM soilgen_counts), soilgen_values_2 AS (SELECT *,
    CASE WHEN `liquid_limit` IS NOT NULL THEN `liquid_limit` ELSE CAST(CASE WHEN `PI` <= 0 THEN 0 END AS BIGINT) END AS `LL`,
    CASE WHEN `liquid_limit` IS NOT NULL THEN ((`liquid_limit` + 5000) DIV 10000) ELSE CAST(CASE WHEN `PI` <= 0 THEN 0 END AS BIGINT) END AS `LLr`,
    (`F` - 15) * (`PIr` - 10) AS `second_term`
  FROM soilgen_values), soilgen_values_3 AS (SELECT *,
    (`F` - 35) * `LLr` AS `first_term`
  FROM soilgen_values_2), soilgen_values_4 AS (SELECT *,
    CASE WHEN 0 >= (2 * `second_term` + `first_term`) THEN 0 WHEN 0 < (2 * `second_term` + `first_term`) THEN (2 * `second_term` + `first_term`) END AS `greater`
  FROM soilgen_values_3), soilgen_rules AS (SELECT *, -- The validity checks, and the tables, charts and flows. A decision is NULL where a blank blocks it.
    CASE WHEN (`liquid_limit_value` > 0 AND `liquid_limit_value` < 5E0 AND `liquid_limit_value` <> floor(`liquid_limit_value`))
      OR (`plastic_limit_value` > 0 AND `plastic_limit_value` < 1E0 AND `plastic_limit_value` <> floor(`plastic_limit_value`))
      OR `passing_no200` NOT BETWEEN 0 AND 1000000 OR `liquid_limit` NOT BETWEEN 0 AND 10000000 OR `plastic_limit` NOT BETWEEN 0 AND 10000000 OR `PI` > `LL` THEN 1 ELSE 0 END AS `aashto_fails_check`,
    -- group (AASHTO M 145 classification table)
    CASE
      WHEN (`passing_no200` >= 155000 OR `PIr` >= 7) IS NOT TRUE THEN NULL
      WHEN (`passing_no200` >= 255000 OR `PIr` >= 7) IS NOT TRUE THEN NULL
      WHEN (`passing_no200` >= 105000 OR (`PIr` IS NOT NULL AND `PIr` > 0)) IS NOT TRUE THEN NULL
      WHEN `passing_no200` < 355000 AND `LLr` <= 40 AND `PIr` <= 10 THEN 'A-2-4'
      WHEN `passing_no200` < 355000 AND `LLr` > 40 AND `PIr` <= 10 THEN 'A-2-5'
      WHEN `passing_no200` < 355000 AND `LLr` <= 40 AND `PIr` > 10 THEN 'A-2-6'
      WHEN `passing_no200` < 355000 AND `LLr` > 40 AND `PIr` > 10 THEN 'A-2-7'
      WHEN `passing_no200` >= 355000 AND `LLr` <= 40 AND `PIr` <= 10 THEN 'A-4'
      WHEN `passing_no200` >= 355000 AND `LLr` > 40 AND `PIr` <= 10 THEN 'A-5'
      WHEN `passing_no200` >= 355000 AND `LLr` <= 40 AND `PIr` > 10 THEN 'A-6'
      WHEN `passing_no200` >= 355000 AND `LLr` > 40 AND `PIr` > 10 AND `LLr` >= `PIr` + 30 THEN 'A-7-5'
      WHEN `passing_no200` >= 355000 AND `LLr` > 40 AND `PIr` > 10 AND `PIr` + 30 > `LLr` THEN 'A-7-6'
    END AS `group`
  FROM soilgen_values_4), soilgen_rules_2 AS (SELECT *,
    -- group_index (AASHTO M 145 group index)
    CASE
      WHEN `group` = 'A-8' THEN 0
      WHEN `group` IS NULL THEN NULL
      WHEN `group` IN ('A-1-a', 'A-1-b', 'A-3', 'A-2-4', 'A-2-5') THEN 1
      WHEN `group` IN ('A-2-6', 'A-2-7') THEN CASE WHEN `passing_no200` < 155000 THEN 1 WHEN `passing_no200` >= 155000 THEN 2 END
      ELSE 3
    END AS `group_index`
  FROM soilgen_rules), soilgen_blocked AS (SELECT *, -- Whether a blank blocked any decision. Only such rows need the next steps.
    CASE WHEN `aashto_fails_check` = 0
      AND (`group` IS NULL
        OR `group_index` IS NULL OR (`group_index` = 2 AND (`passing_no200` IS NULL OR `PIr` IS NULL))
          OR (`group_index` = 3 AND (`passing_no200` IS NULL OR `LLr` IS NULL OR `PIr` IS NULL))) THEN 1 ELSE 0 END AS `aashto_blocked`
  FROM soilgen_rules_2), soilgen_regions AS (SELECT *, -- For each region that the rules tell apart, 0 if what is known puts the row outside it.
    CASE WHEN `aashto_blocked` = 0 OR `PIr` >= 7 THEN 0 ELSE 1 END AS `region`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 OR `PIr` <= 6 OR `LLr` > 40 THEN 0 ELSE 1 END AS `region_2`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 OR `PIr` <= 6 OR `LLr` <= 40 THEN 0 ELSE 1 END AS `region_3`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` <= 10 OR `LLr` > 40 THEN 0 ELSE 1 END AS `region_4`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` <= 10 OR `LLr` <= 40 THEN 0 ELSE 1 END AS `region_5`,
    CASE WHEN `aashto_blocked` = 0 OR (`passing_no200` >= 105000 AND (`passing_no200` >= 155000 OR `passing_no200` < 105000)) THEN 0 ELSE 1 END AS `region_6`,
    CASE WHEN `aashto_blocked` = 0
      OR (`passing_no200` >= 105000 AND (`passing_no200` >= 155000 OR `passing_no200` < 105000) AND (`passing_no200` >= 255000 OR `passing_no200` < 155000)) THEN 0 ELSE 1 END AS `region_7`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 0 THEN 0 ELSE 1 END AS `region_8`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 OR `PIr` <= 0 OR `LLr` > 40 THEN 0 ELSE 1 END AS `region_9`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 OR `PIr` <= 0 OR `LLr` <= 40 THEN 0 ELSE 1 END AS `region_10`,
    CASE WHEN `aashto_blocked` = 0 OR `passing_no200` >= 105000 THEN 0 ELSE 1 END AS `region_11`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 OR `LLr` > 40 THEN 0 ELSE 1 END AS `region_12`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 OR `LLr` <= 40 THEN 0 ELSE 1 END AS `region_13`,
    CASE WHEN `aashto_blocked` = 0
      OR ((`passing_no200` >= 155000 OR `passing_no200` < 105000) AND (`passing_no200` >= 255000 OR `passing_no200` < 155000)
        AND (`passing_no200` >= 355000 OR `passing_no200` < 255000)) THEN 0 ELSE 1 END AS `region_14`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` <= 10 OR `LLr` <= 40 OR `PIr` + 30 > `LLr` THEN 0 ELSE 1 END AS `region_15`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` <= 11 OR `LLr` <= 40 OR `LLr` >= `PIr` + 30 THEN 0 ELSE 1 END AS `region_16`,
    CASE WHEN `aashto_blocked` = 0 OR `passing_no200` < 355000 THEN 0 ELSE 1 END AS `region_17`,
    CASE WHEN `aashto_blocked` = 0 OR `passing_no200` >= 155000 THEN 0 ELSE 1 END AS `region_18`,
    CASE WHEN `aashto_blocked` = 0 OR `PIr` > 10 THEN 0 ELSE 1 END AS `region_19`, CASE WHEN `aashto_blocked` = 0 OR `PIr` <= 10 THEN 0 ELSE 1 END AS `region_20`,
    CASE WHEN `aashto_blocked` = 0 OR `passing_no200` >= 355000 OR `passing_no200` < 155000 THEN 0 ELSE 1 END AS `region_21`
  FROM soilgen_blocked), soilgen_possible AS (SELECT *, -- The answers that remain possible, as bits.
    CASE WHEN `aashto_blocked` = 1 THEN (`region_6` * (`region` * 2 | `region_2` * 16 | `region_3` * 32 | `region_4` * 64 | `region_5` * 128)
      | `region_7` * (`region` * 4 | `region_2` * 16 | `region_3` * 32 | `region_4` * 64 | `region_5` * 128)
      | `region_11` * (`region_8` * 8 | `region_9` * 16 | `region_10` * 32 | `region_4` * 64 | `region_5` * 128)
      | `region_14` * (`region_12` * 16 | `region_13` * 32 | `region_4` * 64 | `region_5` * 128)
      | `region_17` * (`region_12` * 256 | `region_13` * 512 | `region_4` * 1024 | `region_15` * 2048 | `region_16` * 4096)) END AS `group_possible`,
    CASE WHEN `aashto_blocked` = 1 THEN (`region_18` * 2 | `region_21` * (`region_19` * 2 | `region_20` * 4) | `region_17` * 8) END AS `group_index_possible`
  FROM soilgen_regions), soilgen_settled AS (SELECT *, -- A decision is settled if just one answer remains. If none remains, the row is invalid.
    CASE WHEN `aashto_blocked` = 1 THEN CASE `group_possible`
      WHEN 1 THEN 'A-8' WHEN 2 THEN 'A-1-a' WHEN 4 THEN 'A-1-b' WHEN 8 THEN 'A-3' WHEN 16 THEN 'A-2-4' WHEN 32 THEN 'A-2-5' WHEN 64 THEN 'A-2-6'
      WHEN 128 THEN 'A-2-7' WHEN 256 THEN 'A-4' WHEN 512 THEN 'A-5' WHEN 1024 THEN 'A-6' WHEN 2048 THEN 'A-7-5' WHEN 4096 THEN 'A-7-6' END ELSE `group` END AS `group_settled`,
    CASE WHEN `aashto_blocked` = 1 THEN CASE `group_index_possible` WHEN 1 THEN 0 WHEN 2 THEN 1 WHEN 4 THEN 2 WHEN 8 THEN 3 END ELSE `group_index` END AS `group_index_settled`,
    CASE WHEN `aashto_fails_check` = 1 OR (`aashto_blocked` = 1 AND (`group_possible` = 0 OR `group_index_possible` = 0)) THEN 1 ELSE 0 END AS `aashto_invalid`
  FROM soilgen_possible), soilgen_results AS (SELECT *, -- The result columns.
    CASE WHEN `aashto_invalid` = 0 THEN `group_settled` END AS `aashto_group`,
    CAST(CASE WHEN `aashto_invalid` = 0 THEN CASE `group_index_settled`
      WHEN 1 THEN 0 WHEN 2 THEN (((`second_term` + 50) - ((`second_term` + 50) % 100 + 100) % 100) DIV 100) WHEN 3 THEN ((`greater` + 100) DIV 200) END END AS BIGINT) AS `aashto_gi`,
    CASE
      WHEN `aashto_invalid` = 1 THEN 'invalid'
      WHEN `group_settled` IS NULL
        OR `group_index_settled` IS NULL OR (`group_index_settled` = 2 AND (`passing_no200` IS NULL OR `PIr` IS NULL))
          OR (`group_index_settled` = 3 AND (`passing_no200` IS NULL OR `LLr` IS NULL OR `PIr` IS NULL)) THEN 'incomplete'
      ELSE 'ok'
    END AS `aashto_status`
  FROM soilgen_settled)
  SELECT * FROM soilgen_results
) AS s
LATERAL VIEW inline(array(struct(`aashto_group`, `aashto_gi`, `aashto_status`))) r
