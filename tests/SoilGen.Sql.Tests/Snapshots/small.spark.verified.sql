SELECT
  -- A spec with a little of everything, compiled by SoilGen
  source_row.*, r.`small_kind` AS `small_kind`, r.`small_score` AS `small_score`, r.`small_name` AS `small_name`, r.`small_text` AS `small_text`,
  r.`small_status` AS `small_status`
FROM (
  WITH soilgen_text AS (SELECT struct(t.*) AS source_row, -- The text of each cell that is not a plain value, trimmed and in lower case.
    t.`depth` AS `depth_stored`,
    CASE WHEN NOT (typeof(t.`depth`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)') THEN lower(regexp_replace(trim(regexp_replace(CAST(t.`depth` AS STRING), '[\\x{9}\\x{A}\\x{D}\\x{A0}\\x{2009}\\x{200B}\\x{202F}\\x{FEFF}]', ' ')), '[\\x{2010}-\\x{2015}\\x{2212}\\x{2500}\\x{2501}]', '-')) END AS `depth_text`,
    t.`load` AS `load_stored`,
    CASE WHEN NOT (typeof(t.`load`) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)') THEN lower(regexp_replace(trim(regexp_replace(CAST(t.`load` AS STRING), '[\\x{9}\\x{A}\\x{D}\\x{A0}\\x{2009}\\x{200B}\\x{202F}\\x{FEFF}]', ' ')), '[\\x{2010}-\\x{2015}\\x{2212}\\x{2500}\\x{2501}]', '-')) END AS `load_text`,
    t.`wet` AS `wet_stored`,
    CASE WHEN NOT (CAST(t.`wet` AS STRING) IN ('false', '0') OR CAST(t.`wet` AS STRING) IN ('true', '1')) THEN lower(regexp_replace(trim(regexp_replace(CAST(t.`wet` AS STRING), '[\\x{9}\\x{A}\\x{D}\\x{A0}\\x{2009}\\x{200B}\\x{202F}\\x{FEFF}]', ' ')), '[\\x{2010}-\\x{2015}\\x{2212}\\x{2500}\\x{2501}]', '-')) END AS `wet_text`
  FROM `lab`.`sam]p``les` AS t), soilgen_cells AS (SELECT *, -- Each cell as a number, with 1 for yes. What cannot be read gets a value that is out of every range.
    CASE WHEN `depth_text` IS NULL THEN CAST(`depth_stored` AS DOUBLE) WHEN `depth_text` RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(`depth_text` AS DOUBLE) WHEN `depth_text` RLIKE '^[-]*$' OR regexp_replace(`depth_text`, '[ ./_-]', '') IN ('na', 'nan', 'null', 'none', ('\u005C' || 'n'), '#na', '#div0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN NULL ELSE 1E+100 END AS `depth_cell`,
    CASE WHEN `load_text` IS NULL THEN CAST(`load_stored` AS DOUBLE) WHEN `load_text` RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(`load_text` AS DOUBLE) WHEN `load_text` RLIKE '^[-]*$' OR regexp_replace(`load_text`, '[ ./_-]', '') IN ('na', 'nan', 'null', 'none', ('\u005C' || 'n'), '#na', '#div0!', '#value!', '#ref!', '#num!', '#name?', '#null!', '#spill!', '#calc!') THEN NULL ELSE 1E+100 END AS `load_cell`,
    CASE WHEN `wet_text` IS NULL THEN CASE WHEN CAST(`wet_stored` AS STRING) IN ('true', '1') THEN 1 END WHEN `wet_text` RLIKE '^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$' THEN CAST(`wet_text` AS DOUBLE) WHEN regexp_replace(`wet_text`, '[ ./_-]', '') IN ('true', 't', 'yes', 'y', 'x', '✓', '✔', 'wet') THEN 1 WHEN `wet_text` RLIKE '^[-]*$' OR regexp_replace(`wet_text`, '[ ./_-]', '') IN ('na', 'nan', 'null', 'none', ('\u005C' || 'n'), '#na', '#div0!', '#value!', '#num!', '#null!', '#spill!', '#calc!', 'false', 'f', 'no', 'n') THEN 0 ELSE 1E+100 END AS `wet_cell`
  FROM soilgen_text), soilgen_measured AS (SELECT *, -- What was measured, in the units of the spec. NULL is missing.
    CASE WHEN `depth_cell` IN (-999, -9999) OR isnan(`depth_cell`) THEN NULL ELSE `depth_cell` END AS `depth_value`,
    CASE WHEN `load_cell` IN (-999, -9999) OR isnan(`load_cell`) THEN NULL ELSE `load_cell` END AS `load_value`
  FROM soilgen_cells), soilgen_counts AS (SELECT *, -- Each number as a whole count of its steps, halves up, so that all that follows is exact.
    CASE WHEN `depth_value` BETWEEN -10.1E0 AND 10.1E0 THEN NULLIF(CAST(floor(`depth_value` * 10.000000000000004E0 + 0.5) AS BIGINT), 0) WHEN `depth_value` IS NOT NULL THEN 101 END AS `depth`,
    CASE WHEN `load_value` BETWEEN -0.0001E0 AND 1000000.0001E0 THEN CAST(floor(`load_value` * 10000.000000000004E0 + 0.5) AS BIGINT) WHEN `load_value` IS NOT NULL THEN 10000000001 END AS `load`,
    CASE WHEN `wet_cell` IN (1, -1) THEN 1 ELSE 0 END AS `wet`
  FROM soilgen_measured), soilgen_values AS (SELECT *, -- The values that the rules are written in.
    CASE WHEN `depth` IS NOT NULL AND `load` IS NOT NULL THEN `load` ELSE 0 END AS `ratio_top`,
    CASE WHEN `depth` IS NOT NULL AND `load` IS NOT NULL THEN (1000 * `depth` + 110000) ELSE 1 END AS `ratio_bottom`
  FROM soilgen_counts), soilgen_rules AS (SELECT *, -- The validity checks, and the tables, charts and flows. A decision is NULL where a blank blocks it.
    CASE WHEN NOT (`wet_cell` IN (0, 1, -1, -999, -9999)) OR `depth` NOT BETWEEN -100 AND 100 OR `load` NOT BETWEEN 0 AND 10000000000 OR 1000 * `depth` > `load` THEN 1 ELSE 0 END AS `small_fails_check`,
    CASE WHEN `wet` = 1 THEN 1 WHEN `depth` < 20 THEN 2 WHEN `depth` >= 20 THEN 3 END AS `kind_rule`,
    CASE WHEN `load` > 5000000000 THEN 'load' WHEN `load` IS NULL THEN NULL ELSE '' END AS `load_2`
  FROM soilgen_values), soilgen_rules_2 AS (SELECT *,
    CASE `kind_rule` WHEN 1 THEN 'Wet' WHEN 2 THEN 'Thin' WHEN 3 THEN 'Thick' END AS `kind`,
    CASE `kind_rule` WHEN 1 THEN ('it\'s ' || '\u0024' || '1 ' || '\u005C' || ' wet') WHEN 2 THEN '' WHEN 3 THEN 'deep' END AS `word`
  FROM soilgen_rules), soilgen_rules_3 AS (SELECT *,
    CASE WHEN `kind` = 'Wet' THEN 0 WHEN `kind` IS NULL THEN NULL ELSE 1 END AS `score`
  FROM soilgen_rules_2), soilgen_blocked AS (SELECT *, -- Whether a blank blocked any decision. Only such rows need the next steps.
    CASE WHEN `small_fails_check` = 0
      AND (`kind` IS NULL OR `score` IS NULL OR (`score` = 1 AND (`depth` IS NULL OR `ratio_top` IS NULL OR `ratio_bottom` IS NULL)) OR `word` IS NULL
        OR `load_2` IS NULL) THEN 1 ELSE 0 END AS `small_blocked`
  FROM soilgen_rules_3), soilgen_regions AS (SELECT *, -- For each region that the rules tell apart, 0 if what is known puts the row outside it.
    CASE WHEN `small_blocked` = 0 OR `depth` >= 20 THEN 0 ELSE 1 END AS `region`,
    CASE WHEN `small_blocked` = 0 OR `depth` < 20 OR `load` < 20000 THEN 0 ELSE 1 END AS `region_2`,
    CASE WHEN `small_blocked` = 0 OR `load` <= 5000000000 THEN 0 ELSE 1 END AS `region_3`,
    CASE WHEN `small_blocked` = 0 OR `load` > 5000000000 THEN 0 ELSE 1 END AS `region_4`
  FROM soilgen_blocked), soilgen_possible AS (SELECT *, -- The answers that remain possible, as bits.
    CASE WHEN `small_blocked` = 1 THEN CASE WHEN `wet` = 1 THEN 1 ELSE (`region` * 2 | `region_2` * 4) END END AS `kind_possible`,
    CASE WHEN `small_blocked` = 1 THEN CASE WHEN `wet` = 1 THEN 1 ELSE 2 END END AS `score_possible`,
    CASE WHEN `small_blocked` = 1 THEN (`region_3` * 1 | `region_4` * 2) END AS `load_possible`
  FROM soilgen_regions), soilgen_settled AS (SELECT *, -- A decision is settled if just one answer remains. If none remains, the row is invalid.
    CASE WHEN `small_blocked` = 1 THEN CASE `kind_possible` WHEN 1 THEN 'Wet' WHEN 2 THEN 'Thin' WHEN 4 THEN 'Thick' END ELSE `kind` END AS `kind_settled`,
    CASE WHEN `small_blocked` = 1 THEN CASE `score_possible` WHEN 1 THEN 0 WHEN 2 THEN 1 END ELSE `score` END AS `score_settled`,
    CASE WHEN `small_blocked` = 1 THEN CASE `kind_possible` WHEN 1 THEN ('it\'s ' || '\u0024' || '1 ' || '\u005C' || ' wet') WHEN 2 THEN '' WHEN 4 THEN 'deep' END ELSE `word` END AS `word_settled`,
    CASE WHEN `small_blocked` = 1 THEN CASE `load_possible` WHEN 1 THEN 'load' WHEN 2 THEN '' END ELSE `load_2` END AS `load_settled`,
    CASE WHEN `small_fails_check` = 1 OR (`small_blocked` = 1 AND (`kind_possible` = 0 OR `score_possible` = 0 OR `load_possible` = 0)) THEN 1 ELSE 0 END AS `small_invalid`
  FROM soilgen_possible), soilgen_words AS (SELECT *, -- The words of each name.
    CASE WHEN `word_settled` <> '' THEN ' ' ELSE '' END || `word_settled`
      || ' with ' || CASE `kind_settled` WHEN 'Wet' THEN 'wet' WHEN 'Thin' THEN 'thin' WHEN 'Thick' THEN 'thick' ELSE `kind_settled` END
        || CASE WHEN `load_settled` = '' THEN '' ELSE ' and ' END || `load_settled` AS `name_words`
  FROM soilgen_settled), soilgen_results AS (SELECT *, -- The result columns.
    CASE WHEN `small_invalid` = 0 THEN `kind_settled` END AS `small_kind`,
    CAST(CASE WHEN `small_invalid` = 0 THEN CASE `score_settled` WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0)) END END AS DOUBLE) / 100 AS `small_score`,
    CASE WHEN `small_invalid` = 0 THEN CASE WHEN `name_words` <> '' THEN CASE substr(`name_words`, 2, 1) WHEN 'i' THEN 'I' WHEN 'd' THEN 'D' WHEN 'w' THEN 'W' ELSE substr(`name_words`, 2, 1) END || substr(`name_words`, 3) END END AS `small_name`,
    CASE WHEN `small_invalid` = 0 THEN NULLIF(`kind_settled`
      || COALESCE(' ('
        || CASE WHEN CASE `score_settled` WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0)) END < 0 THEN '-' ELSE '' END
          || CAST(abs(CASE `score_settled` WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0)) END) DIV 100 AS STRING)
          || '.'
          || substr(CAST(100 + abs(CASE `score_settled` WHEN 1 THEN (((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) - ((200 * `ratio_top` + `ratio_bottom` - 20 * (`depth` * `ratio_bottom`)) % NULLIF((2 * `ratio_bottom`), 0) + NULLIF((2 * `ratio_bottom`), 0)) % NULLIF((2 * `ratio_bottom`), 0)) DIV NULLIF((2 * `ratio_bottom`), 0)) END) % 100 AS STRING), 2, 2)
        || ')', ''), '') END AS `small_text`,
    CASE
      WHEN `small_invalid` = 1 THEN 'invalid'
      WHEN `kind_settled` IS NULL OR `score_settled` IS NULL OR (`score_settled` = 1 AND (`depth` IS NULL OR `ratio_top` IS NULL OR `ratio_bottom` IS NULL))
        OR `word_settled` IS NULL OR `load_settled` IS NULL THEN 'incomplete'
      ELSE 'ok'
    END AS `small_status`
  FROM soilgen_words)
  SELECT * FROM soilgen_results
) AS s
LATERAL VIEW inline(array(struct(`small_kind`, `small_score`, `small_name`, `small_text`, `small_status`))) r
