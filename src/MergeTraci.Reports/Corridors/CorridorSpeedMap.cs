using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The mean speed on all lanes of one mainline, in cells of time and space, from the recordings of its merges.</summary>
internal sealed class CorridorSpeedMap
{
    private const int MaxColumns = 180;
    private const int MaxRows = 150;
    private const double ShortestCellMetres = 100;

    /// <summary>A label takes about this share of the map's height.</summary>
    private const double LabelShare = 0.035;

    private readonly IReadOnlyList<RecordedMerge> _merges;
    private readonly SpeedGrid _grid;

    /// <summary>The merges come from upstream.</summary>
    public CorridorSpeedMap(IReadOnlyList<RecordedMerge> merges, TimeWindow window)
    {
        _merges = merges;
        var start = merges[0].Summary.PositionMetres + merges[0].Header.MainlineStart;
        var end = merges[^1].Summary.PositionMetres + merges[^1].Header.End;
        var rows = Math.Clamp((int)((end - start) / ShortestCellMetres), 1, MaxRows);
        var cellSeconds = window.BinSeconds(merges[0].Header, MaxColumns, Math.Min(20, window.Seconds / 20));
        _grid = new SpeedGrid(start, end, rows, window, cellSeconds);
    }

    /// <inheritdoc cref="SpeedGrid.SlowestTime"/>
    public double SlowestTime => _grid.SlowestTime;

    public IRecordingReader ReaderOf(RecordedMerge merge) => new Reader(_grid, merge.Summary.PositionMetres);

    /// <summary>The stretch that has had traffic, with a line at each merge point and at each of <paramref name="exits"/>.</summary>
    public Panel ToPanel(IEnumerable<double> exits)
    {
        var used = _grid.RowsWithTraffic.DefaultIfEmpty().ToList();
        var rows = used[^1] - used[0] + 1;
        var from = _grid.Start + (used[0] * _grid.CellMetres);
        var to = _grid.Start + ((used[^1] + 1) * _grid.CellMetres);
        var kilometres = ChartAxes.Centres(from / 1000, _grid.CellMetres / 1000, rows);
        double[][] speeds = [.. Enumerable.Range(used[0], rows).Select(_grid.SpeedsKmh)];
        var scale = new Axis("Speed (km/h)", 0, Math.Round(Units.ToKmh(_merges.Max(merge => merge.Header.MainlineSpeed))));
        var marks = _merges.Select(merge => (merge.Name, Metres: merge.Summary.PositionMetres)).Concat(exits.Select(metres => (Name: "Exit", Metres: metres)));
        return new Panel(null, _grid.Window.Axis, new Axis("Position (km)", from / 1000, to / 1000),
        [
            new HeatMap(_grid.Times, kilometres, speeds, scale),
            .. Guides([.. marks.Where(mark => mark.Metres >= from && mark.Metres <= to).OrderBy(mark => mark.Metres)], LabelShare * (to - from)),
        ]);
    }

    /// <summary>Where labels would overlap, the uppermost line has them all.</summary>
    private static IEnumerable<Guide> Guides((string Name, double Metres)[] marks, double labelMetres)
    {
        var names = new List<string>();
        for (var i = 0; i < marks.Length; i++)
        {
            names.Add(marks[i].Name);
            var hasRoom = i + 1 == marks.Length || marks[i + 1].Metres - marks[i].Metres >= labelMetres;
            yield return new Guide(hasRoom ? string.Join(", ", names) : null, Y: marks[i].Metres / 1000);
            names = hasRoom ? [] : names;
        }
    }

    private sealed class Reader(SpeedGrid grid, double offset) : IRecordingReader
    {
        public void Read(Entry entry)
        {
            if (entry.Frame is not { } frame || !grid.Window.Contains(frame.Time))
            {
                return;
            }

            foreach (var vehicle in frame.Vehicles(firstLane: 1))
            {
                grid.Add(frame.Time, offset + vehicle.Position, vehicle.Speed);
            }
        }
    }
}
