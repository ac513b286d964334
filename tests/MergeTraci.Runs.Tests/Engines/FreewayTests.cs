using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>The scenario "freeway": its drivers, its CAVs and its measures, on both engines.</summary>
public sealed class FreewayTests
{
    private static readonly Scenario Short = Scenario.Load("freeway").With(
        "engine=builtin", "seed=201", "Site.MainlineLanes=2", "Site.UpstreamMetres=800", "Site.FeederMetres=300", "Site.DownstreamMetres=400", "Measure.WarmUpSeconds=100");

    [Theory]
    [InlineData("human")]
    [InlineData("measured-acc")]
    [InlineData("cacc")]
    public void A_jam_discharges_alike_on_both_engines(string fleet)
    {
        // One seed's discharge varies by about 2% on either engine, so means are compared.
        var jams = Enumerable.Range(201, 3).Select(seed => Short.With("mainline=2500", "duration=600", $"seed={seed}", $"Drivers.CavPreset={fleet}")).ToList();

        var sumo = jams.ConvertAll(jam => Runner.Run(On(EngineKind.Sumo, jam)));
        var builtin = jams.ConvertAll(jam => Runner.Run(jam));

        Assert.All(sumo, run => Assert.InRange(run.ApproachSpeedKmh.Value, 20, 65));
        Assert.All(sumo, run => Assert.Equal((0, 0, 0), (run.Safety.Collisions, run.Safety.Teleports, run.Safety.Interventions)));
        Assert.InRange(builtin.Sum(run => run.ThroughputVehPerHour.Value) / sumo.Sum(run => run.ThroughputVehPerHour.Value), 0.95, 1.05);
        Assert.InRange(builtin.Sum(run => run.TotalDelaySeconds.Value) / sumo.Sum(run => run.TotalDelaySeconds.Value), 0.8, 1.2);
    }

    [Theory]
    [InlineData(EngineKind.Builtin)]
    [InlineData(EngineKind.Sumo)]
    public void A_closed_ramp_shows_in_the_total_delay_of_its_own_vehicles_also_while_they_wait_to_enter(EngineKind engine)
    {
        var scenario = On(engine, Short.With("mainline=600", "ramp=1500", "duration=500", "Demand.MinHeadwaySeconds=2"));

        var byRoad = Runner.Run(scenario, new ClosedRamp()).TotalDelayByRoadSeconds;

        // The measured vehicles are due evenly over 400 s, and none gets anywhere.
        Assert.InRange(byRoad.Ramp.Value, 170, 215);
        Assert.InRange(byRoad.Mainline.Value, 0, 4);
    }

    [Theory]
    [InlineData(EngineKind.Builtin)]
    [InlineData(EngineKind.Sumo)]
    public void The_memory_of_a_jam_lowers_its_discharge(EngineKind engine)
    {
        var jam = On(engine, Short.With("mainline=2400", "cav=0", "duration=500"));

        var remembering = Runner.Run(jam).ThroughputVehPerHour.Value;
        var forgetting = Runner.Run(jam.With("Drivers.JamMemory.HeadwayIncrease=0")).ThroughputVehPerHour.Value;

        Assert.InRange(remembering / forgetting, 0.8, 0.95);
    }

    [Theory]
    [InlineData(EngineKind.Builtin)]
    [InlineData(EngineKind.Sumo)]
    public void In_free_flow_inner_lanes_are_faster_and_drivers_merge_once_they_are_up_to_speed(EngineKind engine)
    {
        var free = On(engine, Short.With("Site.MainlineLanes=3", "mainline=1200", "duration=300"));

        var waiting = new Watcher(free);
        var eager = new Watcher(free.With("Drivers.MergeSpeedToleranceKmh=100"));

        Assert.True(waiting.MeanSpeed(1) + 1 < waiting.MeanSpeed(2) && waiting.MeanSpeed(2) + 1 < waiting.MeanSpeed(3));
        Assert.InRange(waiting.Merges.Average(merge => merge.Position) / 320, 0.25, 0.5);
        Assert.InRange(Units.ToKmh(waiting.Merges.Average(merge => merge.Speed)), 77, 90);
        Assert.InRange(eager.Merges.Average(merge => merge.Position) / 320, 0, 0.2);
    }

