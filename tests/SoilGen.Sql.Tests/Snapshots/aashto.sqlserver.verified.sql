SELECT
  -- AASHTO M 145 (ASTM D3282), compiled by SoilGen
  t.*, r.[aashto_group] AS [aashto_group], r.[aashto_gi] AS [aashto_gi], r.[aashto_status] AS [aashto_status]
FROM [lab].[sam]]p`les] AS t CROSS APPLY (SELECT soilgen_results.* FROM
  ( -- The text of each cell that is not a plain value, trimmed and in lower case.
    SELECT MAX(s.[passing_no200_text]) AS [passing_no200_text], MAX(s.[liquid_limit_text]) AS [liquid_limit_text], MAX(s.[plastic_limit_text]) AS [plastic_limit_text]
    FROM (SELECT
      CASE WHEN NOT (CAST(t.[P200] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST(t.[P200] AS FLOAT) IS NOT NULL) THEN lower(replace(replace(replace(replace(replace(replace(replace(replace(replace(LTRIM(RTRIM(replace(replace(replace(replace(replace(replace(replace(replace(CAST(t.[P200] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2, NCHAR(9), N' '), NCHAR(10), N' '), NCHAR(13), N' '), N' ', N' '), N' ', N' '), NCHAR(8203), N' '), N' ', N' '), NCHAR(65279), N' '))), N'‐', N'-'), N'‑', N'-'), N'‒', N'-'), N'–', N'-'), N'—', N'-'), N'―', N'-'), N'−', N'-'), N'─', N'-'), N'━', N'-')) END AS [passing_no200_text],
      CASE WHEN NOT (CAST(t.[LL] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST(t.[LL] AS FLOAT) IS NOT NULL) THEN lower(replace(replace(replace(replace(replace(replace(replace(replace(replace(LTRIM(RTRIM(replace(replace(replace(replace(replace(replace(replace(replace(CAST(t.[LL] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2, NCHAR(9), N' '), NCHAR(10), N' '), NCHAR(13), N' '), N' ', N' '), N' ', N' '), NCHAR(8203), N' '), N' ', N' '), NCHAR(65279), N' '))), N'‐', N'-'), N'‑', N'-'), N'‒', N'-'), N'–', N'-'), N'—', N'-'), N'―', N'-'), N'−', N'-'), N'─', N'-'), N'━', N'-')) END AS [liquid_limit_text],
      CASE WHEN NOT (CAST(t.[PL] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST(t.[PL] AS FLOAT) IS NOT NULL) THEN lower(replace(replace(replace(replace(replace(replace(replace(replace(replace(LTRIM(RTRIM(replace(replace(replace(replace(replace(replace(replace(replace(CAST(t.[PL] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2, NCHAR(9), N' '), NCHAR(10), N' '), NCHAR(13), N' '), N' ', N' '), N' ', N' '), NCHAR(8203), N' '), N' ', N' '), NCHAR(65279), N' '))), N'‐', N'-'), N'‑', N'-'), N'‒', N'-'), N'–', N'-'), N'—', N'-'), N'―', N'-'), N'−', N'-'), N'─', N'-'), N'━', N'-')) END AS [plastic_limit_text]
  ) AS s) AS soilgen_text CROSS APPLY ( -- Each cell as a number, with 1 for yes. What cannot be read gets a value that is out of every range.
    SELECT MAX(s.[passing_no200_cell]) AS [passing_no200_cell], MAX(s.[liquid_limit_cell]) AS [liquid_limit_cell], MAX(s.[plastic_limit_cell]) AS [plastic_limit_cell]
    FROM (SELECT
      CASE WHEN [passing_no200_text] IS NULL THEN TRY_CAST(t.[P200] AS FLOAT) WHEN CAST([passing_no200_text] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST([passing_no200_text] AS FLOAT) IS NOT NULL THEN TRY_CAST([passing_no200_text] AS FLOAT) WHEN [passing_no200_text] NOT LIKE N'%[^-]%' OR replace(replace(replace(replace(replace([passing_no200_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'na', N'nan', N'null', N'none', (NCHAR(92) + N'n'), N'#na', N'#div0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN NULL ELSE 1E+100 END AS [passing_no200_cell],
      CASE WHEN [liquid_limit_text] IS NULL THEN TRY_CAST(t.[LL] AS FLOAT) WHEN CAST([liquid_limit_text] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST([liquid_limit_text] AS FLOAT) IS NOT NULL THEN TRY_CAST([liquid_limit_text] AS FLOAT) WHEN [liquid_limit_text] NOT LIKE N'%[^-]%' OR replace(replace(replace(replace(replace([liquid_limit_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'na', N'nan', N'null', N'none', (NCHAR(92) + N'n'), N'#na', N'#div0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!', N'np', N'nonplastic', N'notplastic', N'nvnp', N'nv', N'novalue') THEN NULL ELSE 1E+100 END AS [liquid_limit_cell],
      CASE WHEN [plastic_limit_text] IS NULL THEN TRY_CAST(t.[PL] AS FLOAT) WHEN CAST([plastic_limit_text] AS NVARCHAR(100)) COLLATE Latin1_General_BIN2 LIKE '%[0-9]%' AND TRY_CAST([plastic_limit_text] AS FLOAT) IS NOT NULL THEN TRY_CAST([plastic_limit_text] AS FLOAT) WHEN [plastic_limit_text] NOT LIKE N'%[^-]%' OR replace(replace(replace(replace(replace([plastic_limit_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'na', N'nan', N'null', N'none', (NCHAR(92) + N'n'), N'#na', N'#div0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!', N'np', N'nonplastic', N'notplastic', N'nvnp', N'nv', N'novalue') THEN NULL ELSE 1E+100 END AS [plastic_limit_cell]
  ) AS s) AS soilgen_cells CROSS APPLY ( -- What was measured, in the units of the spec. NULL is missing.
    SELECT MAX(s.[passing_no200_value]) AS [passing_no200_value], MAX(s.[liquid_limit_value]) AS [liquid_limit_value],
    MAX(s.[plastic_limit_value]) AS [plastic_limit_value]
    FROM (SELECT
      CASE WHEN [passing_no200_cell] IN (-999, -9999) THEN NULL ELSE [passing_no200_cell] END AS [passing_no200_value],
      CASE WHEN [liquid_limit_cell] IN (-999, -9999) THEN NULL ELSE [liquid_limit_cell] END AS [liquid_limit_value],
      CASE WHEN [plastic_limit_cell] IN (-999, -9999) THEN NULL ELSE [plastic_limit_cell] END AS [plastic_limit_value]
  ) AS s) AS soilgen_measured CROSS APPLY ( -- Each number as a whole count of its steps, halves up, so that all that follows is exact.
    SELECT MAX(s.[passing_no200]) AS [passing_no200], MAX(s.[liquid_limit]) AS [liquid_limit], MAX(s.[plastic_limit]) AS [plastic_limit],
    MAX(s.[nonplastic]) AS [nonplastic]
    FROM (SELECT
      CASE WHEN [passing_no200_value] BETWEEN -0.0001E0 AND 100.0001E0 THEN CAST(floor([passing_no200_value] * 10000.000000000004E0 + 0.5) AS BIGINT) WHEN [passing_no200_value] IS NOT NULL THEN 1000001 END AS [passing_no200],
      CASE WHEN [liquid_limit_value] BETWEEN -0.0001E0 AND 1000.0001E0 THEN NULLIF(CAST(floor([liquid_limit_value] * 10000.000000000004E0 + 0.5) AS BIGINT), 0) WHEN [liquid_limit_value] IS NOT NULL THEN 10000001 END AS [liquid_limit],
      CASE WHEN [plastic_limit_value] BETWEEN -0.0001E0 AND 1000.0001E0 THEN CAST(floor([plastic_limit_value] * 10000.000000000004E0 + 0.5) AS BIGINT) WHEN [plastic_limit_value] IS NOT NULL THEN 10000001 END AS [plastic_limit],
      CASE WHEN replace(replace(replace(replace(replace([liquid_limit_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'np', N'nonplastic', N'notplastic', N'nvnp') OR replace(replace(replace(replace(replace([plastic_limit_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'np', N'nonplastic', N'notplastic', N'nvnp') OR replace(replace(replace(replace(replace([liquid_limit_text], N'.', N''), N'/', N''), N'-', N''), N'_', N''), N' ', N'') IN (N'nv', N'novalue') THEN 1 ELSE 0 END AS [nonplastic]
  ) AS s) AS soilgen_counts CROSS APPLY ( -- The values that the rules are written in.
    SELECT MAX(s.[PI]) AS [PI], MAX(s.[PIr]) AS [PIr], MAX(s.[F]) AS [F]
    FROM (SELECT
      CASE
        WHEN [nonplastic] = 1 OR [plastic_limit] <= 0 THEN 0
        WHEN 0 >= ([liquid_limit] - [plastic_limit]) THEN 0
        WHEN 0 < ([liquid_limit] - [plastic_limit]) THEN ([liquid_limit] - [plastic_limit])
      END AS [PI],
      CASE
        WHEN [nonplastic] = 1 OR [plastic_limit] <= 0 THEN 0
        WHEN 0 >= ((([liquid_limit] + 5000) / 10000) - (([plastic_limit] + 5000) / 10000)) THEN 0
        WHEN 0 < ((([liquid_limit] + 5000) / 10000) - (([plastic_limit] + 5000) / 10000)) THEN ((([liquid_limit] + 5000) / 10000) - (([plastic_limit] + 5000) / 10000))
      END AS [PIr],
      ([passing_no200] + 5000) / 10000 AS [F]
  ) AS s) AS soilgen_values CROSS APPLY (
    SELECT MAX(s.[LL]) AS [LL], MAX(s.[LLr]) AS [LLr], MAX(s.[second_term]) AS [second_term]
    FROM (SELECT
      CASE WHEN [liquid_limit] IS NOT NULL THEN [liquid_limit] ELSE CAST(CASE WHEN [PI] <= 0 THEN 0 END AS BIGINT) END AS [LL],
      CASE WHEN [liquid_limit] IS NOT NULL THEN (([liquid_limit] + 5000) / 10000) ELSE CAST(CASE WHEN [PI] <= 0 THEN 0 END AS BIGINT) END AS [LLr],
      ([F] - 15) * ([PIr] - 10) AS [second_term]
  ) AS s) AS soilgen_values_2 CROSS APPLY (
    SELECT MAX(s.[first_term]) AS [first_term]
    FROM (SELECT
      ([F] - 35) * [LLr] AS [first_term]
  ) AS s) AS soilgen_values_3 CROSS APPLY (
    SELECT MAX(s.[greater]) AS [greater]
    FROM (SELECT
      CASE WHEN 0 >= (2 * [second_term] + [first_term]) THEN 0 WHEN 0 < (2 * [second_term] + [first_term]) THEN (2 * [second_term] + [first_term]) END AS [greater]
  ) AS s) AS soilgen_values_4 CROSS APPLY ( -- The validity checks, and the tables, charts and flows. A decision is NULL where a blank blocks it.
    SELECT MAX(s.[aashto_fails_check]) AS [aashto_fails_check], MAX(s.[group]) AS [group]
    FROM (SELECT
      CASE WHEN ([liquid_limit_value] > 0 AND [liquid_limit_value] < 5E0 AND [liquid_limit_value] <> floor([liquid_limit_value]))
        OR ([plastic_limit_value] > 0 AND [plastic_limit_value] < 1E0 AND [plastic_limit_value] <> floor([plastic_limit_value]))
        OR [passing_no200] NOT BETWEEN 0 AND 1000000 OR [liquid_limit] NOT BETWEEN 0 AND 10000000 OR [plastic_limit] NOT BETWEEN 0 AND 10000000 OR [PI] > [LL] THEN 1 ELSE 0 END AS [aashto_fails_check],
      -- group (AASHTO M 145 classification table)
      CASE
        WHEN CASE WHEN [passing_no200] >= 155000 OR [PIr] >= 7 THEN 1 END IS NULL THEN NULL
        WHEN CASE WHEN [passing_no200] >= 255000 OR [PIr] >= 7 THEN 1 END IS NULL THEN NULL
        WHEN CASE WHEN [passing_no200] >= 105000 OR ([PIr] IS NOT NULL AND [PIr] > 0) THEN 1 END IS NULL THEN NULL
        WHEN [passing_no200] < 355000 AND [LLr] <= 40 AND [PIr] <= 10 THEN N'A-2-4'
        WHEN [passing_no200] < 355000 AND [LLr] > 40 AND [PIr] <= 10 THEN N'A-2-5'
        WHEN [passing_no200] < 355000 AND [LLr] <= 40 AND [PIr] > 10 THEN N'A-2-6'
        WHEN [passing_no200] < 355000 AND [LLr] > 40 AND [PIr] > 10 THEN N'A-2-7'
        WHEN [passing_no200] >= 355000 AND [LLr] <= 40 AND [PIr] <= 10 THEN N'A-4'
        WHEN [passing_no200] >= 355000 AND [LLr] > 40 AND [PIr] <= 10 THEN N'A-5'
        WHEN [passing_no200] >= 355000 AND [LLr] <= 40 AND [PIr] > 10 THEN N'A-6'
        WHEN [passing_no200] >= 355000 AND [LLr] > 40 AND [PIr] > 10 AND [LLr] >= [PIr] + 30 THEN N'A-7-5'
        WHEN [passing_no200] >= 355000 AND [LLr] > 40 AND [PIr] > 10 AND [PIr] + 30 > [LLr] THEN N'A-7-6'
      END AS [group]
  ) AS s) AS soilgen_rules CROSS APPLY (
    SELECT MAX(s.[group_index]) AS [group_index]
    FROM (SELECT
      -- group_index (AASHTO M 145 group index)
      CASE
        WHEN [group] COLLATE Latin1_General_BIN2 = N'A-8' THEN 0
        WHEN [group] IS NULL THEN NULL
        WHEN [group] COLLATE Latin1_General_BIN2 IN (N'A-1-a', N'A-1-b', N'A-3', N'A-2-4', N'A-2-5') THEN 1
        WHEN [group] COLLATE Latin1_General_BIN2 IN (N'A-2-6', N'A-2-7') THEN CASE WHEN [passing_no200] < 155000 THEN 1 WHEN [passing_no200] >= 155000 THEN 2 END
        ELSE 3
      END AS [group_index]
  ) AS s) AS soilgen_rules_2 CROSS APPLY ( -- Whether a blank blocked any decision. Only such rows need the next steps.
    SELECT MAX(s.[aashto_blocked]) AS [aashto_blocked]
    FROM (SELECT
      CASE WHEN [aashto_fails_check] = 0
        AND ([group] IS NULL
          OR [group_index] IS NULL OR ([group_index] = 2 AND ([passing_no200] IS NULL OR [PIr] IS NULL))
            OR ([group_index] = 3 AND ([passing_no200] IS NULL OR [LLr] IS NULL OR [PIr] IS NULL))) THEN 1 ELSE 0 END AS [aashto_blocked]
  ) AS s) AS soilgen_blocked CROSS APPLY ( -- For each region that the rules tell apart, 0 if what is known puts the row outside it.
    SELECT MAX(s.[region]) AS [region], MAX(s.[region_2]) AS [region_2], MAX(s.[region_3]) AS [region_3], MAX(s.[region_4]) AS [region_4],
    MAX(s.[region_5]) AS [region_5], MAX(s.[region_6]) AS [region_6], MAX(s.[region_7]) AS [region_7], MAX(s.[region_8]) AS [region_8],
    MAX(s.[region_9]) AS [region_9], MAX(s.[region_10]) AS [region_10], MAX(s.[region_11]) AS [region_11], MAX(s.[region_12]) AS [region_12],
    MAX(s.[region_13]) AS [region_13], MAX(s.[region_14]) AS [region_14], MAX(s.[region_15]) AS [region_15], MAX(s.[region_16]) AS [region_16],
    MAX(s.[region_17]) AS [region_17], MAX(s.[region_18]) AS [region_18], MAX(s.[region_19]) AS [region_19], MAX(s.[region_20]) AS [region_20],
    MAX(s.[region_21]) AS [region_21]
    FROM (SELECT
      CASE WHEN [aashto_blocked] = 0 OR [PIr] >= 7 THEN 0 ELSE 1 END AS [region],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 OR [PIr] <= 6 OR [LLr] > 40 THEN 0 ELSE 1 END AS [region_2],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 OR [PIr] <= 6 OR [LLr] <= 40 THEN 0 ELSE 1 END AS [region_3],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] <= 10 OR [LLr] > 40 THEN 0 ELSE 1 END AS [region_4],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] <= 10 OR [LLr] <= 40 THEN 0 ELSE 1 END AS [region_5],
      CASE WHEN [aashto_blocked] = 0 OR ([passing_no200] >= 105000 AND ([passing_no200] >= 155000 OR [passing_no200] < 105000)) THEN 0 ELSE 1 END AS [region_6],
      CASE WHEN [aashto_blocked] = 0
        OR ([passing_no200] >= 105000 AND ([passing_no200] >= 155000 OR [passing_no200] < 105000) AND ([passing_no200] >= 255000 OR [passing_no200] < 155000)) THEN 0 ELSE 1 END AS [region_7],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 0 THEN 0 ELSE 1 END AS [region_8],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 OR [PIr] <= 0 OR [LLr] > 40 THEN 0 ELSE 1 END AS [region_9],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 OR [PIr] <= 0 OR [LLr] <= 40 THEN 0 ELSE 1 END AS [region_10],
      CASE WHEN [aashto_blocked] = 0 OR [passing_no200] >= 105000 THEN 0 ELSE 1 END AS [region_11],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 OR [LLr] > 40 THEN 0 ELSE 1 END AS [region_12],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 OR [LLr] <= 40 THEN 0 ELSE 1 END AS [region_13],
      CASE WHEN [aashto_blocked] = 0
        OR (([passing_no200] >= 155000 OR [passing_no200] < 105000) AND ([passing_no200] >= 255000 OR [passing_no200] < 155000)
          AND ([passing_no200] >= 355000 OR [passing_no200] < 255000)) THEN 0 ELSE 1 END AS [region_14],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] <= 10 OR [LLr] <= 40 OR [PIr] + 30 > [LLr] THEN 0 ELSE 1 END AS [region_15],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] <= 11 OR [LLr] <= 40 OR [LLr] >= [PIr] + 30 THEN 0 ELSE 1 END AS [region_16],
      CASE WHEN [aashto_blocked] = 0 OR [passing_no200] < 355000 THEN 0 ELSE 1 END AS [region_17],
      CASE WHEN [aashto_blocked] = 0 OR [passing_no200] >= 155000 THEN 0 ELSE 1 END AS [region_18],
      CASE WHEN [aashto_blocked] = 0 OR [PIr] > 10 THEN 0 ELSE 1 END AS [region_19], CASE WHEN [aashto_blocked] = 0 OR [PIr] <= 10 THEN 0 ELSE 1 END AS [region_20],
      CASE WHEN [aashto_blocked] = 0 OR [passing_no200] >= 355000 OR [passing_no200] < 155000 THEN 0 ELSE 1 END AS [region_21]
  ) AS s) AS soilgen_regions CROSS APPLY ( -- The answers that remain possible, as bits.
    SELECT MAX(s.[group_possible]) AS [group_possible], MAX(s.[group_index_possible]) AS [group_index_possible]
    FROM (SELECT
      CASE WHEN [aashto_blocked] = 1 THEN ([region_6] * ([region] * 2 | [region_2] * 16 | [region_3] * 32 | [region_4] * 64 | [region_5] * 128)
        | [region_7] * ([region] * 4 | [region_2] * 16 | [region_3] * 32 | [region_4] * 64 | [region_5] * 128)
        | [region_11] * ([region_8] * 8 | [region_9] * 16 | [region_10] * 32 | [region_4] * 64 | [region_5] * 128)
        | [region_14] * ([region_12] * 16 | [region_13] * 32 | [region_4] * 64 | [region_5] * 128)
        | [region_17] * ([region_12] * 256 | [region_13] * 512 | [region_4] * 1024 | [region_15] * 2048 | [region_16] * 4096)) END AS [group_possible],
      CASE WHEN [aashto_blocked] = 1 THEN ([region_18] * 2 | [region_21] * ([region_19] * 2 | [region_20] * 4) | [region_17] * 8) END AS [group_index_possible]
  ) AS s) AS soilgen_possible CROSS APPLY ( -- A decision is settled if just one answer remains. If none remains, the row is invalid.
    SELECT MAX(s.[group_settled]) AS [group_settled], MAX(s.[group_index_settled]) AS [group_index_settled], MAX(s.[aashto_invalid]) AS [aashto_invalid]
    FROM (SELECT
      CASE WHEN [aashto_blocked] = 1 THEN CASE [group_possible]
        WHEN 1 THEN N'A-8' WHEN 2 THEN N'A-1-a' WHEN 4 THEN N'A-1-b' WHEN 8 THEN N'A-3' WHEN 16 THEN N'A-2-4' WHEN 32 THEN N'A-2-5' WHEN 64 THEN N'A-2-6'
        WHEN 128 THEN N'A-2-7' WHEN 256 THEN N'A-4' WHEN 512 THEN N'A-5' WHEN 1024 THEN N'A-6' WHEN 2048 THEN N'A-7-5' WHEN 4096 THEN N'A-7-6' END ELSE [group] END AS [group_settled],
      CASE WHEN [aashto_blocked] = 1 THEN CASE [group_index_possible] WHEN 1 THEN 0 WHEN 2 THEN 1 WHEN 4 THEN 2 WHEN 8 THEN 3 END ELSE [group_index] END AS [group_index_settled],
      CASE WHEN [aashto_fails_check] = 1 OR ([aashto_blocked] = 1 AND ([group_possible] = 0 OR [group_index_possible] = 0)) THEN 1 ELSE 0 END AS [aashto_invalid]
  ) AS s) AS soilgen_settled CROSS APPLY ( -- The result columns.
    SELECT MAX(s.[aashto_group]) AS [aashto_group], MAX(s.[aashto_gi]) AS [aashto_gi], MAX(s.[aashto_status]) AS [aashto_status]
    FROM (SELECT
      CASE WHEN [aashto_invalid] = 0 THEN [group_settled] END AS [aashto_group],
      CAST(CASE WHEN [aashto_invalid] = 0 THEN CASE [group_index_settled]
        WHEN 1 THEN 0 WHEN 2 THEN ((([second_term] + 50) - (([second_term] + 50) % 100 + 100) % 100) / 100) WHEN 3 THEN (([greater] + 100) / 200) END END AS BIGINT) AS [aashto_gi],
      CASE
        WHEN [aashto_invalid] = 1 THEN N'invalid'
        WHEN [group_settled] IS NULL
          OR [group_index_settled] IS NULL OR ([group_index_settled] = 2 AND ([passing_no200] IS NULL OR [PIr] IS NULL))
            OR ([group_index_settled] = 3 AND ([passing_no200] IS NULL OR [LLr] IS NULL OR [PIr] IS NULL)) THEN N'incomplete'
        ELSE N'ok'
      END AS [aashto_status]
  ) AS s) AS soilgen_results
) AS r
