using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>A way through the network. One that leads to an exit ends where that exit's edge begins.</summary>
internal sealed record DrawnRoute(string Id, string[] Edges, bool IsToExit = false);

/// <summary>The routes of a drawn demand, and which of them a vehicle takes.</summary>
internal sealed record DrawnRoutes(IReadOnlyList<DrawnRoute> All, Func<Arrival, DrawnRoute> TakenBy)
{
    /// <summary>The two routes of one merge.</summary>
    public static DrawnRoutes Of(SiteRoad road)
    {
        var mainline = new DrawnRoute("mainline", [.. road.Route(Road.Mainline)]);
        var ramp = new DrawnRoute("ramp", [.. road.Route(Road.Ramp)]);
        return new DrawnRoutes([mainline, ramp], arrival => arrival.Lane == 0 ? ramp : mainline);
    }
}
