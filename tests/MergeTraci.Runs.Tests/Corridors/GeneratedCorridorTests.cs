using MergeTraci.Control;
using MergeTraci.Core;
using MergeTraci.Studies.Tests.External;

namespace MergeTraci.Studies.Tests;

public sealed class GeneratedCorridorTests
{
    public static TheoryData<string> Strategies => [.. ControllerCatalog.All.Select(strategy => strategy.Name)];

    [Fact]
    public void Both_engines_have_the_same_vehicles_and_much_the_same_result_and_SUMOs_own_trips_agree()
    {
        using var folder = new TempFolder();
        var builtin = SmallCorridor.With().Run();
        var sumo = SmallCorridor.With("engine=sumo").Run(folder: folder.Path);

        Assert.Equal(builtin.Vehicles.Demanded, sumo.Vehicles.Finished);
        Assert.Equal(builtin.Merges.Select(merge => merge.RampVehicles), sumo.Merges.Select(merge => merge.RampVehicles));
        Assert.All(builtin.Merges.Zip(sumo.Merges), pair => Assert.InRange(pair.First.ThroughputVehPerHour.Value / pair.Second.ThroughputVehPerHour.Value, 0.95, 1.05));
        Assert.Equal(sumo.TotalDelaySeconds.Value, builtin.TotalDelaySeconds.Value, 3.0);
        Assert.Empty(sumo.Warnings);

        var passing = SumoTrips.Of(folder.Path).Where(trip => trip.Attribute("departLane").Value is "after_start_0" or "after_start_1" or "feeder1_0").ToList();
        Assert.InRange(passing.Count(trip => trip.Attribute("arrivalLane").Value == "exit1_0") / (double)passing.Count, 0.22, 0.42);
    }

