using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Studies.Tests;

public sealed class BuiltinTraceTests() : TraceTests("builtin");

public sealed class SumoTraceTests() : TraceTests("sumo");

/// <summary>Each test sets up one cause, and the trace must name that one.</summary>
public abstract class TraceTests(string engine) : IDisposable
{
    private static readonly string[] Cavs =
        ["duration=40", "cav=1", "mainline=1200", "ramp=0", "Demand.Arrivals=even", "Measure.WarmUpSeconds=0", "Measure.RecordEverySeconds=0.2"];

    private readonly TempFolder _folder = new();

    private IEnumerable<Entry> Entries => Recording.Open(_folder[RunFiles.Recording]).Entries();

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void A_command_that_the_vehicle_can_follow_is_done_as_asked_and_the_next_frame_shows_it()
    {
        var trace = Trace("shanghai-outer-lane", (leader, commands) => commands.SetSpeed(leader.Id, leader.Speed - 0.1));

        var frames = Entries.Select(entry => entry.Frame).OfType<Frame>().ToDictionary(frame => Math.Round(frame.Time, 1));
        Assert.All(trace, each =>
        {
            Assert.Equal(Causes.None, each.Command.Causes);
            Assert.Equal(each.Command.Asked.Value, each.Command.Done, 0.011);
            Assert.Equal(frames[Math.Round(each.Time + 0.2, 1)].Vehicles().Single(vehicle => vehicle.Id == each.Command.Id).Speed, each.Command.Done);
        });
    }

    [Theory]
    [InlineData("shanghai-outer-lane")]
    [InlineData("freeway")]
    public void A_sudden_stop_is_held_to_the_vehicles_limits(string scenario)
    {
        var trace = Trace(scenario, (leader, commands) => commands.SetSpeed(leader.Id, 0));

        Assert.Equal(Causes.Limits, trace[0].Command.Causes);
        Assert.Equal([Causes.Limits, Causes.None], CausesIn(trace));
    }

    [Theory]
    [InlineData("shanghai-outer-lane")]
    [InlineData("freeway")]
    public void A_speed_above_the_limit_on_an_empty_road_meets_a_rule_and_never_safety(string scenario)
    {
        var trace = Trace(scenario, (leader, commands) => commands.SetSpeed(leader.Id, 60));

        Assert.True(trace[^1].Command.Causes.HasFlag(Causes.Rule));
        Assert.DoesNotContain(trace, each => each.Command.Causes.HasFlag(Causes.Safety) || each.Command.Causes.HasFlag(Causes.Radio));
    }

    [Theory]
    [InlineData("shanghai-outer-lane")]
    [InlineData("freeway")]
    public void A_vehicle_that_is_sent_into_a_standing_one_is_stopped_by_safety(string scenario)
    {
        var trace = TraceAll(scenario, (snapshot, commands) =>
        {
            if (snapshot.OuterLane.Ids is [var leader, var follower, ..])
            {
                commands.SetSpeed(leader, 0);
                commands.SetAcceleration(follower, 0.5);
            }
        });

        var last = trace.Last(each => each.Command.Kind == CommandKind.Acceleration).Command;
        Assert.Equal((0.5, Causes.Safety), (last.Asked, last.Causes));
        Assert.InRange(last.Done, -0.3, 0.1);
    }

    [Fact]
    public void Lost_commands_are_put_down_to_the_radio()
    {
        var trace = Trace("shanghai-outer-lane", (leader, commands) => commands.SetSpeed(leader.Id, leader.Speed - 0.1), "Controller.CommandLossShare=0.3");

        Assert.Equal([Causes.None, Causes.Radio], CausesIn(trace).Order());
        Assert.InRange(trace.Average(each => each.Command.Causes == Causes.Radio ? 1 : 0), 0.2, 0.4);
    }

