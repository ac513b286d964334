using static System.FormattableString;

namespace MergeTraci.Core;

/// <summary>Finds the reasons why a run's numbers may mislead.</summary>
internal static class RunWarnings
{
    private const double InsertedShare = 0.98;

    /// <summary>Delays of those who are still under way are warned of when they exceed the reported mean by this many seconds.</summary>
    private const double HiddenDelay = 15;

    private const string NotInserted = "Their wait is in totalDelaySeconds, but not in delaySeconds.";
    private const string Discarded = "Only their wait until then is in totalDelaySeconds, so every delay is too low.";
    private const string Unfinished = "delaySeconds leaves them out, so it is too low.";

    /// <summary>Whether a run has warned that its delays leave out vehicles that were held up.</summary>
    public static bool HidesDelay(RunSummary run) =>
        run.Vehicles.Discarded > 0 || run.Warnings.Any(warning => warning.EndsWith(NotInserted, StringComparison.Ordinal) || warning.EndsWith(Unfinished, StringComparison.Ordinal));

    public static IEnumerable<string> Of(RunSummary run, RoadMeans onSection)
    {
        var (vehicles, safety, unfinished) = (run.Vehicles, run.Safety, onSection.Overall);
        if (run.Section.MeasuredSeconds == 0)
        {
            yield return Invariant($"Nothing was measured: the run ended within its warm-up of {run.Section.WarmUpSeconds} s. Run for longer, or lower Measure.WarmUpSeconds.");
        }
        else if (vehicles.Measured == 0 && vehicles.Demanded > 0)
        {
            yield return "No vehicle passed the whole measured section after the warm-up, so there are no delays. Run for longer, or lower Measure.WarmUpSeconds.";
        }

        if (vehicles.Discarded > 0)
        {
            yield return Invariant($"SUMO discarded {vehicles.Discarded} of {vehicles.Demanded} vehicles that could not enter; its option max-depart-delay is the usual cause. {Discarded}");
        }

        var open = vehicles.Demanded - vehicles.Finished - vehicles.Discarded;
        if (run.Section.RunOnSeconds > 0 && open > 0)
        {
            yield return Invariant($"{open} vehicles had still not finished after running on for {run.Section.RunOnSeconds:0} s, so the delays are too low. Raise Measure.MaxRunOnSeconds.");
        }

        // One vehicle a lane may be due in the very last step.
        var admitted = vehicles.Inserted + vehicles.Discarded;
        if (admitted < InsertedShare * vehicles.Demanded && vehicles.Demanded - admitted > 4)
        {
            yield return Invariant($"Only {vehicles.Inserted} of {vehicles.Demanded} vehicles got onto the road. {NotInserted}");
        }

        if (unfinished.Value > run.DelaySeconds.Overall + HiddenDelay)
        {
            yield return Invariant($"{unfinished.Count} unfinished vehicles had already lost {unfinished.Value:0} s on average at the end. {Unfinished}");
        }

        foreach (var (road, delay, left) in new[] { ("mainline", run.DelaySeconds.Mainline, onSection.Mainline), ("ramp", run.DelaySeconds.Ramp, onSection.Ramp) })
        {
            if (vehicles.Measured > 0 && delay is null && left.Count > 0)
            {
                yield return Invariant($"No {road} vehicle finished the measured section, though {left.Count} were on it at the end. {Unfinished}");
            }
        }

        if (safety.Collisions > 0)
        {
            yield return Invariant($"Collisions: {safety.Collisions}. They do not block the road as real ones would.");
        }

        if (safety.Teleports > 0)
        {
            yield return Invariant($"Teleports: {safety.Teleports}. The delays of those vehicles are not real.");
        }

        if (safety.Interventions > 0)
        {
            yield return Invariant($"Interventions: {safety.Interventions}. The lock-up rule freed vehicles that were stuck on the acceleration lane.");
        }

        if (run.LaneCommands is { NotCarriedOut: > 0 } changes)
        {
            yield return Invariant(
                $"Lane commands not carried out: {changes.NotCarriedOut} of {changes.Asked}. A guarded change needs a safe gap and must be asked for until it is done, and SUMO's sublane model ignores some.");
        }

        if (run.Cycles.Failed > 0)
        {
            yield return Invariant($"Failed merging cycles: {run.Cycles.Failed} of {run.Cycles.Started}.");
        }
    }
}
