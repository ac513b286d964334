using System.Reflection;
using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies.Tests.External;

public sealed class ExampleTests
{
    [Theory]
    [InlineData("builtin")]
    [InlineData("sumo")]
    public void The_python_example_gives_the_same_summary_as_the_csharp_one(string engine)
    {
        _ = engine == "sumo" ? Needs.Sumo() : null;
        using var folder = new TempFolder();
        string[] settings = [$"engine={engine}", "duration=200", "Measure.WarmUpSeconds=0", "mainline=1500"];
        var scenario = Scenario.Load("shanghai-outer-lane").With(settings);
        var command = PythonProgram.GapMaker;

        Assembly.Load("GapMaker").EntryPoint.Invoke(null, [(string[])[folder["csharp"], .. settings]]);
        var python = Runner.Run(scenario.With("controller=external", $"command={command}"));

        Assert.Equal(Comparable(RunFiles.ReadSummary(folder["csharp"])), Comparable(python));
        Assert.NotEqual(Runner.Run(scenario.With("controller=none")).TotalDelaySeconds, python.TotalDelaySeconds);
    }

    [Fact]
    public void A_program_reads_the_limits_of_vehicles_and_signs_and_asks_for_accelerations()
    {
        using var program = new PythonProgram(start: "ready.notes.append(f'jerk {context.cav_vehicle.max_jerk_mps3}, hold {context.signs.hold_seconds}')", control: """
            commands.roadside.mainline_speed_limit.CopyFrom(protocol.SpeedZone(start=-100, end=0, speed=5))
            commands.notes.append(f'shown {snapshot.shown_mainline_limit.speed * 3.6:.0f}')
            for v in snapshot.lanes[1].vehicles[:1]:
                commands.accelerations.add(id=v.id, acceleration=-0.5)
                commands.notes.append(f'braking {max(0, -v.acceleration):.2f}')
            """);

        var notes = Runner.Run(Scenario.Load("freeway").With(
            "engine=builtin", "duration=30", "cav=1", "Site.MainlineLanes=1", "controller=external", $"command={program.Scenario.Controller.External.Command}")).Notes;

        Assert.Superset(new HashSet<string> { "jerk 2.5, hold 30.0", "shown 90", "braking 0.50" }, notes.ToHashSet());
    }

    [Fact]
    public void Every_kind_of_command_does_what_it_does_in_csharp()
    {
        using var program = new PythonProgram(start: "ready.warnings.append(f'{context.site.mainline_lanes} lanes')", control: """
            ramp, outer = snapshot.lanes[0].vehicles, snapshot.lanes[1].vehicles
            if snapshot.step % 100 == 0:
                commands.roadside.ramp_signal_red = not snapshot.roadside.ramp_signal_red
                if commands.roadside.ramp_signal_red:
                    commands.roadside.mainline_speed_limit.CopyFrom(protocol.SpeedZone(start=-800, end=-200, speed=25))
                    commands.roadside.ramp_speed_limit.CopyFrom(protocol.SpeedZone(start=-500, end=-300, speed=12))
                if ramp and outer:
                    commands.cycles.add(platoon=[ramp[-1].id], facilitator=outer[-1].id, speed_change_position=-300, planned_arrival=snapshot.time + 30)
                commands.notes.append(f'{len(outer)} {snapshot.loop_occupancy:.4f} {snapshot.stated_demand.ramp_veh_per_hour:.0f}')
            for v in ramp:
                if v.is_cav and v.position > 50:
                    commands.lanes.add(id=v.id, lane=1, mode=protocol.EXACT)
                    commands.speeds.add(id=v.id, speed=v.speed + abs(v.acceleration) / 10, mode=protocol.EXACT)
            """);

        var python = Runner.Run(program.Scenario);

        Assert.Equal(Comparable(Runner.Run(PythonProgram.Short, new Twin())), Comparable(python));
        Assert.InRange(python.Cycles.Started, 1, 6);
        Assert.Empty(program.Survivors);
    }

