using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>An outcome as it goes into a table: a system's cells and its share of the notes.</summary>
internal sealed class Result(IClassifier system, Outcome outcome, Note? note)
{
    public readonly Outcome Outcome = outcome;
    public readonly ResultStatus Status = outcome.Status;
    public readonly Note? Note = note;

    /// <summary>The outputs that have columns, and then the status.</summary>
    public Cell[] Cells { get; } = CellsOf(system, outcome);

    /// <summary>The cells as the sink writes them, kept by the sink.</summary>
    public byte[]? Encoded { get; set; }

    /// <summary>The class's place among the system's labels, or -1 if it is not settled.</summary>
    public int ClassIndex { get; } = IndexOf(system.Outputs[0].Labels, outcome.Values[0]);

    public static List<TableColumn> ColumnsOf(IClassifier system)
    {
        var columns = new List<TableColumn>();
        foreach (var output in system.Outputs)
        {
            if (output.Column is not null)
            {
                columns.Add(
                    new(output.Column, !output.IsNumber ? typeof(string) : output.Decimals == 0 ? typeof(long) : typeof(double)));
            }
        }
        columns.Add(new(system.Name + "_status", typeof(string)));
        return columns;
    }

    private static int IndexOf(IReadOnlyList<string> labels, string? label)
    {
        var index = labels.Count - 1;
        while (index >= 0 && labels[index] != label)
            index--;
        return index;
    }

    private static Cell[] CellsOf(IClassifier system, Outcome outcome)
    {
        var cells = new Cell[system.Outputs.Count(output => output.Column is not null) + 1];
        for (int i = 0, next = 0; i < system.Outputs.Count; i++)
        {
            var (output, text) = (system.Outputs[i], outcome.Values[i]);
            if (output.Column is null)
                continue;
            cells[next++] = text is null || !output.IsNumber ? Cell.Of(text)
                : output.Decimals == 0 ? Cell.Of(long.Parse(text, CultureInfo.InvariantCulture))
                : Cell.Spelled(double.Parse(text, CultureInfo.InvariantCulture), text);
        }
        cells[^1] = Cell.Of(outcome.Status switch
        {
            ResultStatus.Ok => "ok",
            ResultStatus.Incomplete => "incomplete",
            _ => "invalid",
        });
        return cells;
    }
}
