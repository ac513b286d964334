using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.Spatiotemporal;

/// <summary>Peng et al.: Tables 1, 2 and 4, Figures 4, 6, 14 and 15, and baselines with calmer drivers that the paper lacks.</summary>
internal sealed class SpatiotemporalReproduction : IReproduction
{
    public static Paper Paper { get; } = new(
        "spatiotemporal",
        "Spatiotemporal cooperative control",
        "Peng, T., Xu, X., Li, Y. et al. Enhancing expressway ramp merge safety and efficiency via spatiotemporal cooperative control. IEEE Access, authors' manuscript.",
        () => new SpatiotemporalReproduction());

    public Findings Run(ReproductionContext context)
    {
        var experiment = new Experiment(context);
        var (tables, speeds) = (new ResultTables(experiment), new SpeedFigures(experiment, context.Cancellation));
        return new Findings
        {
            Headlines = [.. Headlines(experiment)],
            Setup =
            [
                new("Road", $"{Experiment.Road}: one mainline lane and the ramp, with a dead end; all CAVs"),
                new("Runs", Invariant($"{experiment.Rows.Count} pairs of flows (mainline/ramp, veh/h), seeds 1 to {experiment.Seeds.Count}, {experiment.DurationSeconds} s each")),
                new("Baseline", context.Engine == EngineKind.Sumo ? "no control: SUMO's Krauss and LC2013 models" : "no control: the built-in engine's Krauss model and lane changes, which stand in for LC2013"),
            ],
            Exhibits =
            [
                MethodFigures.CollisionAcceleration(), MethodFigures.TakingAGap(), MethodFigures.OpeningAGap(),
                .. tables.MainlineDelays(), tables.AgainstCalmDrivers("mainline delay", "s", ResultTables.MainlineDelay),
                .. tables.RampDelays(), tables.AgainstCalmDrivers("ramp delay", "s", ResultTables.RampDelay),
                speeds.Of(Road.Mainline), speeds.Of(Road.Ramp),
                .. tables.Litres(), tables.AgainstCalmDrivers("fuel", "l", ResultTables.Fuel),
                tables.Safety(), Claims(experiment, speeds),
            ],
            Notes =
            [
                "Under both strategies every vehicle drives at the speed limit and merges with gaps of under a metre, while the baseline's drivers keep a second's gap, differ in desired speed and dawdle. The cuts measure all of that together, not the choice of gap alone.",
                "A cut above 100% means a delay just below zero: a vehicle that enters above the limit, or is moved forward, gains time.",
                "The paper describes ramp priority in one sentence. Here the ramp vehicle keeps its free trajectory, and the vehicles in its way move forward or back by the pulse of Eq. 42.",
                "Delays leave out the wait to enter the road, which is long where the baseline is over capacity. Fewer vehicles then get onto the road, so that baseline also burns less fuel than its demand would.",
            ],
        };
    }

    private static IEnumerable<string> Headlines(Experiment experiment)
    {
        var (rows, runs) = (experiment.Rows, experiment.Runs);
        if (Span(row => Cut(row, Treatment.None), 1) is { } cuts)
        {
            yield return $"Against the paper's baseline, mainline priority cuts mainline delay by {cuts}% (published: {Span(row => row.MainlineDelay.Improvement(Treatment.MainlinePriority), 1)}%).";
        }

        if (Delay(Treatment.None) is { } usual && Delay(Treatment.NoSpread) is { } even && Delay(Treatment.NoNoise) is { } calm && Delay(Treatment.MainlinePriority) is { } planned)
        {
            yield return $"Much of that baseline's delay is not caused by merging. Its mainline delay of {usual} s becomes {even} s without the spread of desired speeds, and {calm} s without dawdling too. Under mainline priority it is {planned} s.";
        }

        var controlled = Experiment.Strategies.Sum(strategy => runs.Total(rows, strategy, _ => 1));
        yield return Invariant($"Collisions in {controlled} runs under the two strategies: {Experiment.Strategies.Sum(strategy => runs.Total(rows, strategy, run => run.Safety.Collisions))}.");

        double? Cut(PublishedRow row, Treatment baseline) => runs.Paired(row, baseline, Treatment.MainlinePriority, ResultTables.MainlineDelay).ReductionPercent?.Mean;

        string? Delay(Treatment treatment) => Span(row => runs.Mean(row, treatment, ResultTables.MainlineDelay)?.Mean, 2);

        string? Span(Func<PublishedRow, double?> value, int decimals) => rows.All(row => value(row) is not null)
            ? $"{Measured.Exact(rows.Min(value)!.Value).Format(decimals)} to {Measured.Exact(rows.Max(value)!.Value).Format(decimals)}"
            : null;
    }

    private static ClaimTable Claims(Experiment experiment, SpeedFigures speeds) => new()
    {
        Title = "The paper's stated findings",
        Claims =
        [
            experiment.Runs.Lower(
                "Mainline delay is always lower under mainline priority than under ramp priority.", experiment.Rows, Treatment.MainlinePriority, Treatment.RampPriority, ResultTables.MainlineDelay,
                "Ramp priority moves about as many vehicles forward as back, so both strategies leave the mainline's mean delay near zero."),
            experiment.Runs.Lower(
                "Ramp delay is always lower under mainline priority than under ramp priority.", experiment.Rows, Treatment.MainlinePriority, Treatment.RampPriority, ResultTables.RampDelay,
                "Under ramp priority a ramp vehicle keeps its free trajectory; under mainline priority it mostly drops back."),
            speeds.BaselineIsWorst(Road.Mainline),
            speeds.BaselineIsWorst(Road.Ramp),
            .. Experiment.Strategies.Select(strategy => experiment.Runs.Lower(
                $"{Experiment.Label(strategy)} always burns less fuel than no control.", experiment.Rows, strategy, Treatment.None, ResultTables.Fuel, "A congested baseline lets fewer vehicles onto the road.")),
            experiment.Runs.Lower(
                "Mainline priority saves more fuel than ramp priority.", experiment.Rows, Treatment.MainlinePriority, Treatment.RampPriority, ResultTables.Fuel,
                "The two differ very little. The paper's own Table 4 favours ramp priority in six of nine rows."),
        ],
    };
}
