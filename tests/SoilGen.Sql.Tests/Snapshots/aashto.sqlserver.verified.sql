SELECT
  -- AASHTO M 145 (ASTM D3282), compiled by SoilGen
  t.*,
  r.[aashto_group] AS [aashto_group],
  r.[aashto_gi] AS [aashto_gi],
  r.[aashto_status] AS [aashto_status]
FROM [lab].[sam]]p`les] AS t
OUTER APPLY (
  SELECT soilgen_results.* FROM
  -- Each cell as a number, or as 1 for yes and 0 for no. What is unreadable gets a value that is out of range.
  (
    SELECT
      CASE
        WHEN t.[P200] IS NULL THEN NULL
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[P200] AS NVARCHAR(100))))) LIKE '%[0-9]%' AND TRY_CAST(t.[P200] AS FLOAT) IS NOT NULL THEN TRY_CAST(t.[P200] AS FLOAT)
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[P200] AS NVARCHAR(100))))) IN (N'', N'-', N'--', N'na', N'n/a', N'nan', N'null', N'none', (N'' + NCHAR(92) + N'n'), N'#n/a', N'#div/0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!') THEN NULL
        ELSE 1E+300
      END AS [passing_no200_cell],
      CASE
        WHEN t.[LL] IS NULL THEN NULL
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[LL] AS NVARCHAR(100))))) LIKE '%[0-9]%' AND TRY_CAST(t.[LL] AS FLOAT) IS NOT NULL THEN TRY_CAST(t.[LL] AS FLOAT)
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[LL] AS NVARCHAR(100))))) IN (N'', N'-', N'--', N'na', N'n/a', N'nan', N'null', N'none', (N'' + NCHAR(92) + N'n'), N'#n/a', N'#div/0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!', N'np', N'n.p.', N'n/p', N'nonplastic', N'non-plastic', N'non plastic', N'not plastic', N'nv/np', N'nv', N'n.v.', N'n/v', N'no value') THEN NULL
        ELSE 1E+300
      END AS [liquid_limit_cell],
      CASE
        WHEN t.[PL] IS NULL THEN NULL
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[PL] AS NVARCHAR(100))))) LIKE '%[0-9]%' AND TRY_CAST(t.[PL] AS FLOAT) IS NOT NULL THEN TRY_CAST(t.[PL] AS FLOAT)
        WHEN LOWER(LTRIM(RTRIM(CAST(t.[PL] AS NVARCHAR(100))))) IN (N'', N'-', N'--', N'na', N'n/a', N'nan', N'null', N'none', (N'' + NCHAR(92) + N'n'), N'#n/a', N'#div/0!', N'#value!', N'#ref!', N'#num!', N'#name?', N'#null!', N'#spill!', N'#calc!', N'np', N'n.p.', N'n/p', N'nonplastic', N'non-plastic', N'non plastic', N'not plastic', N'nv/np', N'nv', N'n.v.', N'n/v', N'no value') THEN NULL
        ELSE 1E+300
      END AS [plastic_limit_cell],
      -- The soil was found to be non-plastic
      CASE
        WHEN (t.[LL] IS NOT NULL AND LOWER(LTRIM(RTRIM(CAST(t.[LL] AS NVARCHAR(100))))) IN (N'np', N'n.p.', N'n/p', N'nonplastic', N'non-plastic', N'non plastic', N'not plastic', N'nv/np'))
          OR (t.[PL] IS NOT NULL AND LOWER(LTRIM(RTRIM(CAST(t.[PL] AS NVARCHAR(100))))) IN (N'np', N'n.p.', N'n/p', N'nonplastic', N'non-plastic', N'non plastic', N'not plastic', N'nv/np')) THEN 1
        ELSE 0
      END AS [nonplastic]
  ) AS soilgen_cells
  -- Each number as a whole count of its steps, halves up, so that all that follows is exact. NULL is missing.
  OUTER APPLY (
    SELECT
      -- Percent passing No. 200 (0.075 mm), in steps of 0.0001
      CASE
        WHEN [passing_no200_cell] BETWEEN -0.0001E0 AND 100.0001E0 THEN CAST(floor([passing_no200_cell] * 10000.000000000004E0 + 0.5) AS BIGINT)
        WHEN [passing_no200_cell] IS NULL OR [passing_no200_cell] IN (-999, -9999) THEN NULL
        ELSE 1000001
      END AS [passing_no200],
      -- Liquid limit (LL), in steps of 0.0001
      CASE
        WHEN [liquid_limit_cell] BETWEEN -0.0001E0 AND 1000.0001E0 THEN NULLIF(CAST(floor([liquid_limit_cell] * 10000.000000000004E0 + 0.5) AS BIGINT), 0)
        WHEN [liquid_limit_cell] IS NULL OR [liquid_limit_cell] IN (-999, -9999) THEN NULL
        ELSE 10000001
      END AS [liquid_limit],
      -- Plastic limit (PL), in steps of 0.0001
      CASE
        WHEN [plastic_limit_cell] BETWEEN -0.0001E0 AND 1000.0001E0 THEN CAST(floor([plastic_limit_cell] * 10000.000000000004E0 + 0.5) AS BIGINT)
        WHEN [plastic_limit_cell] IS NULL OR [plastic_limit_cell] IN (-999, -9999) THEN NULL
        ELSE 10000001
      END AS [plastic_limit]
  ) AS soilgen_counts
  -- The values that the rules are written in.
  OUTER APPLY (
    SELECT
      -- In steps of 0.0001
      CASE
        WHEN [nonplastic] = 1 OR [plastic_limit] = 0 THEN 0
        WHEN [liquid_limit] IS NOT NULL AND [plastic_limit] IS NOT NULL THEN CASE
          WHEN 0 >= ([liquid_limit] - [plastic_limit]) THEN 0
          WHEN 0 < ([liquid_limit] - [plastic_limit]) THEN ([liquid_limit] - [plastic_limit])
        END
      END AS [PI],
      CASE
        WHEN [nonplastic] = 1 OR [plastic_limit] = 0 THEN 0
        WHEN [liquid_limit] IS NOT NULL AND [plastic_limit] IS NOT NULL THEN CASE
          WHEN 0 >= ((([liquid_limit] + 5000) / 10000) - (([plastic_limit] + 5000) / 10000)) THEN 0
          WHEN 0 < ((([liquid_limit] + 5000) / 10000) - (([plastic_limit] + 5000) / 10000)) THEN ((([liquid_limit] + 5000) / 10000) - (([plastic_limit] + 5000) / 10000))
        END
      END AS [PIr],
      ([passing_no200] + 5000) / 10000 AS [F]
  ) AS soilgen_values
  -- The same, continued.
  OUTER APPLY (
    SELECT
      -- In steps of 0.0001
      CASE
        WHEN [liquid_limit] IS NOT NULL THEN [liquid_limit]
        ELSE CAST(CASE WHEN [PI] = 0 THEN 0 END AS BIGINT)
      END AS [LL],
      CASE
        WHEN [liquid_limit] IS NOT NULL THEN (([liquid_limit] + 5000) / 10000)
        ELSE CAST(CASE WHEN [PI] = 0 THEN 0 END AS BIGINT)
      END AS [LLr],
      -- In steps of 0.01
      ([F] - 15) * ([PIr] - 10) AS [second_term]
  ) AS soilgen_values_2
  -- The same, continued.
  OUTER APPLY (
    SELECT
      -- In steps of 0.005
      ([F] - 35) * [LLr] AS [first_term]
  ) AS soilgen_values_3
  -- The validity checks, and the rules. A decision is NULL where a missing value blocks the way.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [passing_no200] NOT BETWEEN 0 AND 1000000
          OR [liquid_limit] NOT BETWEEN 0 AND 10000000
          OR [plastic_limit] NOT BETWEEN 0 AND 10000000
          OR [nonplastic] = 2
          OR [PI] > [LL] THEN 1
        ELSE 0
      END AS [aashto_fails_check],
      -- group (AASHTO M 145 classification table)
      CASE
        WHEN [passing_no200] < 355000 AND [passing_no200] >= 255000 THEN CASE
          WHEN [PIr] <= 10 AND [LLr] <= 40 THEN N'A-2-4'
          WHEN [PIr] <= 10 AND [LLr] > 40 THEN N'A-2-5'
          WHEN [PIr] > 10 AND [LLr] <= 40 THEN N'A-2-6'
          WHEN [PIr] > 10 AND [LLr] > 40 THEN N'A-2-7'
        END
        WHEN [passing_no200] >= 355000 THEN CASE
          WHEN [PIr] <= 10 AND [LLr] <= 40 THEN N'A-4'
          WHEN [PIr] <= 10 AND [LLr] > 40 THEN N'A-5'
          WHEN [PIr] > 10 AND [LLr] <= 40 THEN N'A-6'
          WHEN [PIr] > 10 AND [LLr] > 40 AND [LLr] >= [PIr] + 30 THEN N'A-7-5'
          WHEN [PIr] > 10 AND [LLr] > 40 AND [PIr] + 30 > [LLr] THEN N'A-7-6'
        END
      END AS [group_known],
      -- Which formula gives group_index (AASHTO M 145 group index)
      CASE
        WHEN [passing_no200] < 155000 THEN 1
        WHEN [passing_no200] < 355000 AND [passing_no200] >= 155000 THEN CASE WHEN [PIr] <= 10 THEN 1 WHEN [PIr] > 10 THEN 2 END
        WHEN [passing_no200] >= 355000 THEN 3
      END AS [group_index_known]
  ) AS soilgen_known
  -- Whether a missing value blocked any rule. Only such rows need the next step.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [aashto_fails_check] = 0
          AND ([group_known] IS NULL
            OR [group_index_known] IS NULL
              OR ([group_index_known] = 2 AND ([passing_no200] IS NULL OR [PIr] IS NULL))
              OR ([group_index_known] = 3 AND ([passing_no200] IS NULL OR [LLr] IS NULL OR [PIr] IS NULL))) THEN 1
        ELSE 0
      END AS [aashto_blocked]
  ) AS soilgen_blocked
  -- The answers that remain possible, as bits. An answer is ruled out only by what is known.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [aashto_blocked] = 1 THEN CASE
          WHEN NOT ([passing_no200] < 105000 OR ([passing_no200] < 155000 AND [passing_no200] >= 105000)) THEN 0
          ELSE CASE WHEN NOT ([PIr] <= 6) THEN 0 ELSE 2 END
            | CASE WHEN NOT ([PIr] <= 10 AND [PIr] >= 7 AND [LLr] <= 40) THEN 0 ELSE 16 END
            | CASE WHEN NOT ([PIr] <= 10 AND [PIr] >= 7 AND [LLr] > 40) THEN 0 ELSE 32 END
            | CASE WHEN NOT ([PIr] > 10 AND [LLr] <= 40) THEN 0 ELSE 64 END
            | CASE WHEN NOT ([PIr] > 10 AND [LLr] > 40) THEN 0 ELSE 128 END
        END
          | CASE
            WHEN NOT ([passing_no200] < 105000
              OR ([passing_no200] < 155000 AND [passing_no200] >= 105000)
              OR ([passing_no200] < 255000 AND [passing_no200] >= 155000)) THEN 0
            ELSE CASE WHEN NOT ([PIr] <= 6) THEN 0 ELSE 4 END
              | CASE WHEN NOT ([PIr] <= 10 AND [PIr] >= 7 AND [LLr] <= 40) THEN 0 ELSE 16 END
              | CASE WHEN NOT ([PIr] <= 10 AND [PIr] >= 7 AND [LLr] > 40) THEN 0 ELSE 32 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] <= 40) THEN 0 ELSE 64 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] > 40) THEN 0 ELSE 128 END
          END
          | CASE
            WHEN NOT ([passing_no200] < 105000) THEN 0
            ELSE CASE WHEN NOT ([PIr] <= 0) THEN 0 ELSE 8 END
              | CASE WHEN NOT ([PIr] <= 10 AND [PIr] > 0 AND [LLr] <= 40) THEN 0 ELSE 16 END
              | CASE WHEN NOT ([PIr] <= 10 AND [PIr] > 0 AND [LLr] > 40) THEN 0 ELSE 32 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] <= 40) THEN 0 ELSE 64 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] > 40) THEN 0 ELSE 128 END
          END
          | CASE
            WHEN NOT (([passing_no200] < 155000 AND [passing_no200] >= 105000)
              OR ([passing_no200] < 255000 AND [passing_no200] >= 155000)
              OR ([passing_no200] < 355000 AND [passing_no200] >= 255000)) THEN 0
            ELSE CASE WHEN NOT ([PIr] <= 10 AND [LLr] <= 40) THEN 0 ELSE 16 END
              | CASE WHEN NOT ([PIr] <= 10 AND [LLr] > 40) THEN 0 ELSE 32 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] <= 40) THEN 0 ELSE 64 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] > 40) THEN 0 ELSE 128 END
          END
          | CASE
            WHEN NOT ([passing_no200] >= 355000) THEN 0
            ELSE CASE WHEN NOT ([PIr] <= 10 AND [LLr] <= 40) THEN 0 ELSE 256 END
              | CASE WHEN NOT ([PIr] <= 10 AND [LLr] > 40) THEN 0 ELSE 512 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] <= 40) THEN 0 ELSE 1024 END
              | CASE WHEN NOT ([PIr] > 10 AND [LLr] > 40 AND [LLr] >= [PIr] + 30) THEN 0 ELSE 2048 END
              | CASE WHEN NOT ([PIr] >= 12 AND [LLr] > 40 AND [PIr] + 30 > [LLr] AND [LLr] < 1030) THEN 0 ELSE 4096 END
          END
      END AS [group_possible],
      CASE
        WHEN [aashto_blocked] = 1 THEN CASE WHEN NOT ([passing_no200] < 155000) THEN 0 ELSE 2 END
          | CASE
            WHEN NOT ([passing_no200] < 355000 AND [passing_no200] >= 155000) THEN 0
            ELSE CASE WHEN NOT ([PIr] <= 10) THEN 0 ELSE 2 END | CASE WHEN NOT ([PIr] > 10) THEN 0 ELSE 4 END
          END
          | CASE WHEN NOT ([passing_no200] >= 355000) THEN 0 ELSE 8 END
      END AS [group_index_possible]
  ) AS soilgen_possible
  -- A decision is settled if just one answer remains. If none remains, the row is invalid.
  OUTER APPLY (
    SELECT
      CASE
        WHEN [aashto_blocked] = 1 THEN CASE [group_possible]
          WHEN 1 THEN N'A-8'
          WHEN 2 THEN N'A-1-a'
          WHEN 4 THEN N'A-1-b'
          WHEN 8 THEN N'A-3'
          WHEN 16 THEN N'A-2-4'
          WHEN 32 THEN N'A-2-5'
          WHEN 64 THEN N'A-2-6'
          WHEN 128 THEN N'A-2-7'
          WHEN 256 THEN N'A-4'
          WHEN 512 THEN N'A-5'
          WHEN 1024 THEN N'A-6'
          WHEN 2048 THEN N'A-7-5'
          WHEN 4096 THEN N'A-7-6'
        END
        ELSE [group_known]
      END AS [group],
      CASE
        WHEN [aashto_blocked] = 1 THEN CASE [group_index_possible] WHEN 1 THEN 0 WHEN 2 THEN 1 WHEN 4 THEN 2 WHEN 8 THEN 3 END
        ELSE [group_index_known]
      END AS [group_index],
      CASE
        WHEN [aashto_fails_check] = 1
          OR ([aashto_blocked] = 1 AND ([group_possible] = 0 OR [group_index_possible] = 0)) THEN 1
        ELSE 0
      END AS [aashto_invalid]
  ) AS soilgen_settled
  -- The result columns.
  OUTER APPLY (
    SELECT
      CASE WHEN [aashto_invalid] = 0 THEN [group] END AS [aashto_group],
      CAST(CASE
        WHEN [aashto_invalid] = 0 THEN CASE [group_index]
          WHEN 1 THEN 0
          WHEN 2 THEN ((([second_term] + 50) - (([second_term] + 50) % 100 + 100) % 100) / 100)
          WHEN 3 THEN ((CASE
            WHEN 0 >= ([first_term] + 2 * [second_term]) THEN 0
            WHEN 0 < ([first_term] + 2 * [second_term]) THEN ([first_term] + 2 * [second_term])
          END + 100) / 200)
        END
      END AS BIGINT) AS [aashto_gi],
      CASE
        WHEN [aashto_invalid] = 1 THEN N'invalid'
        WHEN [group] IS NULL
          OR [group_index] IS NULL
            OR ([group_index] = 2 AND ([passing_no200] IS NULL OR [PIr] IS NULL))
            OR ([group_index] = 3 AND ([passing_no200] IS NULL OR [LLr] IS NULL OR [PIr] IS NULL)) THEN N'incomplete'
        ELSE N'ok'
      END AS [aashto_status]
  ) AS soilgen_results
) AS r
