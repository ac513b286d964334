using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>An acceleration lane that ends in a give-way junction, on both engines.</summary>
public sealed class GiveWayEndTests
{
    private static readonly Scenario Road = Scenario.Load("shanghai-give-way").With("engine=builtin", "controller=none");

    private static readonly Scenario Short = Road.With("Site.UpstreamMetres=750", "Site.RampMetres=400", "Site.DownstreamMetres=200");

    [Theory]
    [InlineData(EngineKind.Builtin, 0, false)]
    [InlineData(EngineKind.Builtin, 1, true)]
    [InlineData(EngineKind.Sumo, 0, false)]
    [InlineData(EngineKind.Sumo, 1, true)]
    public void Only_an_impatient_driver_leaves_the_line_before_one_who_must_brake_for_it(EngineKind engine, int impatience, bool leaves)
    {
        // The mainline's gaps of 3.6 s at 36 km/h leave time for a comfortable stop, but are too short to pull out in without one.
        var scenario = On(engine, Short).With(
            "Site.MainlineSpeedKmh=36", "Site.RampSpeedKmh=10", "Demand.Arrivals=even", "mainline=1000", "ramp=120", "cav=1", "duration=400",
            "Drivers.Cav.Cooperation=0", "Drivers.Cav.Assertiveness=0.1", $"Drivers.Cav.JunctionImpatience={impatience}");
        using var run = Runner.Start(scenario);
        var furthest = double.NegativeInfinity;
        while (run.Snapshot.Time < 399)
        {
            run.Step();
            furthest = Math.Max(furthest, run.Snapshot.Ramp.Count > 0 ? run.Snapshot.Ramp.Positions[0] : furthest);
        }

        var safety = run.Finish().Safety;
        Assert.InRange(furthest, 228, 230);
        Assert.Equal(leaves, safety.LongestStandstillSeconds < 30);
        Assert.Equal((0, 0), (safety.Collisions, safety.Interventions));
    }

    [Theory]
    [InlineData(EngineKind.Builtin)]
    [InlineData(EngineKind.Sumo)]
    public void A_CAV_that_stands_at_the_line_still_obeys_a_lane_command(EngineKind engine)
    {
        using var run = Runner.Start(On(engine, Short).With("mainline=0", "ramp=60", "cav=1", "Demand.Arrivals=even"));
        while (run.Snapshot.Ramp.Count == 0 || run.Snapshot.Ramp.Positions[0] < 229)
        {
            if (run.Snapshot.Ramp.Count > 0 && run.Snapshot.Ramp[0] is var cav)
            {
                run.Commands.SetSpeed(cav.Id, Math.Min(15, (229.5 - cav.Position) / 2), CommandMode.Exact);
                run.Commands.SetLane(cav.Id, 0, CommandMode.Exact);
            }

            run.Step();
        }

        var id = run.Snapshot.Ramp.Ids[0];
        run.Commands.SetSpeed(id, 0, CommandMode.Exact);
        run.Commands.SetLane(id, 1, CommandMode.Exact);
        run.Step();

        Assert.Equal(id, run.Snapshot.OuterLane.Ids[0]);
        Assert.InRange(run.Snapshot.OuterLane.Positions[0], 229, 230);
    }

    [Fact]
    public void The_engines_agree_within_a_tenth_on_the_discharge_of_a_jam()
    {
        var overloaded = Short.With("mainline=1800", "ramp=800", "cav=0.5", "duration=900", "seed=201");

        var sumo = Runner.Run(On(EngineKind.Sumo, overloaded));
        var builtin = Runner.Run(overloaded);

        Assert.InRange(sumo.ThroughputVehPerHour.Value, 1700, 2300);
        Assert.InRange(builtin.ThroughputVehPerHour.Value / sumo.ThroughputVehPerHour.Value, 0.9, 1.1);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.5, true)]
    public void The_builtin_engine_says_where_it_may_differ_from_SUMO(double impatience, bool says)
    {
        var scenario = Road.With("duration=5");
        scenario.Drivers.Human.JunctionImpatience = impatience;

        Assert.Equal(says, Runner.Run(scenario).Notes.Any(note => note.Contains("more than 10% from SUMO's", StringComparison.Ordinal)));
    }

    [Fact]
    public void Every_shipped_controller_serves_both_roads_without_a_collision()
    {
        var scenario = Road.With("cav=1", "mainline=1600", "duration=700");
        Assert.All(ControllerCatalog.All, strategy =>
        {
            var summary = Runner.Run(scenario.With($"controller={strategy.Name}"));
            Assert.True(summary is { Safety.Collisions: 0, Cycles.Failed: 0, DelaySeconds: { Mainline: not null, Ramp: not null } }, strategy.Name);
        });
    }

    [Fact]
    public void Without_an_acceleration_lane_it_is_the_same_road_as_with_a_dead_end()
    {
        var direct = Road.With("Site.AccelerationLaneMetres=0", "Engine.LockUpSeconds=10", "Measure.WarmUpSeconds=0", "duration=600");

        var giveWay = Runner.Run(direct);
        var deadEnd = Runner.Run(direct.With("Site.LaneEnd=dead-end", "Drivers.Human.JunctionImpatience=0", "Drivers.Cav.JunctionImpatience=0"));

        Assert.NotNull(giveWay.DelaySeconds.Ramp);
        Assert.Equal(deadEnd.DelaySeconds, giveWay.DelaySeconds);
    }

    private static Scenario On(EngineKind engine, Scenario scenario)
    {
        if (engine == EngineKind.Sumo)
        {
            Needs.Sumo();
        }

        return scenario.With($"engine={engine}");
    }
}
