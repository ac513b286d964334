using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports.Tests;

public sealed class ChartTests
{
    private static readonly Header Road = new()
    {
        MainlineLanes = 2,
        FrameSeconds = 1,
        DurationSeconds = 200,
        MainlineSpeed = 30,
        AccelerationLaneEnd = 200,
        SectionMainlineStart = -400,
        SectionRampStart = -400,
        SectionEnd = 400,
    };

    [Fact]
    public void A_contours_cell_is_the_mean_speed_on_its_lanes_in_its_time_and_place()
    {
        var chart = new SpeedContourChart(Road);
        chart.Read(At(12, Car(1, 0, -390, 1), Car(2, 1, -390, 10), Car(3, 2, -390, 1)));
        chart.Read(At(19, Car(2, 1, -361, 20)));
        chart.Read(At(200, Car(2, 1, 399, 5)));

        var map = chart.ToPanel().Layers.OfType<HeatMap>().Single();
        var filled = from row in map.Values.Index() from cell in row.Item.Index() where !double.IsNaN(cell.Item) select (map.X[cell.Index], map.Y[row.Index], cell.Item);
        Assert.Equal([(15, -380, 54), (195, 380, 18)], filled);
    }

    [Fact]
    public void A_trajectory_loses_most_of_its_points_but_stays_within_half_a_metre()
    {
        static double Position(double time) => -400 + (3 * time) + (20 * Math.Sin(time / 15));
        var chart = new TimeSpaceChart(Road, 0, 200);
        for (var time = 0; time <= 200; time++)
        {
            chart.Read(At(time, Car(1, 1, Position(time), 3)));
        }

        var trace = chart.ToPanel().Layers.OfType<Trajectories>().Single().Traces.Single();
        var drawn = MathNet.Numerics.Interpolate.Linear(trace.X, trace.Y);
        Assert.InRange(trace.X.Length, 3, 50);
        Assert.All(Enumerable.Range(0, 201), time => Assert.Equal(Position(time), drawn.Interpolate(time), 0.51));
    }

    [Fact]
    public void A_trajectory_changes_colour_with_the_role_and_breaks_on_an_inner_lane()
    {
        var chart = new TimeSpaceChart(Road, 0, 200);
        int[] lanes = [1, 1, 2, 1, 1, 1, 1];
        for (var time = 0; time < lanes.Length; time++)
        {
            chart.Read(At(time, Car(7, lanes[time], 10 * time, 10) with { Role = time >= 4 ? Role.Facilitator : Role.None }));
        }

        chart.Read(new Entry { Cycle = new CycleEntry { StartTime = 4, EndTime = 6, Facilitator = 7, SpeedChangePosition = 45, PlannedArrival = 5, Outcome = CycleEntry.Types.Result.Stopped } });

        var layers = chart.ToPanel().Layers;
        Assert.Equal([("Mainline, human", 0, 1), ("Mainline, human", 3, 4), ("Facilitating vehicle", 4, 6)], layers.OfType<Trajectories>().SelectMany(kind => kind.Traces.Select(trace => (kind.Label, trace.X[0], trace.X[^1]))));
        Assert.Equal([("Speed change", 4.5, 45), ("Failed cycle", 5, 0)], layers.OfType<Series>().Select(marks => (marks.Label, marks.X.Single(), marks.Y.Single())));
    }

    [Fact]
    public void CAVs_have_lines_of_their_own()
    {
        var chart = new TimeSpaceChart(Road, 0, 200);
        for (var time = 0; time < 2; time++)
        {
            chart.Read(At(time, Car(1, 0, time, 1) with { IsCav = true, FromRamp = true }, Car(2, 1, 50 + time, 1) with { IsCav = true }, Car(3, 1, time, 1)));
        }

        var lines = chart.ToPanel().Layers.OfType<Trajectories>().ToList();
        Assert.Equal([("Mainline, human", 0), ("Mainline, CAV", 50), ("Ramp, CAV", 0)], lines.Select(kind => (kind.Label, kind.Traces.Single().Y[0])));
        Assert.Distinct(lines.Select(kind => kind.Ink));
    }

    [Fact]
    public void A_long_series_keeps_its_peaks_and_starts_with_the_value_in_force()
    {
        var chart = new OwnSeriesChart(new TimeWindow(100.5, 50_000));
        for (var time = 0; time < 60_000; time++)
        {
            chart.Read(new Entry { Series = new SeriesValue { Time = time, Name = "a", Value = time switch { 100 => 7, 12_345 => 99, 23_456 => -99, 55_000 => 500, _ => 1 } } });
        }

        var line = (Series)chart.ToPanel("a", "").Layers[0];
        Assert.Equal((100.5, 7), (line.X[0], line.Y[0]));
        Assert.Equal((-99, 99), (line.Y.Min(), line.Y.Max()));
        Assert.InRange(line.X.Length, 1000, 3005);
    }

    [Fact]
    public void The_queue_is_the_slow_vehicles_of_the_ramp()
    {
        var chart = new RampQueueChart(Road, TimeWindow.WholeRun(Road));
        chart.Read(At(0, Car(1, 0, 100, 0), Car(2, 0, 90, 1.3), Car(3, 0, -50, 1.5), Car(4, 1, 0, 0)));

        Assert.Equal([3, 2], chart.ToPanel().Layers.OfType<Series>().Select(series => series.Y.Single()));
    }

    [Fact]
    public void Each_roads_delays_add_up_to_all_its_vehicles()
    {
        var chart = new DelayChart();
        foreach (var (delay, fromRamp) in ((double, bool)[])[(-0.5, false), (1, false), (1.5, false), (1.95, false), (60, true)])
        {
            chart.Read(new Entry { Passage = new PassageEntry { Delay = delay, FromRamp = fromRamp } });
        }

        var (histogram, cumulative) = ((Series)chart.ToPanels()[0].Layers[0], (Series)chart.ToPanels()[1].Layers[0]);
        Assert.Equal([(-2, 0), (-2, 25), (0, 75), (2, 0)], histogram.X.Zip(histogram.Y));
        Assert.Equal([0, 25, 50, 75, 100], cumulative.Y);
    }

    private static RecordedVehicle Car(int id, int lane, double position, double speed) => new(id, lane, position, speed, 0, 4.5, false, lane == 0, false, Role.None);

    private static Entry At(double time, params RecordedVehicle[] vehicles)
    {
        var frame = new Frame();
        frame.Reset(time, 3);
        Array.ForEach(vehicles, vehicle => frame.Add(vehicle));
        return new Entry { Frame = frame };
    }
}
