using MergeTraci.Control;
using MergeTraci.Control.Spatiotemporal;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.Spatiotemporal;

/// <summary>The figures that come from the equations alone, drawn with the controller's own planner.</summary>
internal static class MethodFigures
{
    private const double Length = 5, RampMetres = 200, LaneMetres = 200, Seconds = 24;

    private static readonly SpatiotemporalOptions Options = new();
    private static readonly RampMotion Motion = new(Units.FromKmh(100), Units.FromKmh(60), LaneMetres, Options.FreeAccelerationMps2, Options.MaxAccelerationMps2);
    private static readonly double Station = RampMetres / Motion.RampSpeed;
    private static readonly Axis Time = new("Time (s)", 0, Seconds);

    public static Figure CollisionAcceleration()
    {
        double[] differences = [.. Enumerable.Range(0, 101).Select(i => (double)i)];
        double[] powers = [.. Enumerable.Range(-30, 61).Select(i => i / 10.0)];
        double[][] values = [.. powers.Select(power => differences.Select(difference => Math.Round(ConflictSeverity.CollisionAcceleration(difference, Math.Pow(10, power)), 1)).ToArray())];
        return new Figure
        {
            Name = "figure-4",
            Title = "Figure 4: collision acceleration",
            Caption = "Eq. 8: the mean acceleration of a vehicle over a collision of 0.2 s. The lighter vehicle, at the bottom, takes nearly all of it.",
            Panels = [new(null, new("Speed difference (m/s)"), new("Mass ratio (log10)"), [new HeatMap(differences, powers, values, new("Acceleration (m/s²)", 0, 500))])],
        };
    }

    public static Figure TakingAGap() => Example("figure-6", "Figure 6: a conflict resolved by the ramp vehicle alone", [-300, -325, -353, -365, -392, -415, -445]);

    public static Figure OpeningAGap() => Example("figure-10", "Figures 7 to 11: a gap opened where none is long enough", [-335, -345, -355, -364, -374, -384, -394]);

    /// <summary>A merge beside mainline vehicles that start at the given positions, without a plan and with one.</summary>
    private static Figure Example(string name, string title, double[] starts)
    {
        Slot[] slots = [.. starts.Select(start => new Slot(start + (Motion.MainlineSpeed * Station), Length))];
        var before = Trace(slots, Motion.FreeLag);
        var lag = new MergePlanner(Motion, new SafeDistance(Options)).Plan(slots, Length, Priority.Mainline)!.Value.Lag;
        var after = Trace(slots, lag);
        return new Figure
        {
            Name = name,
            Title = title,
            Caption = Invariant($"Seven mainline vehicles at 100 km/h and a ramp vehicle at 60 km/h, which accelerates at {Motion.Acceleration(lag):0.00} m/s² in place of {Motion.Acceleration(Motion.FreeLag):0.00} and merges at {Motion.MergePosition(lag):0} m. ")
                + "The paper gives no starting positions, so these are ours. The lower row moves with the mainline and shows each vehicle as a band of its length.",
            Columns = 2,
            Panels = [OnTheRoad("(a) Before adjustment", before), OnTheRoad("(b) After adjustment", after), InTheStream(before, Motion.FreeLag), InTheStream(after, lag)],
        };
    }

    /// <summary>The mainline vehicles' fronts over time, and then the ramp vehicle's.</summary>
    private static Trace[] Trace(Slot[] slots, double lag)
    {
        var trajectories = slots.Select(slot =>
        {
            var mainline = new Trajectory();
            mainline.Start(Station, slot.Front, Motion.MainlineSpeed);
            mainline.Shift(Station, Motion.Seconds(lag), slot.Shift);
            return mainline;
        });
        var ramp = new Trajectory();
        ramp.Start(0, -RampMetres, Motion.RampSpeed);
        ramp.ChangeSpeed(Station, Motion.Seconds(lag), Motion.MainlineSpeed - Motion.RampSpeed);
        double[] times = [.. Enumerable.Range(0, 73).Select(i => Math.Round(i * Seconds / 72, 4))];
        return [.. trajectories.Append(ramp).Select(trajectory => new Trace(times, [.. times.Select(time => Math.Round(trajectory.PositionAt(time), 3))]))];
    }

    private static Panel OnTheRoad(string title, Trace[] fronts) => new(title, Time, new("Position (m)", -450, 350), Layers(fronts[..^1], fronts[^1..], new("Merge point", Y: 0)));

    private static Panel InTheStream(Trace[] fronts, double lag)
    {
        const int Lines = 11;
        Trace[] bands = [.. fronts.SelectMany(front => Enumerable.Range(0, Lines).Select(line =>
            front with { Y = [.. front.X.Zip(front.Y, (time, position) => Math.Round(position - (line * Length / (Lines - 1)) - (Motion.MainlineSpeed * (time - Station)), 2))] }))];
        return new Panel(null, Time with { Min = Station - 2 }, new("Place in the stream (m)", -70, 10), Layers(bands[..^Lines], bands[^Lines..], new("Lane change", X: Station + Motion.Seconds(lag))));
    }

    private static Layer[] Layers(Trace[] mainline, Trace[] ramp, Guide guide) =>
        [new Trajectories("Mainline vehicles", mainline, Ink.Blue), new Trajectories("Ramp vehicle", ramp, Ink.Vermilion, Bold: true), guide];
}
