using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Papers;
using MergeTraci.Reports;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

internal sealed class ReproduceCommand : CliCommand
{
    private const string All = "all";

    private static readonly string[] Keys = [.. ReproductionCatalog.All.Select(paper => paper.Key), All];

    private readonly Argument<string> _paper = new("PAPER") { Description = $"One of {Spelling.List(Keys)}." };
    private readonly SettingFlags _settings;
    private readonly Option<bool> _quick;
    private readonly Option<int?> _seeds;
    private readonly SweepFlags _sweep;
    private readonly OutputFlags _output;

    public ReproduceCommand()
        : base("reproduce", "Repeat a paper's experiments, and hold the results against the published ones.")
    {
        Add(_paper);
        _settings = new SettingFlags(this, "engine", "duration");
        _quick = Flag<bool>("--quick", "A reduced experiment, which takes a few minutes on SUMO.");
        _seeds = Flag<int?>("--seeds", "How many seeds, counted from 1. By default as many as the paper used.", "COUNT");
        _sweep = new SweepFlags(this);
        _output = new OutputFlags(this, "reproduce, with a folder for each paper in it");
    }

    protected override ExitCode Execute(Invocation invocation)
    {
        var key = invocation.Get(_paper)!.Trim();
        var all = key.Equals(All, StringComparison.OrdinalIgnoreCase);
        var papers = all ? ReproductionCatalog.All : [ReproductionCatalog.Find(key) ?? throw new InputException($"There is no paper {Spelling.Quote(key)}. {Spelling.Hint(key, Keys)}")];
        var reproducer = Reproducer(invocation) with { IsOneOfSeveral = all };
        if (papers.Any(paper => paper.UsesEngine))
        {
            invocation.Inform(reproducer.Engine.Explanation);
        }

        var outcomes = papers.Select(paper => Reproduce(invocation, reproducer, paper)).OfType<(object Json, ExitCode Code)>().ToList();
        if (outcomes.Count < papers.Count)
        {
            var handover = _sweep.HandOver(invocation, reproducer.Root);
            outcomes.Add((handover.Json, invocation.Terminal.Json ? handover.Code : handover.Print(invocation.Terminal)));
        }

        invocation.Terminal.Result(all ? outcomes.Select(outcome => outcome.Json) : outcomes[0].Json, () => { });
        return outcomes.Max(outcome => outcome.Code);
    }

    private Reproducer Reproducer(Invocation invocation)
    {
        var settings = invocation.ReadEnvironment().Concat(_settings.Settings(invocation.Parsed)).ToLookup(setting => setting.Option == OptionTree.Duration);
        return new Reproducer(_output.Folder(invocation, "reproduce"))
        {
            Settings = [.. settings[false]],
            Quick = invocation.Get(_quick),
            SeedCount = invocation.Get(_seeds) is { } count ? StudyDesign.CheckedSeedCount(count) : null,
            DurationSeconds = (double?)settings[true].Select(setting => setting.Value).LastOrDefault(),
            Jobs = _sweep.Jobs(invocation),
            Cancellation = invocation.Cancellation,
        };
    }

    /// <summary>Prints as it goes, since the next paper may take long. With --json, all is printed at the end. Null if the rest is left to others.</summary>
    private (object Json, ExitCode Code)? Reproduce(Invocation invocation, Reproducer reproducer, Paper paper)
    {
        var (terminal, folder) = (invocation.Terminal, reproducer.FolderOf(paper));
        invocation.Inform($"Reproducing {paper.Key} into {folder}");
        try
        {
            var result = terminal.WithProgress(progress => Compute(invocation, reproducer with { Progress = progress }, paper));
            var page = ReproductionReport.Of(result);
            ReproductionReport.WriteTables(folder, page, CsvFlag.Style(invocation), invocation.Cancellation);
            if (!terminal.Json)
            {
                ReproductionText.Print(page, folder);
            }

            foreach (var warning in result.Findings.Warnings)
            {
                invocation.Warn(warning);
            }

            _output.WriteReport(invocation, folder);
            return (result, result.FailedRuns > 0 ? ExitCode.Failed : ExitCode.Done);
        }
        catch (HandedOverException)
        {
            return null;
        }
    }

    private ReproductionResult Compute(Invocation invocation, Reproducer reproducer, Paper paper)
    {
        var sweep = _sweep.Sweep(invocation, reproducer.Root, reproducer.Progress);
        return paper.UsesEngine || _sweep.DoesUnsharedWork(invocation, sweep)
            ? reproducer.Reproduce(paper, runs => _sweep.Execute(invocation, sweep, runs) ? [.. runs.Select(run => sweep.Find(run.Scenario))] : throw new HandedOverException())
            : throw new HandedOverException();
    }

    /// <summary>Ends a reproduction whose other runs belong to other processes.</summary>
    private sealed class HandedOverException : Exception;
}
