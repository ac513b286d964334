namespace MergeTraci.Bridge;

/// <summary>The road around the first merge as it is, for envs/_drawing.py.</summary>
internal sealed record RoadPicture(Site Site, Vehicle[] Vehicles, bool RampSignalGreen, SpeedZone? MainlineLimit, SpeedZone? RampLimit, int? Ego)
{
    public static RoadPicture Of(Episode episode)
    {
        var merge = episode.Simulation.First;
        var truth = merge.Truth;
        return new RoadPicture(
            merge.Site,
            [.. truth.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(index => lane[index]))],
            merge.Done.RampSignalGreen,
            truth.ShownMainlineLimit,
            truth.ShownRampLimit,
            episode.Agent.Task is EgoMerge task ? task.Ids[0] : null);
    }
}
