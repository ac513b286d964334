using System.Collections.Concurrent;
using System.Globalization;
using MergeTraci.Core;
using nietras.SeparatedValues;

namespace MergeTraci.Studies.Tests;

public sealed class SweepTests : IDisposable
{
    /// <summary>12 runs, of which the 3 of m-comc without CAVs have no plan.</summary>
    private static readonly Study Small = StudyFileTests.Read("""
        {
          "Scenario": { "Name": "=1+1", "Site": { "MainlineLanes": 1, "UpstreamMetres": 1500 } },
          "Set": { "duration": 120, "Measure.WarmUpSeconds": 0 },
          "Grid": { "cav": [0, 0.7] }, "Controllers": ["none", "m-comc"], "Seeds": 3
        }
        """);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Jobs_shards_and_rival_sweeps_give_the_same_tables()
    {
        new Sweep(_folder["one"]) { Jobs = 1 }.Execute(Small);
        new Sweep(_folder["two"]) { Jobs = 2 }.Execute(Small);
        var shards = Enumerable.Range(1, 3).Select(index => new Sweep(_folder["shards"]) { Shard = new(index, 3) }.Execute(Small).Executed).ToList();
        var rivals = Enumerable.Range(0, 3).AsParallel().WithDegreeOfParallelism(3).Select(_ => new Sweep(_folder["rivals"]).Execute(Small).Executed).ToList();

        Assert.Equal([4, 4, 4], shards);
        Assert.Equal(12, rivals.Sum());
        Assert.All(["two", "shards", "rivals"], name => Assert.Equal(Tables("one"), Tables(name)));
    }

    [Fact]
    public void The_tables_hold_the_runs_own_numbers()
    {
        var sweep = new Sweep(_folder.Path);
        sweep.Execute(Small);
        Assert.Equal(new RunCounts(12, Done: 9, Infeasible: 3), StudyTables.Write(Small, sweep).Runs);

        double[] delays = [.. Small.Skip(6).Select(run => Runner.Run(run.Scenario).TotalDelaySeconds.Value)];
        var (runs, comparison) = (Rows("runs.csv"), Rows("comparison.csv").Last(row => row["measure"] == "totalDelaySeconds"));
        double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        Assert.Equal(delays, runs.Skip(6).Select(row => Number(row["totalDelaySeconds"])));
        Assert.Equal(("'=1+1", "N/A", ""), (runs[3]["scenario"], runs[3]["status"], runs[3]["totalDelaySeconds"]));
        Assert.Equal(delays[3..].Average(), Number(comparison["mean"]), 9);
        Assert.Equal(100 * (1 - (delays[3..].Sum() / delays[..3].Sum())), Number(comparison["reductionPercent"]), 9);

        double[] differences = [.. delays[3..].Zip(delays, (ours, baseline) => ours - baseline)];
        var error = Math.Sqrt(differences.Sum(each => Math.Pow(each - differences.Average(), 2)) / 2 / 3);
        Assert.Equal(differences.Average() + (4.302653 * error), Number(comparison["differenceHigh"]), 1e-4);
        Assert.Equal(Number(comparison["mean"]), StudyResult.Read(_folder.Path).Cases[^1].Measures["totalDelaySeconds"].Value.Mean);
    }

    [Fact]
    public void Another_study_finds_the_stored_runs_and_adds_only_a_wanted_recording()
    {
        var sweep = new Sweep(_folder.Path);
        sweep.Execute(Small);
        WantedRun[] others = [new(Small[0].Scenario.With("Name=other")), Small[4] with { Record = true }, Small[11] with { Record = true }];

        Assert.Equal(1, sweep.Execute(others).Executed);
        Assert.Equal([("done", false), ("N/A", false), ("done", true)], sweep.Run(others).Select(run => (run.Status, File.Exists(run.Recording))));
    }

    [Theory]
    [InlineData("summary.json", "")]
    [InlineData("summary.json", "{}")]
    [InlineData("summary.json", "{ \"formatVersion\": 1, \"engi")]
    [InlineData("summary.json", "\0\0\0\0\0\0\0\0")]
    [InlineData("summary.json", null)]
    [InlineData("scenario.json", null)]
    public void A_damaged_run_is_named_and_done_again(string file, string? contents)
    {
        var warnings = new ConcurrentBag<string>();
        var sweep = new Sweep(_folder.Path) { Warn = warnings.Add };
        WantedRun[] runs = [Small[0], Small[1]];
        var before = sweep.Run(runs);
        File.Delete(Path.Combine(before[0].Folder, file));
        if (contents is not null)
        {
            File.WriteAllText(Path.Combine(before[0].Folder, file), contents);
        }

        var after = sweep.Run(runs);
        Assert.Contains(before[0].Folder, Assert.Single(warnings));
        Assert.Equal(before[0].Summary.TotalDelaySeconds, after[0].Summary.TotalDelaySeconds);
        Assert.Equal(before[1].Summary.Timing, after[1].Summary.Timing);
    }

