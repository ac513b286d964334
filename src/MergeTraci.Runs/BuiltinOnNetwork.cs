using MergeTraci.Builtin;
using MergeTraci.Core;
using MergeTraci.Sumo;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>The built-in engine on the geometry of a merge in the user's network.</summary>
internal static class BuiltinOnNetwork
{
    public static BuiltinEngine Start(EngineSetup setup, OwnNetwork network)
    {
        var (merge, site) = (network.Merge, network.Merge.SiteRoad.Site);
        if (network.HasOwnVehicles)
        {
            throw new InputException(
                "The built-in engine cannot drive SUMO's routes and vehicle types. Use --engine sumo, or run the merge's geometry with a drawn demand: --set Network.UseRoutes=false --mainline N --ramp N.");
        }

        if (WhyNot(merge) is { } reason)
        {
            throw new InfeasibleException(Invariant(
                $"The built-in engine needs an acceleration lane of at least {SiteOptions.ShortestAccelerationLane} m that ends, or a ramp that gives way or takes turns, and at merge {merge.Id} {reason}. Use --engine sumo."));
        }

        var engine = new BuiltinEngine(setup, site);
        engine.Caveats =
        [
            .. network.Notes,
            "The built-in engine takes the merge's lanes, lengths and limits, and a drawn demand. It leaves out limits by class, signal programs, additional files and other roads, and "
                + (site.LaneEnd == LaneEnd.Zipper ? "keeps the zipper." : site.GiveWay is not null ? "has the ramp give way." : "gives the acceleration lane a dead end."),
            .. site.GiveWay is null ? [] : new[] { "At a network's own give-way line, the built-in engine can have half of SUMO's delay. Confirm it on SUMO." },
            .. engine.Caveats,
        ];
        return engine;
    }

    private static string? WhyNot(Merge merge) => (merge.Kind, merge.SiteRoad.Site) switch
    {
        (MergeKind.AddedLane, _) => "the ramp's lane goes on",
        (MergeKind.Direct, { GiveWay: null, LaneEnd: not LaneEnd.Zipper }) => "a signal, a stop sign or another rule decides who goes first",
        (not MergeKind.Direct, { AccelerationLaneEnd: < SiteOptions.ShortestAccelerationLane and var lane }) => Invariant($"the lane is {lane:0} m long"),
        _ => null,
    };
}
