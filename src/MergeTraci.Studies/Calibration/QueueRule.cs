namespace MergeTraci.Studies;

/// <summary>Tells when a station is in a queue, and what demand lies behind its counts then.</summary>
internal sealed record QueueRule(double SlotSeconds, double ThresholdKmh)
{
    /// <summary>A queue begins with so long below the threshold, and ends with so long above it.</summary>
    public const double HoldSeconds = 600;

    /// <summary>Demand lies this share above the count while a queue builds, and below it while the queue clears.</summary>
    public const double Excess = 0.1;

    /// <summary>A slot without a speed changes nothing.</summary>
    public bool[] Queued(StationTrace station)
    {
        var hold = (int)Math.Ceiling(HoldSeconds / SlotSeconds);
        var speeds = station.SpeedKmh;
        var queued = new bool[speeds.Length];
        var state = false;
        for (var slot = 0; slot < speeds.Length; slot++)
        {
            var next = speeds.Skip(slot).OfType<double>().Take(hold).ToList();
            if (speeds[slot] is not null && next.Count == hold && next.TrueForAll(speed => speed < ThresholdKmh != state))
            {
                state = !state;
            }

            queued[slot] = state;
        }

        return queued;
    }

    /// <summary>
    /// The count plus the growth of the vehicles that wait before the station. None wait where a queue begins or ends, so its vehicles
    /// only come earlier, and their number is kept. A queue that outlasts the slots is not made to clear.
    /// </summary>
    public double[] Demand(double[] flows, bool[] queued, double longestDelaySeconds)
    {
        // At each slot's start, in veh/h times slots.
        var waiting = new double[flows.Length + 1];
        var most = flows.Where((_, slot) => queued[slot]).DefaultIfEmpty().Average() * longestDelaySeconds / SlotSeconds;
        for (var slot = 0; slot < flows.Length; slot++)
        {
            waiting[slot + 1] = queued[slot] ? Math.Min(most, waiting[slot] + (Excess * flows[slot])) : 0;
        }

        for (var slot = flows.Length - 1; slot >= 0; slot--)
        {
            waiting[slot] = queued[slot] ? Math.Min(waiting[slot], waiting[slot + 1] + (Excess * flows[slot])) : 0;
        }

        return [.. flows.Select((flow, slot) => flow + waiting[slot + 1] - waiting[slot])];
    }
}
