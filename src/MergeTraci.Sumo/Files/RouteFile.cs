using System.Text;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>Writes the drawn demand as SUMO's routes, one vehicle at a time.</summary>
internal static class RouteFile
{
    /// <param name="path">The file to write.</param>
    /// <param name="setup">The demand and the drivers.</param>
    /// <param name="road">The road of the first merge.</param>
    /// <param name="routes">The ways that the vehicles take.</param>
    /// <param name="begin">SUMO's clock at time 0.</param>
    /// <param name="departSpeed">SUMO's rule for the speed at which a vehicle enters.</param>
    /// <param name="cancellation">Stops a long write.</param>
    public static void Write(string path, EngineSetup setup, SiteRoad road, DrawnRoutes routes, double begin, string departSpeed, CancellationToken cancellation)
    {
        using var file = new XmlFile(path, "routes");

        // SUMO 1.15 cuts a list of edges at any letter beyond ASCII. Given only the first and the last, it finds the way itself.
        var listed = routes.All.SelectMany(route => route.Edges).All(edge => Ascii.IsValid(edge));
        foreach (var route in listed ? routes.All : [])
        {
            file.Add("route", ("id", route.Id), ("edges", string.Join(' ', route.Edges)));
        }

        var streams = setup.Arrivals(road.Site.MainlineLanes);
        int[] entryLanes = [.. Enumerable.Range(0, road.Site.MainlineLanes + 1).Select(lane => road.Along(lane).First().Index)];

        var style = StyleTraits.Of(setup.Drivers.Style);

        // Drivers who each wait for a gap at their own speed would enter at less than the road can carry.
        var mainlineSpeed = style.EntersAtTrafficSpeed && departSpeed == "desired" ? "last" : departSpeed;
        var types = new HashSet<string>();
        foreach (var arrival in ArrivalStream.Drain(streams))
        {
            cancellation.ThrowIfCancellationRequested();
            var (driver, overtakes) = arrival.Tamed(road.Site.MainlineLanes, style);
            var type = TypeName(driver);
            if (types.Add(type))
            {
                WriteType(file, type, driver, overtakes, setup, hasGiveWayEnd: road.Site.LaneEnd == LaneEnd.GiveWay);
            }

            var (route, edges, isToExit) = routes.TakenBy(arrival);
            file.Add(
                listed ? "vehicle" : "trip",
                ("id", arrival.Id), ("type", type), ("depart", begin + arrival.Time),
                ("route", listed ? route : null), ("from", listed ? null : edges[0]), ("to", listed ? null : edges[^1]),
                ("departLane", entryLanes[arrival.Lane]), ("departPos", 0), ("arrivalPos", isToExit ? 0 : null),
                ("departSpeed", arrival.Lane > 0 ? mainlineSpeed : departSpeed), ("speedFactor", arrival.SpeedFactor));
        }
    }

    private static string TypeName(Arrival driver)
    {
        var (isCav, isTruck, gapLevel) = driver.Kind;
        var vehicle = (isCav ? "cav" : "human") + (isTruck ? "_truck" : "");
        var gap = gapLevel == 0 ? "" : Invariant($"_g{gapLevel}");
        return Invariant($"{vehicle}{gap}_a{driver.Assertiveness}_c{driver.Cooperation}{(driver.IgnoresBan ? "_ignoresBan" : "")}");
    }

    private static void WriteType(XmlFile file, string id, Arrival arrival, bool overtakes, EngineSetup setup, bool hasGiveWayEnd)
    {
        var (driver, model, step) = (setup.Drivers.Of(arrival.IsCav), setup.Drivers.FollowingModel, setup.Engine.StepSeconds);
        var likeVissim = model == FollowingModel.W99 && setup.Drivers.W99Defaults == W99Defaults.Vissim;
        var sublanes = setup.Drivers.LaneChangeModel == LaneChangeModel.Sl2015;
        var style = StyleTraits.Of(setup.Drivers.Style);
        var type = VehicleType.Of(setup.Drivers, arrival.Kind, step);
        var isTruck = arrival.Kind.IsTruck;
        file.Add(
            "vType",
            ("id", id),
            ("vClass", arrival.IgnoresBan ? SiteNetwork.BanIgnoringClass : "passenger"),
            ("guiShape", isTruck ? "truck" : "passenger"),
            ("color", RoleColours.Uncommanded(arrival.IsCav)),
            ("emissionClass", isTruck ? "HBEFA3/HDV_D_EU4" : "HBEFA3/PC_G_EU4"),
            ("length", type.Length),
            ("width", 1.8),
            ("minGap", driver.MinGapMetres),
            ("maxSpeed", type.TopSpeed),
            ("speedDev", 0),
            ("carFollowModel", model switch { FollowingModel.Idm => "IDM", FollowingModel.Krauss => "Krauss", _ => "W99" }),
            ("accel", type.Acceleration),
            ("decel", driver.DecelerationMps2),
            ("emergencyDecel", Math.Max(driver.EmergencyDecelerationMps2, driver.DecelerationMps2)),
            ("tau", type.TimeGap),
            ("actionStepLength", type.ReactionSteps * step),
            ("delta", model == FollowingModel.Idm ? 4 : null),
            ("sigma", model == FollowingModel.Krauss ? driver.Imperfection : null),
            ("cc1", model == FollowingModel.W99 ? type.TimeGap : null),
            ("cc2", likeVissim ? 4 : null),
            ("cc3", likeVissim ? -8 : null),
            ("cc4", likeVissim ? -0.35 : null),
            ("cc6", likeVissim ? 11.44 : null),
            ("cc8", model == FollowingModel.W99 ? type.Acceleration : null),
            ("impatience", hasGiveWayEnd ? driver.JunctionImpatience : null),
            ("jmTimegapMinor", hasGiveWayEnd ? driver.JunctionMarginSeconds : null),
            ("laneChangeModel", sublanes ? "SL2015" : "LC2013"),
            ("lcAssertive", arrival.Assertiveness),
            ("lcStrategic", setup.Corridor is { Exits.Length: > 0 } ? CorridorNetwork.Foresight : null),
            ("lcSpeedGain", overtakes ? null : 0),
            ("lcKeepRight", style.KeepsLane ? 0 : null),
            ("lcOvertakeRight", style.PassesOnEitherSide ? 1 : null),
            ("lcCooperative", arrival.Cooperation),
            ("lcImpatience", sublanes ? driver.Impatience : null),
            ("lcTimeToImpatience", sublanes && driver.TimeToImpatienceSeconds > 0 ? driver.TimeToImpatienceSeconds : null));
    }
}
