using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies.Tests.External;

/// <summary>A controller's own name and parameters.</summary>
public sealed class ParameterTests
{
    private const string Own = "Controller.External.Parameters.";

    private static readonly Scenario Brief = PythonProgram.Short.With("duration=2");

    [Theory]
    [InlineData("1.250", 1.25)]
    [InlineData("0,5", 0.5)]
    [InlineData("-2e3", -2000.0)]
    [InlineData("True", true)]
    [InlineData("greedy", "greedy")]
    [InlineData("007", "007")]
    [InlineData("NaN", "NaN")]
    [InlineData("\"12\"", "12")]
    public void A_typed_value_gets_its_kind_and_keeps_it_in_a_stored_scenario(string typed, object value)
    {
        using var folder = new TempFolder();
        var scenario = Brief.With($"controller.external.parameters.My_Gain={typed}", Own + "other=1");
        File.WriteAllText(folder["scenario.json"], scenario.ToJson());

        Assert.All(
            [scenario, Scenario.Load(folder["scenario.json"]), RunFiles.ReadScenario(folder.Path)],
            each => Assert.Equal(new Dictionary<string, object> { ["My_Gain"] = value, ["other"] = 1.0 }, each.Controller.External.Parameters));
    }

    [Theory]
    [InlineData("Controller.External.Parameters=1", "Name one")]
    [InlineData(Own + "=1", "A name is")]
    [InlineData(Own + "a b=1", "A name is")]
    [InlineData(Own + "gain=1,500", "may mean 1500 or 1.5")]
    public void A_bad_name_or_value_is_refused(string setting, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Brief.With(setting)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("python3 -u /a/gap_maker.py 1.5", "gap_maker")]
    [InlineData("python -m mergetraci serve lab.meters:Alinea2", "Alinea2")]
    [InlineData("conda run -n lab python3.11 'my rule.py'", "my rule")]
    [InlineData("python -m pacer", "pacer")]
    [InlineData("./pacer setup.py", "pacer")]
    [InlineData("python3 adaptive.py", "adaptive (own)")]
    [InlineData("python-object:Pacer:0f3a", "Pacer")]
    [InlineData("python3", "external")]
    public void A_program_is_called_after_its_script(string command, string name) => Assert.Equal(name, ControllerLabel.Of(Brief.With($"command={command}")));

    [Fact]
    public void An_object_gets_its_name_its_parameters_and_the_run_s_times()
    {
        var summary = Runner.Run(Brief.With(Own + "gain=2", Own + "mode=3", "Controller.External.Name=mine", "seed=7", "Measure.WarmUpSeconds=1"), new Teller());

        Assert.Equal("mine", summary.Controller);
        Assert.Contains("2 True 3 7 2 1", summary.Notes);
        Assert.DoesNotContain(summary.Warnings, warning => warning.Contains("no effect", StringComparison.Ordinal) && warning.Contains("External", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("gian=2", "gian: the controller has no such parameter. Its parameters are eager, gain, mode.")]
    [InlineData("gain=high", "gain must be a number, not \"high\".")]
    public void An_object_refuses_what_it_cannot_use(string setting, string words) =>
        Assert.EndsWith(words, Assert.Throws<InputException>(() => Runner.Run(Brief.With(Own + setting), new Teller())).Message, StringComparison.Ordinal);

    [Fact]
    public void A_shipped_controller_says_that_it_has_no_use_for_them() =>
        Assert.Contains(Runner.Run(Brief.With("controller=none", Own + "gain=2")).Warnings, warning => warning.StartsWith("Controller.External.Parameters has no effect", StringComparison.Ordinal));

    [Fact]
    public void A_program_gets_them_as_attributes_and_refuses_any_other()
    {
        using var program = new PythonProgram(start: "ready.notes.append(f'{self.gain!r} {self.count!r} {self.eager} {self.mode} {context.seed} {context.duration_seconds}')");
        File.WriteAllText(program.Script, File.ReadAllText(program.Script).Replace("class Controller:", "class Controller:\n    gain, count, eager, mode = 0.5, 1, True, 'a'", StringComparison.Ordinal));
        var scenario = program.Scenario.With("duration=2", "seed=7");

        var summary = Runner.Run(scenario.With(Own + "gain=2", Own + "count=3", Own + "eager=false", Own + "mode=b"));

        Assert.Equal("my controller", summary.Controller);
        Assert.Contains("2.0 3 False b 7 2.0", summary.Notes);
        Assert.Contains("Its parameters are count, eager, gain, mode.", Assert.Throws<InputException>(() => Runner.Run(scenario.With(Own + "gian=2"))).Message, StringComparison.Ordinal);
        Assert.Contains("must be true or false", Assert.Throws<RunFailedException>(() => Runner.Run(scenario.With(Own + "eager=2"))).Message, StringComparison.Ordinal);
        Assert.Empty(program.Survivors);
    }

    [Fact]
    public void The_first_release_s_program_helper_and_protocol_give_the_same_run_and_take_no_parameter()
    {
        static Scenario Running(string script) => PythonProgram.Short.With($"command={CommandWords.Join([PythonProgram.Interpreter, "-B", Repository.PathOf(script)])}");
        var older = Running("tests/MergeTraci.Runs.Tests/Fixtures/protocol-1/gap_maker.py");

        Assert.Equal(Runner.Run(older.With($"command={PythonProgram.GapMaker}")).TotalDelaySeconds, Runner.Run(older).TotalDelaySeconds);
        Assert.Contains("It has named none", Assert.Throws<InputException>(() => Runner.Run(older.With(Own + "gain=2"))).Message, StringComparison.Ordinal);
    }

    private sealed class Teller : IMergeController
    {
        public void Start(ControlContext context)
        {
            var own = context.Parameters;
            context.Note(FormattableString.Invariant(
                $"{own.Number("gain", 0.5)} {own.Flag("eager", true)} {own.Text("mode", "a")} {context.Seed} {context.DurationSeconds} {context.WarmUpSeconds}"));
        }

        public void Control(Snapshot snapshot, Commands commands)
        {
        }
    }
}
