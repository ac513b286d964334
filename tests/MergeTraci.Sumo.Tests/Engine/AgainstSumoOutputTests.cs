using System.Globalization;
using MergeTraci.Core;
using static MergeTraci.Sumo.Tests.Drive;
using static MergeTraci.Tests.EngineDrive;

namespace MergeTraci.Sumo.Tests;

/// <summary>Holds the snapshots against the files that SUMO writes of the same run.</summary>
public sealed class AgainstSumoOutputTests
{
    [Theory]
    [InlineData(2, 500, LaneChangeModel.Sl2015, null)]
    [InlineData(2, 150, LaneChangeModel.Lc2013, null)]
    [InlineData(2, 800, LaneChangeModel.Sl2015, 100.0)]
    [InlineData(1, 1100, LaneChangeModel.Lc2013, null)]
    public void Every_snapshot_equals_the_floating_car_data(int lanes, double upstream, LaneChangeModel model, double? edgeMetres)
    {
        var setup = Short(lanes: lanes, seconds: 50, ramp: 600);
        setup.Engine.EdgeMetres = edgeMetres;
        (setup.Site.UpstreamMetres, setup.Drivers.LaneChangeModel, setup.Drivers.Human.SpeedDeviation) = (upstream, model, 0.1);
        using var drive = new Drive(setup, options => (options["fcd-output"], options["fcd-output.acceleration"]) = ("fcd.xml", true));
        var ours = new Dictionary<double, List<Vehicle>>();
        drive.For(50, () => ours[drive.Snapshot.Time] = [.. drive.Vehicles]);

        var steps = drive.Output("fcd.xml", "timestep").Take(ours.Count).ToList();
        Assert.Equal(ours.Keys, steps.Select(step => Number(step, "time")));
        Assert.Contains(ours.Values.SelectMany(all => all), vehicle => vehicle is { Lane: 1, Position: > 0 } && vehicle.Id % 10 == 0);
        foreach (var step in steps)
        {
            var seen = ours[Number(step, "time")].ToDictionary(vehicle => vehicle.Id);
            Assert.Equal(seen.Count, step.Elements().Count());
            foreach (var theirs in step.Elements())
            {
                var (vehicle, lane) = (seen[(int)Number(theirs, "id")], theirs.Attribute("lane").Value);
                var onRamp = lane.StartsWith("ramp", StringComparison.Ordinal);
                Assert.Equal(lane[^1] - '0' + (onRamp || lane.StartsWith("merging", StringComparison.Ordinal) ? 0 : 1), vehicle.Lane);
                Assert.Equal(Number(theirs, "x"), vehicle.Position, onRamp ? 0.2 : 1e-4);
                Assert.Equal(Number(theirs, "speed"), vehicle.Speed, 1e-5);
                Assert.Equal(Number(theirs, "acceleration"), vehicle.Acceleration, 1e-4);
                Assert.Equal(theirs.Attribute("type").Value.StartsWith("cav", StringComparison.Ordinal), vehicle.IsCav);
            }
        }
    }