    [Theory]
    [InlineData(EngineKind.Builtin)]
    [InlineData(EngineKind.Sumo)]
    public void One_lane_command_takes_the_delay_and_half_a_lane_change(EngineKind engine)
    {
        using var run = Runner.Start(On(engine, Short.With("mainline=60", "ramp=0", "cav=1", "duration=300")));
        while (run.Snapshot.OuterLane.Count == 0)
        {
            run.Step();
        }

        var (id, asked) = (run.Snapshot.OuterLane.Ids[0], run.Snapshot.Time);
        run.Commands.SetLane(id, 2, CommandMode.Exact);
        while (run.Snapshot.OuterLane.Ids.Contains(id))
        {
            run.Step();
        }

        Assert.InRange(run.Snapshot.Time - asked, 0.6 + 2.5, 0.6 + 2.5 + 0.2);
        Assert.Equal(new LaneCommandCounts(Asked: 1, NotCarriedOut: 0), run.Finish().LaneCommands);
    }

    [Theory]
    [InlineData(EngineKind.Builtin, "field")]
    [InlineData(EngineKind.Sumo, "field")]
    [InlineData(EngineKind.Builtin, "freeway")]
    [InlineData(EngineKind.Sumo, "freeway")]
    public void An_acceleration_that_is_held_gives_a_straight_ramp_with_or_without_a_vehicle(EngineKind engine, string road)
    {
        var scenario = Scenario.Load(road).With("Site.MainlineLanes=1", "mainline=1000", "ramp=0", "cav=1", "duration=300", "Controller.CommandDelaySeconds=0.4");
        using var run = Runner.Start(On(engine, scenario));
        while (run.Snapshot.OuterLane.Count == 0)
        {
            run.Step();
        }

        var accelerations = new List<double>();
        for (var step = 0; step < 80; step++)
        {
            run.Commands.SetAcceleration(run.Snapshot.OuterLane.Ids[0], -0.8);
            run.Step();
            accelerations.Add(run.Snapshot.OuterLane.Accelerations[0]);
        }

        Assert.All(accelerations.Skip(60), acceleration => Assert.Equal(-0.8, acceleration, 1e-3));
    }

    [Theory]
    [InlineData(EngineKind.Builtin, 300)]
    [InlineData(EngineKind.Sumo, 300)]
    [InlineData(EngineKind.Builtin, 0)]
    [InlineData(EngineKind.Sumo, 0)]
    public void A_closed_ramp_shows_in_the_waits_and_the_spillback(EngineKind engine, int feederMetres)
    {
        using var run = Runner.Start(On(engine, Short.With("mainline=300", "ramp=900", "duration=400", $"Site.FeederMetres={feederMetres}")));
        run.Commands.RampSignalGreen = false;

        var summary = run.Finish();

        // The ramp holds about 23 vehicles before its signal, and one comes every 4 s. Nobody who is due after 100 s gets through.
        Assert.InRange(summary.RampWait.LongestSeconds.Value, 265, 300);
        Assert.InRange(summary.RampWait.Percentile95Seconds.Value, 245, 290);
        Assert.InRange(summary.RampWait.SpillbackSeconds, 240, 300);
        Assert.Equal(0, summary.Safety.EmergencyBrakings);
    }

    [Theory]
    [InlineData(EngineKind.Builtin)]
    [InlineData(EngineKind.Sumo)]
    public void The_delays_of_the_two_classes_make_up_the_total(EngineKind engine)
    {
        var scenario = On(engine, Short.With("mainline=2600", "cav=0.4", "duration=200", "Measure.WarmUpSeconds=0"));
        var due = ArrivalStream.Drain(ArrivalStream.ForLanes(scenario.Demand, scenario.Drivers, mainlineLanes: 2)).ToList();
        var cavShare = due.Average(arrival => arrival.IsCav ? 1.0 : 0);

        var summary = Runner.Run(scenario);

        var (human, cav) = summary.TotalDelayByClassSeconds;
        Assert.True(summary.Vehicles.Inserted < due.Count);
        Assert.NotEqual(human, cav);
        Assert.Equal(summary.TotalDelaySeconds.Value, (cavShare * cav.Value) + ((1 - cavShare) * human.Value), 1e-9);
    }

