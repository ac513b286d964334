using System.CommandLine;
using MergeTraci.Reports;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;

namespace MergeTraci.Cli;

internal sealed class ValidateCommand : CliCommand
{
    private readonly ScenarioFlags _scenario;
    private readonly Option<int?> _seeds;
    private readonly JobsFlag _jobs;
    private readonly OutputFlags _output;

    public ValidateCommand()
        : base("validate", "Run the same vehicles on SUMO and on the built-in engine, and hold the measures against each other.")
    {
        _scenario = new ScenarioFlags(this, "controller", "command", "mainline", "ramp", "cav", "demand", "duration", "seed", "merge");
        _seeds = Flag<int?>("--seeds", $"How many seeds, counted on from --seed. By default {EngineComparison.DefaultSeedCount}.", "COUNT");
        _jobs = new JobsFlag(this);
        _output = new OutputFlags(this, "validate");
    }

    protected override void Configure(IServiceCollection services, ParseResult parsed) => _scenario.Register(services, parsed);

    protected override ExitCode Execute(Invocation invocation)
    {
        var (scenario, folder) = (invocation.Scenario, _output.Folder(invocation, "validate"));
        var study = EngineComparison.StudyOf(scenario, invocation.Get(_seeds) ?? EngineComparison.DefaultSeedCount);
        OutputFolder.Claim(folder, "validation", EngineComparison.FileName);
        StudyTables.Claim(folder);
        var comparison = invocation.Terminal.WithProgress(progress =>
        {
            var sweep = _jobs.Sweep(invocation, folder, progress);
            sweep.Execute(study);
            return EngineComparison.Write(scenario, study, sweep);
        });

        invocation.Terminal.Result(comparison, () => Print(comparison));
        foreach (var warning in comparison.Warnings)
        {
            invocation.Warn(warning);
        }

        _output.WriteReport(invocation, folder);
        return comparison.Agrees ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(EngineComparison comparison)
    {
        var breakdown = comparison.Breakdown;
        var measured = comparison.Measures.Where(each => (each.Sumo ?? each.Builtin) is not null).ToList();
        string[] headers = [.. comparison.Engines.Select(engine => $"{engine.Name} {engine.Version}"), "difference"];
        Terminal.Line(comparison.Agrees
            ? "The engines agree within the tolerances."
            : "The engines differ by more than the tolerances. Confirm this scenario's results on SUMO.");
        if (breakdown is { Sumo: true, Builtin: true })
        {
            Terminal.Line("Traffic breaks down on both engines, so the delays are not judged.");
        }

        Terminal.Line();
        Terminal.Table(
            ["measure", .. headers, "tolerance", "verdict"],
            [
                [$"breakdown (below {breakdown.BelowKmh} km/h)", breakdown.Sumo ? "yes" : "no", breakdown.Builtin ? "yes" : "no", "", "equal", Verdict(breakdown.Sumo == breakdown.Builtin)],
                .. measured.Where(each => each.Tolerance is not null || IsDelay(each.Measure)).Select(each => new[]
                {
                    each.Measure, Format(each.Sumo), Format(each.Builtin), Format(each.Difference), each.Tolerance?.ToString() ?? "", Verdict(each.Within),
                }),
            ]);
        Terminal.Line();
        Terminal.Table(
            [$"risk ({RiskText.Unit})", .. headers],
            measured.Where(each => IsRisk(each.Measure)).Select(each => new[] { each.Measure, Format(each.Sumo), Format(each.Builtin), Format(each.Difference) }));
        Terminal.Line();
        Terminal.Line($"{comparison.Scenario} under {comparison.Controller}: means of {comparison.Seeds.Count} seeds with 95% intervals.");
        Terminal.Line($"{EngineComparison.FileName} has all other measures.");
    }

    private static bool IsRisk(string measure) => measure.Split('.') is ["safety", "mainline" or "ramp", _];

    private static bool IsDelay(string measure) => measure == SummaryMeasure.TotalDelay || measure.StartsWith("delaySeconds.", StringComparison.Ordinal);

    private static string Format(Measured? value) => value?.Format(1) ?? Figures.None;

    private static string Verdict(bool? within) => within switch { true => "within", false => "OUTSIDE", null => "" };
}
