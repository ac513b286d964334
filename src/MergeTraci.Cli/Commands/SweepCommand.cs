using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Studies;

namespace MergeTraci.Cli;

internal sealed class SweepCommand : CliCommand
{
    private readonly Argument<string?> _study = new("STUDY")
    {
        Description = $"A study file, a scenario to sweep, or a shipped study: {Spelling.List(StudyDesign.Shipped.Names)}.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _scenario;
    private readonly SettingFlags _settings;
    private readonly Option<int?> _seeds;
    private readonly Option<string[]> _baseline;
    private readonly Option<bool> _record;
    private readonly Option<bool> _trace;
    private readonly SweepFlags _sweep;
    private readonly OutputFlags _output;

    public SweepCommand()
        : base("sweep", "Run every combination of options, controllers and seeds, and compare them. Each option's flag takes a comma list.")
    {
        Add(_study);
        _scenario = Flag<string>("--scenario", "The scenario files or shipped scenarios to sweep.", "FILE");
        _settings = new SettingFlags(this);
        _seeds = Flag<int?>("--seeds", $"How many seeds, counted on from the first. By default {StudyDesign.DefaultSeedCount}.", "COUNT");
        _baseline = Flag<string[]>("--baseline", "What to compare with. May be repeated. By default none if it is swept, else the first controller.", "CONTROLLER|Section.Key=Value");
        _record = Flag<bool>("--record", "Keep every run's recording.");
        _trace = Flag<bool>("--trace", "Keep every run's recording, with what became of each command.");
        _sweep = new SweepFlags(this);
        _output = new OutputFlags(this, "STUDY, or results/sweep");
    }

    protected override ExitCode Execute(Invocation invocation)
    {
        var asking = Array.Find([_trace, _record], invocation.Get);
        var record = asking is not null && _output.WantsReport(invocation);
        if (asking is not null && !record)
        {
            invocation.Warn($"{asking.Name} has no effect: {OutputFlags.NoReportName} keeps no recording.");
        }

        var design = Design(invocation) with { Record = record, Trace = invocation.Get(_trace) };
        var study = invocation.Terminal.WithProgress(progress => new Study(design, progress, invocation.Cancellation));
        var folder = _output.Folder(invocation, study.Name);
        foreach (var engine in study.Engines)
        {
            invocation.Explain(engine);
        }

        foreach (var sentence in study.Notes)
        {
            invocation.Inform(sentence);
        }

        invocation.Inform($"Cases: {study.Cases.Count}. Seeds: {study.Seeds.Count}. Runs: {study.Count}, stored in {folder}");
        foreach (var warning in study.Warnings)
        {
            invocation.Warn(warning);
        }

        var result = _sweep.Run(invocation, folder, study, StudyTables.Claim, sweep => StudyTables.Write(study, sweep));
        if (result is null)
        {
            return _sweep.HandOver(invocation, folder).Print(invocation.Terminal);
        }

        invocation.Terminal.Result(result, () => StudyText.Print(result));
        _sweep.WarnOfOthersFailures(invocation, result.Failures);
        StudyText.Warn(result with { Warnings = [.. result.Warnings.Except(study.Warnings)] }, invocation.Warn);
        _output.WriteReport(invocation, folder);
        return result.Runs is { Failed: 0, Missing: 0 } ? ExitCode.Done : ExitCode.Failed;
    }

    private StudyDesign Design(Invocation invocation)
    {
        var design = StudyDesign.Load(invocation.Get(_study) ?? ShippedFiles.DefaultScenario);
        if (invocation.Get(_scenario) is { } scenarios)
        {
            design = design.With([.. GridAxis.Split(scenarios).Select(name => ScenarioDraft.Load(name))]);
        }

        GridAxis[] flags = [.. _settings.Given(invocation.Parsed).Select(given => JsonFile.Within(given.Flag, () => GridAxis.FromText(given.Option, given.Text)))];
        design = design.With([.. invocation.ReadEnvironment().Select(GridAxis.Of), .. flags]);
        if (invocation.Get(_seeds) is { } count)
        {
            design = Array.Exists(flags, axis => axis.Option == OptionTree.Seed && axis.Values.Count > 1)
                ? throw new InputException("Give either a list to --seed or a count to --seeds. With --seeds, one --seed is the first.")
                : design.WithSeedCount(count);
        }

        return invocation.Get(_baseline) is { Length: > 0 } baseline
            ? design with { Baseline = JsonFile.Within(_baseline.Name, () => Array.ConvertAll(baseline, StudyDesign.BaselineFrom)) }
            : design;
    }
}
