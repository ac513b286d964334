using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Reports;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;

namespace MergeTraci.Cli;

internal sealed class CapacityCommand : CliCommand
{
    private readonly ScenarioFlags _scenario;
    private readonly Option<int?> _seeds;
    private readonly Option<string> _from;
    private readonly Option<string> _to;
    private readonly Option<string> _threshold;
    private readonly JobsFlag _jobs;
    private readonly OutputFlags _output;

    public CapacityCommand()
        : base("capacity", "Raise the demand until the merge breaks down, over many seeds, and hold it against real merges. The controller is none unless one is given.")
    {
        _scenario = new ScenarioFlags(this, "engine", "controller", "command", "ramp", "cav", "duration", "seed", "merge");
        _seeds = Flag<int?>("--seeds", $"How many seeds, counted on from --seed. By default {CapacityRequest.DefaultSeedCount}.", "COUNT");
        _from = Flag<string>("--from", "The first flow on each mainline lane. By default a pilot run finds it.", "VEH_H_PER_LANE");
        _to = Flag<string>("--to", "The last flow on each mainline lane. It goes with --from.", "VEH_H_PER_LANE");
        _threshold = Flag<string>("--threshold", "The speed below which traffic is a queue. By default 70, or 70% of a limit below 100.", "KM_H");
        _jobs = new JobsFlag(this);
        _output = new OutputFlags(this, "capacity-SCENARIO-CONTROLLER");
    }

    protected override void Configure(IServiceCollection services, ParseResult parsed) => _scenario.Register(services, parsed);

    protected override ExitCode Execute(Invocation invocation)
    {
        var study = new CapacityStudy(invocation.Scenario, new CapacityRequest
        {
            SeedCount = invocation.Get(_seeds) ?? CapacityRequest.DefaultSeedCount,
            FromVehPerHour = invocation.Number(_from),
            ToVehPerHour = invocation.Number(_to),
            ThresholdKmh = invocation.Number(_threshold),
        });
        var jobs = _jobs.Count(invocation);
        var folder = _output.Folder(invocation, $"capacity-{study.Scenario.Name}-{study.Scenario.Controller.Name}");
        CapacityFolder.Claim(folder);
        invocation.Inform(study.Engine.Explanation);
        Warn(invocation, study.Warnings);

        var result = invocation.Terminal.WithProgress(progress => study.Run(jobs, progress, invocation.Cancellation));
        CapacityFolder.Write(folder, study, result, CsvFlag.Style(invocation), invocation.Cancellation);

        invocation.Terminal.Result(result, () => Print(result));
        Warn(invocation, result.Warnings.Except(study.Warnings));
        _output.WriteReport(invocation, folder);
        return ExitCode.Done;
    }

    private static void Warn(Invocation invocation, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            invocation.Warn(warning);
        }
    }

    private static void Print(CapacityResult result)
    {
        var table = CapacityText.Comparison(result);
        Terminal.Lines(CapacityText.Headlines(result));
        Terminal.Line();
        Terminal.Table(table.Headers, table.Rows);
        Terminal.Line();
        Terminal.Line($"{CapacityText.Title(result)}, on {result.Engine.Name} {result.Engine.Version}");
        Terminal.Line($"Demand: {CapacityText.Demand(result.Demand)}");
        Terminal.Line(CapacityText.VerdictRule);
    }
}