    [Fact]
    public void Vehicles_commanded_to_any_speed_are_followed_across_edges_and_off_the_road_without_a_refusal()
    {
        var setup = Short(mainline: 300, ramp: 0, cav: 1, seconds: 90);
        (setup.Site.UpstreamMetres, setup.Demand.Arrivals) = (1100, ArrivalProcess.Even);
        using var drive = new Drive(setup, options => options["fcd-output"] = "fcd.xml");
        var ours = new List<double>();
        drive.For(90, () =>
        {
            foreach (var vehicle in drive.Vehicles)
            {
                ours.Add(vehicle.Position);
                drive.Commands.SetSpeed(vehicle.Id, vehicle.Speed < 10 ? 90 : 5, CommandMode.Exact);
            }
        });

        var theirs = drive.Output("fcd.xml", "timestep").SkipLast(1).SelectMany(step => step.Elements().Select(vehicle => Number(vehicle, "x")).OrderDescending());
        Assert.Equal(theirs, ours, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.NotEmpty(drive.Output("tripinfo.xml", "tripinfo"));
        Assert.DoesNotContain("Error", File.ReadAllText(Path.Combine(drive.Folder, SumoSession.LogName)));
    }

    [Fact]
    public void W99_with_LC2013_leaves_the_ballistic_update_only_where_sumo_keeps_its_assertions_and_says_so()
    {
        var setup = Short();
        (setup.Drivers.FollowingModel, setup.Drivers.LaneChangeModel) = (FollowingModel.W99, LaneChangeModel.Lc2013);
        using var drive = new Drive(setup);

        var isEuler = drive.Output(SumoSession.ConfigName, "step-method.ballistic").Single().Attribute("value").Value == "false";

        Assert.Equal(SumoInstallation.Require(null).Build.KeepsAssertions, isEuler);
        Assert.Equal(isEuler, drive.Engine.Notes.Any(note => note.Contains("Euler", StringComparison.Ordinal)));
    }

    [Fact]
    public void Travel_times_and_distances_equal_the_trip_output()
    {
        using var drive = new Drive(Short());
        var (entries, exits) = (new Dictionary<int, (VehicleEntry Entry, double Time)>(), new Dictionary<int, VehicleExit>());
        void Note()
        {
            drive.Snapshot.Entered.ForEach(entry => entries.Add(entry.Id, (entry, drive.Snapshot.Time)));
            drive.Snapshot.Exited.ForEach(exit => exits.Add(exit.Id, exit));
        }

        drive.For(120, Note);
        Note();

        var trips = drive.Output("tripinfo.xml", "tripinfo");
        Assert.InRange(trips.Count, 25, 60);
        Assert.Equal(trips.Count, exits.Count);
        foreach (var trip in trips)
        {
            var ((entry, entered), exit) = (entries[(int)Number(trip, "id")], exits[(int)Number(trip, "id")]);
            Assert.Equal(Number(trip, "depart"), entered, 1e-6);
            Assert.Equal(Number(trip, "departDelay"), entered - entry.DueTime, 1e-6);
            Assert.Equal(Number(trip, "routeLength"), exit.Position - entry.Position, 1e-4);

            // SUMO gives the end of the step in which the vehicle left.
            Assert.InRange(Number(trip, "arrival") - exit.Time, -1e-6, 0.2);
        }
    }

    [Fact]
    public void Measured_delays_equal_the_trip_outputs_durations_less_the_time_at_the_limits()
    {
        using var drive = new Drive(Short());
        var measure = new MeasureOptions { WarmUpSeconds = 0 };
        var summary = Simulation.Run(() => drive.Engine, new Idle(), new RunSetup(drive.Setup, measure, "none"), TestContext.Current.CancellationToken);

        var trips = drive.Output("tripinfo.xml", "tripinfo").ToLookup(trip => trip.Attribute("departLane").Value == "ramp_0", trip => Number(trip, "duration"));
        Assert.Equal(trips[false].Average() - 0.1 - (880 / (120 / 3.6)), summary.DelaySeconds.Mainline.Value, 0.06);
        Assert.Equal(trips[true].Average() - 0.1 - (300 / (60 / 3.6)) - (380 / (120 / 3.6)), summary.DelaySeconds.Ramp.Value, 0.1);
    }

    [Fact]
    public void Occupancy_equals_the_detector_file()
    {
        using var drive = new Drive(Short(lanes: 2));
        var occupancy = new List<double>();
        drive.For(120, () => occupancy.Add(drive.Snapshot.LoopOccupancy));

        var intervals = drive.Output(LoopFile.OutputName, "interval").ToLookup(interval => Number(interval, "begin"), interval => Number(interval, "occupancy"));
        Assert.InRange(intervals[60].Average(), 2, 30);
        Assert.Equal(intervals[0].Average(), 100 * occupancy[..300].Average(), 0.05);
        Assert.Equal(intervals[60].Average(), 100 * occupancy[300..].Average(), 0.05);
    }

    [Fact]
    public void A_collision_counts_once_as_in_SUMOs_statistics()
    {
        var setup = Short(ramp: 0, cav: 1);
        setup.Demand.Arrivals = ArrivalProcess.Even;
        using var drive = new Drive(setup);
        drive.Until(() => drive.Snapshot.OuterLane.Count == 2);
        var (leader, follower) = (drive.Snapshot.OuterLane.Ids[0], drive.Snapshot.OuterLane.Ids[1]);
        drive.For(14, () =>
        {
            drive.Commands.SetSpeed(leader, 25, CommandMode.Exact);
            drive.Commands.SetSpeed(follower, drive.Get(leader).Rear > drive.Get(follower).Position ? 35 : 25, CommandMode.Exact);
        });

        Assert.Equal(1, drive.Engine.Incidents.Collisions);
        Assert.Equal(1, Number(drive.Output("statistics.xml", "safety")[0], "collisions"));
    }

    [Fact]
    public void Vehicles_that_cannot_enter_are_those_that_SUMO_has_waiting()
    {
        using var drive = new Drive(Short(mainline: 4000, ramp: 0, cav: 0, seconds: 60));
        drive.For(60);
        var waiting = drive.DueTimesOfWaiting().Count;
        Assert.InRange(waiting, 3, 60);
        Assert.Equal(Number(drive.Output("statistics.xml", "vehicles")[0], "waiting"), waiting);
    }

    [Fact]
    public void Plain_sumo_repeats_an_uncommanded_run_from_a_path_with_spaces_written_in_a_German_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        var setup = Short(seconds: 60.4);
        setup.Site.AccelerationLaneMetres = 230.5;
        using var drive = new Drive(setup, subfolder: "meine Läufe, 100%");
        drive.For(60.4);
        var steered = drive.Output("tripinfo.xml", "tripinfo").ConvertAll(trip => trip.ToString());
        File.Delete(Path.Combine(drive.Folder, "tripinfo.xml"));

        using var sumo = ChildProcess.Start(Needs.Sumo(), ["-c", SumoSession.ConfigName], drive.Folder, logPath: null);
        Assert.True(sumo.WaitForExit(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken));
        Assert.Equal(0, sumo.ExitCode);
        Assert.NotEmpty(steered);
        Assert.Equal(steered, drive.Output("tripinfo.xml", "tripinfo").ConvertAll(trip => trip.ToString()));
    }