    [Theory]
    [InlineData("human")]
    [InlineData("measured-acc")]
    [InlineData("cacc")]
    public void Driving_every_CAV_flat_out_gains_nothing(string fleet)
    {
        var seeds = Enumerable.Range(201, 6).Select(seed => Short.With($"seed={seed}", "mainline=2100", "duration=600", $"Drivers.CavPreset={fleet}")).ToList();

        var none = seeds.Average(scenario => Runner.Run(scenario).TotalDelaySeconds.Value);
        var pushed = seeds.ConvertAll(scenario => Runner.Run(scenario, new FlatOut()));

        Assert.InRange(pushed.Average(summary => summary.TotalDelaySeconds.Value) / none, 0.9, 1.1);
        Assert.All(pushed, summary => Assert.Equal(0, summary.Safety.Collisions));
    }

    [Theory]
    [InlineData(EngineKind.Builtin, "Site.LaneEnd=zipper")]
    [InlineData(EngineKind.Sumo, "Site.LaneEnd=zipper")]
    [InlineData(EngineKind.Builtin, "Site.LaneEnd=give-way")]
    [InlineData(EngineKind.Sumo, "Site.LaneEnd=give-way")]
    [InlineData(EngineKind.Builtin, "Site.AccelerationLaneMetres=0")]
    [InlineData(EngineKind.Sumo, "Site.AccelerationLaneMetres=0")]
    public void At_a_junction_the_CAVs_take_their_turn_whatever_they_are_asked(EngineKind engine, string road)
    {
        var summary = Runner.Run(On(engine, Short.With(road, "mainline=1100", "ramp=400", "cav=0.7", "duration=300")), new FlatOut());

        Assert.Equal(0, summary.Safety.Collisions);
        Assert.NotNull(summary.DelaySeconds.Ramp);
        Assert.Contains(summary.Notes, note => note.StartsWith("Before the junction", StringComparison.Ordinal));
    }

    private static Scenario On(EngineKind engine, Scenario scenario)
    {
        if (engine == EngineKind.Sumo)
        {
            Needs.Sumo();
        }

        return scenario.With($"engine={engine}");
    }

    private sealed class FlatOut : IMergeController
    {
        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands)
        {
            foreach (var lane in snapshot.Lanes)
            {
                for (var i = 0; i < lane.Count; i++)
                {
                    if (lane.IsCav[i])
                    {
                        commands.SetSpeed(lane.Ids[i], 60, CommandMode.Exact);
                    }
                }
            }
        }
    }

    /// <summary>Runs a scenario, and keeps the speeds before the merge and each vehicle as it has just merged.</summary>
    private sealed class Watcher
    {
        private readonly List<Vehicle> _approaching = [];

        public Watcher(Scenario scenario)
        {
            using var run = Runner.Start(scenario);
            var onRamp = new HashSet<int>();
            for (; !run.IsOver; run.Step())
            {
                var vehicles = run.Snapshot.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => lane[i])).ToList();
                _approaching.AddRange(vehicles.Where(vehicle => vehicle.Position is > -300 and < 0));
                Merges.AddRange(vehicles.Where(vehicle => vehicle.Lane > 0 && onRamp.Remove(vehicle.Id)));
                onRamp.UnionWith(run.Snapshot.Ramp.Ids.ToArray());
            }
        }

        public List<Vehicle> Merges { get; } = [];

        public double MeanSpeed(int lane) => _approaching.Where(vehicle => vehicle.Lane == lane).Average(vehicle => vehicle.Speed);
    }

    private sealed class ClosedRamp : IMergeController
    {
        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands) => commands.RampSignalGreen = false;
    }
}
