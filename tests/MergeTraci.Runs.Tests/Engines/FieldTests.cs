using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>The scenario "field", its drivers and its road, on both engines.</summary>
public sealed class FieldTests
{
    private static readonly Scenario Short = Scenario.Load("field").With(
        "Site.MainlineLanes=2", "Site.UpstreamMetres=600", "Site.FeederMetres=300", "Site.DownstreamMetres=300", "Measure.WarmUpSeconds=200", "seed=201");

    [Theory]
    [InlineData(EngineKind.Builtin, DrivingStyle.Field)]
    [InlineData(EngineKind.Sumo, DrivingStyle.Field)]
    [InlineData(EngineKind.Sumo, DrivingStyle.Papers)]
    public void Trucks_the_feeding_road_and_the_solid_line_are_as_the_options_say(EngineKind engine, DrivingStyle style)
    {
        var scenario = Short.With("mainline=900", "Drivers.TruckShare=0.3", "Drivers.Truck.TopSpeedKmh=72", "Drivers.Truck.PowerKwPerTonne=5", $"Drivers.Style={style}");
        using var drive = new AnyEngineDrive(engine, new EngineSetup(scenario.Site, scenario.Demand, scenario.Drivers, scenario.Engine));
        var seen = new List<Vehicle>();
        drive.For(150, () => seen.AddRange(drive.Vehicles));

        var trucks = seen.FindAll(vehicle => vehicle.Length == scenario.Drivers.Truck.LengthMetres);
        var mergers = seen.Where(vehicle => vehicle.Lane == 0).Select(vehicle => vehicle.Id).ToHashSet();
        Assert.Equal(20, trucks.Max(truck => truck.Speed), 1e-6);
        Assert.Equal(0.5, trucks.Max(truck => truck.Acceleration), 1e-6);
        Assert.InRange(seen.Where(vehicle => vehicle is { Lane: 0, Position: < -350 }).Average(vehicle => Units.ToKmh(vehicle.Speed)), 44, 52);
        Assert.InRange(seen.Where(vehicle => vehicle.Lane > 0 && mergers.Contains(vehicle.Id)).Min(vehicle => vehicle.Position), 95, 101);
    }

    [Fact]
    public void A_jam_discharges_as_on_a_road_and_alike_on_both_engines()
    {
        Needs.Sumo();
        var jam = Short.With("mainline=2100", "duration=700");

        var (sumo, builtin) = (Runner.Run(jam.With("engine=sumo")), Runner.Run(jam.With("engine=builtin")));

        Assert.InRange(sumo.ThroughputVehPerHour.Value / 2, 1750, 2050);
        Assert.InRange(sumo.ApproachSpeedKmh.Value, 20, 65);
        Assert.Equal((0, 0, 0), (sumo.Safety.Collisions, sumo.Safety.Teleports, sumo.Safety.Interventions));
        Assert.InRange(builtin.ThroughputVehPerHour.Value / sumo.ThroughputVehPerHour.Value, 0.95, 1.05);
        Assert.InRange(builtin.TotalDelaySeconds.Value / sumo.TotalDelaySeconds.Value, 0.8, 1.2);
    }

    [Fact]
    public void Without_control_the_CAV_share_changes_no_delay()
    {
        var (humans, cavs) = (Runner.Run(Short.With("engine=builtin", "cav=0")), Runner.Run(Short.With("engine=builtin", "cav=1")));

        Assert.Equal(humans.DelaySeconds, cavs.DelaySeconds);
    }

    [Theory]
    [InlineData("zipper", true)]
    [InlineData("dead-end", false)]
    public void The_built_in_engine_says_where_it_falls_short_of_SUMO(string laneEnd, bool says)
    {
        var notes = Runner.Run(Short.With("engine=builtin", "duration=10", $"Site.LaneEnd={laneEnd}")).Notes;

        Assert.Equal(says, notes.Any(note => note.Contains("zipper", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_entry_lets_in_more_than_the_merge_carries()
    {
        var full = Short.With("engine=builtin", "mainline=3000");

        Assert.True(Runner.Run(full.With("ramp=0")).ThroughputVehPerHour > Runner.Run(full).ThroughputVehPerHour);
    }
}
