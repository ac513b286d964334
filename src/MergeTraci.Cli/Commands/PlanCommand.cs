using System.CommandLine;
using MergeTraci.Control.Comc;
using MergeTraci.Control.MComc;
using MergeTraci.Control.Platooning;
using MergeTraci.Core;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;
using static MergeTraci.Cli.Figures;

namespace MergeTraci.Cli;

internal sealed class PlanCommand : CliCommand
{
    /// <summary>The controllers that plan platoons. The first is the default.</summary>
    private static readonly Model[] Models =
    [
        new("m-comc", "Controller.MComc.Reading", (scenario, demand) => new MComcPlanner(scenario.Controller.MComc, ScenarioNetwork.SiteOf(scenario), scenario.Drivers).Solve(demand))
        {
            Fit = (scenario, demand) => scenario.Controller.MComc.FitToRoad
                ? new FittingPlanner(scenario.Controller.MComc, ScenarioNetwork.SiteOf(scenario), scenario.Drivers).Solve(demand)
                : null,
        },
        new("comc", "Controller.Comc.Reading", (scenario, demand) => new ComcPlanner(scenario.Controller.Comc, ScenarioNetwork.SiteOf(scenario)).Solve(demand)),
    ];

    private readonly Option<string> _model;
    private readonly Option<string> _reading;
    private readonly ScenarioFlags _scenario;

    public PlanCommand()
        : base("plan", "Solve for the platoon size and the cooperative speed, without simulating.")
    {
        _model = Flag<string>("--model", $"The paper's model. By default {Models[0].Name}.", string.Join('|', Models.Select(model => model.Name)));
        _reading = Flag<string>("--reading", "Follow the paper's tables (the default) or its text, where they disagree.", "tables|text");
        _scenario = new ScenarioFlags(this, "mainline", "ramp", "cav", "merge");
    }

    protected override void Configure(IServiceCollection services, ParseResult parsed) => _scenario.Register(
        services,
        parsed,
        () => parsed.GetValue(_reading) is { } reading ? [Setting.FromText(OptionTree.Value(ModelOf(parsed).ReadingOption), reading)] : []);

    protected override ExitCode Execute(Invocation invocation)
    {
        var (model, scenario) = (ModelOf(invocation.Parsed), invocation.Scenario);
        ScenarioCorridor.RequireOneMerge(scenario, "plan");
        if (new DemandProfile(scenario.Demand).Levels.ToArray().Select(level => level with { StartSeconds = 0 }).Distinct().ToList() is not [var demand])
        {
            throw new InputException("The scenario's demand changes over time, and a plan is for one demand. Give --mainline, --ramp and --cav.");
        }

        if (!ScenarioNetwork.StatesFlows(scenario))
        {
            throw new InputException("The scenario's vehicles come from route files, and a plan is for stated flows. Give --mainline and --ramp.");
        }

        var (plan, reason) = model.Solve(scenario, demand);
        if (plan is null)
        {
            invocation.Terminal.Result(new { Feasible = false, Reason = reason, Model = model.Name }, () =>
            {
                Terminal.Line($"No plan exists (N/A). {reason}");
                HintAtFit(model, scenario, demand);
            });
            return ExitCode.Done;
        }

        var result = new
        {
            Feasible = true,
            PlatoonSize = plan.Size,
            SpeedKmh = Math.Round(Units.ToKmh(plan.Speed), 2),
            DistanceMetres = Math.Round(plan.Distance, 1),
            WaitDistanceMetres = Math.Round(plan.WaitDistance, 1),
            DelaySecondsPerHour = Math.Round(plan.DelayPerHour, 1),
            Model = model.Name,
        };
        invocation.Terminal.Result(result, () =>
        {
            Terminal.Table(
                [$"Plan of {model.Name}", "Value"],
                [
                    ["Least platoon size", Number(result.PlatoonSize, 0)],
                    ["Cooperative speed", Number(result.SpeedKmh, 2, "km/h")],
                    ["Speed change before the merge point", Number(result.DistanceMetres, 0, "m")],
                    ["Waiting position before the merge point", Number(result.WaitDistanceMetres, 0, "m")],
                    ["Total delay in the model", Number(result.DelaySecondsPerHour, 0, "s/h")],
                ]);
            HintAtFit(model, scenario, demand);
        });
        return ExitCode.Done;
    }

    private static void HintAtFit(Model model, Scenario scenario, DemandLevel demand)
    {
        if (model.Fit?.Invoke(scenario, demand) is { Plan: { } plan, Changes: { } changes })
        {
            Terminal.Line($"mergetraci run would fit a plan to this road: {plan.InWords}. {changes}");
        }
    }

    private Model ModelOf(ParseResult parsed) => parsed.GetValue(_model) is not { } name
        ? Models[0]
        : Array.Find(Models, model => Spelling.Plain(model.Name) == Spelling.Plain(name))
            ?? throw new InputException($"There is no model {Spelling.Quote(name)}. {Spelling.Hint(name, Models.Select(model => model.Name))}");

    private sealed record Model(string Name, string ReadingOption, Func<Scenario, DemandLevel, PlanResult> Solve)
    {
        /// <summary>The plan that a run would use, where that can differ.</summary>
        public Func<Scenario, DemandLevel, PlanResult?>? Fit { get; init; }
    }
}
