using MergeTraci.Core;
using static MergeTraci.Sumo.Tests.Drive;
using static MergeTraci.Tests.EngineDrive;

namespace MergeTraci.Sumo.Tests;

public sealed class OwnRunTests : IDisposable
{
    private readonly Motorway _motorway = new();

    private static EngineSetup Setup => Short(seconds: 300) with { Engine = new EngineOptions { StepSeconds = 0.5 } };

    public void Dispose() => _motorway.Dispose();

    [Fact]
    public void The_users_vehicles_are_seen_as_SUMOs_outputs_have_them_and_their_folder_is_untouched()
    {
        _motorway.Replace("motorway.add.xml", "results/counts.xml", _motorway["counts.xml"]);
        Dictionary<string, string> Contents() => Directory.GetFileSystemEntries(_motorway.Folder).ToDictionary(path => path, File.ReadAllText);
        var before = Contents();
        using var drive = new Drive(Setup, null, _motorway.Open(cavTypes: "ROBOT"));
        var (first, last, exits) = (new Dictionary<int, Vehicle>(), new Dictionary<int, Vehicle>(), new List<VehicleExit>());
        drive.For(300, () =>
        {
            exits.AddRange(drive.Snapshot.Exited);
            foreach (var vehicle in drive.Vehicles)
            {
                // Through every junction, a step's advance is the speed times the step, but for the inner lanes' slightly different lengths.
                Assert.Equal(first.TryAdd(vehicle.Id, vehicle) ? vehicle.Position : last[vehicle.Id].Position + (vehicle.Speed * 0.5), vehicle.Position, 0.2);
                last[vehicle.Id] = vehicle;
            }
        });

        var trips = drive.Output("tripinfo.xml", "tripinfo").ConvertAll(trip => trip.Attribute("id").Value.Split('.')[0]);
        Assert.Equal((64, 64, 64), (trips.Count, first.Count, exits.Count));
        Assert.Equal(trips.Count(id => id is "robot" or "joining"), first.Values.Count(vehicle => vehicle.IsCav));
        Assert.Equal(trips.Count(id => id == "卡车"), first.Values.Count(vehicle => vehicle.Length == 16.5));
        Assert.Equal(trips.Count(id => id == "joining"), first.Values.Count(vehicle => vehicle.Lane == 0));
        Assert.Equal(trips.Count(id => id == "leaving"), exits.Count(exit => exit.Position < 0));
        Assert.Equal(60, exits.Count(exit => exit.Position == drive.Engine.Site.End));
        Assert.Equal(25_200, Number(drive.Output("out-summary.xml", "step")[0], "time"));
        Assert.NotEmpty(drive.Output("out-counts.xml", "interval"));
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void The_signal_runs_its_own_program_unless_a_controller_runs(bool controlled, bool stops)
    {
        using var drive = new Drive(Setup, null, _motorway.Open(), controlled);
        var slowest = double.PositiveInfinity;
        drive.For(120, () => slowest = drive.Vehicles.Where(vehicle => vehicle is { Lane: 0, Position: < 0 }).Select(vehicle => vehicle.Speed).Append(slowest).Min());
        Assert.Equal(stops, slowest < 5);
    }

    [Fact]
    public void A_seeded_share_picks_the_same_CAVs_whatever_happens_on_the_road()
    {
        List<bool> MainlineCavs(bool green, int seed)
        {
            var setup = Setup;
            setup.Demand.Seed = seed;
            using var drive = new Drive(setup, null, _motorway.Open());
            drive.Commands.RampSignalGreen = green;
            var cavs = new List<bool>();
            drive.For(110, () => cavs.AddRange(drive.Snapshot.Entered.Where(entry => entry.Origin == Road.Mainline).Select(entry => entry.IsCav)));
            return cavs;
        }

        var cavs = MainlineCavs(green: true, seed: 1);
        Assert.InRange(cavs.Count(isCav => isCav), 0.3 * cavs.Count, 0.7 * cavs.Count);
        Assert.Equal(cavs, MainlineCavs(green: false, seed: 1));
        Assert.NotEqual(cavs, MainlineCavs(green: true, seed: 2));
    }

    [Fact]
    public void A_lane_command_does_not_keep_a_vehicle_from_its_exit()
    {
        var setup = Setup;
        setup.Demand.CavShare = 1;
        using var drive = new Drive(setup, null, _motorway.Open());
        drive.For(200, () => drive.Vehicles.Where(vehicle => vehicle.Lane > 0).ToList().ForEach(vehicle => drive.Commands.SetLane(vehicle.Id, vehicle.Lane)));
        Assert.Equal(4, drive.Output("tripinfo.xml", "tripinfo").Count(trip => trip.Attribute("arrivalLane").Value == "offRamp_0"));
    }

    [Fact]
    public void The_wait_to_enter_is_known_for_the_users_vehicles()
    {
        _motorway.Replace("motorway.rou.xml", "period=\"10\"", "period=\"0.5\"");
        using var drive = new Drive(Setup, options => options["tripinfo-output.write-unfinished"] = true, _motorway.Open());
        var waited = drive.Snapshot.Entered.Sum(entry => -entry.DueTime);
        while (drive.Snapshot.Time < 60)
        {
            drive.Step();
            waited += drive.Snapshot.Entered.Sum(entry => drive.Snapshot.Time - entry.DueTime);
        }

        var waiting = drive.DueTimesOfWaiting().Count;
        Assert.InRange(waiting, 30, 120);
        Assert.Equal(Number(drive.Output("statistics.xml", "vehicles")[0], "waiting"), waiting);
        Assert.Equal(drive.Output("tripinfo.xml", "tripinfo").Sum(trip => Number(trip, "departDelay")), waited, 1e-6);
    }

    [Theory]
    [InlineData(Motorway.Metered)]
    [InlineData("zipperRamp")]
    [InlineData("weavingRamp")]
    [InlineData("directRamp")]
    [InlineData("leftRamp")]
    [InlineData("addedRamp")]
    public void A_bare_network_carries_the_drawn_demand(string merge)
    {
        var setup = Short(mainline: 600, ramp: 400, seconds: 110);
        setup.Drivers.LaneChangeModel = LaneChangeModel.Lc2013;
        using var drive = new Drive(setup, null, new OwnNetwork(new NetworkOptions { File = _motorway.Net, Merge = merge }, setup.Site));
        var summary = Simulation.Run(() => drive.Engine, new Idle(), new RunSetup(setup, new MeasureOptions { WarmUpSeconds = 0 }, "none"), TestContext.Current.CancellationToken);

        Assert.Equal(drive.Output("tripinfo.xml", "tripinfo").Count, summary.Vehicles.Finished);
        Assert.InRange(summary.DelaySeconds.Mainline.Value, 0, 5);
        Assert.InRange(summary.DelaySeconds.Ramp.Value, 0, 30);
        Assert.Contains(summary.Notes, note => note.StartsWith("The measured section shrank", StringComparison.Ordinal));
    }

    [Fact]
    public void The_lock_up_rule_lets_vehicles_in_where_there_is_no_acceleration_lane()
    {
        var setup = Short(mainline: 1900, ramp: 300, seconds: 150);
        (setup.Drivers.LaneChangeModel, setup.Demand.Arrivals) = (LaneChangeModel.Lc2013, ArrivalProcess.Even);
        using var drive = new Drive(setup, null, new OwnNetwork(new NetworkOptions { File = _motorway.Net, Merge = "directRamp" }, setup.Site));
        var safety = Simulation.Run(() => drive.Engine, new Idle(), new RunSetup(setup, new MeasureOptions(), "none"), TestContext.Current.CancellationToken).Safety;

        Assert.True(safety.Interventions >= 2, safety.ToString());
        Assert.InRange(safety.LongestStandstillSeconds, 10, 40);
        Assert.Equal(0, safety.Collisions);
    }

    [Fact]
    public void The_steady_step_allocates_nothing_with_the_users_vehicles()
    {
        using var drive = new Drive(Setup, null, _motorway.Open());
        drive.For(60);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var step = 0; step < 60; step++)
        {
            drive.Engine.Step(drive.Commands);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void SUMOs_refusal_of_the_users_routes_is_bad_input()
    {
        _motorway.Replace("motorway.rou.xml", "beforeExit offRamp", "beforeExit nowhere");
        Assert.Contains("'nowhere'", Assert.Throws<InputException>(() => new Drive(Setup, null, _motorway.Open())).Message);
    }
}
