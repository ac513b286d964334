using System.Reflection;

namespace MergeTraci.Traci.Tests;

/// <summary>Arguments that make sense in the town. Those of one call differ, so that two that are swapped show.</summary>
internal static class Samples
{
    private static readonly Stage Walk = new(StageType.Walking, Edges: ["CD"], TravelTime: 60, ArrivalPosition: 70, Description: "stroll");

    /// <summary>By "Domain.Member.parameter", "Member.parameter", "Domain:parameter" or "parameter"; a variable's new value is the parameter "value".</summary>
    private static readonly Dictionary<string, object> ByName = new (string Names, object Value)[]
    {
        ("Simulation:id", ""), ("BusStopWaiting.id BusStopWaitingIdList.id SetBusStop.placeId", "busStop"),
        ("Vehicle:id", "car"), ("VehicleType:id", "spare"), ("Route:id RouteId.value", "detour"), ("Edge:id fromEdge edgeId", "AB"),
        ("Lane:id laneId", "AB_1"), ("Junction:id TrafficLight:id", "B"), ("InductionLoop:id", "loop"), ("LaneArea:id", "area"),
        ("BusStop:id", "busStop"), ("ParkingArea:id", "otherParking"), ("ChargingStation:id", "charger"), ("OverheadWire:id", "wire"), ("Poi:id", "kiosk"),
        ("Polygon:id", "pond"), ("RouteProbe:id", "probe"), ("Calibrator:id", "gauge"), ("VariableSpeedSign:id", "sign"), ("Rerouter:id", "diversion"),
        ("MeanData:id", "totals"), ("Gui:id", GuiDomain.DefaultView), ("AddView.id RemoveView.id", "second"), ("objectId trackedId TrackedVehicle.value", "car"),
        ("Schema.value schema", "real world"), ("width", 2.5), ("height", 3.5), ("layer", 7),
        ("shape Shape.value Boundary.value", new Position2D[] { new(-20, -10), new(620, 310) }), ("times", new[] { 0, 500.0 }), ("alphas", new[] { 255, 20.0 }),
        ("filled looped ChargeInTransit.value", true), ("Filled.value rotate", false), ("lineWidth", 0.5), ("AcceptedBadges.value", new[] { "staff" }),
        ("begin", 200.0), ("end", 300.0), ("vehsPerHour", 900.0), ("SetFlow.typeId", "saloon"), ("SetFlow.routeId", "eastward"), ("GetJunctionFoes.id", "joiner"),
        ("GetWalkingDistance.to", new RoadPosition("AB", 400)), ("GetWalkingDistance2D.to", new Position2D(300, -7)),
        ("AddConstraint.type", 1), ("AddConstraint.limit", 2), ("Impatience.value Efficiency.value", 0.5), ("BoardingDuration.value ChargeDelay.value", 2.0),
        ("MultiEntryExit:id", "zone"), ("Person:id", "walker"), ("Add.id Copy.newId Person.Remove.id Route.Remove.id Poi.Remove.id Polygon.Remove.id", "new"), ("key", "owner"),
        ("Resume.id", "stander"), ("RerouteParkingArea.id", "parker"), ("DispatchTaxi.id", "taxi"), ("RequestToC.id", "robot"),
        ("Vehicle.Remove.id leaderId referenceId", "front"), ("RemoveStages.id Person.RerouteTravelTime.id", "idler"), ("ChangeTarget.id Vehicle.RouteId.id", "back"),
        ("InsertStop.id ReplaceStop.id Route.id", "beside"),
        ("GetInternalFoes.id", ":B_0_0"), ("toLaneId", "BC_1"), ("FindIntermodalRoute.fromEdge", "BC"), ("Person.MoveTo.laneId", "AB_0"),
        ("GetBlockingVehicles.id GetRivalVehicles.id GetPriorityVehicles.id GetConstraints.id SwapConstraints.id RemoveConstraints.id AddConstraint.id", "signal1"),
        ("GetNemaPhaseCalls.id SetNemaSplits.id SetNemaMaxGreens.id SetNemaCycleLength.id SetNemaOffset.id", "X"),
        ("tripId vehicleId", "train1"), ("foeSignal", "signal2"), ("foeId", "train2"), ("linkIndex phaseIndex", 0),
        ("toEdge placeId ChangeTarget.edgeId", "CD"), ("SetContainerStop.placeId", "containerStop"), ("SetChargingStationStop.placeId", "charger"),
        ("SetParkingAreaStop.placeId", "parking"), ("parkingAreaId", "otherParking"), ("routeId", "straight"), ("name", "step-length"),
        ("stopIndex", 0), ("attribute", "actType"), ("laneIndex offset direction stageIndex", 1), ("ReplaceStage.stageIndex RemoveStage.stageIndex", 2),
        ("position", 250.0), ("startPosition", 240.0), ("InsertStop.position ReplaceStop.position", 255.0), ("until", 700.0), ("duration", 6.0),
        ("speed", 9.0), ("gap", 12.0), ("leaderSpeed", 7.0), ("leaderMaxDecel", 4.0), ("range", 100.0), ("x", 120.0), ("y", -4.0), ("angle", 90.0),
        ("time", 20.0), ("effort", 3.0), ("period", (1.0, 500.0)), ("timeHeadway", 2.0), ("spaceHeadway", 15.0), ("changeRate", 0.5), ("maxDecel", 1.5),
        ("arrivalPosition", 45.0), ("departPosition", 5.0), ("maxAlpha", 200), ("type number personCapacity", 3), ("personNumber", 2), ("size", 4.0),
        ("Vehicle.Add.arrivalPosition", "max"), ("Vehicle.Add.departPosition", "base"), ("Vehicle.Add.line", "9"), ("Vehicle.Add.typeId", "saloon"),
        ("kinds", NeighborKinds.Leaders), ("driving", true), ("SetLinkState.state", 'y'), ("stage", Walk), ("reservationId", "0"), ("lines", "7 8"),
        ("edges", new[] { "CD" }), ("Route:edges Route.value", new[] { "AB", "BC", "CD" }), ("Via.value", new[] { "BC" }),
        ("personIds", new[] { "fare2" }), ("reservations", new[] { "0" }), ("vehicleClasses Allowed.value", new[] { "passenger", "taxi" }),
        ("SetDisallowed.vehicleClasses Disallowed.value", new[] { "truck" }), ("SetAllowed.id SetDisallowed.id", "nOut"),
        ("splits maxGreens", new[] { 15.5, 30.5, 15.5, 28.5, 15.5, 30.5, 15.5, 28.5 }), ("cycleLength", 90.5), ("SetNemaOffset.offset", 10.5),
        ("program", new SignalProgram("own", 0, 1, [new(20, "GGGGGG", 10, 30, [1], "go"), new(5, "rrrrrr", 4, 6)], new Dictionary<string, string> { ["by"] = "test" })),
        ("VehicleClass.value", "private"), ("EmissionClass.value", "HBEFA3/PC_D_EU4"), ("ShapeClass.value", "bus"), ("LateralAlignment.value", "left"),
        ("TypeId.value", "automated"), ("Person.TypeId.value", "DEFAULT_PEDTYPE"), ("Program.value", "0"), ("RedYellowGreenState.value", "GrGrGr"),
        ("ActionStepLength.value", 1.0), ("Imperfection.value Friction.value", 0.75), ("Lane.Length.value", 590.0), ("MaxSpeed.value", 13.0),
        ("EmergencyDecel.value", 8.0), ("Phase.value", 1), ("RoutingMode.value", RoutingMode.Aggregated), ("SpeedMode.value", 30),
    }.SelectMany(sample => sample.Names.Split(' ').Select(name => (name, sample.Value))).ToDictionary();

