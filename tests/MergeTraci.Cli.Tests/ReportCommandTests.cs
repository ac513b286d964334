namespace MergeTraci.Cli.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private const string Reproduce = "reproduce m-comc --engine builtin --quick --seeds 1 --duration 420 --out all --no-report --jobs 1";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_run_is_reported_and_can_be_exported()
    {
        _tool.Run("run shanghai-outer-lane --engine builtin --duration 60 --decimal-comma --out one").Expect(0, "report.html");
        Assert.StartsWith("cycle;startSeconds;", File.ReadAllText(_tool["one/cycles.csv"]));
        Assert.Contains("aria-label=\"Position (m)\"><use", File.ReadAllText(_tool["one/figures/time-space.svg"]));

        var files = _tool.Run("report one --export CSV --json").Expect(0).Json.GetProperty("files");
        Assert.StartsWith("timeSeconds,id,lane,", File.ReadLines(_tool[files[0].GetString()]).First());

        _tool.Run("report one --export csv --decimal-comma").Expect(0);
        Assert.Matches("^[^.]*;-[0-9]+,[0-9]+;[^.]*$", File.ReadLines(_tool["one/trajectories.csv"]).ElementAt(20));
    }

    [Fact]
    public void A_report_for_a_paper_takes_a_window_within_the_run()
    {
        _tool.Run("run corridor --engine builtin --controller hero --duration 200 --out one").Expect(0);

        _tool.Run("report one --from 100,5 --to 180 --width 8.5cm").Expect(0, "LaTeX");

        Assert.Contains("from 100.5 s to 180 s", File.ReadAllText(_tool["one/report.html"]));
        Assert.All(["speed-map.pdf", "series-1.pdf", "table-merges.tex"], name => Assert.True(File.Exists(_tool["one/figures/" + name]), name));
        _tool.Run("report one --from 150 --to 900").Expect(2, "lasts from 0 s to 200 s");
        _tool.Run("report one --from 150 --to 100").Expect(2, "a later end");
        Assert.True(File.Exists(_tool["one/figures/speed-map.pdf"]));
    }

    [Fact]
    public void A_single_run_has_a_trace_unless_told_otherwise_and_a_sweep_only_on_request()
    {
        const string Brief = "shanghai-outer-lane --engine builtin --duration 200";
        bool HasTrace(string folder) => _tool.Run($"report {folder} --export csv").Expect(0).Output.Contains("trace.csv", StringComparison.Ordinal);

        _tool.Run($"run {Brief} --out with").Expect(0);
        _tool.Run($"run {Brief} --out without --no-trace").Expect(0);
        _tool.Run($"sweep {Brief} --seeds 1 --out many --record").Expect(0);
        Assert.Equal((true, false, false), (HasTrace("with"), HasTrace("without"), HasTrace("many")));

        _tool.Run($"sweep {Brief} --seeds 1 --out many --trace").Expect(0, "Did 1 of 1");
        Assert.True(HasTrace("many"));
        _tool.Run("report many --to 100").Expect(2, "holds many");
    }

    [Fact]
    public void Shards_add_up_to_a_reproduction_that_reuses_a_sweeps_runs_and_is_drawn_later()
    {
        _tool.Run("sweep shanghai-give-way --engine builtin --controller m-comc --mainline 1800 --ramp 500 --cav 0.9 --seeds 1 --duration 420 --out all --no-report").Expect(0);

        var first = _tool.Run($"{Reproduce} --shard 1/2 --json").Expect(0).Json;
        Assert.Equal((10, 9), (first.GetProperty("runs").GetInt32(), first.GetProperty("executed").GetInt32()));
        Assert.False(File.Exists(_tool["all/m-comc/reproduction.json"]));

        Assert.Contains("Table 5: delay under M-CoMC", _tool.Run($"{Reproduce} --shard 2/2 --decimal-comma").Expect(0, "Do not quote").Output);
        Assert.Contains("| 2000-500-0.7 | 7 | 7 | reproduced |", File.ReadAllText(_tool["all/m-comc/tables.md"]));
        Assert.Matches("\"2000-500-0.7\";[^;]+;7;7;;;reproduced;", File.ReadAllText(_tool["all/m-comc/tables.csv"]));
        Assert.False(File.Exists(_tool["all/m-comc/report.html"]));

        Assert.Equal(2, _tool.Run("report all --json").Expect(0).Json.GetProperty("files").GetArrayLength());
        Assert.True(File.Exists(_tool["all/report.html"]) && File.Exists(_tool["all/m-comc/figures/figure-9.svg"]));
    }

    [Theory]
    [InlineData("reproduce mcomk", "m-comc")]
    [InlineData("reproduce m-comc --engine builtin --duration 100", "too short")]
    [InlineData("report . --export parquet --decimal-comma", "needs --export csv")]
    [InlineData("report . --export csv --from 10", "two commands")]
    [InlineData("report . --width 3.5", "mm, cm, in or pt")]
    [InlineData("report nowhere", "is not a folder")]
    [InlineData("report . --export xlsx", "parquet")]
    public void Bad_input_is_refused_with_the_mend(string words, string hint) => Assert.Empty(_tool.Run(words).Expect(2, hint).Output);
}
