using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The mean speed on a range of lanes, in cells of time and space.</summary>
internal sealed class SpeedContourChart : IRecordingReader
{
    private const int MaxColumns = 180, MaxRows = 100;

    private readonly Header _header;
    private readonly TimeWindow _window;
    private readonly (int First, int Last) _lanes;
    private readonly double _start, _end, _cellMetres, _cellSeconds;
    private readonly (double Sum, int Count)[,] _cells;

    /// <summary>Lanes from 1 up are shown over the measured section; lane 0, alone, from the section's start to the lane's end.</summary>
    public SpeedContourChart(Header header, int firstLane = 1, int lastLane = 1, TimeWindow? window = null)
    {
        _header = header;
        _window = window ?? TimeWindow.WholeRun(header);
        _lanes = (firstLane, lastLane);
        (_start, _end) = firstLane == 0 ? (header.SectionRampStart, header.AccelerationLaneEnd) : (header.SectionMainlineStart, header.SectionEnd);
        var rows = Math.Clamp((int)((_end - _start) / 40), 1, MaxRows);
        _cellMetres = (_end - _start) / rows;
        _cellSeconds = _window.BinSeconds(header, MaxColumns, Math.Min(10, _window.Seconds / 20));
        _cells = new (double, int)[rows, (int)Math.Ceiling(_window.Seconds / _cellSeconds)];
    }

    public void Read(Entry entry)
    {
        if (entry.Frame is not { } frame || !_window.Contains(frame.Time))
        {
            return;
        }

        var column = Math.Clamp((int)((frame.Time - _window.From) / _cellSeconds), 0, _cells.GetLength(1) - 1);
        foreach (var vehicle in frame.Vehicles(_lanes.First, _lanes.Last))
        {
            if (vehicle.Position >= _start && vehicle.Position < _end)
            {
                ref var cell = ref _cells[Math.Min((int)((vehicle.Position - _start) / _cellMetres), _cells.GetLength(0) - 1), column];
                cell = (cell.Sum + vehicle.Speed, cell.Count + 1);
            }
        }
    }

    public Panel ToPanel(string? title = null)
    {
        var (times, positions) = (ChartAxes.Centres(_window.From, _cellSeconds, _cells.GetLength(1)), ChartAxes.Centres(_start, _cellMetres, _cells.GetLength(0)));

        // A cell that no one entered is 0 / 0, which is a gap.
        double[][] speeds = [.. positions.Select((_, row) => times.Select((_, column) => Math.Round(Units.ToKmh(_cells[row, column].Sum / _cells[row, column].Count), 1)).ToArray())];
        var scale = new Axis("Speed (km/h)", 0, Math.Round(Units.ToKmh(_header.MainlineSpeed)));
        return new Panel(title, _window.Axis, ChartAxes.Position(_start, _end), [new HeatMap(times, positions, speeds, scale), new Guide(null, Y: 0)]);
    }
}