    [Theory]
    [InlineData(typeof(ControlContext), "Start", "")]
    [InlineData(typeof(Site), "Site", "")]
    [InlineData(typeof(DriverOptions), "Drivers", "CavVehicle")]
    [InlineData(typeof(CavVehicleOptions), "CavVehicle", "Enabled")]
    [InlineData(typeof(SignOptions), "Signs", "")]
    [InlineData(typeof(JamMemoryOptions), "JamMemory", "")]
    [InlineData(typeof(DriverClass), "DriverClass", "")]
    [InlineData(typeof(SuddenBrakingOptions), "SuddenBraking", "")]
    [InlineData(typeof(TruckOptions), "Truck", "")]
    [InlineData(typeof(DemandLevel), "DemandLevel", "")]
    [InlineData(typeof(Snapshot), "Snapshot", "Ramp OuterLane")]
    [InlineData(typeof(Vehicle), "Vehicle", "Lane Index Rear")]
    public void A_program_sees_all_that_a_csharp_controller_sees(Type seen, string message, string implied)
    {
        var fields = typeof(Requests).Assembly.GetType($"MergeTraci.Studies.External.Wire.{message}").GetProperties().Select(field => field.Name);

        Assert.Empty(seen.GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(property => property.Name).Except(fields).Except(implied.Split(' ')));
    }

    [Fact]
    public void The_start_message_carries_each_value_under_its_own_name()
    {
        var (site, drivers) = (Site.From(new SiteOptions { MainlineLanes = 2, LaneEnd = LaneEnd.Zipper }), new DriverOptions());
        var next = 0.5;
        foreach (var section in new object[] { site, drivers, drivers.Human, drivers.Cav, drivers.SuddenBraking, drivers.Truck })
        {
            Array.ForEach(Numbers(section), property => property.SetValue(section, next++));
        }

        var start = Requests.StartOf(new ControlContext(site, drivers, 0.2, null));

        Assert.All(
            new (object Seen, object Sent)[]
            {
                (site, start.Site), (drivers, start.Drivers), (drivers.Human, start.Drivers.Human), (drivers.Cav, start.Drivers.Cav),
                (drivers.SuddenBraking, start.Drivers.SuddenBraking), (drivers.Truck, start.Drivers.Truck),
            },
            pair => Assert.All(Numbers(pair.Seen), property => Assert.Equal(property.GetValue(pair.Seen), pair.Sent.GetType().GetProperty(property.Name).GetValue(pair.Sent))));
        Assert.Equal("2 Zipper idm sl2015", $"{start.Site.MainlineLanes} {start.Site.LaneEnd} {start.Drivers.FollowingModel} {start.Drivers.LaneChangeModel}");
        Assert.Null(start.StatedDemand);
    }

    private static PropertyInfo[] Numbers(object section) =>
        [.. section.GetType().GetProperties().Where(property => property.CanWrite && property.PropertyType.IsAssignableFrom(typeof(double)))];

    private static string Comparable(RunSummary summary) => ResultJson.Write(
        summary with { Controller = "", ControllerParameters = null, Timing = summary.Timing with { WallSeconds = 0, ControllerSeconds = 0 } });

    private sealed class Twin : IMergeController
    {
        private ControlContext _context;
        private int _step;

        public void Start(ControlContext context) => (_context = context).Warn($"{context.Site.MainlineLanes} lanes");

        public void Control(Snapshot snapshot, Commands commands)
        {
            var (ramp, outer) = (snapshot.Ramp, snapshot.OuterLane);
            if (++_step % 100 == 0)
            {
                commands.RampSignalGreen = !commands.RampSignalGreen;
                commands.MainlineSpeedLimit = commands.RampSignalGreen ? null : new(-800, -200, 25);
                commands.RampSpeedLimit = commands.RampSignalGreen ? null : new(-500, -300, 12);
                if (ramp.Count > 0 && outer.Count > 0)
                {
                    commands.StartCycle([ramp.Ids[^1]], outer.Ids[^1], -300, snapshot.Time + 30);
                }

                _context.Note(FormattableString.Invariant($"{outer.Count} {snapshot.LoopOccupancy:F4} {_context.StatedDemand.Value.RampVehPerHour:F0}"));
            }

            foreach (var vehicle in Enumerable.Range(0, ramp.Count).Select(index => ramp[index]).Where(vehicle => vehicle is { IsCav: true, Position: > 50 }))
            {
                commands.SetLane(vehicle.Id, 1, CommandMode.Exact);
                commands.SetSpeed(vehicle.Id, vehicle.Speed + (Math.Abs(vehicle.Acceleration) / 10), CommandMode.Exact);
            }
        }
    }
}
