using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

/// <summary>How a command with many runs shares them out: among cores, among processes, or over a Slurm cluster.</summary>
internal sealed class SweepFlags
{
    private const int MaxCauses = 10;

    private readonly JobsFlag _jobs;
    private readonly SlurmFlags _slurm;
    private readonly Option<string> _shard = new("--shard") { Description = "Do only the Ith of N shares. Processes that share the --out folder add up to the whole.", HelpName = "I/N" };
    private readonly Option<bool> _gather = new("--gather") { Description = "Run nothing: write the tables and the report from the runs that are stored." };
    private readonly Option<bool> _noGather = new("--no-gather") { Description = "Only run, and leave the tables and the report to a later --gather." };
    private SweepTally _tally = new(0, 0, 0);

    public SweepFlags(Command command)
    {
        _jobs = new JobsFlag(command);
        command.Add(_shard);
        command.Add(_gather);
        command.Add(_noGather);
        _slurm = new SlurmFlags(command);
        command.Validators.Add(result =>
        {
            bool Has(Option flag) => result.GetResult(flag) is { Implicit: false };
            if (Array.Find<Option>([_slurm.Flag, _gather], Has) is { } alone && Array.Find<Option>([_gather, _shard, _noGather], flag => flag != alone && Has(flag)) is { } other)
            {
                result.AddError($"{alone.Name} and {other.Name} do not go together.");
            }
        });
    }

    public int Jobs(Invocation invocation) => _jobs.Count(invocation);

    /// <summary>Whether work that has no runs to share out falls to this process. Among shards it falls to the first, and on Slurm to the gathering job.</summary>
    public bool DoesUnsharedWork(Invocation invocation, Sweep sweep) => _slurm.Submission(invocation) is null && !invocation.Get(_noGather) && sweep.Shard.Number == 1;

    public Sweep Sweep(Invocation invocation, string folder, Action<string, double, double> progress) =>
        _jobs.Sweep(invocation, folder, progress, invocation.Get(_shard) is { } shard ? Shard.Parse(shard) : null);

    /// <summary>Does this process's part of one study in a folder. Null if it is not to gather the result, and must <see cref="HandOver"/>.</summary>
    public T? Run<T>(Invocation invocation, string folder, IReadOnlyList<WantedRun> runs, Action<string> claim, Func<Sweep, T> gather)
        where T : class => invocation.Terminal.WithProgress(progress =>
        {
            var sweep = Sweep(invocation, folder, progress);
            claim(folder);
            return Execute(invocation, sweep, runs) ? gather(sweep) : null;
        });

    /// <summary>Does this process's part of a list of runs. True if it is to gather their results now; otherwise it must <see cref="HandOver"/>.</summary>
    public bool Execute(Invocation invocation, Sweep sweep, IReadOnlyList<WantedRun> runs)
    {
        if (_slurm.Submission(invocation) is { } submission)
        {
            sweep.Open();
            submission.Add(sweep, runs);
            return false;
        }

        if (invocation.Get(_gather))
        {
            return true;
        }

        var tally = sweep.Execute(runs);
        _tally = new SweepTally(_tally.Runs + tally.Runs, _tally.Executed + tally.Executed, _tally.Failed + tally.Failed);
        var gathers = !invocation.Get(_noGather) && (sweep.Shard.Count == 1 || sweep.IsComplete(runs));
        if (gathers)
        {
            invocation.Inform(Describe(tally));
        }

        return gathers;
    }

    /// <summary>Names each cause of failure once. A process that has done all runs itself has named them as they came.</summary>
    public void WarnOfOthersFailures(Invocation invocation, IEnumerable<FailedRun> failures)
    {
        if (!invocation.Get(_gather) && invocation.Get(_shard) is null)
        {
            return;
        }

        foreach (var failure in failures.DistinctBy(each => WarningKind.Of(each.Reason)).Take(MaxCauses))
        {
            invocation.Warn($"Failed: {failure.Case}, seed {failure.Seed}. {failure.Reason} Its files are in {failure.Folder}.");
        }
    }

    /// <summary>Leaves the rest to other processes. Call it once, after the last list of runs: with --slurm it submits them all.</summary>
    public Handover HandOver(Invocation invocation, string folder) => _slurm.Submission(invocation) is not null
        ? _slurm.Submit(invocation, folder, _jobs.Given(invocation))
        : new Handover(
            new { Shard = invocation.Get(_shard), _tally.Runs, _tally.Executed, _tally.Failed },
            $"{Describe(_tally)} The tables are left to {(invocation.Get(_noGather) ? "--gather" : "another shard")}.",
            _tally.Failed > 0 ? ExitCode.Failed : ExitCode.Done);

    private static string Describe(SweepTally tally) =>
        $"Did {tally.Executed} of {tally.Runs} runs; {tally.Runs - tally.Executed} were stored already, and {tally.Failed} failed.";
}

/// <summary>What a process has to tell that leaves the rest of the work to others.</summary>
internal sealed record Handover(object Json, string Text, ExitCode Code)
{
    public ExitCode Print(Terminal terminal)
    {
        terminal.Result(Json, () => Terminal.Line(Text));
        return Code;
    }
}
