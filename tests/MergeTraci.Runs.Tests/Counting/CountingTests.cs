using System.Xml.Linq;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Every vehicle of the user's files counts, wherever it is and whatever becomes of it.</summary>
public sealed class CountingTests
{
    [Fact]
    public void A_queue_on_the_feeding_street_counts()
    {
        using var run = new CaseRun("queue-beyond-ramp");
        var free = run.Run();
        var metered = run.Run("controller=alinea", "Controller.Alinea.OccupancyPercent=8");

        Assert.Equal((550, 550), (free.Vehicles.Demanded, metered.Vehicles.Demanded));
        Assert.Equal(99, metered.TotalDelaySeconds.Value, 3.0);
        Assert.Equal(run.Trips.Delay(), metered.TotalDelaySeconds.Value, 0.03 * run.Trips.Delay());
    }

    [Fact]
    public void Vehicles_on_a_lane_that_ends_are_measured()
    {
        using var run = new CaseRun("throughput-lane-drop");
        var summary = run.Run();

        Assert.Equal(324, summary.Vehicles.Measured);
        Assert.Equal(1666, summary.ThroughputVehPerHour.Value, 0.5);

        // Its trucks cannot reach the limit, which is delay to us and no time loss to SUMO.
        Assert.Empty(summary.Warnings);
        Assert.Contains(summary.Notes, note => note.Contains(FormattableString.Invariant($"{run.Trips.Delay():0.0} s of time loss")));
    }

    [Fact]
    public void Driving_beside_the_mainline_is_no_delay()
    {
        using var run = new CaseRun("lane-beside-mainline");
        Assert.Equal(0.1, run.Run().TotalDelaySeconds.Value, 0.05);
    }

    [Fact]
    public void Discarded_vehicles_were_demanded()
    {
        using var run = new CaseRun("max-depart-delay");
        var summary = run.Run("Measure.WarmUpSeconds=60");

        // SUMO 1.15 discards 276, and 1.24 three fewer.
        var sumos = XDocument.Load(run["out/sumo/statistics.xml"]).Descendants("vehicles").Single();
        var discarded = 1034 - (int)sumos.Attribute("inserted") - (int)sumos.Attribute("waiting");
        Assert.InRange(discarded, 250, 300);
        Assert.Equal((1034, discarded), (summary.Vehicles.Demanded, summary.Vehicles.Discarded));
        Assert.Contains($"discarded {discarded} of 1034", Assert.Single(summary.Warnings));
    }

    [Fact]
    public void So_were_those_that_are_discarded_without_ever_waiting()
    {
        using var run = new CaseRun("max-depart-delay").Replace("c.sumocfg", "value=\"10\"", "value=\"0\"");
        var listed = Enumerable.Range(0, 60).Select(i => $"<vehicle id='v{i}' depart='{300 + (i / 3)}'><route edges='r1 r2 acc down'/></vehicle>");
        run.Replace("r.rou.xml", "</routes>", string.Concat(listed) + "</routes>");
        var vehicles = run.Run().Vehicles;

        Assert.Equal((1094, 1094), (vehicles.Demanded, vehicles.Inserted + vehicles.Discarded));
    }

    [Fact]
    public void Vehicles_that_a_scale_leaves_out_were_not_demanded()
    {
        using var run = new CaseRun("insertion-collisions").WithOption("scale", "0.5");
        Assert.Equal(new VehicleCounts(5, 5, 5, 5), run.Run().Vehicles);
    }

    [Fact]
    public void A_teleported_vehicle_counts_once_with_its_whole_wait()
    {
        using var run = new CaseRun("teleport-counted-twice");
        int? held = null;
        var summary = run.Run((snapshot, commands) =>
        {
            held ??= snapshot.Ramp.Count > 0 && snapshot.Ramp[0] is { IsCav: true, Position: < -250 } first ? first.Id : null;
            if (held is { } id && snapshot.TryFind(id, out var vehicle) && vehicle.Position < -100)
            {
                commands.SetSpeed(id, 0);
            }
        });

        Assert.Equal(385, summary.Vehicles.Demanded);
        Assert.True(summary.Safety.Teleports > 0);
        Assert.True(summary.DelaySeconds.Ramp > 300.0 / 10, "The held vehicle's 300 s belong in the mean of the ramp's ten.");
        Assert.DoesNotContain(summary.Warnings, warning => warning.StartsWith("Our ", StringComparison.Ordinal));
    }

    [Fact]
    public void Collisions_on_entering_count_and_a_gap_that_is_merely_short_is_told_apart()
    {
        using var run = new CaseRun("insertion-collisions");
        var summary = run.Run();

        Assert.Equal(4, summary.Safety.Collisions);
        Assert.Contains(summary.Warnings, warning => warning.Contains("5 in SUMO's output, 4 by our count"));
        Assert.True(summary.DelaySeconds.Overall >= 0, "A teleport must not save time.");
        run.AssertTripsAreThoseOfPlainSumo();
    }

