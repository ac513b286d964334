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
        var (merge, site) = (network.Merge, network.Merge.Corridor.Site);
        if (network.HasOwnVehicles)
        {
            throw new InputException(
                "The built-in engine cannot drive SUMO's routes and vehicle types. Use --engine sumo, or run the merge's geometry with a drawn demand: --set Network.UseRoutes=false --mainline N --ramp N.");
        }

        const double ShortestLane = 20;
        if (merge.Kind == MergeKind.AddedLane || site.AccelerationLaneEnd < ShortestLane)
        {
            throw new InfeasibleException(Invariant(
                $"The built-in engine needs an acceleration lane of at least {ShortestLane} m that ends, and at merge {merge.Id} {(merge.Kind == MergeKind.AddedLane ? "the ramp's lane goes on" : Invariant($"it is {site.AccelerationLaneEnd:0} m long"))}. Use --engine sumo."));
        }

        var engine = new BuiltinEngine(setup, site);
        engine.Notes =
        [
            .. network.Notes,
            "The built-in engine takes the merge's lanes, lengths and limits, and a drawn demand. It leaves out signal programs, additional files and other roads, and "
                + (merge.Kind == MergeKind.Zipper ? "keeps the zipper." : "gives the acceleration lane a dead end."),
            .. engine.Notes,
        ];
        return engine;
    }
}
