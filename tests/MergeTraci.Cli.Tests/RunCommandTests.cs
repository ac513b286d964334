using System.Globalization;
using System.Text.Json.Nodes;

namespace MergeTraci.Cli.Tests;

public sealed class RunCommandTests : IDisposable
{
    private const string Short = "run shanghai-outer-lane --duration 100 --set Measure.WarmUpSeconds=0 --no-report";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("builtin")]
    [InlineData("sumo")]
    public void A_German_locale_and_the_stored_scenario_give_the_same_summary(string engine)
    {
        if (engine == "sumo")
        {
            Needs.Sumo();
        }

        _tool.Variables["LC_ALL"] = "de_DE.UTF-8";
        var german = _tool.Run($"{Short} --engine {engine} --cav 0,55 --json --out", "first run").Expect(0);
        _tool.Variables["LC_ALL"] = "C";
        var again = _tool.Run("run --json --no-report", "first run/scenario.json").Expect(0);

        Assert.Equal(File.ReadAllText(_tool["first run/summary.json"]), german.Output);
        Assert.Equal(engine, german.Json.GetProperty("engine").GetProperty("name").GetString());
        Assert.True(german.Json.GetProperty("vehicles").GetProperty("inserted").GetInt32() > 40);
        Assert.Equal(WithoutTiming(german), WithoutTiming(again));
    }

    [Fact]
    public void Flags_beat_the_environment_which_beats_the_file()
    {
        File.WriteAllText(_tool["mine.json"], """{ "Demand": { "Seed": 11, "CavShare": 0.1, "RampVehPerHour": 100, "DurationSeconds": 5 }, "Controller": "none" }""");
        (_tool.Variables["MERGETRACI_DEMAND__CAVSHARE"], _tool.Variables["MERGETRACI_Demand__RampVehPerHour"], _tool.Variables["MERGETRACI_ENGINE"]) = ("0.2", "200", "builtin");
        var outcome = _tool.Run("run mine.json --ramp 300 --no-report").Expect(0, "results");

        var demand = JsonNode.Parse(File.ReadAllText(_tool["results/mine-none-1/scenario.json"]))["Demand"];
        Assert.Equal((11, 0.2, 300, 2000), ((int)demand["Seed"], (double)demand["CavShare"], (int)demand["RampVehPerHour"], (int)demand["MainlineVehPerHour"]));
        Assert.Contains("mine on builtin", outcome.Output);
    }

    [Theory]
    [InlineData("run --cav 70", 2, "write 0.7")]
    [InlineData("run --durration 60", 2, "Did you mean --duration?")]
    [InlineData("rnu", 2, "Did you mean run?")]
    [InlineData("run --engine builtin --cav 0.05", 1, "Eq. 28")]
    [InlineData("sweep --gather --shard 1/2", 2, "do not go together")]
    public void A_failure_has_its_exit_code_its_hint_and_one_JSON_value(string words, int exitCode, string hint) =>
        Assert.Contains(hint, _tool.Run(words, "--json").Expect(exitCode, hint).Json.GetProperty("error").GetString());

    [Theory]
    [InlineData("run --engine builtin")]
    [InlineData("sweep --engine builtin --seeds 1")]
    [InlineData("validate --seeds 1")]
    public void A_command_alone_runs_the_users_program(string words)
    {
        if (words.StartsWith("validate", StringComparison.Ordinal))
        {
            Needs.Sumo();
        }

        var program = _tool.Script("mine", "echo 'It is my program.' >&2; exit 3");
        _tool.Run($"{words} --duration 5 --no-report --command", $"'{program}'").Expect(1, "It is my program.");
    }

    [Fact]
    public void An_option_without_effect_is_named_in_the_log_the_JSON_and_the_stored_summary()
    {
        var outcome = _tool.Run($"{Short} --engine builtin --controller none --command mine --json --out out").Expect(0, "(--command) has no effect");
        Assert.Contains("--command", outcome.Json.GetProperty("warnings")[0].GetString());
        Assert.Equal(File.ReadAllText(_tool["out/summary.json"]), outcome.Output);
    }

    [Fact]
    public void Without_SUMO_auto_says_that_it_falls_back_and_sumo_does_not()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere SUMO is also found in its usual folder.");
        (_tool.Variables["PATH"], _tool.Variables["SUMO_HOME"]) = (_tool.Folder, null);
        Assert.Contains("on builtin", _tool.Run(Short).Expect(0, "SUMO was not found").Output);
        Assert.Empty(_tool.Run(Short + " --engine sumo").Expect(1, "apt-get install sumo").Output);
        Assert.False(_tool.Run("doctor --json").Expect(0).Json.GetProperty("sumo").GetProperty("found").GetBoolean());
    }

    [Fact]
    public void Doctor_tells_a_SUMO_that_answers_from_one_that_does_not()
    {
        Needs.Sumo();
        Assert.True(_tool.Run("doctor --json").Expect(0).Json.GetProperty("sumo").GetProperty("answers").GetBoolean());
        var broken = _tool.Script("sumo", "echo 'libfox is missing' >&2; exit 127");
        Assert.Contains("libfox is missing", _tool.Run("doctor --set", $"Engine.SumoPath={broken}").Expect(1).Output);
    }

    [Fact]
    public void Plan_gives_a_published_plan_or_the_constraint_that_fails()
    {
        var plan = _tool.Run("plan --model m-comc --mainline 2000 --ramp 500 --cav 0.7 --json").Expect(0).Json;
        Assert.Equal((true, 7), (plan.GetProperty("feasible").GetBoolean(), plan.GetProperty("platoonSize").GetInt32()));
        Assert.Equal(87.1, plan.GetProperty("speedKmh").GetDouble(), 0.15);

        var none = _tool.Run("plan --model m-comc --mainline 2000 --ramp 700 --cav 0.3 --json").Expect(0).Json;
        Assert.False(none.GetProperty("feasible").GetBoolean());
        Assert.StartsWith("Eq.", none.GetProperty("reason").GetString());
    }

    [Theory]
    [InlineData("INT", "run")]
    [InlineData("TERM", "sweep --jobs 1")]
    public void A_signal_ends_the_command_with_130_and_leaves_no_SUMO(string signal, string command)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It looks for the process under /proc.");
        var sumo = _tool.Script("sumo", $"[ \"$1\" = --version ] || {{ echo $$ > '{_tool["pid.tmp"]}'; mv '{_tool["pid.tmp"]}' '{_tool["pid"]}'; }}\nexec '{Needs.Sumo()}' \"$@\"");

        // A shell has a job that it starts in the background ignore SIGINT, and so would this test's children.
        var process = _tool.StartProgram(Needs.Program("env"), ["--default-signal=INT", Tool.Program, .. command.Split(' '), "--duration", "100000", "--out", "out", "--set", $"Engine.SumoPath={sumo}"]);
        Tool.WaitUntil(() => File.Exists(_tool["pid"]) || process.HasExited);
        Thread.Sleep(500);
        Tool.Finish(_tool.StartProgram("sh", "-c", $"kill -{signal} {process.Id.ToString(CultureInfo.InvariantCulture)}")).Expect(0);

        Tool.Finish(process).Expect(130, "Interrupted");
        Assert.False(Directory.Exists("/proc/" + File.ReadAllText(_tool["pid"]).Trim()));
        Assert.Empty(Directory.GetFiles(_tool["out"], "*.json", SearchOption.AllDirectories));
    }

    private static string WithoutTiming(Outcome outcome)
    {
        var summary = JsonNode.Parse(outcome.Output).AsObject();
        summary.Remove("timing");
        return summary.ToJsonString();
    }
}
