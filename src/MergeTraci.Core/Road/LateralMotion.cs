namespace MergeTraci.Core;

/// <summary>How fast a driver moves sideways under SUMO's sublane model.</summary>
internal static class LateralMotion
{
    private const double SpeedMps = 1;
    private const double AccelerationMps2 = 1;

    /// <summary>The time from the middle of a lane to its edge. Without sublanes, a change takes none.</summary>
    public static double CrossingSeconds(Site site, LaneChangeModel model) =>
        model == LaneChangeModel.Sl2015 ? (site.LaneWidth / 2 / SpeedMps) + (SpeedMps / AccelerationMps2 / 2) : 0;
}
