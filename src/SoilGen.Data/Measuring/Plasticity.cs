using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Measuring;

/// <summary>Finds the rows whose limits say in words that the soil is non-plastic: NP in any, or NV for LL with no PI.</summary>
internal sealed class Plasticity(MeasurementPlan plan)
{
    private readonly MeasuredColumn? _liquid = Find(plan, Fields.LiquidLimit), _plastic = Find(plan, Fields.PlasticLimit),
        _index = Find(plan, Fields.PlasticityIndex);

    private readonly double _statedIndex = plan.Stated.Of(Fields.PlasticityIndex);

    private readonly bool _isStated = plan.Stated.MeaningOf(Fields.LiquidLimit) is CellMeaning.Nonplastic or CellMeaning.NoValue
        || plan.Stated.MeaningOf(Fields.PlasticLimit) == CellMeaning.Nonplastic
        || plan.Stated.MeaningOf(Fields.PlasticityIndex) == CellMeaning.Nonplastic;

    /// <summary>A value for each row, and then spare elements.</summary>
    public bool[] Nonplastic { get; private set; } = [];

    public void Find(Measurements measured)
    {
        if (Nonplastic.Length < measured.Count)
            Nonplastic = new bool[measured.Count + (measured.Count / 4)];
        Array.Clear(Nonplastic);

        // What was set stands only for rows that have no result of their own.
        for (var row = 0; _isStated && row < measured.Count; row++)
            Nonplastic[row] = double.IsNaN(measured.Range(_plastic, row).Low) && !HasIndex(measured, row);
        foreach (var column in (ReadOnlySpan<MeasuredColumn?>)[_liquid, _plastic, _index])
        {
            foreach (var (row, meaning, _) in column is null ? [] : measured.OddCells(column))
            {
                Nonplastic[row] |= meaning == CellMeaning.Nonplastic
                    || (meaning == CellMeaning.NoValue && column == _liquid && !HasIndex(measured, row));
            }
        }
    }

    private static MeasuredColumn? Find(MeasurementPlan plan, string field) =>
        plan.Columns.FirstOrDefault(column => column.Field == field);

    private bool HasIndex(Measurements measured, int row) =>
        measured.Range(_index, row).High is var most && (double.IsNaN(most) ? _statedIndex : most) > 0;
}
