using MergeTraci.Studies.Counts;

namespace MergeTraci.Studies;

/// <summary>A station's flow over all its lanes, and its speed, in even slots of time. What was not measured is null.</summary>
internal sealed record StationTrace(double?[] FlowVehPerHour, double?[] SpeedKmh)
{
    /// <summary>A slot is measured if rows cover this share of it.</summary>
    private const double LeastCover = 0.75;

    /// <summary>From a file's rows, whose flows are multiplied by <paramref name="factor"/>.</summary>
    public static StationTrace Of(IReadOnlyList<CountInterval> rows, IEnumerable<Period> slots, double factor)
    {
        var cells = slots.Select(slot => (slot.Seconds, Rows: Overlapping(rows, slot))).ToList();
        return new StationTrace(
            [.. cells.Select(cell => factor * MeanFlow(cell.Rows, cell.Seconds))],
            [.. cells.Select(cell => Mean(cell.Rows.Select(row => (row.Counted.SpeedKmh, row.Seconds * (row.Counted.VehPerHour ?? 1)))))]);
    }

    /// <summary>The share of trucks in each slot.</summary>
    public static double?[] TruckShares(IReadOnlyList<CountInterval> rows, IEnumerable<Period> slots) =>
        [.. slots.Select(slot => Mean(Overlapping(rows, slot).Select(row => (row.Counted.TruckShare, row.Seconds * (row.Counted.VehPerHour ?? 1)))))];

    /// <summary>With so many slots to one. A flow needs all of them, and a speed is weighted by flow.</summary>
    public StationTrace Coarser(int slots)
    {
        var groups = FlowVehPerHour.Zip(SpeedKmh, (flow, speed) => (Flow: flow, Speed: speed)).Chunk(slots).Where(group => group.Length == slots).ToList();
        return new StationTrace(
            [.. groups.Select(group => Array.TrueForAll(group, slot => slot.Flow is not null) ? group.Average(slot => slot.Flow) : null)],
            [.. groups.Select(group => Mean(group.Select(slot => (slot.Speed, slot.Flow ?? 0))))]);
    }

    private static List<(Counted Counted, double Seconds)> Overlapping(IReadOnlyList<CountInterval> rows, Period slot) =>
    [
        .. rows
            .Select(row => (row.Total, Seconds: Math.Min(slot.To, row.Clock + row.LengthSeconds) - Math.Max(slot.From, row.Clock)))
            .Where(row => row.Seconds > 0),
    ];

    private static double? MeanFlow(List<(Counted Counted, double Seconds)> rows, double slotSeconds) =>
        rows.Where(row => row.Counted.VehPerHour is not null).Sum(row => row.Seconds) >= LeastCover * slotSeconds
            ? Mean(rows.Select(row => (row.Counted.VehPerHour, row.Seconds)))
            : null;

    private static double? Mean(IEnumerable<(double? Value, double Weight)> values)
    {
        var known = values.Where(each => each.Value is not null).ToList();
        return known.Sum(each => each.Weight) is > 0 and var weight ? known.Sum(each => each.Value * each.Weight) / weight : null;
    }
}
