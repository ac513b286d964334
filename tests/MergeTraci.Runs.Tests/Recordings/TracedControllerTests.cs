using MergeTraci.Core;
using MergeTraci.Studies.Recordings;

namespace MergeTraci.Studies.Tests;

public sealed class TracedControllerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("shanghai", "m-comc", "Controller.CommandDelaySeconds=0.4")]
    [InlineData("field", "barrier", "Controller.CommandLossShare=0.1")]
    [InlineData("freeway", "adaptive", "Controller.Sensing.SpeedErrorMps=0.3")]
    [InlineData("corridor", "barrier", "Measure.RunOn=false")]
    public void The_trace_changes_no_result_and_has_a_cause_for_just_the_commands_that_were_not_met(string name, string controller, string setting)
    {
        var scenario = Scenario.Load(name).With("engine=builtin", "duration=360", $"controller={controller}", setting);
        var traced = new PreparedRun(scenario) { Record = true }.RunInto(_folder["traced"], default);
        var plain = new PreparedRun(scenario) { Record = true, Trace = false }.RunInto(_folder["plain"], default);

        Assert.Equal(ResultJson.Write(plain), ResultJson.Write(traced with { Timing = plain.Timing }));
        Assert.DoesNotContain(EntriesIn("plain"), entry => entry.Trace is not null);
        var commands = EntriesIn("traced").SelectMany(entry => entry.Trace?.Commands ?? []).ToLookup(command => command.Causes == Causes.None);
        Assert.True(commands[true].Count() > 100 && commands[false].Count() > 100);

        // The recording rounds to hundredths, and the tolerance is 0.01 m/s in a step of 0.2 s.
        Assert.DoesNotContain(commands[true], command => !(Math.Abs(command.Done - command.Asked.Value) < (command.Kind == CommandKind.Acceleration ? 0.061 : 0.021)));
        Assert.DoesNotContain(commands[false], command => command.Asked == command.Done);
    }

    [Fact]
    public void A_series_keeps_the_last_value_of_each_step_whatever_the_radio_does()
    {
        using var run = Start("Controller.CommandDelaySeconds=1");
        run.Commands.Log("Rate (veh/h)", 1);
        run.Commands.Log("Rate (veh/h)", 2);
        run.Step();
        run.Step();
        run.Commands.Log("Rate (veh/h)", 3);
        run.Commands.Log("Queue", -4.5);
        run.Finish();

        var logged = EntriesIn("own").Select(entry => entry.Series).OfType<SeriesValue>();
        Assert.Equal([(0, "Rate (veh/h)", 2), (0.4, "Rate (veh/h)", 3), (0.4, "Queue", -4.5)], logged.Select(each => (each.Time, each.Name, each.Value)));
    }

    [Theory]
    [InlineData("rate", double.NaN, "finite number")]
    [InlineData(" ", 1, "empty")]
    [InlineData("two\nlines", 1, "more than one line")]
    public void A_wrong_value_or_name_is_refused(string name, double value, string hint)
    {
        using var run = Start();
        Assert.Contains(hint, Assert.Throws<RunFailedException>(() => run.Commands.Log(name, value)).Message);
    }

    [Fact]
    public void A_name_that_changes_at_every_step_is_refused()
    {
        using var run = Start();
        var refusal = Assert.Throws<RunFailedException>(() => Enumerable.Range(1, 100).ToList().ForEach(id => run.Commands.Log($"speed of {id}", 1)));
        Assert.Contains("\"speed of 21\"", refusal.Message);
    }

    private SteppedRun Start(params string[] settings) =>
        Runner.Start(Scenario.Load("shanghai-outer-lane").With(["engine=builtin", "controller=alinea", "duration=5", .. settings]), folder: _folder["own"]);

    private IEnumerable<Entry> EntriesIn(string run) => Recording.Open(Path.Combine(_folder[run], RunFiles.Recording)).Entries();
}
