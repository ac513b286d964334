namespace MergeTraci.Cli.Tests;

public sealed class BenchmarkCommandTests : IDisposable
{
    private const string One = "benchmark --controller alinea --cases 2-lanes-light --rivals none --seed 101 --seeds 1 --out out";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Shards_add_up_to_a_result_that_is_stored_and_drawn_later()
    {
        _tool.Run($"{One} --gather").Expect(1, "without --gather");
        Assert.Equal(1, _tool.Run($"{One} --shard 1/2 --json").Expect(0).Json.GetProperty("executed").GetInt32());

        var outcome = _tool.Run($"{One} --shard 2/2 --json --no-report --decimal-comma").Expect(0, "not the official benchmark");
        Assert.Equal((1, 2), (outcome.Json.GetProperty("suiteVersion").GetInt32(), outcome.Json.GetProperty("runs").GetProperty("done").GetInt32()));
        Assert.Equal(outcome.Output, File.ReadAllText(_tool["out/benchmark.json"]));
        Assert.Equal(3, File.ReadAllLines(_tool["out/benchmark.csv"]).Length);
        Assert.Matches(";101;done;[0-9]+,[0-9]+;", File.ReadAllText(_tool["out/benchmark.csv"]));

        Assert.DoesNotContain("Unsupported", _tool.Run("report out").Expect(0).Errors);
        Assert.Contains("To compare the ranking on sumo", File.ReadAllText(_tool["out/report.html"]));
    }

    [Fact]
    public void Suite_2_stores_its_rulings_and_run_gives_the_same_case()
    {
        var json = _tool.Run("benchmark --controller pi-alinea --draw 101 --cases human-peak --rivals none --seeds 1 --out out --json").Expect(0, "The draw is 101").Json;
        var delay = json.GetProperty("cases")[0].GetProperty("controllers").GetProperty("pi-alinea").GetProperty("totalDelaySeconds").GetProperty("mean").GetDouble();
        var floor = json.GetProperty("cases")[0].GetProperty("floorSeconds").GetProperty("mean").GetDouble();

        var run = _tool.Run("run --case human-peak --draw 101 --controller pi-alinea --engine builtin --no-report --json").Expect(0);

        Assert.Equal(delay, run.Json.GetProperty("totalDelaySeconds").GetDouble());
        Assert.DoesNotContain("no effect", run.Errors);
        Assert.Equal(delay - floor, json.GetProperty("scoreSeconds").GetProperty("value").GetProperty("mean").GetDouble(), 9);
        Assert.Contains("the trade between mainline and ramp", File.ReadAllText(_tool["out/report.html"]));
    }

    [Theory]
    [InlineData("--case peak", "stands for several cases")]
    [InlineData("--case cac-peak", "Did you mean cacc-peak?")]
    [InlineData("freeway --case cacc-peak", "either a scenario or --case")]
    [InlineData("--draw 2", "--draw needs --case")]
    public void A_bad_case_for_run_is_refused_with_the_mend(string words, string hint) => _tool.Run($"run {words}").Expect(2, hint);

    [Theory]
    [InlineData("--controller adaptive --suite 3", "There is no suite 3")]
    [InlineData("--controller adaptive --suite 1 --draw 2", "Suite 1 has fixed cases")]
    [InlineData("--controller adaptive --draw 0", "--draw must be from 1")]
    [InlineData("--quick", "--controller NAME")]
    [InlineData("--controller adaptive --cases peek", "Did you mean peak?")]
    [InlineData("--controller adaptive --rivals alinae", "--rivals: There is no controller")]
    [InlineData("--controller adaptive --seed 1,2 --seeds 3", "either a list")]
    public void Bad_input_is_refused_with_the_mend(string words, string hint) => Assert.Empty(_tool.Run($"benchmark {words}").Expect(2, hint).Output);

    [Fact]
    public void The_environment_cannot_change_the_suite()
    {
        _tool.Variables["MERGETRACI_CAV"] = "0.9";
        _tool.Run(One).Expect(2, "Unset it");
    }
}
