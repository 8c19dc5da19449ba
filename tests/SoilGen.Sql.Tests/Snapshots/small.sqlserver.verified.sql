SELECT
  -- A spec with a little of everything, compiled by SoilGen
  t.*, r.[small_kind] AS [small_kind], r.[small_score] AS [small_score], r.[small_name] AS [small_name], r.[small_text] AS [small_text],
  r.[small_status] AS [small_status]
FROM [lab].[sam]]p`les] AS t CROSS APPLY (SELECT soilgen_results.* FROM
  ( -- The text of each cell that is not a plain value, trimmed and in lower case.
    SELECT MAX(s.[depth_text]) AS [depth_text], MAX(s.[load_text]) AS [load_text], MAX(s.[wet_text]) AS [wet_text]
    FROM (SELECT
      CASE WHEN NOT (CAST(t.[depth] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST(t.[depth] AS FLOAT) IS NOT NULL) THEN lower(replace(replace(replace(replace(replace(replace(replace(replace(replace(LTRIM(RTRIM(replace(replace(replace(replace(replace(replace(replace(replace(CAST(t.[depth] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2, NCHAR(9), N' '), NCHAR(10), N' '), NCHAR(13), N' '), N' ', N' '), N' ', N' '), NCHAR(8203), N' '), N' ', N' '), NCHAR(65279), N' '))), N'‐', N'-'), N'‑', N'-'), N'‒', N'-'), N'–', N'-'), N'—', N'-'), N'―', N'-'), N'−', N'-'), N'─', N'-'), N'━', N'-')) END AS [depth_text],
      CASE WHEN NOT (CAST(t.[load] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST(t.[load] AS FLOAT) IS NOT NULL) THEN lower(replace(replace(replace(replace(replace(replace(replace(replace(replace(LTRIM(RTRIM(replace(replace(replace(replace(replace(replace(replace(replace(CAST(t.[load] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2, NCHAR(9), N' '), NCHAR(10), N' '), NCHAR(13), N' '), N' ', N' '), N' ', N' '), NCHAR(8203), N' '), N' ', N' '), NCHAR(65279), N' '))), N'‐', N'-'), N'‑', N'-'), N'‒', N'-'), N'–', N'-'), N'—', N'-'), N'―', N'-'), N'−', N'-'), N'─', N'-'), N'━', N'-')) END AS [load_text],
      CASE WHEN NOT (CAST(t.[wet] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 IN ('false', '0') OR CAST(t.[wet] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 IN ('true', '1')) THEN lower(replace(replace(replace(replace(replace(replace(replace(replace(replace(LTRIM(RTRIM(replace(replace(replace(replace(replace(replace(replace(replace(CAST(t.[wet] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2, NCHAR(9), N' '), NCHAR(10), N' '), NCHAR(13), N' '), N' ', N' '), N' ', N' '), NCHAR(8203), N' '), N' ', N' '), NCHAR(65279), N' '))), N'‐', N'-'), N'‑', N'-'), N'‒', N'-'), N'–', N'-'), N'—', N'-'), N'―', N'-'), N'−', N'-'), N'─', N'-'), N'━', N'-')) END AS [wet_text]
  ) AS s) AS soilgen_text CROSS APPLY ( -- Each cell as a number, with 1 for yes. What cannot be read gets a value that is out of every range.
    SELECT MAX(s.[depth_cell]) AS [depth_cell], MAX(s.[load_cell]) AS [load_cell], MAX(s.[wet_cell]) AS [wet_cell]
    FROM (SELECT
      CASE WHEN [depth_text] IS NULL THEN TRY_CAST(t.[depth] AS FLOAT) WHEN CAST([depth_text] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST([depth_text] AS FLOAT) IS NOT NULL THEN TRY_CAST([depth_text] AS FLOAT) WHEN [depth_text] NOT LIKE N'%[^-]%' OR replace(replace(replace(replace(replace([depth_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'na', N'nan', N'null', N'none', (NCHAR(92) + N'n'), N'#na', N'#div0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN NULL ELSE 1E+100 END AS [depth_cell],
      CASE WHEN [load_text] IS NULL THEN TRY_CAST(t.[load] AS FLOAT) WHEN CAST([load_text] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST([load_text] AS FLOAT) IS NOT NULL THEN TRY_CAST([load_text] AS FLOAT) WHEN [load_text] NOT LIKE N'%[^-]%' OR replace(replace(replace(replace(replace([load_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'na', N'nan', N'null', N'none', (NCHAR(92) + N'n'), N'#na', N'#div0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN NULL ELSE 1E+100 END AS [load_cell],
      CASE WHEN [wet_text] IS NULL THEN CASE WHEN CAST(t.[wet] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 IN ('true', '1') THEN 1 END WHEN CAST([wet_text] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST([wet_text] AS FLOAT) IS NOT NULL THEN TRY_CAST([wet_text] AS FLOAT) WHEN replace(replace(replace(replace(replace([wet_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'true', N't', N'yes', N'y', N'x', N'✓', N'✔', N'wet') THEN 1 WHEN [wet_text] NOT LIKE N'%[^-]%' OR replace(replace(replace(replace(replace([wet_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'na', N'nan', N'null', N'none', (NCHAR(92) + N'n'), N'#na', N'#div0!', N'#value!', N'#num!', N'#null!', N'#spill!', N'#calc!', N'false', N'f', N'no', N'n') THEN 0 ELSE 1E+100 END AS [wet_cell]
  ) AS s) AS soilgen_cells CROSS APPLY ( -- What was measured, in the units of the spec. NULL is missing.
    SELECT MAX(s.[depth_value]) AS [depth_value], MAX(s.[load_value]) AS [load_value]
    FROM (SELECT
      CASE WHEN [depth_cell] IN (-999, -9999) THEN NULL ELSE [depth_cell] END AS [depth_value],
      CASE WHEN [load_cell] IN (-999, -9999) THEN NULL ELSE [load_cell] END AS [load_value]
  ) AS s) AS soilgen_measured CROSS APPLY ( -- Each number as a whole count of its steps, halves up, so that all that follows is exact.
    SELECT MAX(s.[depth]) AS [depth], MAX(s.[load]) AS [load], MAX(s.[wet]) AS [wet]
    FROM (SELECT
      CASE WHEN [depth_value] BETWEEN -10.1E0 AND 10.1E0 THEN NULLIF(CAST(floor([depth_value] * 10.000000000000004E0 + 0.5) AS BIGINT), 0) WHEN [depth_value] IS NOT NULL THEN 101 END AS [depth],
      CASE WHEN [load_value] BETWEEN -0.0001E0 AND 1000000.0001E0 THEN CAST(floor([load_value] * 10000.000000000004E0 + 0.5) AS BIGINT) WHEN [load_value] IS NOT NULL THEN CAST(10000000001 AS BIGINT) END AS [load],
      CASE WHEN [wet_cell] IN (1, -1) THEN 1 ELSE 0 END AS [wet]
  ) AS s) AS soilgen_counts CROSS APPLY ( -- The values that the rules are written in.
    SELECT MAX(s.[ratio_top]) AS [ratio_top], MAX(s.[ratio_bottom]) AS [ratio_bottom]
    FROM (SELECT
      CASE WHEN [depth] IS NOT NULL AND [load] IS NOT NULL THEN [load] ELSE 0 END AS [ratio_top],
      CASE WHEN [depth] IS NOT NULL AND [load] IS NOT NULL THEN (1000 * [depth] + 110000) ELSE 1 END AS [ratio_bottom]
  ) AS s) AS soilgen_values CROSS APPLY ( -- The validity checks, and the tables, charts and flows. A decision is NULL where a blank blocks it.
    SELECT MAX(s.[small_fails_check]) AS [small_fails_check], MAX(s.[kind_rule]) AS [kind_rule], MAX(s.[load_2]) AS [load_2]
    FROM (SELECT
      CASE WHEN NOT ([wet_cell] IN (0, 1, -1, -999, -9999)) OR [depth] NOT BETWEEN -100 AND 100 OR [load] NOT BETWEEN 0 AND CAST(10000000000 AS BIGINT)
        OR 1000 * [depth] > [load] THEN 1 ELSE 0 END AS [small_fails_check],
      CASE WHEN [wet] = 1 THEN 1 WHEN [depth] < 20 THEN 2 WHEN [depth] >= 20 THEN 3 END AS [kind_rule],
      CASE WHEN [load] > CAST(5000000000 AS BIGINT) THEN N'load' WHEN [load] IS NULL THEN NULL ELSE N'' END AS [load_2]
  ) AS s) AS soilgen_rules CROSS APPLY (
    SELECT MAX(s.[kind]) AS [kind], MAX(s.[word]) AS [word]
    FROM (SELECT
      CASE [kind_rule] WHEN 1 THEN N'Wet' WHEN 2 THEN N'Thin' WHEN 3 THEN N'Thick' END AS [kind],
      CASE [kind_rule] WHEN 1 THEN (N'it''s ' + NCHAR(36) + N'1 ' + NCHAR(92) + N' wet') WHEN 2 THEN N'' WHEN 3 THEN N'deep' END AS [word]
  ) AS s) AS soilgen_rules_2 CROSS APPLY (
    SELECT MAX(s.[score]) AS [score]
    FROM (SELECT
      CASE WHEN [kind] COLLATE Latin1_General_BIN2 = N'Wet' THEN 0 WHEN [kind] IS NULL THEN NULL ELSE 1 END AS [score]
  ) AS s) AS soilgen_rules_3 CROSS APPLY ( -- Whether a blank blocked any decision. Only such rows need the next steps.
    SELECT MAX(s.[small_blocked]) AS [small_blocked]
    FROM (SELECT
      CASE WHEN [small_fails_check] = 0
        AND ([kind] IS NULL OR [score] IS NULL OR ([score] = 1 AND ([depth] IS NULL OR [ratio_top] IS NULL OR [ratio_bottom] IS NULL)) OR [word] IS NULL
          OR [load_2] IS NULL) THEN 1 ELSE 0 END AS [small_blocked]
  ) AS s) AS soilgen_blocked CROSS APPLY ( -- For each region that the rules tell apart, 0 if what is known puts the row outside it.
    SELECT MAX(s.[region]) AS [region], MAX(s.[region_2]) AS [region_2], MAX(s.[region_3]) AS [region_3], MAX(s.[region_4]) AS [region_4]
    FROM (SELECT
      CASE WHEN [small_blocked] = 0 OR [depth] >= 20 THEN 0 ELSE 1 END AS [region],
      CASE WHEN [small_blocked] = 0 OR [depth] < 20 OR [load] < 20000 THEN 0 ELSE 1 END AS [region_2],
      CASE WHEN [small_blocked] = 0 OR [load] <= CAST(5000000000 AS BIGINT) THEN 0 ELSE 1 END AS [region_3],
      CASE WHEN [small_blocked] = 0 OR [load] > CAST(5000000000 AS BIGINT) THEN 0 ELSE 1 END AS [region_4]
  ) AS s) AS soilgen_regions CROSS APPLY ( -- The answers that remain possible, as bits.
    SELECT MAX(s.[kind_possible]) AS [kind_possible], MAX(s.[score_possible]) AS [score_possible], MAX(s.[load_possible]) AS [load_possible]
    FROM (SELECT
      CASE WHEN [small_blocked] = 1 THEN CASE WHEN [wet] = 1 THEN 1 ELSE ([region] * 2 | [region_2] * 4) END END AS [kind_possible],
      CASE WHEN [small_blocked] = 1 THEN CASE WHEN [wet] = 1 THEN 1 ELSE 2 END END AS [score_possible],
      CASE WHEN [small_blocked] = 1 THEN ([region_3] * 1 | [region_4] * 2) END AS [load_possible]
  ) AS s) AS soilgen_possible CROSS APPLY ( -- A decision is settled if just one answer remains. If none remains, the row is invalid.
    SELECT MAX(s.[kind_settled]) AS [kind_settled], MAX(s.[score_settled]) AS [score_settled], MAX(s.[word_settled]) AS [word_settled],
    MAX(s.[load_settled]) AS [load_settled], MAX(s.[small_invalid]) AS [small_invalid]
    FROM (SELECT
      CASE WHEN [small_blocked] = 1 THEN CASE [kind_possible] WHEN 1 THEN N'Wet' WHEN 2 THEN N'Thin' WHEN 4 THEN N'Thick' END ELSE [kind] END AS [kind_settled],
      CASE WHEN [small_blocked] = 1 THEN CASE [score_possible] WHEN 1 THEN 0 WHEN 2 THEN 1 END ELSE [score] END AS [score_settled],
      CASE WHEN [small_blocked] = 1 THEN CASE [kind_possible] WHEN 1 THEN (N'it''s ' + NCHAR(36) + N'1 ' + NCHAR(92) + N' wet') WHEN 2 THEN N'' WHEN 4 THEN N'deep' END ELSE [word] END AS [word_settled],
      CASE WHEN [small_blocked] = 1 THEN CASE [load_possible] WHEN 1 THEN N'load' WHEN 2 THEN N'' END ELSE [load_2] END AS [load_settled],
      CASE WHEN [small_fails_check] = 1 OR ([small_blocked] = 1 AND ([kind_possible] = 0 OR [score_possible] = 0 OR [load_possible] = 0)) THEN 1 ELSE 0 END AS [small_invalid]
  ) AS s) AS soilgen_settled CROSS APPLY ( -- The words of each name.
    SELECT MAX(s.[name_words]) AS [name_words]
    FROM (SELECT
      CASE WHEN [word_settled] <> N'' THEN N' ' ELSE N'' END + [word_settled]
        + N' with '
          + CASE [kind_settled] COLLATE Latin1_General_BIN2 WHEN N'Wet' THEN N'wet' WHEN N'Thin' THEN N'thin' WHEN N'Thick' THEN N'thick' ELSE [kind_settled] END
          + CASE WHEN [load_settled] = N'' THEN N'' ELSE N' and ' END + [load_settled] AS [name_words]
  ) AS s) AS soilgen_words CROSS APPLY ( -- The result columns.
    SELECT MAX(s.[small_kind]) AS [small_kind], MAX(s.[small_score]) AS [small_score], MAX(s.[small_name]) AS [small_name], MAX(s.[small_text]) AS [small_text],
    MAX(s.[small_status]) AS [small_status]
    FROM (SELECT
      CASE WHEN [small_invalid] = 0 THEN [kind_settled] END AS [small_kind],
      CAST(CASE WHEN [small_invalid] = 0 THEN CASE [score_settled] WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0)) END END AS FLOAT) / 100 AS [small_score],
      CASE WHEN [small_invalid] = 0 THEN CASE WHEN [name_words] <> N'' THEN CASE SUBSTRING([name_words], 2, 1) COLLATE Latin1_General_BIN2 WHEN N'i' THEN N'I' WHEN N'd' THEN N'D' WHEN N'w' THEN N'W' ELSE SUBSTRING([name_words], 2, 1) END
        + SUBSTRING([name_words], 3, 4000) END END AS [small_name],
      CASE WHEN [small_invalid] = 0 THEN NULLIF([kind_settled]
        + COALESCE(N' ('
          + CASE WHEN CASE [score_settled] WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0)) END < 0 THEN N'-' ELSE N'' END
            + CAST(abs(CASE [score_settled] WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0)) END) / 100 AS NVARCHAR(100))
            + N'.'
            + SUBSTRING(CAST(100 + abs(CASE [score_settled] WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0)) END) % 100 AS NVARCHAR(100)), 2, 2)
          + N')', N''), N'') END AS [small_text],
      CASE
        WHEN [small_invalid] = 1 THEN N'invalid'
        WHEN [kind_settled] IS NULL OR [score_settled] IS NULL OR ([score_settled] = 1 AND ([depth] IS NULL OR [ratio_top] IS NULL OR [ratio_bottom] IS NULL))
          OR [word_settled] IS NULL OR [load_settled] IS NULL THEN N'incomplete'
        ELSE N'ok'
      END AS [small_status]
  ) AS s) AS soilgen_results
) AS r