    [Fact]
    public void Each_merge_carries_what_has_joined_less_what_has_left()
    {
        var merges = SmallCorridor.With("duration=7500", "Measure.WarmUpSeconds=300", "Corridor.RampFlowFactors=[1, 0.5, 1.5]").Run().Merges;

        double[] expected = [1800 + 400, (0.7 * 2200) + 200, 1740 + 600];
        Assert.All(merges, (merge, k) => Assert.InRange(merge.ThroughputVehPerHour.Value / expected[k], 0.96, 1.04));
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("sumo")]
    public void Neighbours_see_a_vehicle_at_one_place_and_only_its_owner_commands_it(string engine)
    {
        var (shared, slowest, slowestOwn) = (0, double.PositiveInfinity, double.PositiveInfinity);

        var summary = SmallCorridor.With($"engine={engine}", "mainline=300", "ramp=0", "cav=1", "duration=150", "Measure.RunOn=false").Run((road, commands) =>
        {
            var lane = road.Merges[1].OuterLane;
            for (var i = 0; i < lane.Count; i++)
            {
                commands.Merges[1].SetSpeed(lane.Ids[i], 10);
                if (road.Merges[0].TryFind(lane.Ids[i], out var same))
                {
                    Assert.Equal(same.Position, lane.Positions[i] + 1500, 1e-6);
                    slowest = same.Position < 320 ? Math.Min(slowest, same.Speed) : slowest;
                    shared++;
                }

                slowestOwn = Math.Min(slowestOwn, lane.Speeds[i]);
            }
        });

        Assert.True(shared > 100);
        Assert.InRange(slowest, 15, 40);
        Assert.InRange(slowestOwn, 0, 11);
        Assert.Contains(summary.Notes, note => note.Contains("belonged to another merge"));
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("sumo")]
    public void Each_signal_holds_its_own_ramp_and_the_lower_of_two_limits_holds(string engine)
    {
        var speeds = new List<double>();

        var summary = SmallCorridor.With($"engine={engine}", "mainline=400", "duration=200", "Measure.RunOn=false", "Drivers.LimitCompliance=1", "Signs.MaxFallKmh=null").Run((road, commands) =>
        {
            commands.Merges[1].RampSignalGreen = false;
            commands.Merges[0].MainlineSpeedLimit = new SpeedZone(300, 800, 50 / 3.6);
            commands.Merges[1].MainlineSpeedLimit = new SpeedZone(-1200, -700, 80 / 3.6);
            var lane = road.Merges[0].OuterLane;
            speeds.AddRange(lane.Speeds[lane.FirstBehind(750)..lane.FirstBehind(650)]);
        });

        Assert.InRange(speeds.Average() * 3.6, 42, 53);
        Assert.Equal([0, 200, 0], summary.Merges.Select(merge => Math.Round(merge.RedSeconds.Value)));
        Assert.True(summary.Merges[1].RampWait.LongestSeconds > 100 && summary.Merges[2].RampWait.LongestSeconds < 40);
        Assert.InRange(summary.RampWaitGini.Value, 0.4, 0.7);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void A_jam_that_reaches_an_exit_holds_its_vehicles_up_and_clears_again(double cavs)
    {
        var slowestAtExit = double.PositiveInfinity;

        var summary = SmallCorridor.With($"cav={cavs}", "mainline=1200", "duration=900", "Signs.MinKmh=0", "Signs.MaxFallKmh=null", "Drivers.LimitCompliance=1").Run((road, commands) =>
        {
            commands.Merges[1].MainlineSpeedLimit = road.Time < 500 ? new SpeedZone(-100, 0, 10 / 3.6) : null;
            var lane = road.Merges[1].OuterLane;
            slowestAtExit = lane.Speeds[lane.FirstBehind(-300)..lane.FirstBehind(-600)].ToArray().Append(slowestAtExit).Min();
        });

        Assert.InRange(slowestAtExit, 0, 3);
        Assert.Equal((summary.Vehicles.Demanded, 0), (summary.Vehicles.Finished, summary.Safety.Collisions));
        Assert.InRange(summary.Section.RunOnSeconds, 0, 450);
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void Every_shipped_controller_runs_or_says_why_not(string name)
    {
        var cavs = ControllerCatalog.Find(name).MinCavShare > 0 ? 1 : 0.5;
        var scenario = SmallCorridor.With($"controller={name}", $"cav={cavs}", "duration=150", "Measure.RunOn=false");

        var refusal = Record.Exception(() => Assert.Equal(0, scenario.Run().Safety.Collisions));

        Assert.True(refusal is null || (refusal is InfeasibleException && refusal.Message.StartsWith("The controller fits none of the merges", StringComparison.Ordinal)), refusal?.ToString());
    }

    [Fact]
    public void A_merge_that_a_controller_does_not_fit_is_named_and_left_alone()
    {
        var summary = Runner.RunCorridor(SmallCorridor.With(), new AtEachMerge(() => new NeedsLongRamp()), null, TestContext.Current.CancellationToken);

        Assert.Equal([null, null, "Too short."], summary.Merges.Select(merge => merge.LeftAlone));
        Assert.Equal([true, true, false], summary.Merges.Select(merge => merge.RedSeconds > 0));
        Assert.Contains("At merge 3: No control. Too short.", summary.Warnings);
    }

    [Fact]
    public void One_instance_cannot_serve_several_merges() =>
        Assert.Contains("AtEachMerge", Assert.Throws<InputException>(() => Runner.Run(SmallCorridor.With(), new NeedsLongRamp(), null, TestContext.Current.CancellationToken)).Message);

    [Fact]
    public void A_program_of_protocol_1_runs_once_at_each_merge()
    {
        using var program = new PythonProgram(control: "commands.roadside.ramp_signal_red = self.is_short", start: "self.is_short = context.site.ramp_start > -600");
        var command = program.Scenario.Controller.External.Command;

        var summary = SmallCorridor.With($"command={command}", "duration=20", "Measure.RunOn=false").Run();

        Assert.Equal([false, false, true], summary.Merges.Select(merge => merge.RedSeconds > 0));
        Assert.Equal(3, File.ReadAllLines(program["pids"]).Length);
        Assert.Empty(program.Survivors);
    }

    private sealed class NeedsLongRamp : IMergeController
    {
        public void Start(ControlContext context) => _ = context.Site.FeederEnd < -500 ? 0 : throw new InfeasibleException("Too short.");

        public void Control(Snapshot snapshot, Commands commands) => commands.RampSignalGreen = snapshot.Time % 10 < 8;
    }
}
