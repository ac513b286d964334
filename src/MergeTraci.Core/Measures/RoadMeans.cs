namespace MergeTraci.Core;

/// <summary>Mean delays, by the road on which vehicles came.</summary>
internal readonly record struct RoadMeans(Mean Mainline, Mean Ramp)
{
    public Mean Overall => Mainline + Ramp;

    public Delays Delays => new(Overall.Value, Mainline.Value, Ramp.Value);

    public static RoadMeans Sum(IEnumerable<RoadMeans> parts) => parts.Aggregate((a, b) => new RoadMeans(a.Mainline + b.Mainline, a.Ramp + b.Ramp));
}
