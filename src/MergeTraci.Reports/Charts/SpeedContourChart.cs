using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The mean speed on a range of lanes, in cells of time and space.</summary>
internal sealed class SpeedContourChart : IRecordingReader
{
    private const int MaxColumns = 180, MaxRows = 100;

    private readonly Header _header;
    private readonly (int First, int Last) _lanes;
    private readonly int _rows;
    private readonly SpeedGrid _grid;

    /// <summary>Lanes from 1 up are shown over the measured section; lane 0, alone, from the section's start to the lane's end.</summary>
    public SpeedContourChart(Header header, int firstLane = 1, int lastLane = 1, TimeWindow? window = null)
    {
        _header = header;
        _lanes = (firstLane, lastLane);
        var shown = window ?? TimeWindow.WholeRun(header);
        var start = firstLane == 0 ? header.SectionRampStart : header.SectionMainlineStart;
        var end = firstLane == 0 ? header.AccelerationLaneEnd : header.SectionEnd;
        _rows = Math.Clamp((int)((end - start) / 40), 1, MaxRows);
        _grid = new SpeedGrid(start, end, _rows, shown, shown.BinSeconds(header, MaxColumns, Math.Min(10, shown.Seconds / 20)));
    }

    public void Read(Entry entry)
    {
        if (entry.Frame is not { } frame || !_grid.Window.Contains(frame.Time))
        {
            return;
        }

        foreach (var vehicle in frame.Vehicles(_lanes.First, _lanes.Last))
        {
            if (vehicle.Position >= _grid.Start && vehicle.Position < _grid.End)
            {
                _grid.Add(frame.Time, vehicle.Position, vehicle.Speed);
            }
        }
    }

    public Panel ToPanel(string? title = null)
    {
        var positions = ChartAxes.Centres(_grid.Start, _grid.CellMetres, _rows);
        var scale = new Axis("Speed (km/h)", 0, Math.Round(Units.ToKmh(_header.MainlineSpeed)));
        var map = new HeatMap(_grid.Times, positions, [.. Enumerable.Range(0, _rows).Select(_grid.SpeedsKmh)], scale);
        return new Panel(title, _grid.Window.Axis, ChartAxes.Position(_grid.Start, _grid.End), [map, new Guide(null, Y: 0)]);
    }
}