    [Fact]
    public void Holding_traffic_back_earns_no_unmarked_reduction()
    {
        var (free, jammed) = (Runner.Run(Brief.Scenario.With("controller=none", "mainline=600", "ramp=200")), Runner.Run(Brief.Scenario.With("controller=none", "mainline=4000", "cav=0")));
        static CaseResult Compare(RunSummary run, RunSummary baseline)
        {
            var tally = new CaseTally(SummaryMeasure.All);
            tally.Add(new FinishedRun(new Scenario(), run), baseline);
            return tally.Result(new Dictionary<string, string>(), "", "");
        }

        Assert.Null(Compare(free, free).DelayCaveat);
        Assert.StartsWith("The baseline's", Compare(free, jammed).DelayCaveat);
        Assert.Contains("too high", Compare(jammed, jammed).DelayCaveat);

        var closedRamp = Compare(free with { DelaySeconds = new(0.1, 0.1, null) }, free);
        Assert.Null(closedRamp.Measures[SummaryMeasure.OverallDelay].Difference);
        Assert.NotNull(closedRamp.Measures[SummaryMeasure.TotalDelay].Difference);
    }

    [Fact]
    public void A_study_names_only_what_affects_none_of_its_cases_and_keeps_that_out_of_its_runs()
    {
        var study = StudyFileTests.Read("""
            { "Set": { "duration": 5, "Controller.Alinea.GainVehPerHour": 50, "Controller.Comc.BrakingMps2": 2 }, "Controllers": ["none", "alinea"], "Seeds": 1 }
            """);
        var sweep = new Sweep(_folder.Path);
        Assert.DoesNotContain(sweep.Run(study).SelectMany(run => run.Summary.Warnings), warning => warning.Contains("no effect", StringComparison.Ordinal));
        StudyTables.Write(study, sweep);
        Assert.StartsWith("Controller.Comc.BrakingMps2 has no effect", Assert.Single(StudyResult.Read(_folder.Path).Warnings));
    }

    [Fact]
    public void A_users_runs_folder_is_left_alone()
    {
        Directory.CreateDirectory(_folder["runs"]);
        Assert.Throws<InputException>(() => new Sweep(_folder.Path).Execute(Small));
        Assert.Empty(Directory.GetFileSystemEntries(_folder["runs"]));
    }

    [Fact]
    public void Shards_cover_every_run_once_whether_counted_from_0_or_1()
    {
        Assert.Equal(Enumerable.Range(0, 12), Enumerable.Range(0, 5).SelectMany(index => Deal.Of(Small).PlacesOf(Shard.Parse($"{index}/5"))).Order());
        Assert.Equal(Enumerable.Range(0, 12), Enumerable.Range(1, 20).SelectMany(index => Deal.Of(Small).PlacesOf(Shard.Parse($"{index}/20"))).Order());
        Assert.All(["4/3", "1/0", "-1/3", "2", "a/b"], text => Assert.Throws<InputException>(() => Shard.Parse(text)));
    }

    [Fact]
    public void Slurms_limits_and_ranges_are_read_and_written()
    {
        Assert.Equal(1000, Slurm.GreatestArrayIndex("MaxArraySize            = 1001\nMaxJobCount = 10"));
        Assert.Equal(50, Slurm.GreatestArrayIndex("MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=50"));
        Assert.Equal("1-3,7,9-10", Slurm.Ranges([1, 2, 3, 7, 9, 10]));
    }

    private string Tables(string name)
    {
        StudyTables.Write(Small, new Sweep(_folder[name]));
        return string.Concat(File.ReadLines(_folder[$"{name}/runs.csv"]).Select(line => line[..line.LastIndexOf(',')])) + File.ReadAllText(_folder[$"{name}/comparison.csv"]);
    }

    private List<Dictionary<string, string>> Rows(string name)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(_folder[name]);
        return [.. reader.Enumerate(row => reader.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary())];
    }
}