    [Fact]
    public void A_late_command_is_missing_at_first_and_still_acts_when_nothing_is_asked()
    {
        var trace = TraceAll(
            "shanghai-outer-lane",
            (snapshot, commands) =>
            {
                if (snapshot.Time is > 9.9 and < 12.9)
                {
                    commands.SetAcceleration(snapshot.OuterLane.Ids[0], -1);
                }
            },
            "Controller.CommandDelaySeconds=1");

        var expected = Enumerable.Repeat((true, Causes.Radio), 5).Concat(Enumerable.Repeat((true, Causes.None), 10)).Concat(Enumerable.Repeat((false, Causes.Radio), 5));
        Assert.Equal(expected, trace.Select(each => (each.Command.Asked is not null, each.Command.Causes)));
    }

    [Fact]
    public void A_red_signal_is_a_rule()
    {
        var trace = TraceAll(
            "shanghai-outer-lane",
            (snapshot, commands) =>
            {
                commands.RampSignalGreen = false;
                if (snapshot.Ramp.Ids is [var first, ..])
                {
                    commands.SetAcceleration(first, 0.3);
                }
            },
            "mainline=0",
            "ramp=600",
            "duration=150");

        Assert.Equal(Causes.Rule, trace[^1].Command.Causes);
        Assert.DoesNotContain(trace, each => each.Command.Causes.HasFlag(Causes.Safety));
    }

    [Fact]
    public void The_roads_rules_tell_the_speed_limit_from_the_hardest_braking()
    {
        var tooFast = Trace("shanghai-outer-lane", (leader, commands) => commands.SetSpeed(leader.Id, 60, CommandMode.Exact), "Controller.KeepRoadRules=true");
        var tooHard = Trace("shanghai-outer-lane", (leader, commands) => commands.SetSpeed(leader.Id, 0, CommandMode.Exact), "Controller.KeepRoadRules=true");

        Assert.Equal((true, Causes.Rule), (tooFast[^1].Command.IsExact, tooFast[^1].Command.Causes));
        Assert.Equal(Causes.Limits, tooHard[0].Command.Causes);
    }

    [Fact]
    public void A_lane_change_waits_for_the_merge_point_and_then_takes_its_time()
    {
        int? id = null;
        var trace = TraceAll(
            "shanghai-outer-lane",
            (snapshot, commands) =>
            {
                id ??= snapshot.Ramp.Count > 0 ? snapshot.Ramp.Ids[0] : null;
                if (id is { } first && snapshot.Ramp.Ids.Contains(first))
                {
                    commands.SetLane(first, 1);
                }
            },
            "mainline=0",
            "ramp=600",
            "duration=150");

        Assert.Equal([Causes.Rule, Causes.Limits], CausesIn(trace).Take(2));
        Assert.Equal((1, Causes.None), (trace[^1].Command.Done, trace[^1].Command.Causes));
    }

    private static IEnumerable<Causes> CausesIn(List<(double Time, TracedCommand Command)> trace) => trace.Select(each => each.Command.Causes).Distinct();

    /// <summary>Commands the first vehicle of the outer lane.</summary>
    private List<(double Time, TracedCommand Command)> Trace(string scenario, Action<Vehicle, Commands> command, params string[] settings) => TraceAll(
        scenario,
        (snapshot, commands) =>
        {
            if (snapshot.OuterLane.Count > 0)
            {
                command(snapshot.OuterLane[0], commands);
            }
        },
        settings);

    private List<(double Time, TracedCommand Command)> TraceAll(string scenario, Action<Snapshot, Commands> control, params string[] settings)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        var oneLane = Scenario.Load(scenario).With([$"engine={engine}", "controller=none", "Site.MainlineLanes=1", .. Cavs, .. settings]);
        using var run = Runner.Start(oneLane, folder: _folder.Path);
        for (; !run.IsOver; run.Step())
        {
            control(run.Snapshot, run.Commands);
        }

        run.Finish();
        List<(double, TracedCommand)> trace = [.. Entries.SelectMany(entry => entry.Trace?.Commands.Select(command => (entry.Trace.Time, command)) ?? [])];
        Assert.NotEmpty(trace);
        return trace;
    }
}
