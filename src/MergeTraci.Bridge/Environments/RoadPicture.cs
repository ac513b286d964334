namespace MergeTraci.Bridge;

/// <summary>The road as it is, for envs/_drawing.py.</summary>
internal sealed record RoadPicture(Site Site, Vehicle[] Vehicles, bool RampSignalGreen, SpeedZone? MainlineLimit, SpeedZone? RampLimit, int? Ego)
{
    public static RoadPicture Of(Episode episode)
    {
        var simulation = episode.Simulation;
        var truth = simulation.Truth;
        return new RoadPicture(
            simulation.Context.Site,
            [.. truth.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(index => lane[index]))],
            simulation.RampSignalGreen,
            truth.ShownMainlineLimit,
            truth.ShownRampLimit,
            episode.Agent.Task is EgoMerge task ? task.Ids[0] : null);
    }
}
