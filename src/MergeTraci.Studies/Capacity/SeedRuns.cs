using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A seed's measures, the map of its speeds if it is the first seed, its run's notes, and its controller's warnings.</summary>
internal sealed record SeedRun(CapacityRun Measures, SpeedMap? Map, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);

/// <summary>Runs each seed of a study of capacity under virtual detectors.</summary>
internal sealed class SeedRuns(CapacityStudy study, RisingDemand demand, Action<string, double, double> progress)
{
    private const int Retries = 2;

    private int _minutesDone;

    /// <summary>In the order of the seeds. The first error stops them all.</summary>
    public IReadOnlyList<SeedRun> Execute(int jobs, CancellationToken cancellation) => JobThreads.Map(study.Seeds, jobs, RunWithRetries, cancellation);

    private SeedRun RunWithRetries(int seed, CancellationToken cancellation)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return Run(seed, cancellation);
            }
            catch (EngineLostException) when (attempt < Retries)
            {
                cancellation.ThrowIfCancellationRequested();
            }
            catch (RunFailedException error)
            {
                throw new RunFailedException($"The run with seed {seed} failed. {error.Message}", error);
            }
        }
    }

    private SeedRun Run(int seed, CancellationToken cancellation)
    {
        var data = new DetectorData(study.Layout, demand.DurationSeconds);
        var mergers = new MergerLog();
        var prepared = new PreparedRun(demand.ApplyTo(study.Scenario, seed))
        {
            Observer = RunObservers.Of(new VirtualDetectors(data), mergers),
            NamesUnusedOptions = false,
        };
        using var run = prepared.Start(null, cancellation);
        var minutes = (int)(demand.DurationSeconds / QueueFinder.Minute);
        var total = (double)minutes * study.Seeds.Count;
        var what = FormattableString.Invariant($"Seeds from {demand.FromVehPerHour:0} to {demand.ToVehPerHour:0} veh/h a lane, simulated minutes");
        for (var minute = 1; minute <= minutes; minute++)
        {
            while (!run.IsOver && run.Snapshot.Time < minute * QueueFinder.Minute)
            {
                run.Step();
            }

            progress(what, Math.Min(total, Interlocked.Increment(ref _minutesDone)), total);
        }

        var summary = run.Finish();
        var reading = new RunReading(data, study.ThresholdKmh, new Period(demand.WarmUpSeconds, minutes * QueueFinder.Minute));
        var measures = reading.Summarise(seed, mergers.Mergers) with
        {
            Collisions = summary.Safety.Collisions,
            Teleports = summary.Safety.Teleports,
            Interventions = summary.Safety.Interventions,
            HeldAtEntryPercent = 100.0 * (summary.Vehicles.Demanded - summary.Vehicles.Inserted) / Math.Max(1, summary.Vehicles.Demanded),
        };
        var onDelaysAlone = summary.Section.Shrinkage(prepared.Scenario.Measure, run.Context.Site);
        return new SeedRun(
            measures,
            seed == study.Seeds[0] ? reading.Map(seed) : null,
            Notes: [.. summary.Notes.Where(note => note != onDelaysAlone)],
            Warnings: [.. run.Context.Warnings]);
    }
}