    /// <summary>Commands that need what another makes come after it, and those that take something away come last.</summary>
    public static int Turn(string member) => member switch
    {
        "AppendStage" => -1,
        "SetBusStop" or "SetContainerStop" or "SetChargingStationStop" or "SetParkingAreaStop" or "SetStop" or "SwapConstraints" => 1,
        "Remove" or "RemoveStages" or "RemoveView" => 2,
        _ => 0,
    };

    public static string Id(Domain domain, string member) => (string)Named(domain, member, "id");

    public static object NewValue(Domain domain, string member, Type type) => Named(domain, member, "value") ?? ByType(type, 0);

    public static object[] Arguments(Domain domain, MethodInfo method) =>
    [
        .. method.GetParameters().Select(parameter =>
            Named(domain, method.Name, parameter.Name) is { } named && Fits(named, parameter.ParameterType) ? named
            : parameter.HasDefaultValue ? parameter.DefaultValue
            : ByType(parameter.ParameterType, parameter.Position)),
    ];

    private static bool Fits(object value, Type type) => (Nullable.GetUnderlyingType(type) ?? type).IsInstanceOfType(value);

    private static object Named(Domain domain, string member, string parameter) =>
        new[] { $"{domain.Kind}.{member}.{parameter}", $"{member}.{parameter}", $"{domain.Kind}:{parameter}", parameter }
            .Select(name => ByName.GetValueOrDefault(name)).FirstOrDefault(value => value is not null);

    private static object ByType(Type type, int place) => new object[]
    {
        1.25, 2, "text", new TraciColor(200, 100, 50, 25), new Position2D(300 + (400 * place), -3),
        new GeoPosition(13.5365 + (0.005 * place), 52.3412), new RoadPosition(place == 0 ? "AB" : "BC", 40),
    }.Single(type.IsInstanceOfType);
}
