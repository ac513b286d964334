using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;

namespace MergeTraci.Cli;

internal sealed class RunCommand : CliCommand
{
    private readonly ScenarioFlags _scenario;
    private readonly Option<string> _case;
    private readonly Option<int?> _draw;
    private readonly Option<bool> _gui;
    private readonly Option<bool> _noTrace;
    private readonly OutputFlags _output;

    public RunCommand()
        : base("run", "Run one scenario and store its results.")
    {
        _scenario = new ScenarioFlags(this);
        _case = Flag<string>("--case", "A case of the benchmark, such as cacc-peak, in place of SCENARIO.", "NAME");
        _draw = Flag<int?>("--draw", "The benchmark's draw that --case is taken from. By default the official one.", "N");
        _gui = Flag<bool>("--gui", "Watch the run in sumo-gui.");
        _noTrace = Flag<bool>("--no-trace", "Leave out of the recording what became of each command.");
        _output = new OutputFlags(this, "SCENARIO-CONTROLLER-N, a new one each time");
    }

    protected override void Configure(IServiceCollection services, ParseResult parsed) =>
        _scenario.Register(services, parsed, () => parsed.GetValue(_gui) ? [Setting.Parse("Engine.Gui=true")] : [], settings => Case(parsed, settings));

    protected override ExitCode Execute(Invocation invocation)
    {
        var scenario = invocation.Scenario;
        invocation.Explain(ChosenEngine.For(scenario));

        var (folder, summary) = _output.InRunFolder(invocation, $"{scenario.Name}-{scenario.Controller.Name}", target => invocation.Terminal.WithProgress(progress =>
        {
            var run = new PreparedRun(scenario)
            {
                Record = _output.WantsReport(invocation),
                Trace = !invocation.Get(_noTrace),
                Csv = CsvFlag.Style(invocation),
                Observer = new RunProgress(progress),
            };
            return run.RunInto(target, invocation.Cancellation);
        }));

        invocation.Terminal.Result(summary, () => SummaryText.Print(scenario, summary));
        foreach (var warning in summary.Warnings)
        {
            invocation.Warn(warning);
        }

        _output.WriteReport(invocation, folder);
        return ExitCode.Done;
    }

    private ScenarioDraft? Case(ParseResult parsed, IReadOnlyList<Setting> settings)
    {
        var draw = parsed.GetValue(_draw);
        if (parsed.GetValue(_case) is not { } name)
        {
            return draw is null ? null : throw new InputException("--draw needs --case, which names a case of the benchmark.");
        }

        if (_scenario.IsNamed(parsed))
        {
            throw new InputException("Give either a scenario or --case. A case has a scenario of its own.");
        }

        var suite = BenchmarkSuite.For(version: null, draw, [name]);
        var controller = settings.LastOrDefault(setting => setting.Option == OptionTree.Controller)?.Value as string;
        return JsonFile.Within("--case", () => suite.DraftOf(name, controller ?? Entrant.None));
    }
}
