using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;
using MergeTraci.Studies.External;

namespace MergeTraci.Cli;

internal sealed class BenchmarkCommand : CliCommand
{
    private readonly SettingFlags _settings;
    private readonly Option<int?> _suite;
    private readonly Option<int?> _draw;
    private readonly Option<int?> _seeds;
    private readonly Option<string[]> _cases;
    private readonly Option<string[]> _rivals;
    private readonly Option<bool> _quick;
    private readonly SweepFlags _sweep;
    private readonly OutputFlags _output;

    public BenchmarkCommand()
        : base("benchmark", "Score a controller on a suite of merges, against no control and the rivals. The engine is builtin unless one is given.")
    {
        _settings = new SettingFlags(this, "engine", "controller", "command", "seed");
        _settings.Describe("--seed", "The first seed, or a comma list of seeds. By default 1, or the first of the draw.");
        _settings.Describe("--command", "Your own program as the controller. Several share the board, with semicolons between them.");
        _settings.Describe("--set", "Set one of the tested controller's own options. May be repeated.");
        _suite = Flag<int?>("--suite", "2 by default. Suite 1 mostly measures shorter gaps.", "1|2");
        _draw = Flag<int?>("--draw", "A fresh set of sites, demands and seeds. Draw 1 is the official one, so tune on others.", "N");
        _seeds = Flag<int?>("--seeds", "How many seeds, counted on from the first. By default 6, and 3 on SUMO.", "COUNT");
        _cases = Flag<string[]>("--cases", "A comma list of cases, groups such as peak or cacc, or patterns such as \"human-*\". By default all, and on SUMO the group sumo.", "NAMES");
        _rivals = Flag<string[]>("--rivals", "A comma list of shipped controllers, in place of the suite's rivals. none leaves only no control.", "NAMES");
        _quick = Flag<bool>("--quick", "A first look, on a few cases of a draw of its own, against a ramp meter.");
        _sweep = new SweepFlags(this);
        _output = new OutputFlags(this, "benchmark, where all controllers share the rivals' runs");
    }

    protected override ExitCode Execute(Invocation invocation)
    {
        var study = new BenchmarkStudy(Request(invocation));
        var folder = _output.Folder(invocation, "benchmark");
        invocation.Explain(study.Engine);
        invocation.Inform($"Cases: {study.Cases.Count}. Controllers: {study.Entrants.Count}. Seeds: {study.Seeds.Count}. Runs: {study.Count}, stored in {folder}");
        foreach (var warning in study.Warnings)
        {
            invocation.Warn(warning);
        }

        var result = _sweep.Run(invocation, folder, study, BenchmarkFolder.Claim, sweep => BenchmarkFolder.Gather(study, sweep));
        if (result is null)
        {
            return _sweep.HandOver(invocation, folder).Print(invocation.Terminal);
        }

        invocation.Terminal.Result(result, () => Print(result));
        _sweep.WarnOfOthersFailures(invocation, result.Failures);
        foreach (var warning in BenchmarkWarnings.Of(result, besideHeadlines: !invocation.Terminal.Json).Except(study.Warnings))
        {
            invocation.Warn(warning);
        }

        _output.WriteReport(invocation, folder);
        return result.Runs is { Failed: 0, Missing: 0 } ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(BenchmarkResult result)
    {
        var board = BenchmarkReport.Leaderboard(result);
        Terminal.Lines(BenchmarkText.Headlines(result));
        Terminal.Line();
        Terminal.Table(board.Headers, board.Rows);
        Terminal.Line();
        Terminal.Line($"{BenchmarkReport.Subtitle(result)}.");
    }

    private static string[]? Names(string[]? lists) => lists is { Length: > 0 }
        ? [.. lists.SelectMany(list => list.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))]
        : null;

    private BenchmarkRequest Request(Invocation invocation)
    {
        var given = _settings.Given(invocation.Parsed).ToLookup(flag => flag.Option == OptionTree.Seed);
        var seeds = given[true].Select(flag => JsonFile.Within(flag.Flag, () => GridAxis.FromText(flag.Option, flag.Text))).LastOrDefault();
        var command = OptionTree.Value("command");
        var commands = given[false].Where(flag => flag.Option == command).Select(flag => CommandWords.List(flag.Text)).LastOrDefault() ?? [];
        var flags = given[false]
            .Select(flag => JsonFile.Within(flag.Flag, () => Setting.FromText(flag.Option, flag.Option == command ? commands[0] : flag.Text)))
            .ToList();
        var environment = invocation.ReadEnvironment();
        if (environment.FirstOrDefault(setting => !Entrant.IsOfEngine(setting) && setting.Option != OptionTree.Controller && setting.Option.UsedBy is null) is { } stray)
        {
            throw new InputException($"A {EnvironmentSettings.Prefix} environment variable sets {stray.Option.Path}, which would change the suite. Unset it.");
        }

        // A command among the flags chooses the controller, whatever the environment names.
        var hasCommand = flags.Exists(setting => setting.Option == command);
        return new BenchmarkRequest
        {
            Settings = [.. environment.Where(setting => !hasCommand || setting.Option != OptionTree.Controller), .. flags],
            FurtherCommands = [.. commands.Skip(1).Select(text => JsonFile.Within("--command", () => (string)Setting.FromText(command, text).Value!))],
            Suite = invocation.Get(_suite),
            Draw = invocation.Get(_draw),
            Cases = Names(invocation.Get(_cases)),
            Rivals = Names(invocation.Get(_rivals)),
            Seeds = seeds?.Values.Select(seed => (int)seed.Value!).ToList(),
            SeedCount = invocation.Get(_seeds),
            Quick = invocation.Get(_quick),
        };
    }
}
