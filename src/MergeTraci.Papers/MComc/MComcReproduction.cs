using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.MComc;

/// <summary>Zhu et al. (2024): Tables 4, 5, 7 and A.1, Figures 9 to 11, and a comparison of lane ends that the paper lacks.</summary>
internal sealed class MComcReproduction : IReproduction
{
    public static Paper Paper { get; } = new(
        "m-comc",
        "M-CoMC: coordinated merging in mixed traffic",
        "Zhu, J., Gao, K., Li, H. et al. (2024). Bi-level ramp merging coordination for dense mixed traffic conditions. Fundamental Research. doi:10.1016/j.fmre.2023.03.015",
        () => new MComcReproduction());

    public Findings Run(ReproductionContext context)
    {
        var experiment = new Experiment(context);
        var (delays, figures) = (new DelayTables(experiment), new MComcFigures(experiment, context.Cancellation));
        var baseline = new BaselineTables(experiment);
        var laneEnds = new LaneEndTable(experiment);
        Exhibit?[] exhibits =
        [
            PlanTable.Of(experiment),
            figures.Trajectories(),
            delays.Controlled(),
            .. baseline.Exhibits(), figures.Baseline(),
            delays.Reductions(), figures.Reductions(),
            figures.Contours(),
            laneEnds.Table(),
            .. RiskTables.Of(experiment),
            delays.Alinea(), delays.AgainstAlinea(), delays.AlineaSetPoints(),
        ];
        return new Findings
        {
            Headlines = [.. ReductionHeadlines(experiment), baseline.Headline(), laneEnds.Headline(), PlanTable.Headline(experiment)],
            Setup =
            [
                new("Road", $"{Experiment.Road}: the one mainline lane that the paper's delays count, and an acceleration lane with a give-way end"),
                new("Runs", Invariant($"{experiment.Cases.Count} scenarios, seeds 1 to {experiment.Seeds.Count}, {experiment.DurationSeconds} s each, of which {experiment.WarmUpSeconds} s are warm-up")),
                BaselineTables.Fitted,
                new("Scenario names", "mainline flow in veh/h a lane - ramp flow in veh/h - CAV share"),
            ],
            Exhibits = [.. exhibits.OfType<Exhibit>()],
            Notes = [.. Notes(experiment)],
        };
    }

    private static IEnumerable<string> ReductionHeadlines(Experiment experiment)
    {
        var cases = experiment.Cases;
        if (experiment.MeanCut(cases, Treatment.None, Treatment.MComc, Overall) is { } cut)
        {
            var published = cases.Average(each => -PublishedTables.Delay[each].Change.Overall);
            yield return Invariant($"Against no control on the same road, M-CoMC cuts overall delay by {cut.Format(1)}% on average over {cases.Count} scenarios (published: {published:0.0}%).");

            // A baseline that jams harder than the paper's makes the cut look better.
            var againstTheirs = cases.Average(each => 100 * (1 - (experiment.Mean(each, Treatment.MComc, Overall)?.Mean / PublishedTables.Delay[each].Base.Overall)));
            yield return Invariant($"That baseline's mean delay is {Average(Treatment.None):0.0} s, and the paper's {cases.Average(each => PublishedTables.Delay[each].Base.Overall):0.0} s. ")
                + Invariant($"Our M-CoMC against the published baseline's delays would be a cut of {againstTheirs:0.0}%.");
        }

        double? Average(Treatment treatment) => cases.Average(each => experiment.Mean(each, treatment, Overall)?.Mean);

        static double? Overall(RunSummary run) => run.DelaySeconds.Overall;
    }

    private static IEnumerable<string> Notes(Experiment experiment)
    {
        var pinned = experiment.Cases.Where(experiment.IsPinned).Select(each => each.Name).ToList();
        if (pinned.Count > 0)
        {
            yield return $"* The solver finds no plan for {string.Join(" and ", pinned)}, so M-CoMC runs there with the platoon size and speed of the published Table 4. Everywhere else it runs with the plan that it solved.";
        }

        yield return "By default the plans are solved with a ramp acceleration of 1.5 m/s² and a vehicle length of 4.5 m. These two values were fitted to Table 4; with the 2.75 m/s² and 4.37 m that Table 3 prints, most of its plans do not come out.";
        if (experiment.DurationSeconds != Experiment.FittedDurationSeconds)
        {
            yield return Invariant($"The road was fitted with runs of {Experiment.FittedDurationSeconds} s, and these last {experiment.DurationSeconds} s. ")
                + "A jam's mean delay grows with the length of a run, so the delays without control are not comparable with the paper's.";
        }

        const double LongWaitSeconds = 600;
        if (experiment.Count(Treatment.None, run => run.Safety.LongestStandstillSeconds > LongWaitSeconds) is > 0 and var runs)
        {
            yield return Invariant($"In {runs} of the {experiment.Cases.Count * experiment.Seeds.Count} runs without control, a ramp driver waited over {LongWaitSeconds} s ")
                + "beside a mainline that kept flowing. Such a run has little mainline delay, and widens every interval that it is part of.";
        }

        yield return "By default a human driver reacts in 0.4 s, where Table 2 has 1 s. At 1 s SUMO's uncontrolled merge carries a fifth less, which would flatter every controller. Drivers.Human.ReactionSeconds=1 restores it.";
        yield return "Delays count only vehicles that passed the whole measured section. Where a queue reaches back past its start, the time lost before it is left out, which flatters a congested baseline.";
    }
}
