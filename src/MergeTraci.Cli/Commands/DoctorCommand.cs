using System.CommandLine;
using System.Runtime.InteropServices;
using MergeTraci.Core;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;

namespace MergeTraci.Cli;

internal sealed class DoctorCommand : CliCommand
{
    private readonly ScenarioFlags _scenario;

    public DoctorCommand()
        : base("doctor", "Check whether SUMO is there, which version it is, and whether it answers.") =>
        _scenario = new ScenarioFlags(this, "engine");

    protected override void Configure(IServiceCollection services, ParseResult parsed) => _scenario.Register(services, parsed);

    protected override ExitCode Execute(Invocation invocation)
    {
        var options = invocation.Scenario.Engine;
        var sumo = SumoCheck.Run(options, invocation.Cancellation);
        var engine = options.Name != EngineKind.Auto ? options.Name : sumo is { Found: true, TooOld: false } || options.SumoPath is not null ? EngineKind.Sumo : EngineKind.Builtin;
        var runtime = $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}";
        invocation.Terminal.Result(new { Product.Version, Runtime = runtime, Cores = Environment.ProcessorCount, Sumo = sumo, Engine = engine }, () =>
        {
            Terminal.Line($"Runs will use the engine {OptionText.NameOf(engine)}.");
            if (sumo.Found)
            {
                Terminal.Line($"SUMO {sumo.Version ?? "of an unknown version"} is at {sumo.Path}, found by {sumo.FoundBy}.");
            }

            Terminal.Line(sumo.Problem ?? "SUMO answers: it built a network and ran it over TraCI.");
            if (sumo.Untried is not null)
            {
                Terminal.Line(sumo.Untried);
            }

            Terminal.Line($"MergeTraci {Product.Version}, {runtime}, {Environment.ProcessorCount} cores");
        });
        return engine == EngineKind.Builtin || sumo.Answers ? ExitCode.Done : ExitCode.Failed;
    }
}
