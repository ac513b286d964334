using MergeTraci.Core;

namespace MergeTraci.Reports;

/// <summary>Mean speeds in cells of a stretch of road and a window of time. Rows run downstream, and columns on in time.</summary>
internal sealed class SpeedGrid(double start, double end, int rows, TimeWindow window, double cellSeconds)
{
    private readonly Mean[,] _cells = new Mean[rows, (int)Math.Ceiling(window.Seconds / cellSeconds)];

    public double Start => start;

    public double End => end;

    public TimeWindow Window => window;

    public double CellMetres { get; } = (end - start) / rows;

    public double[] Times => ChartAxes.Centres(window.From, cellSeconds, Columns);

    /// <summary>The middle of the column in which the road was slowest.</summary>
    public double SlowestTime => Times[Enumerable.Range(0, Columns).MinBy(column => MeanOfColumn(column) ?? double.MaxValue)];

    public IEnumerable<int> RowsWithTraffic =>
        Enumerable.Range(0, rows).Where(row => Enumerable.Range(0, Columns).Any(column => _cells[row, column].Count > 0));

    private int Columns => _cells.GetLength(1);

    /// <summary>What lies beyond an edge counts in the cell at that edge.</summary>
    public void Add(double time, double position, double speed)
    {
        var row = Math.Clamp((int)((position - start) / CellMetres), 0, rows - 1);
        var column = Math.Clamp((int)((time - window.From) / cellSeconds), 0, Columns - 1);
        _cells[row, column].Add(speed);
    }

    /// <summary>A cell that no one entered is NaN, which a heat map leaves white.</summary>
    public double[] SpeedsKmh(int row) =>
        [.. Enumerable.Range(0, Columns).Select(column => Math.Round(Units.ToKmh(_cells[row, column].Value ?? double.NaN), 1))];

    private double? MeanOfColumn(int column) => Enumerable.Range(0, rows).Average(row => _cells[row, column].Value);
}
