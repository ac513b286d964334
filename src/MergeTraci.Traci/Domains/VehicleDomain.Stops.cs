namespace MergeTraci.Traci;

public sealed partial class VehicleDomain
{
    /// <summary>Whether it is at a planned stop, and of what kind.</summary>
    public Readable<StopStates> StopState => field ??= new(this, 0xb5);

    /// <summary>How late it is expected to leave its next stop, or -1.</summary>
    public Readable<double> StopDelay => field ??= new(this, 0x1f);

    /// <summary>How late it is expected to reach its next stop, or <see cref="TraciClient.InvalidDouble"/>.</summary>
    public Readable<double> StopArrivalDelay => field ??= new(this, 0x22);

    /// <summary>The flag by which newer releases tell a stop's attribute from a generic parameter.</summary>
    private Argument[] NotCustom => Client.Release >= Releases.V18 ? [Argument.Byte(0)] : [];

    /// <summary>Its next stops, all for a limit of 0, or its past ones for a negative limit.</summary>
    public IReadOnlyList<VehicleStop> GetStops(string id, int limit = 0) => Get<IReadOnlyList<VehicleStop>>(0x74, id, limit);

    /// <summary>An attribute of one of its next stops, as in a route file.</summary>
    public string GetStopParameter(string id, int stopIndex, string attribute) => GetCompound<string>(0x55, id, [stopIndex, attribute, .. NotCustom]);

    /// <summary>Sets an attribute of one of its next stops.</summary>
    public void SetStopParameter(string id, int stopIndex, string attribute, string value) => SetCompound(0x55, id, [stopIndex, attribute, value, .. NotCustom]);

    /// <summary>A generic parameter of one of its next stops. From SUMO 1.18.</summary>
    public string GetCustomStopParameter(string id, int stopIndex, string key)
    {
        Require(Releases.V18);
        return GetCompound<string>(0x55, id, stopIndex, key, Argument.Byte(1));
    }

    /// <summary>Sets a generic parameter of one of its next stops. From SUMO 1.18.</summary>
    public void SetCustomStopParameter(string id, int stopIndex, string key, string value)
    {
        Require(Releases.V18);
        SetCompound(0x55, id, stopIndex, key, value, Argument.Byte(1));
    }

    /// <summary>Adds or changes a stop on an edge, or at the kind of stopping place that the options name. A duration of 0 cancels it.</summary>
    public void SetStop(
        string id, string placeId, double position = 1, int laneIndex = 0, double duration = Unset, StopOptions options = StopOptions.None,
        double startPosition = Unset, double until = Unset) =>
        SetCompound(0x12, id, placeId, position, Argument.Byte(laneIndex), duration, Argument.Byte(unchecked((sbyte)options)), startPosition, until);

    /// <summary>Puts a stop in before one of its next stops, and reroutes it.</summary>
    public void InsertStop(
        string id, int stopIndex, string placeId, double position = 1, int laneIndex = 0, double duration = Unset,
        StopOptions options = StopOptions.None, double startPosition = Unset, double until = Unset, int teleport = 0) =>
        SetCompound(0x18, id, placeId, position, Argument.Byte(laneIndex), duration, (int)options, startPosition, until, stopIndex,
            Argument.Byte(teleport));

    /// <summary>Replaces one of its next stops, and reroutes it. An empty place removes the stop.</summary>
    public void ReplaceStop(
        string id, int stopIndex, string placeId, double position = 1, int laneIndex = 0, double duration = Unset,
        StopOptions options = StopOptions.None, double startPosition = Unset, double until = Unset, int teleport = 0) =>
        SetCompound(0x17, id, placeId, position, Argument.Byte(laneIndex), duration, (int)options, startPosition, until, stopIndex,
            Argument.Byte(teleport));

    /// <summary>Adds or changes a stop at a bus stop.</summary>
    public void SetBusStop(string id, string placeId, double duration = Unset, double until = Unset, StopOptions options = StopOptions.None) =>
        SetStop(id, placeId, duration: duration, options: options | StopOptions.BusStop, until: until);

    /// <summary>Adds or changes a stop at a container stop.</summary>
    public void SetContainerStop(string id, string placeId, double duration = Unset, double until = Unset, StopOptions options = StopOptions.None) =>
        SetStop(id, placeId, duration: duration, options: options | StopOptions.ContainerStop, until: until);

    /// <summary>Adds or changes a stop at a charging station.</summary>
    public void SetChargingStationStop(
        string id, string placeId, double duration = Unset, double until = Unset, StopOptions options = StopOptions.None) =>
        SetStop(id, placeId, duration: duration, options: options | StopOptions.ChargingStation, until: until);

    /// <summary>Adds or changes a stop at a parking area.</summary>
    public void SetParkingAreaStop(
        string id, string placeId, double duration = Unset, double until = Unset, StopOptions options = StopOptions.Parking) =>
        SetStop(id, placeId, duration: duration, options: options | StopOptions.ParkingArea, until: until);

    /// <summary>Sends it to another parking area than its next one.</summary>
    public void RerouteParkingArea(string id, string parkingAreaId) => SetCompound(0xc2, id, parkingAreaId);

    /// <summary>Ends the stop that it is at.</summary>
    public void Resume(string id) => SetCompound(0x19, id);
}