    [Theory]
    [InlineData(FollowingModel.Krauss, LaneChangeModel.Lc2013, LaneEnd.Zipper)]
    [InlineData(FollowingModel.W99, LaneChangeModel.Sl2015, LaneEnd.DeadEnd)]
    [InlineData(FollowingModel.Idm, LaneChangeModel.Sl2015, LaneEnd.Zipper)]
    [InlineData(FollowingModel.Krauss, LaneChangeModel.Lc2013, LaneEnd.GiveWay)]
    public void Every_model_and_lane_end_carries_both_flows_without_a_collision(FollowingModel following, LaneChangeModel changing, LaneEnd end)
    {
        var setup = Short(ramp: 500, seconds: 90);
        (setup.Drivers.FollowingModel, setup.Drivers.LaneChangeModel, setup.Site.LaneEnd) = (following, changing, end);
        using var drive = new Drive(setup);
        drive.For(90);

        Assert.Equal(default, drive.Engine.Incidents);
        Assert.Equal(["ramp_0", "upstream_0"], drive.Output("tripinfo.xml", "tripinfo").Select(trip => trip.Attribute("departLane").Value.Replace("approach", "upstream")).Distinct().Order());
        Assert.All(drive.Output("demand.rou.xml", "vType"), type => Assert.Equal(following.ToString(), type.Attribute("carFollowModel").Value, ignoreCase: true));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void Only_those_who_ignore_the_ban_enter_the_outer_lane_and_nobody_the_acceleration_lane(double ignoring, bool expected)
    {
        var setup = Short(mainline: 200, ramp: 0, cav: 0, lanes: 2);
        setup.Site.UpstreamMetres = 2000;
        (setup.Site.LaneChangeBanMetres, setup.Drivers.BanIgnoringShare, setup.Drivers.LaneChangeModel) = (2000, ignoring, LaneChangeModel.Lc2013);
        using var drive = new Drive(setup, options => options["lanechange-output"] = "changes.xml");
        drive.For(120);

        var targets = drive.Output("changes.xml", "change").ConvertAll(change => change.Attribute("to").Value);
        Assert.Equal(expected, targets.Exists(lane => lane is "approach_0" or "merging_1"));
        Assert.DoesNotContain("merging_0", targets);
    }
}
