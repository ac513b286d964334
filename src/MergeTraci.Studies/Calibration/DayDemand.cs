using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Makes a scenario's demand from a measured day.</summary>
/// <param name="Rule">When the mainline's station is in a queue.</param>
/// <param name="Lanes">The road's, over which the flow is spread evenly.</param>
/// <param name="CountFactor">What the mainline's counts are multiplied by.</param>
/// <param name="LeadSeconds">The time from the entry to the station, by which vehicles set out earlier.</param>
/// <param name="QueueDelaySeconds">The longest wait in a queue before the station. With 0, the counts are the demand.</param>
internal sealed record DayDemand(QueueRule Rule, int Lanes, double CountFactor, double LeadSeconds, double QueueDelaySeconds)
{
    /// <summary>Whole minutes at the first slot's flows, in which the road fills.</summary>
    public double WarmUpSeconds => 180 + (Math.Ceiling(LeadSeconds / 60) * 60);

    /// <summary>Over all lanes.</summary>
    public double[] Mainline(FieldDay day) =>
        [.. Rule.Demand(Held(day.Stations[0].FlowVehPerHour), Rule.Queued(day.Stations[0]), QueueDelaySeconds).Select(flow => Math.Round(CountFactor * flow))];

    /// <summary>A copy of a scenario with a day's demand.</summary>
    public Scenario ApplyTo(Scenario scenario, FieldDay day, int seed)
    {
        var ramp = Held(day.Ramp.FlowVehPerHour);
        var countsTrucks = !scenario.Assigned.Contains(OptionTree.TruckShare);
        var trucks = countsTrucks ? Held(day.TruckShares) : [];
        var rampTrucks = countsTrucks ? Held(day.RampTruckShares) : [];
        DemandLevel Level(double flow, int slot) =>
            new(slot == 0 ? 0 : WarmUpSeconds + (slot * Rule.SlotSeconds) - LeadSeconds, Math.Round(flow / Lanes, 1), Math.Round(ramp[slot]), scenario.Demand.CavShare)
            {
                Mix = new TrafficMix([], trucks.Length > 0 ? [Math.Round(trucks[slot], 4)] : [], rampTrucks.Length > 0 ? Math.Round(rampTrucks[slot], 4) : null).OrNull(),
            };

        var copy = scenario.Copy();
        copy.Demand.Seed = seed;
        copy.Demand.Profile = [.. Mainline(day).Select(Level)];
        copy.Demand.DurationSeconds = WarmUpSeconds + (day.Slots * Rule.SlotSeconds);
        copy.Measure.WarmUpSeconds = WarmUpSeconds;
        copy.Measure.RunOn = false;
        return copy;
    }

    /// <summary>A value holds until the next, and the first from the start. Empty where there is none.</summary>
    private static double[] Held(double?[] values) => Array.Find(values, value => value is not null) is { } held ? [.. values.Select(value => held = value ?? held)] : [];
}
