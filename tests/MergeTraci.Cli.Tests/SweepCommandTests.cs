namespace MergeTraci.Cli.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private const string Short = "sweep shanghai-outer-lane --set Measure.WarmUpSeconds=0 --no-report --json";
    private const string Many = Short + " --engine builtin --controller none,alinea --cav 0.3,0.7 --duration 30 --seeds 30";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_sweep_killed_at_random_moments_or_split_in_shards_ends_like_an_undisturbed_one()
    {
        _tool.Run(Many + " --jobs 1 --out calm").Expect(0, "Did 120 of 120");

        var random = new Random(1);
        int Stored() => Directory.Exists(_tool["killed/runs"]) ? Directory.GetDirectories(_tool["killed/runs"], "??").Sum(folder => Directory.GetDirectories(folder).Length) : 0;
        for (var kill = 0; kill < 4; kill++)
        {
            var (target, process) = (Stored() + random.Next(1, 15), _tool.Start(Many + " --jobs 2 --out killed"));
            Tool.WaitUntil(() => Stored() >= target || process.HasExited);
            process.Kill();
            process.WaitForExit();
        }

        var stored = Stored();
        _tool.Run(Many + " --out killed").Expect(0, $"; {stored} were stored already");
        Assert.Equal(_tool.RunsWithoutTiming("calm"), _tool.RunsWithoutTiming("killed"));
        Assert.Empty(Directory.GetDirectories(_tool["killed/runs/work"]).SelectMany(Directory.GetDirectories));

        Assert.Equal(40, _tool.Run(Many + " --out shards --shard 2/3").Expect(0).Json.GetProperty("executed").GetInt32());
        Assert.False(File.Exists(_tool["shards/runs.csv"]));
        Assert.All([_tool.Start(Many + " --out shards --shard 1/3"), _tool.Start(Many + " --out shards --shard 3/3")], shard => Tool.Finish(shard).Expect(0));
        Assert.Equal(_tool.RunsWithoutTiming("calm"), _tool.RunsWithoutTiming("shards"));
    }

    [Fact]
    public void A_study_of_millions_of_cases_shows_progress_before_it_has_checked_them()
    {
        var values = string.Join(',', Enumerable.Range(500, 1000));
        var process = _tool.Start($"{Short} --engine builtin --controller none,alinea --mainline {values} --ramp {values} --seeds 1");
        Assert.Matches("^Checking cases: [0-9]+ of 2000000, .* left$", process.StandardError.ReadLine());
    }

    [Fact]
    public void A_crashed_SUMO_is_retried_and_a_run_that_keeps_failing_is_listed()
    {
        // Seed 1 crashes once and seed 2 while the file "broken" exists.
        var sumo = _tool.Script("sumo", $$"""
            home='{{_tool.Folder}}'
            if grep -qs '"Seed": 1,' ../scenario.json && mkdir "$home/crashed" 2>/dev/null; then crash=1; fi
            if grep -qs '"Seed": 2,' ../scenario.json && [ -e "$home/broken" ]; then crash=1; fi
            [ -n "$crash" ] && kill -SEGV $$
            exec '{{Needs.Sumo()}}' "$@"
            """);
        File.WriteAllText(_tool["broken"], "");
        Outcome Sweep() => _tool.Run(Short + " --engine sumo --controller none --duration 5 --seeds 3 --out out --set", $"Engine.SumoPath={sumo}");

        var result = Sweep().Expect(1, "tried again").Json;
        Assert.True(Directory.Exists(_tool["crashed"]));
        Assert.Equal(2, result.GetProperty("runs").GetProperty("done").GetInt32());
        Assert.Equal(2, Assert.Single(result.GetProperty("failures").EnumerateArray()).GetProperty("seed").GetInt32());

        File.Delete(_tool["broken"]);
        Sweep().Expect(0, "Did 1 of 3");
        Assert.Empty(Directory.GetFileSystemEntries(_tool["out/runs/failed"]));
        Assert.Empty(Directory.GetDirectories(_tool["out/runs"], "sumo", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_full_disk_is_named_and_harms_no_finished_run()
    {
        // A small file system that only this shell and its children see.
        string[] isolated = ["--map-root-user", "--mount", "sh", "-c"];
        Directory.CreateDirectory(_tool["disk"]);
        Assert.SkipUnless(
            File.Exists("/usr/bin/unshare") && Tool.Finish(_tool.StartProgram("unshare", [.. isolated, "mount -t tmpfs tmpfs disk"])).ExitCode == 0,
            "It needs a mount namespace of its own.");
        var script = $"mount -t tmpfs -o size=200k tmpfs disk && \"$0\" {Many} --out disk; code=$?; cp -a disk moved; exit $code";
        var full = Tool.Finish(_tool.StartProgram("unshare", [.. isolated, script, Tool.Program])).Expect(1, "Free some space");

        // .NET words it in one way when it reserves a file's space, and in another when it writes.
        Assert.Matches("the disk was full|No space left on device", full.Errors);

        var kept = Directory.GetFiles(_tool["moved/runs"], "summary.json", SearchOption.AllDirectories).Length;
        Assert.InRange(kept, 5, 119);
        Assert.DoesNotContain("damaged", _tool.Run(Many + " --out moved").Expect(0, $"{kept} were stored already").Errors);
    }

    [Fact]
    public void Slurm_gets_the_missing_shards_within_its_limit_and_scripts_that_do_them()
    {
        const string Few = Short + " --engine builtin --controller none --duration 10 --seeds 6";
        string[] name = ["--set", "Name=it's $(touch hacked)"];
        _tool.Script("scontrol", "echo 'MaxArraySize = 4'");
        _tool.Script("sbatch", "echo \"$@\" >> submitted; echo \"$(wc -l < submitted | tr -d ' ');cluster\"");
        (_tool.Variables["PATH"], _tool.Variables["MERGETRACI_RAMP"]) = ($"{_tool["bin"]}:{Environment.GetEnvironmentVariable("PATH")}", "123");
        _tool.Run(Few + " --out out --shard 2/3", name).Expect(0);
        _tool.Run(Few + " --out out", [.. name, "--slurm", "--", "--time=5", "-p", "short", "--quiet", "--array=%2"]).Expect(0);

        var submitted = File.ReadAllLines(_tool["submitted"]);
        Assert.Contains("--time=5 -p short --quiet --array=1,3%2 ", submitted[0]);
        Assert.Contains("--time=5 -p short --quiet --dependency=afterany:1 ", submitted[1]);

        // As under --export=NONE.
        _tool.Variables.Remove("MERGETRACI_RAMP");
        _tool.Variables.Remove("PATH");
        var exports = string.Join('\n', File.ReadLines(_tool["out/slurm/task.sh"]).SkipLast(1));
        Assert.Equal(_tool["bin/sbatch"], Tool.Finish(_tool.StartProgram("sh", "-c", exports + "\ncommand -v sbatch")).Output.Trim());
        foreach (var (task, script) in new[] { ("1", "task"), ("3", "task"), (null, "gather") })
        {
            _tool.Variables["SLURM_ARRAY_TASK_ID"] = task;
            Tool.Finish(_tool.StartProgram("sh", $"out/slurm/{script}.sh")).Expect(0);
        }

        Assert.Equal(6, _tool.RunsWithoutTiming("out").Count(row => row.StartsWith("it's $(touch hacked),2000,123,", StringComparison.Ordinal) && row.Contains(",done,")));
    }

    [Fact]
    public void Validate_runs_the_same_vehicles_on_both_engines_and_its_exit_code_is_its_verdict()
    {
        Needs.Sumo();
        var outcome = _tool.Run("validate shanghai-outer-lane --controller none --mainline 600 --ramp 100 --duration 200 --seeds 1 --set Measure.WarmUpSeconds=0 --no-report --json");
        outcome.Expect(outcome.Json.GetProperty("agrees").GetBoolean() ? 0 : 1);
        Assert.Equal(["sumo", "builtin"], outcome.Json.GetProperty("engines").EnumerateArray().Select(engine => engine.GetProperty("name").GetString()));

        var demanded = outcome.Json.GetProperty("measures").EnumerateArray().Single(each => each.GetProperty("measure").GetString() == "vehicles.demanded");
        Assert.True(demanded.GetProperty("within").GetBoolean());
        Assert.True(demanded.GetProperty("sumo").GetProperty("mean").GetDouble() > 20);
    }
}
