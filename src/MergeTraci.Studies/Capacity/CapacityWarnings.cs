using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>Finds the reasons why a study of capacity may mislead.</summary>
internal static class CapacityWarnings
{
    /// <summary>With fewer breakdowns the curve is a few coarse steps.</summary>
    private const int FewBreakdowns = 5;

    /// <summary>A few vehicles are always due in a run's last moments.</summary>
    private const double HeldPercent = 1;

    /// <summary>Those of the first seed that has any. The others' mostly differ only in their numbers.</summary>
    public static IEnumerable<string> OfController(IReadOnlyList<SeedRun> seeds) => seeds
        .Where(seed => seed.Warnings.Count > 0)
        .Take(1)
        .SelectMany(seed => seed.Warnings.Select(warning => Invariant($"With seed {seed.Measures.Seed}: {warning}")));

    public static IEnumerable<string> Of(IReadOnlyList<CapacityRun> runs, int lanes)
    {
        var byOutcome = runs.ToLookup(run => run.Outcome);
        string Share(RunOutcome outcome) => Invariant($"{byOutcome[outcome].Count()} of {runs.Count} runs");

        if (byOutcome.Contains(RunOutcome.NoBreakdown))
        {
            var fluent = byOutcome[RunOutcome.NoBreakdown].ToList();
            var highest = fluent.SelectMany(run => run.FluentFlowsVehPerHour).DefaultIfEmpty().Max();
            var bias = byOutcome.Contains(RunOutcome.Breakdown) ? " The curve allows for them; the mean flow before breakdown does not, and may be too low." : "";
            var mend = fluent.TrueForAll(run => run.HeldAtEntryPercent > HeldPercent)
                ? "Vehicles were left waiting to enter, so that is what got onto the road, and not the merge's capacity. A higher --ramp may load the merge more."
                : "Raise the demand with --from and --to, or with --ramp.";
            yield return Invariant($"No breakdown in {Share(RunOutcome.NoBreakdown)}, at up to {highest:0} veh/h a lane. {mend}{bias}");
        }

        if (byOutcome.Contains(RunOutcome.EarlyBreakdown))
        {
            yield return $"Breakdown came before a whole interval was measured in {Share(RunOutcome.EarlyBreakdown)}. The flow before breakdown and the curve lack them, and so are too high. "
                + "Start lower with --from and --to, or lower --ramp.";
        }

        if (byOutcome.Contains(RunOutcome.SpillBack))
        {
            yield return $"A queue came back from beyond the merge in {Share(RunOutcome.SpillBack)}. It is not the merge's, and is not measured. Look for a bottleneck further on.";
        }

        if (runs.Count(run => run.QueuedLanes < lanes) is > 0 and var partly)
        {
            yield return Invariant($"The queue left a lane flowing in {partly} of {runs.Count} runs. That lane carries what it is sent, so the discharge and the drop hang on the demand, and are not the merge's own.");
        }

        if (byOutcome[RunOutcome.Breakdown].Count() is > 0 and < FewBreakdowns and var few)
        {
            yield return Invariant($"The breakdown curve rests on only {few} of the runs. Add --seeds.");
        }

        if (runs.Any(run => run.Collisions + run.Teleports + run.Interventions > 0))
        {
            yield return "There were collisions, teleports or interventions. Each lets traffic through that would have stood, so the flows may be too high.";
        }
    }
}
