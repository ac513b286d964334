using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;
using static System.FormattableString;

namespace MergeTraci.Cli;

internal sealed class CalibrateCommand : CliCommand
{
    private const string DefaultScenario = "field";

    private readonly ScenarioFlags _scenario;
    private readonly Option<string> _counts;
    private readonly Option<string> _downstreamStation;
    private readonly Option<string> _downstreamFile;
    private readonly Option<string> _mainlineAt;
    private readonly Option<string> _downstreamAt;
    private readonly Option<string> _judge;
    private readonly Option<string> _threshold;
    private readonly Option<string> _queueDelay;
    private readonly Option<int?> _trials;
    private readonly Option<int?> _seeds;
    private readonly Option<bool> _noSumo;
    private readonly JobsFlag _jobs;
    private readonly OutputFlags _output;

    public CalibrateCommand()
        : base("calibrate", "Fit the drivers to counts and speeds measured around a merge, and judge them on other days.")
    {
        _counts = Flag<string>("--counts", "The flows and speeds, as CSV or xlsx, in any layout that run --demand reads. It is required.", "FILE");
        _scenario = new ScenarioFlags(this, "mainline-station", "ramp-station", "ramp-file", "day", "hours", "cav", "seed", "merge");
        Arguments.OfType<Argument<string>>().Single().DefaultValueFactory = _ => DefaultScenario;
        _downstreamStation = Flag<string>("--downstream-station", "The station after the merge, with no other ramp before it.", "NAME");
        _downstreamFile = Flag<string>("--downstream-file", "Its counts, where they have a file of their own.", "FILE");
        _mainlineAt = Flag<string>("--mainline-at", Invariant($"The place of the mainline's station, from the merge point. By default {CalibrationRequest.DefaultMainlineMetres}."), "M");
        _downstreamAt = Flag<string>("--downstream-at", Invariant($"The place of the station after the merge. By default {CalibrationRequest.DefaultMetresAfterLane} m after the acceleration lane."), "M");
        _judge = Flag<string>("--judge", "The days to judge on and not to fit on. By default the last two fifths.", "YYYY-MM-DD,...");
        _threshold = Flag<string>("--threshold", "The speed below which a station is in a queue. By default 70, or 70% of a limit below 100.", "KM_H");
        _queueDelay = Flag<string>("--queue-delay", Invariant($"The longest wait in a queue before the mainline's station. By default {CalibrationRequest.DefaultQueueDelayMinutes}; 0 takes the counts as demand."), "MINUTES");
        _trials = Flag<int?>("--trials", $"How many sets of parameters the search tries. By default {CalibrationRequest.DefaultTrials}.", "COUNT");
        _seeds = Flag<int?>("--seeds", "How many runs of each day a trial has. By default 1.", "COUNT");
        _noSumo = Flag<bool>("--no-sumo", "Do not confirm the fit on SUMO.");
        _jobs = new JobsFlag(this);
        _output = new OutputFlags(this, "calibration-COUNTS");
    }

    protected override void Configure(IServiceCollection services, ParseResult parsed) => _scenario.Register(services, parsed);

    protected override ExitCode Execute(Invocation invocation)
    {
        var jobs = _jobs.Count(invocation);
        var plan = new CalibrationPlan(invocation.Scenario, Request(invocation));
        var folder = _output.Folder(invocation, $"calibration-{Path.GetFileNameWithoutExtension(plan.Request.CountsFile)}");
        CalibrationFolder.Claim(folder);
        plan.Remarks.Notes.ToList().ForEach(invocation.Inform);
        plan.Remarks.Warnings.ToList().ForEach(invocation.Warn);

        var (result, fitted) = invocation.Terminal.WithProgress(progress => new Calibration(plan, jobs, progress, invocation.Cancellation).Run());
        CalibrationFolder.Write(folder, result, fitted, CsvFlag.Style(invocation), invocation.Cancellation);

        invocation.Terminal.Result(result, () => Print(result));
        result.Warnings.Except(plan.Remarks.Warnings).ToList().ForEach(invocation.Warn);
        invocation.Inform($"The fitted scenario is {Path.Combine(folder, RunFiles.Scenario)}");
        _output.WriteReport(invocation, folder);
        return ExitCode.Done;
    }

    private static void Print(CalibrationResult result)
    {
        PlainTable[] tables = [CalibrationText.Parameters(result), CalibrationText.Scores(result, byStation: false), CalibrationText.Days(result)];
        Terminal.Lines(CalibrationText.Headlines(result));
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            Terminal.Line();
            Terminal.Line(table.Title);
            Terminal.Table(table.Headers, table.Rows);
        }

        Terminal.Line();
    }

    private CalibrationRequest Request(Invocation invocation) =>
        new(invocation.Get(_counts) ?? throw new InputException("calibrate needs the measurements. Give their file with --counts."))
        {
            DownstreamStation = invocation.Get(_downstreamStation),
            DownstreamFile = invocation.Get(_downstreamFile),
            MainlineMetres = invocation.Number(_mainlineAt),
            DownstreamMetres = invocation.Number(_downstreamAt),
            JudgedDays = invocation.Get(_judge),
            ThresholdKmh = invocation.Number(_threshold),
            QueueDelayMinutes = invocation.Number(_queueDelay) ?? CalibrationRequest.DefaultQueueDelayMinutes,
            Trials = invocation.Get(_trials) ?? CalibrationRequest.DefaultTrials,
            SeedCount = invocation.Get(_seeds) ?? 1,
            ConfirmsOnSumo = !invocation.Get(_noSumo),
        };
}
