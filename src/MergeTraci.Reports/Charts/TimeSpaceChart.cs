using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The trajectories on the ramp and the outer lane of the measured section during a window of time, with CAVs, roles and cycles marked.</summary>
internal sealed class TimeSpaceChart(Header header, double from, double to) : IRecordingReader
{
    private const int MaxFrames = 600;

    /// <summary>A point is left out while the line without it stays about this many metres from it.</summary>
    private const double Straightness = 0.5;

    /// <summary>From back to front. A vehicle's <see cref="KindOf"/> indexes this.</summary>
    private static readonly (string Label, Ink Ink, bool Bold)[] Kinds =
    [
        ("Mainline, human", Ink.Silver, false),
        ("Mainline, CAV", Ink.Black, false),
        ("Ramp, human", Ink.SkyBlue, false),
        ("Ramp, CAV", Ink.Blue, false),
        ("Platoon, human", Ink.Orange, false),
        ("Platoon, CAV", Ink.Brown, false),
        ("Platoon leader", Ink.Vermilion, true),
        ("Facilitating vehicle", Ink.Green, true),
    ];

    private readonly double _upstream = Math.Min(header.SectionMainlineStart, header.SectionRampStart);
    private readonly List<Stroke> _strokes = [];
    private readonly Dictionary<int, Stroke> _open = [];
    private readonly List<CycleEntry> _cycles = [];
    private double _previous = double.NegativeInfinity;

    public void Read(Entry entry)
    {
        if (entry.Cycle is { } cycle && cycle.EndTime >= from && cycle.StartTime <= to)
        {
            _cycles.Add(cycle);
        }

        if (entry.Frame is { } frame && frame.Time >= from && frame.Time <= to && frame.Time - _previous >= ((to - from) / MaxFrames) - 1e-6)
        {
            // The margin lets the lines run right to the panel's edges.
            foreach (var vehicle in frame.Vehicles(lastLane: 1).Where(v => v.Position > _upstream - 100 && v.Position < header.SectionEnd + 100))
            {
                Extend(vehicle, frame.Time);
            }

            _previous = frame.Time;
        }
    }

    public Panel ToPanel(string? title = null)
    {
        var lines = _strokes.Where(stroke => stroke.Times.Count > 1).GroupBy(stroke => stroke.Kind).OrderBy(group => group.Key).Select(group =>
            new Trajectories(Kinds[group.Key].Label, [.. group.Select(s => new Trace([.. s.Times], [.. s.Positions]))], Kinds[group.Key].Ink, Kinds[group.Key].Bold));
        var failed = _cycles.ToLookup(cycle => cycle.Outcome is CycleEntry.Types.Result.MergedBehind or CycleEntry.Types.Result.Stopped);
        Series[] marks =
        [
            Marks("Speed change", _cycles.Select(SpeedChange), Ink.Green),
            Marks("Cycle's planned arrival", failed[false].Select(cycle => (cycle.PlannedArrival, 0.0)), Ink.Black),
            Marks("Failed cycle", failed[true].Select(cycle => (cycle.PlannedArrival, 0.0)), Ink.Purple),
        ];
        return new Panel(title, new Axis("Time (s)", from, to), ChartAxes.Position(_upstream, header.SectionEnd), [.. lines, .. ChartAxes.MergeGuides(header), .. marks.Where(series => series.X.Length > 0)]);
    }

    private static int KindOf(in RecordedVehicle vehicle) => vehicle.Role switch
    {
        Role.Facilitator => 7,
        Role.PlatoonLeader => 6,
        Role.PlatoonFollower => vehicle.IsCav ? 5 : 4,
        _ when vehicle.FromRamp => vehicle.IsCav ? 3 : 2,
        _ => vehicle.IsCav ? 1 : 0,
    };

    private Series Marks(string label, IEnumerable<(double Time, double Position)> points, Ink ink)
    {
        var shown = points.Where(point => point.Time >= from && point.Time <= to).ToList();
        return new Series(label, [.. shown.Select(point => point.Time)], [.. shown.Select(point => point.Position)], SeriesStyle.Points, ink);
    }

    /// <summary>When the facilitating vehicle passed the place where it was to slow down; NaN if it is not seen to.</summary>
    private (double, double) SpeedChange(CycleEntry cycle)
    {
        var position = cycle.SpeedChangePosition;
        foreach (var stroke in _strokes.Where(stroke => cycle.HasFacilitator && stroke.Id == cycle.Facilitator))
        {
            var after = stroke.Positions.FindIndex(reached => reached > position);
            if (after > 0)
            {
                var share = (position - stroke.Positions[after - 1]) / (stroke.Positions[after] - stroke.Positions[after - 1]);
                return (double.Lerp(stroke.Times[after - 1], stroke.Times[after], share), position);
            }
        }

        return (double.NaN, position);
    }

    private void Extend(in RecordedVehicle vehicle, double time)
    {
        var kind = KindOf(vehicle);
        var unbroken = _open.TryGetValue(vehicle.Id, out var stroke) && stroke.Times[^1] == _previous;
        if (unbroken)
        {
            stroke!.Add(time, vehicle.Position);
        }

        if (!unbroken || stroke!.Kind != kind)
        {
            _strokes.Add(_open[vehicle.Id] = new Stroke(vehicle.Id, kind, [time], [vehicle.Position]));
        }
    }

    /// <summary>A stretch of one vehicle's trajectory in one role.</summary>
    private sealed record Stroke(int Id, int Kind, List<double> Times, List<double> Positions)
    {
        // The slopes from the last but one point that pass close to every point left out since.
        private double _lowSlope = double.PositiveInfinity;
        private double _highSlope = double.NegativeInfinity;

        public void Add(double time, double position)
        {
            if (Times.Count > 1 && (position - Positions[^2]) / (time - Times[^2]) is var slope && slope >= _lowSlope && slope <= _highSlope)
            {
                (Times[^1], Positions[^1]) = (time, position);
            }
            else
            {
                Times.Add(time);
                Positions.Add(position);
                (_lowSlope, _highSlope) = (double.NegativeInfinity, double.PositiveInfinity);
            }

            var (rise, run) = (position - Positions[^2], time - Times[^2]);
            (_lowSlope, _highSlope) = (Math.Max(_lowSlope, (rise - Straightness) / run), Math.Min(_highSlope, (rise + Straightness) / run));
        }
    }
}
