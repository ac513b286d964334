namespace MergeTraci.Studies.Counts;

/// <summary>Measurements in each of a station's intervals. NaN is a missing one, and an array that is null was not measured.</summary>
internal sealed class Channel
{
    public double[]? Flow { get; set; }

    public double[]? TruckShare { get; set; }

    public double[]? Speed { get; set; }

    public bool HasFlow => HasAny(Flow);

    public static bool HasAny(double[]? values) => values is not null && !Array.TrueForAll(values, double.IsNaN);

    /// <summary>A lane from its classes of vehicles. Where all vehicles are counted too, the classes only give the trucks.</summary>
    public static Channel OfClasses(IReadOnlyDictionary<VehicleClass, Channel> classes, int count)
    {
        var all = classes.GetValueOrDefault(VehicleClass.All) ?? new Channel();
        var counted = classes.Where(each => each.Key != VehicleClass.All && each.Value.HasFlow).ToList();
        counted = counted.FindAll(each => !counted.Exists(other => other.Key.Contains(each.Key)));
        List<Channel> parts = [.. counted.Select(each => each.Value)];
        List<Channel> trucks = [.. counted.Where(each => each.Key.IsTruck).Select(each => each.Value)];
        var flow = all.HasFlow ? all.Flow : parts.Count > trucks.Count ? Sum(parts, count) : null;
        return new Channel
        {
            Flow = flow,
            TruckShare = HasAny(all.TruckShare) || trucks.Count == 0 || flow is null
                ? all.TruckShare
                : [.. Sum(trucks, count).Zip(flow, (heavy, total) => total > 0 && heavy <= total ? heavy / total : double.NaN)],
            Speed = HasAny(all.Speed) ? all.Speed : MeanSpeed(parts, count),
        };
    }

    /// <summary>Lanes together. One on which trucks are not counted is taken to have none.</summary>
    public static Channel OfLanes(IReadOnlyList<Channel> lanes, int count) => lanes is [var only] ? only : new()
    {
        Flow = Sum(lanes, count),
        TruckShare = lanes.Where(lane => HasAny(lane.TruckShare)).ToList() is [_, ..] classed
            ? [.. Sum(lanes, count).Select((total, i) => classed.Sum(lane => lane.Flow![i] == 0 ? 0 : lane.Flow[i] * lane.TruckShare![i]) / total)]
            : null,
        Speed = MeanSpeed(lanes, count),
    };

    /// <summary>The mean of the speeds that there are, weighted by flow where that is measured.</summary>
    public static double[]? MeanSpeed(IReadOnlyList<Channel> channels, int count)
    {
        var measured = channels.Where(channel => HasAny(channel.Speed)).ToList();
        return measured.Count == 0 ? null : [.. Enumerable.Range(0, count).Select(i =>
        {
            var known = measured.Select(channel => (Value: channel.Speed![i], Weight: channel.Flow?[i] ?? 1)).Where(each => double.IsFinite(each.Value * each.Weight)).ToList();
            return known.Sum(each => each.Value * each.Weight) / known.Sum(each => each.Weight);
        })];
    }

    public Counted At(int interval) => new(Known(Flow, interval), Known(TruckShare, interval), Known(Speed, interval));

    private static double[] Sum(IReadOnlyList<Channel> channels, int count) => [.. Enumerable.Range(0, count).Select(i => channels.Sum(channel => channel.Flow![i]))];

    private static double? Known(double[]? values, int interval) => values is null || double.IsNaN(values[interval]) ? null : values[interval];
}
