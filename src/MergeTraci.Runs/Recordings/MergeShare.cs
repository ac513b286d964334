using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>The stretch of a corridor's mainline that one merge records, in its own positions. Neighbours' stretches meet, and do not overlap.</summary>
internal sealed record MergeShare(double Start, double End)
{
    /// <summary>Of the road between one acceleration lane and the next merge point, this share is recorded with the first.</summary>
    private const double ShareAfterMerge = 0.25;

    /// <summary>Null in a run with one merge, which records all that it sees.</summary>
    public static MergeShare? Of(ITrafficEngine engine, int merge)
    {
        var site = engine.Merges[merge].Site;
        var position = engine.Places[merge].PositionMetres;
        return engine.Merges.Count == 1 ? null : new MergeShare(
            Math.Max(site.MainlineStart, BorderAfter(engine, merge - 1) - position ?? double.NegativeInfinity),
            Math.Min(site.End, BorderAfter(engine, merge) - position ?? double.PositiveInfinity));
    }

    /// <summary>The first of a lane's vehicles that are on the stretch, and the one after the last.</summary>
    public (int First, int End) On(LaneVehicles lane) => (lane.FirstBehind(End), lane.FirstBehind(Start));

    /// <summary>Where a merge's share meets the next one's, in the mainline's positions. It lies where both see the road, if they do anywhere.</summary>
    private static double? BorderAfter(ITrafficEngine engine, int merge)
    {
        var places = engine.Places;
        if (merge < 0 || merge + 1 == places.Count || places[merge].Mainline != places[merge + 1].Mainline)
        {
            return null;
        }

        var (here, next) = (places[merge].PositionMetres, places[merge + 1].PositionMetres);
        var site = engine.Merges[merge].Site;
        var wanted = double.Lerp(Math.Min(here + site.AccelerationLaneEnd, next), next, ShareAfterMerge);
        return Math.Min(Math.Max(wanted, next + engine.Merges[merge + 1].Site.MainlineStart), Math.Min(here + site.End, next));
    }
}
