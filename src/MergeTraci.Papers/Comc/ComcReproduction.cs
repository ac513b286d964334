using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.Comc;

/// <summary>Zhu, Tasic and Qu (2022): Tables 3 to 6 and Figures 3, 5 and 6.</summary>
internal sealed class ComcReproduction : IReproduction
{
    public static Paper Paper { get; } = new(
        "comc",
        "CoMC: coordinated merging on a multilane freeway",
        "Zhu, J., Tasic, I., Qu, X. (2022). Flow-level coordination of connected and autonomous vehicles in multilane freeway ramp merging areas. Multimodal Transportation 1(1). doi:10.1016/j.multra.2022.100005",
        () => new ComcReproduction());

    public Findings Run(ReproductionContext context)
    {
        var experiment = new Experiment(context);
        var (plans, delays, contours) = (new PlanTables(experiment.Scenario), new DelayTables(experiment), new SpeedContours(experiment, context.Cancellation));
        ComparisonTable[] solved = [plans.ByWeight(), plans.ByRho(), plans.Scenarios()];
        return new Findings
        {
            Headlines = [.. Headlines(experiment, delays, [.. solved.SelectMany(table => table.Rows)])],
            Setup =
            [
                new("Road", $"{Experiment.Road}: two mainline lanes with a ban on changes into the outer one, and the ramp with a dead end; all CAVs"),
                new("Drivers", Drivers(experiment.Scenario.Drivers, context.Engine)),
                new("Runs", Invariant($"{experiment.Cases.Count} scenarios, seeds 1 to {experiment.Seeds.Count}, {experiment.DurationSeconds} s each, of which {experiment.Scenario.Measure.WarmUpSeconds} s are warm-up")),
                new("Baseline", "no control on the same road, ban included"),
            ],
            Exhibits =
            [
                .. solved, plans.AsPrinted(), plans.GreatestFlowCurves(), plans.GreatestFlows(),
                delays.Of(Treatment.Comc), delays.Of(Treatment.None), delays.Totals(), delays.Changes(), contours.ToFigure(), delays.ByLaneChangeModel(),
                new ClaimTable { Title = "The paper's stated findings", Claims = [.. delays.Claims(), .. contours.Claims()] },
            ],
            Warnings =
            [
                .. from treatment in Experiment.PapersOwn
                   let hidden = experiment.Cases.Where(each => delays.HidesAQueue(each, treatment)).Select(each => each.Name).ToList()
                   where hidden.Count > 0
                   select $"{Experiment.Label(treatment)}: in {string.Join(", ", hidden)}, Table 6 and Figure 5 show far too little delay, because the queued vehicles had not finished. Use the total delay, or a longer --duration.",
            ],
            Notes =
            [
                "By default the plans are solved with the following headway in Eq. 7 and a capacity of 3,079 veh/h in Eq. 16. Both were chosen to fit Tables 3 to 5, so the match with those tables is no independent check.",
                "The paper's experiment ran on VISSIM, whose drivers neither engine has. Expect the direction of Table 6, not its values.",
                "Delays count only vehicles that passed the whole measured section. Where a queue reaches back past its start, the time lost before it is left out, which flatters a congested baseline.",
            ],
        };
    }

    private static string Drivers(DriverOptions drivers, EngineKind engine) => (drivers.FollowingModel, engine) switch
    {
        (FollowingModel.W99, EngineKind.Sumo) => $"SUMO's W99 model with {drivers.W99Defaults.ToString().ToUpperInvariant()}'s defaults",
        (FollowingModel.W99, _) => "Krauss's model with W99's standstill gap and time gap, the nearest that the built-in engine has",
        (var model, _) => $"the model {model}, in place of the paper's Wiedemann 99",
    } + $"; lane changes as in {drivers.LaneChangeModel.ToString().ToUpperInvariant()}";

    private static IEnumerable<string> Headlines(Experiment experiment, DelayTables delays, IReadOnlyList<ComparisonRow> plans)
    {
        var (runs, cases, hardest) = (experiment.Runs, experiment.Cases, Experiment.Hardest);
        yield return Invariant($"{plans.Count(row => row.Cells.All(cell => cell.Verdict == Verdict.Reproduced))} of the {plans.Count} plans in Tables 3 to 5 come out.");
        if (!delays.HidesAQueue(hardest, Treatment.None) && Overall(Treatment.None) is { } before && Overall(Treatment.Comc) is { } after)
        {
            yield return Invariant($"In scenario {hardest.Label}, overall delay is {before} s without control and {after} s under CoMC (published: {hardest.Base.Overall:0.0} and {hardest.Controlled.Overall:0.0} s).");
        }

        yield return $"Total delay in scenario {hardest.Label}, queued vehicles included, is {WithQueued(Treatment.None)} s without control and {WithQueued(Treatment.Comc)} s under CoMC. "
            + $"That depends on the lane-change model: with instant lane changes it is {WithQueued(Treatment.NoneInstant)} and {WithQueued(Treatment.ComcInstant)} s.";

        yield return Invariant($"In {Total(_ => 1)} runs under CoMC, {Total(run => run.Cycles.Failed)} of {Total(run => run.Cycles.Started)} cycles failed. Collisions: {Total(run => run.Safety.Collisions)}.");

        string? Overall(Treatment treatment) => runs.Mean(hardest, treatment, run => run.DelaySeconds.Overall)?.Format(1);

        string WithQueued(Treatment treatment) => runs.Mean(hardest, treatment, run => run.TotalDelaySeconds)?.Format(1) ?? Compared.Absent;

        int Total(Func<RunSummary, int> count) => runs.Total(cases, Treatment.Comc, count);
    }
}
