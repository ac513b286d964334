namespace MergeTraci.Studies;

/// <summary>A day at the stations, measured or simulated. Both are read by the same rules.</summary>
/// <param name="Stations">The one before the merge, and the one after it if there is one.</param>
/// <param name="BreakdownSeconds">When the first queue reached the first station, from the day's first slot.</param>
/// <param name="DischargeVehPerHour">The flow a lane at the last station while the first is in a queue, less the queue's first and last slots.</param>
internal sealed record DayTrace(IReadOnlyList<StationTrace> Stations, double? BreakdownSeconds, double? DischargeVehPerHour)
{
    public static DayTrace Of(IReadOnlyList<StationTrace> stations, QueueRule rule, int lanes)
    {
        var queued = rule.Queued(stations[0]);
        var first = Array.IndexOf(queued, true);
        var inside = Enumerable.Range(1, queued.Length - 1).Where(slot => queued[slot - 1] && queued[slot] && (slot + 1 == queued.Length || queued[slot + 1]));
        return new DayTrace(
            stations,
            first < 0 ? null : first * rule.SlotSeconds,
            inside.Average(slot => stations[^1].FlowVehPerHour[slot]) / lanes);
    }
}
