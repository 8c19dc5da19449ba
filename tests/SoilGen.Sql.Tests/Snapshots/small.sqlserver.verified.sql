SELECT
  -- A spec with a little of everything, compiled by SoilGen
  t.*,
  r.[small_kind] AS [small_kind],
  r.[small_score] AS [small_score],
  r.[small_name] AS [small_name],
  r.[small_text] AS [small_text],
  r.[small_status] AS [small_status]
FROM [lab].[sam]]p`les] AS t
OUTER APPLY (
  SELECT soilgen_results.* FROM
  -- Each cell as a number, or as 1 for yes and 0 for no. What is unreadable gets a value that is out of range.
  (
    SELECT
      CASE
        WHEN t.[depth] IS NULL THEN NULL
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[depth] AS NVARCHAR(100))))) LIKE '%[0-9]%' AND TRY_CAST(t.[depth] AS FLOAT) IS NOT NULL THEN TRY_CAST(t.[depth] AS FLOAT)
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[depth] AS NVARCHAR(100))))) IN (N'', N'-', N'--', N'na', N'n/a', N'nan', N'null', N'none', (N'' + NCHAR(92) + N'n'), N'#n/a', N'#div/0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN NULL
        ELSE 1E+300
      END AS [depth_cell],
      CASE
        WHEN t.[load] IS NULL THEN NULL
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[load] AS NVARCHAR(100))))) LIKE '%[0-9]%' AND TRY_CAST(t.[load] AS FLOAT) IS NOT NULL THEN TRY_CAST(t.[load] AS FLOAT)
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[load] AS NVARCHAR(100))))) IN (N'', N'-', N'--', N'na', N'n/a', N'nan', N'null', N'none', (N'' + NCHAR(92) + N'n'), N'#n/a', N'#div/0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN NULL
        ELSE 1E+300
      END AS [load_cell],
      -- It is wet
      CASE
        WHEN t.[wet] IS NULL OR CAST(t.[wet] AS NVARCHAR(100)) IN ('false', '0') THEN 0
        WHEN CAST(t.[wet] AS NVARCHAR(100)) IN ('true', '1')
          OR LOWER(LTRIM(RTRIM(CAST(t.[wet] AS NVARCHAR(100))))) IN (N'1', N'1.0', N'1.00', N'-1', N'-1.0', N'-1.00')
          OR LOWER(LTRIM(RTRIM(CAST(t.[wet] AS NVARCHAR(100))))) IN (N'true', N't', N'yes', N'y', N'x', N'✓', N'✔', N'wet') THEN 1
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[wet] AS NVARCHAR(100))))) IN (N'0', N'0.0', N'0.00', N'-999', N'-999.0', N'-999.00', N'-9999', N'-9999.0', N'-9999.00')
          OR LOWER(LTRIM(RTRIM(CAST(t.[wet] AS NVARCHAR(100))))) IN (N'false', N'f', N'no', N'n', N'', N'-', N'--', N'na', N'n/a', N'nan', N'null', N'none', (N'' + NCHAR(92) + N'n'), N'#n/a', N'#div/0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN 0
        ELSE 2
      END AS [wet]
  ) AS soilgen_cells
  -- Each number as a whole count of its steps, halves up, so that all that follows is exact. NULL is missing.
  OUTER APPLY (
    SELECT
      -- Depth in m, in steps of 0.1
      CASE
        WHEN [depth_cell] BETWEEN -10.1E0 AND 10.1E0 THEN NULLIF(CAST(floor([depth_cell] * 10.000000000000004E0 + 0.5) AS BIGINT), 0)
        WHEN [depth_cell] IS NULL OR [depth_cell] IN (-999, -9999) THEN NULL
        ELSE 101
      END AS [depth],
      -- Load in kN, in steps of 0.0001
      CASE
        WHEN [load_cell] BETWEEN -0.0001E0 AND 1000000.0001E0 THEN CAST(floor([load_cell] * 10000.000000000004E0 + 0.5) AS BIGINT)
        WHEN [load_cell] IS NULL OR [load_cell] IN (-999, -9999) THEN NULL
        ELSE CAST(10000000001 AS BIGINT)
      END AS [load]
  ) AS soilgen_counts
  -- The values that the rules are written in.
  OUTER APPLY (
    SELECT
      CASE WHEN [depth] IS NOT NULL AND [load] IS NOT NULL THEN [load] ELSE 0 END AS [ratio_top],
      CASE WHEN [depth] IS NOT NULL AND [load] IS NOT NULL THEN (1000 * [depth] + 110000) ELSE 1 END AS [ratio_bottom]
  ) AS soilgen_values
  -- The validity checks, and the rules. A decision is NULL where a missing value blocks the way.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [depth] NOT BETWEEN -100 AND 100
          OR [load] NOT BETWEEN 0 AND CAST(10000000000 AS BIGINT)
          OR [wet] = 2
          OR 1000 * [depth] > [load] THEN 1
        ELSE 0
      END AS [small_fails_check],
      -- kind
      CASE WHEN [wet] = 1 THEN N'Wet' WHEN [depth] < 20 THEN N'Thin' WHEN [depth] >= 20 THEN N'Thick' END AS [kind_known],
      -- Which formula gives score
      CASE WHEN [wet] = 1 THEN 0 ELSE 1 END AS [score_known],
      -- word
      CASE
        WHEN [wet] = 1 THEN (N'it''s ' + NCHAR(36) + N'1 ' + NCHAR(92) + N' wet')
        WHEN [depth] < 20 THEN N''
        WHEN [depth] >= 20 THEN N'deep'
      END AS [word_known],
      -- load
      CASE
        WHEN [load] > CAST(5000000000 AS BIGINT) THEN N'load'
        WHEN [load] <= CAST(5000000000 AS BIGINT) THEN N''
      END AS [load_known]
  ) AS soilgen_known
  -- Whether a missing value blocked any rule. Only such rows need the next step.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [small_fails_check] = 0
          AND ([kind_known] IS NULL
            OR [score_known] IS NULL
              OR ([score_known] = 1 AND ([depth] IS NULL OR [ratio_top] IS NULL OR [ratio_bottom] IS NULL))
            OR [word_known] IS NULL
            OR [load_known] IS NULL) THEN 1
        ELSE 0
      END AS [small_blocked]
  ) AS soilgen_blocked
  -- The answers that remain possible, as bits. An answer is ruled out only by what is known.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [small_blocked] = 1 THEN CASE
          WHEN [wet] = 1 THEN 1
          ELSE CASE WHEN NOT ([depth] < 20) THEN 0 ELSE 2 END
            | CASE WHEN NOT ([depth] >= 20 AND [load] >= 20000) THEN 0 ELSE 4 END
        END
      END AS [kind_possible],
      CASE WHEN [small_blocked] = 1 THEN CASE WHEN [wet] = 1 THEN 1 ELSE 2 END END AS [score_possible],
      CASE
        WHEN [small_blocked] = 1 THEN CASE WHEN NOT ([load] > CAST(5000000000 AS BIGINT)) THEN 0 ELSE 1 END
          | CASE WHEN NOT ([load] <= CAST(5000000000 AS BIGINT)) THEN 0 ELSE 2 END
      END AS [load_possible]
  ) AS soilgen_possible
  -- A decision is settled if just one answer remains. If none remains, the row is invalid.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [small_blocked] = 1 THEN CASE [kind_possible] WHEN 1 THEN N'Wet' WHEN 2 THEN N'Thin' WHEN 4 THEN N'Thick' END
        ELSE [kind_known]
      END AS [kind],
      CASE
        WHEN [small_blocked] = 1 THEN CASE [score_possible] WHEN 1 THEN 0 WHEN 2 THEN 1 END
        ELSE [score_known]
      END AS [score],
      CASE
        WHEN [small_blocked] = 1 THEN CASE [kind_possible] WHEN 1 THEN (N'it''s ' + NCHAR(36) + N'1 ' + NCHAR(92) + N' wet') WHEN 2 THEN N'' WHEN 4 THEN N'deep' END
        ELSE [word_known]
      END AS [word],
      CASE
        WHEN [small_blocked] = 1 THEN CASE [load_possible] WHEN 1 THEN N'load' WHEN 2 THEN N'' END
        ELSE [load_known]
      END AS [load_2],
      CASE
        WHEN [small_fails_check] = 1
          OR ([small_blocked] = 1 AND ([kind_possible] = 0 OR [score_possible] = 0 OR [load_possible] = 0)) THEN 1
        ELSE 0
      END AS [small_invalid]
  ) AS soilgen_settled
  -- The result columns.
  OUTER APPLY (
    SELECT
      CASE WHEN [small_invalid] = 0 THEN [kind] END AS [small_kind],
      CAST(CASE
        WHEN [small_invalid] = 0 THEN CASE [score]
          WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0))
        END
      END AS FLOAT) / 100 AS [small_score],
      CASE
        WHEN [small_invalid] = 0 THEN CASE
          WHEN [word] IS NOT NULL AND [kind] IS NOT NULL AND [load_2] IS NOT NULL THEN CASE
            WHEN [word] <> N'' THEN CASE [word] COLLATE Latin1_General_BIN2
              WHEN (N'it''s ' + NCHAR(36) + N'1 ' + NCHAR(92) + N' wet') THEN (N'It''s ' + NCHAR(36) + N'1 ' + NCHAR(92) + N' wet')
              WHEN N'deep' THEN N'Deep'
              ELSE [word]
            END
            ELSE N''
          END
            + CASE WHEN [word] = N'' THEN N'With ' ELSE N' with ' END
              + CASE [kind] COLLATE Latin1_General_BIN2 WHEN N'Wet' THEN N'wet' WHEN N'Thin' THEN N'thin' WHEN N'Thick' THEN N'thick' ELSE [kind] END
              + CASE WHEN [load_2] = N'' THEN N'' ELSE N' and ' + [load_2] END
        END
      END AS [small_name],
      CASE
        WHEN [small_invalid] = 0 THEN NULLIF([kind]
          + COALESCE(N' ('
            + CASE
              WHEN CASE [score]
                WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0))
              END < 0 THEN N'-'
              ELSE N''
            END
              + CAST(abs(CASE [score]
                WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0))
              END) / 100 AS NVARCHAR(100))
              + N'.'
              + substring(CAST(100 + abs(CASE [score]
                WHEN 1 THEN (((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) - ((200 * [ratio_top] + [ratio_bottom] - 20 * ([depth] * [ratio_bottom])) % NULLIF((2 * [ratio_bottom]), 0) + NULLIF((2 * [ratio_bottom]), 0)) % NULLIF((2 * [ratio_bottom]), 0)) / NULLIF((2 * [ratio_bottom]), 0))
              END) % 100 AS NVARCHAR(100)), 2, 2)
            + N')', N''), N'')
      END AS [small_text],
      CASE
        WHEN [small_invalid] = 1 THEN N'invalid'
        WHEN [kind] IS NULL
          OR [score] IS NULL OR ([score] = 1 AND ([depth] IS NULL OR [ratio_top] IS NULL OR [ratio_bottom] IS NULL))
          OR [word] IS NULL
          OR [load_2] IS NULL THEN N'incomplete'
        ELSE N'ok'
      END AS [small_status]
  ) AS soilgen_results
) AS r