    [Fact]
    public void An_exact_lane_change_waits_until_SUMO_would_see_no_collision()
    {
        using var run = new CaseRun("queue-beyond-ramp");
        var summary = run.Run(
            (snapshot, commands) =>
            {
                for (var i = 0; i < snapshot.Ramp.FirstBehind(0); i++)
                {
                    commands.SetLane(snapshot.Ramp.Ids[i], 1, CommandMode.Exact);
                }
            },
            "cav=1",
            "duration=300");

        Assert.True(summary.LaneCommands.Asked > 10, summary.LaneCommands.ToString());
        Assert.DoesNotContain("stage=events", File.ReadAllText(run["out/sumo/sumo.log"]));
    }

    [Fact]
    public void A_pile_up_counts_every_pair()
    {
        using var run = new CaseRun("teleport-counted-twice").WithOption("collision.action", "warn").WithOption("collision.mingap-factor", "0");
        var summary = run.Run(
            (snapshot, commands) =>
            {
                for (var i = 0; i < snapshot.OuterLane.Count; i++)
                {
                    commands.SetSpeed(snapshot.OuterLane.Ids[i], snapshot.OuterLane.Positions[i] > -300 ? 1 + (snapshot.OuterLane.Ids[i] % 3) : 30, CommandMode.Exact);
                }
            },
            "cav=1",
            "duration=150");

        var pairs = SumoTrips.Read(Directory.GetFiles(run["out/sumo"], "collision*.xml").Single(), "collision")
            .Select(each => string.Join(' ', new[] { each.Attribute("collider").Value, each.Attribute("victim").Value }.Order())).Distinct().Count();
        Assert.InRange(pairs, 20, 1000);
        Assert.Equal(pairs, summary.Safety.Collisions);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_planned_stop_is_no_delay(bool parking)
    {
        using var run = new CaseRun("lane-beside-mainline");
        run.Replace("r.rou.xml", "<route edges=\"ramp acc down\"/>", $"<route edges='ramp acc down'/><stop lane='ramp_0' endPos='100' duration='40' parking='{parking}'/>");
        var summary = run.Run();

        Assert.Equal(run.Trips.Delay(), summary.TotalDelaySeconds.Value, 0.2);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void The_vehicles_of_a_saved_state_count()
    {
        using var run = new CaseRun("throughput-lane-drop");
        SumoTrips.Call("sumo", run[""], "-c", "c.sumocfg", "--no-step-log", "--save-state.times", "200", "--save-state.files", "state.xml");
        var summary = run.WithOption("load-state", "state.xml").WithOption("begin", "200").Run();

        Assert.Contains(run.Trips, trip => trip.Number("depart") < 200);
        Assert.Equal((run.Trips.Count, run.Trips.Count), (summary.Vehicles.Demanded, summary.Vehicles.Finished));
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void Where_SUMOs_output_tells_another_story_the_run_warns_with_both_figures()
    {
        using var run = new CaseRun("red-meter-stops-mainline").WithOption("device.tripinfo.explicit", "ramp.0");
        var summary = run.Run();

        Assert.Contains(summary.Warnings, warning => warning.Contains($"we have {summary.Vehicles.Finished} finished trips, and its output has 1."));
        Assert.Contains(summary.Warnings, warning => warning.Contains(FormattableString.Invariant($"by our measure, and {run.Trips.Delay():0.0} s in its trip output")));
    }

    [Theory]
    [InlineData("c.sumocfg", 15)]
    [InlineData("no-sublane.sumocfg", 0)]
    public void Lane_commands_that_SUMO_ignores_are_counted_and_warned_of(string config, int ignoredOnSumo115)
    {
        using var run = new CaseRun("sublane-lane-command") { Config = config };
        var (asked, done) = (new HashSet<int>(), new HashSet<int>());
        var summary = run.Run(
            (snapshot, commands) =>
            {
                done.UnionWith(snapshot.Lanes[3].Ids.ToArray().Intersect(asked));
                foreach (var lane in snapshot.Lanes[2..])
                {
                    for (var i = lane.FirstBehind(-200); i < lane.FirstBehind(-1000); i++)
                    {
                        asked.Add(lane.Ids[i]);
                        commands.SetLane(lane.Ids[i], 3);
                    }
                }
            },
            "cav=1");

        Assert.Equal(new LaneCommandCounts(15, asked.Count - done.Count), summary.LaneCommands);
        Assert.InRange(summary.LaneCommands.NotCarriedOut, 0, ignoredOnSumo115);
        Assert.Equal(done.Count < 15, summary.Warnings.Any(warning => warning.StartsWith($"Lane commands not carried out: {15 - done.Count} of 15", StringComparison.Ordinal)));
    }
}
