namespace MergeTraci.Core;

/// <summary>
/// Puts a finished run's summary together. Trips are the whole road's. The merges' sections do not overlap,
/// so their times and counts add up, and their means are pooled.
/// </summary>
internal sealed class SummaryWriter(ITrafficEngine engine, RunSetup setup, MergeLoop[] merges, CorridorContext context)
{
    private const string PooledNote =
        "The measures of a section are over the sections of all merges. A vehicle counts in delaySeconds once for each that it passed, and the throughput is their mean.";

    private readonly Meters[] _meters = Array.ConvertAll(merges, merge => merge.Meters);

    /// <summary>Ends the engine's simulation.</summary>
    public RunSummary Write(TripMeter trips, Incidents incidents)
    {
        var audit = engine.Audit();
        var fleets = merges.Select(merge => merge.Cavs).OfType<CavFleet>().ToArray();
        var passages = RoadMeans.Sum(_meters.Select(meters => meters.Section.Passages));
        var summary = new RunSummary
        {
            Engine = engine.Info,
            Controller = setup.ControllerName,
            Seed = setup.Traffic.Demand.Seed,
            Vehicles = trips.Counts((int)passages.Overall.Count),
            DelaySeconds = passages.Delays,
            TotalDelaySeconds = trips.TotalDelay + audit.EarlyDueSeconds,
            TotalDelayByClassSeconds = trips.TotalDelayByClass(audit.EarlyDueSeconds),
            TotalDelayByRoadSeconds = trips.TotalDelayByRoad(audit.EarlyDueSeconds),
            RampWait = RampWaitMeter.Pooled([.. _meters.Select(meters => meters.RampWaits)]),
            RampEntryWaitSeconds = trips.RampEntryWait,
            ThroughputVehPerHour = _meters.Average(meters => meters.Section.Throughput),
            ApproachSpeedKmh = Meters.ApproachSpeedKmh(_meters),
            Safety = Meters.Safety(_meters, incidents) with { EmergencyBrakings = fleets.Length > 0 ? fleets.Sum(fleet => fleet.EmergencyBrakings) : null },
            Jerk = Meters.Jerk(_meters),
            CavTimeGapSeconds = Meters.CavTimeGaps(_meters),
            FuelLitres = _meters.Sum(meters => meters.FuelLitres),
            Cycles = _meters.Select(meters => meters.Cycles.Counts).Aggregate((a, b) => new(a.Started + b.Started, a.Completed + b.Completed, a.Failed + b.Failed)),
            LaneCommands = _meters.Select(meters => meters.LaneCommands.Counts).Aggregate((a, b) => new(a.Asked + b.Asked, a.NotCarriedOut + b.NotCarriedOut)),
            SpeedCommands = fleets.Length > 0 ? new(fleets.Sum(fleet => fleet.SpeedCommands.Asked), fleets.Sum(fleet => fleet.SpeedCommands.Overruled)) : null,
            ControllerMeasures = context.Whole.Measures,
            ControllerParameters = context.Whole.OwnParameters ?? context.Merges.Select(merge => merge.OwnParameters).FirstOrDefault(found => found is not null),
            Section = WholeSection(),
            RampWaitGini = setup.IsCorridor ? RampWaitMeter.Gini([.. _meters.Select(meters => meters.RampWaits.MeanWait)]) : null,
            Merges = setup.IsCorridor ? [.. merges.Select(Summarise)] : null,
            Notes = [.. Notes(audit).OfType<string>()],
            Timing = new RunTiming(0, engine.VehicleUpdates ?? _meters.Sum(meters => meters.VehicleUpdates)),
        };
        var unfinished = RoadMeans.Sum(_meters.Select(meters => meters.Section.Unfinished));
        return summary with { Warnings = [.. audit.Warnings, .. RunWarnings.Of(summary, unfinished), .. ControlWarnings()] };
    }

    private IEnumerable<string?> Notes(TripAudit audit)
    {
        var first = merges[0];
        return setup.IsCorridor
            ? [PooledNote, .. engine.Notes, .. audit.Notes, .. MergeSentences.Grouped(context.Places, merge => merges[merge].Notes), .. context.Whole.Notes]
            : [first.Section.Shrinkage(setup.Measure, first.Site), .. engine.Notes, .. audit.Notes, .. first.Notes, .. context.Whole.Notes];
    }

    private IEnumerable<string> ControlWarnings() => setup.IsCorridor
        ? [.. MergeSentences.Grouped(context.Places, WarningsAt), .. context.Whole.Warnings]
        : [.. merges[0].Warnings, .. context.Whole.Warnings];

    private IEnumerable<string?> WarningsAt(int merge) =>
        [context.WhyLeftAlone(merge) is { } reason ? $"No control. {reason}" : null, .. merges[merge].Warnings, .. context.Merges[merge].Warnings];

    /// <summary>From the start of the first merge's section to the end of the last on its mainline.</summary>
    private MeasuredSection WholeSection()
    {
        var last = context.Places.Count(place => place.Mainline == 0) - 1;
        return WithRunOn(merges[0]) with { EndMetres = context.Places[last].PositionMetres + merges[last].Section.EndMetres };
    }

    private static MeasuredSection WithRunOn(MergeLoop merge) =>
        merge.Section with { RunOnSeconds = merge.Meters.Section.IsClosed ? Math.Round(merge.Truth.Time - merge.Section.DurationSeconds, 3) : 0 };

    private MergeSummary Summarise(MergeLoop merge, int index)
    {
        var place = context.Places[index];
        var meters = merge.Meters;
        return new MergeSummary
        {
            Id = place.Id,
            Mainline = place.Mainline,
            PositionMetres = place.PositionMetres,
            LeftAlone = context.WhyLeftAlone(index),
            RedSeconds = merge.RedSeconds,
            RampVehicles = (int)meters.RampWaits.MeanWait.Count,
            MeanRampWaitSeconds = meters.RampWaits.MeanWait.Value,
            RampWait = RampWaitMeter.Pooled([meters.RampWaits]),
            DelaySeconds = meters.Section.Passages.Delays,
            ThroughputVehPerHour = meters.Section.Throughput,
            ApproachSpeedKmh = Meters.ApproachSpeedKmh([meters]),
            Safety = Meters.Safety([meters], new Incidents(0, 0, merge.Interventions)) with { EmergencyBrakings = merge.Cavs?.EmergencyBrakings },
            FuelLitres = meters.FuelLitres,
            Cycles = meters.Cycles.Counts,
            ControllerMeasures = context.Merges[index].Measures,
            Section = WithRunOn(merge),
            Notes = [.. engine.NotesOn(index), .. context.Merges[index].Notes],
        };
    }
}
