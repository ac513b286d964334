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
    private readonly TimeWindow _window;
    private readonly double _start;
    private readonly double _end;
    private readonly double _cellMetres;
    private readonly double _cellSeconds;
    private readonly Mean[,] _cells;

    /// <summary>The merges come from upstream.</summary>
    public CorridorSpeedMap(IReadOnlyList<RecordedMerge> merges, TimeWindow window)
    {
        _window = window;
        _merges = merges;
        _start = merges[0].Summary.PositionMetres + merges[0].Header.MainlineStart;
        _end = merges[^1].Summary.PositionMetres + merges[^1].Header.End;
        var rows = Math.Clamp((int)((_end - _start) / ShortestCellMetres), 1, MaxRows);
        _cellMetres = (_end - _start) / rows;
        _cellSeconds = window.BinSeconds(Header, MaxColumns, Math.Min(20, window.Seconds / 20));
        _cells = new Mean[rows, (int)Math.Ceiling(window.Seconds / _cellSeconds)];
    }

    /// <summary>The middle of the cells' time in which the road was slowest.</summary>
    public double SlowestTime => _window.From + ((SlowestColumn + 0.5) * _cellSeconds);

    private int SlowestColumn =>
        Enumerable.Range(0, Columns).MinBy(column => Enumerable.Range(0, Rows).Average(row => _cells[row, column].Value) ?? double.MaxValue);

    private Header Header => _merges[0].Header;

    private int Rows => _cells.GetLength(0);

    private int Columns => _cells.GetLength(1);

    public IRecordingReader ReaderOf(RecordedMerge merge) => new Reader(this, merge.Summary.PositionMetres);

    /// <summary>The stretch that has had traffic, with a line at each merge point and at each of <paramref name="exits"/>.</summary>
    public Panel ToPanel(IEnumerable<double> exits)
    {
        var used = Enumerable.Range(0, Rows).Where(row => Enumerable.Range(0, Columns).Any(column => _cells[row, column].Count > 0)).DefaultIfEmpty().ToList();
        var (from, to) = (_start + (used[0] * _cellMetres), _start + ((used[^1] + 1) * _cellMetres));
        var times = ChartAxes.Centres(_window.From, _cellSeconds, Columns);
        var kilometres = ChartAxes.Centres(from / 1000, _cellMetres / 1000, used[^1] - used[0] + 1);
        double[][] speeds = [.. kilometres.Select((_, row) => times.Select((_, column) => Math.Round(Units.ToKmh(_cells[used[0] + row, column].Value ?? double.NaN), 1)).ToArray())];
        var scale = new Axis("Speed (km/h)", 0, Math.Round(Units.ToKmh(_merges.Max(merge => merge.Header.MainlineSpeed))));
        var marks = _merges.Select(merge => (merge.Name, Metres: merge.Summary.PositionMetres)).Concat(exits.Select(metres => (Name: "Exit", Metres: metres)));
        return new Panel(null, _window.Axis, new Axis("Position (km)", from / 1000, to / 1000),
        [
            new HeatMap(times, kilometres, speeds, scale),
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

    private sealed class Reader(CorridorSpeedMap map, double offset) : IRecordingReader
    {
        public void Read(Entry entry)
        {
            if (entry.Frame is not { } frame || !map._window.Contains(frame.Time))
            {
                return;
            }

            var column = Math.Clamp((int)((frame.Time - map._window.From) / map._cellSeconds), 0, map.Columns - 1);
            foreach (var vehicle in frame.Vehicles(firstLane: 1))
            {
                var row = (int)((offset + vehicle.Position - map._start) / map._cellMetres);
                map._cells[Math.Clamp(row, 0, map.Rows - 1), column].Add(vehicle.Speed);
            }
        }
    }
}
