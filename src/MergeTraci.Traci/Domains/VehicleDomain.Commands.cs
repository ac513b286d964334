namespace MergeTraci.Traci;

public sealed partial class VehicleDomain
{
    /// <summary>Adds a vehicle. The texts are those of a route file, so numbers in them take a decimal point.</summary>
    public void Add(
        string id, string routeId, string typeId = "DEFAULT_VEHTYPE", string depart = "now", string departLane = "first",
        string departPosition = "base", string departSpeed = "0", string arrivalLane = "current", string arrivalPosition = "max",
        string arrivalSpeed = "current", string fromTaz = "", string toTaz = "", string line = "", int personCapacity = 0,
        int personNumber = 0) =>
        SetCompound(0x85, id, routeId, typeId, depart, departLane, departPosition, departSpeed, arrivalLane, arrivalPosition, arrivalSpeed,
            fromTaz, toTaz, line, personCapacity, personNumber);

    /// <summary>Changes its speed evenly, down or up, over a time.</summary>
    public void SlowDown(string id, double speed, double duration) => SetCompound(0x14, id, speed, duration);

    /// <summary>Has it accelerate for a time. The effect differs between SUMO releases.</summary>
    public void SetAcceleration(string id, double acceleration, double duration) => SetCompound(0x72, id, acceleration, duration);

    /// <summary>Rewrites the speed that it had in the last step.</summary>
    public void SetPreviousSpeed(string id, double speed, double acceleration = Unset) => SetCompound(0x3c, id, speed, acceleration);

    /// <summary>Has it seek and keep a lane for a time.</summary>
    public void ChangeLane(string id, int laneIndex, double duration) => SetCompound(0x13, id, Argument.Byte(laneIndex), duration);

    /// <summary>Has it seek and keep, for a time, the lane that many to the left of its own.</summary>
    public void ChangeLaneRelative(string id, int offset, double duration) =>
        SetCompound(0x13, id, Argument.Byte(offset), duration, Argument.Byte(1));

    /// <summary>Has it move a distance to the left.</summary>
    public void ChangeSublane(string id, double distance) => Set(0x15, id, distance);

    /// <summary>Puts its middle at once that far to the left of the lane's middle. From SUMO 1.17.</summary>
    public void SetLateralLanePosition(string id, double offset)
    {
        Require(Releases.V17);
        Set(0xb8, id, offset);
    }

    /// <summary>Has it widen its headway to its leader, or to another vehicle, and keep that for a time.</summary>
    public void OpenGap(
        string id, double timeHeadway, double spaceHeadway, double duration, double changeRate, double maxDecel = -1,
        string? referenceId = null) =>
        SetCompound(0x16, id, [timeHeadway, spaceHeadway, duration, changeRate, maxDecel, .. referenceId is null ? [] : new Argument[] { referenceId }]);

    /// <summary>Ends <see cref="OpenGap"/>.</summary>
    public void DeactivateGapControl(string id) => OpenGap(id, -1, -1, -1, -1);

    /// <summary>Puts it at once on a lane of its route, with no check for room.</summary>
    public void MoveTo(string id, string laneId, double position, MoveReason reason = MoveReason.Automatic) =>
        SetCompound(0x5c, id, laneId, position, (int)reason);

    /// <summary>Puts it at a point in the next step. <paramref name="keepRoute"/> is bits: 1 stay on the route, 2 may leave the road, 4 ignore permissions.</summary>
    public void MoveToXY(
        string id, string edgeId, int laneIndex, double x, double y, double angle = Unset, int keepRoute = 1, double matchThreshold = 100) =>
        SetCompound(0xb4, id, edgeId, laneIndex, x, y, angle, Argument.Byte(keepRoute), matchThreshold);

    /// <summary>Routes it to another destination.</summary>
    public void ChangeTarget(string id, string edgeId) => Set(0x31, id, edgeId);

    /// <summary>Routes it anew by least effort.</summary>
    public void RerouteEffort(string id) => SetCompound(0x91, id);

    /// <summary>Has it weigh its lanes anew, as is needed after permissions change.</summary>
    public void UpdateBestLanes(string id) => Set(0x6a, id, null);

    /// <summary>Sets the travel time that it assumes for an edge; null takes it back.</summary>
    public void SetAdaptedTravelTime(string id, string edgeId, double? time = null, (double Begin, double End)? period = null) =>
        SetWeight(0x58, id, edgeId, time, period);

    /// <summary>Sets the effort that it assumes for an edge; null takes it back.</summary>
    public void SetEffort(string id, string edgeId, double? effort = null, (double Begin, double End)? period = null) =>
        SetWeight(0x59, id, edgeId, effort, period);

    /// <summary>Sends a taxi to serve reservations. With several, each is listed twice: to pick up and to drop off.</summary>
    public void DispatchTaxi(string id, IReadOnlyList<string> reservations) => Set(0x21, id, Argument.Strings(reservations));

    /// <summary>Asks the driver of a vehicle with a ToC device to take over within a time.</summary>
    public void RequestToC(string id, double leadTime) => Parameter("device.toc.requestToC")[id] = SumoText.Of(leadTime);

    /// <summary>Draws a ring around it.</summary>
    public void Highlight(string id, TraciColor color, double size = -1) => SetCompound(0x6c, id, color, size);

    /// <summary>Draws a ring that fades over a time. It replaces an earlier ring of the same type.</summary>
    public void Highlight(string id, TraciColor color, double size, int maxAlpha, double duration, int type = 0) =>
        SetCompound(0x6c, id, color, size, Argument.UnsignedByte(maxAlpha), duration, Argument.UnsignedByte(type));

    /// <summary>Routes it anew by least travel time: by the present speeds, unless it has a routing mode of its own or that is turned off.</summary>
    public void RerouteTravelTime(string id, bool currentTravelTimes = true)
    {
        var borrowMode = currentTravelTimes && RoutingMode[id] == Traci.RoutingMode.Default;
        if (borrowMode)
        {
            RoutingMode[id] = Traci.RoutingMode.AggregatedCustom;
        }

        try
        {
            SetCompound(0x90, id);
        }
        finally
        {
            if (borrowMode && Client.IsConnected)
            {
                RoutingMode[id] = Traci.RoutingMode.Default;
            }
        }
    }

    private void SetWeight(byte variable, string id, string edgeId, double? weight, (double Begin, double End)? period) =>
        SetCompound(variable, id, (weight, period) switch
        {
            ({ } value, var (begin, end)) => [begin, end, edgeId, value],
            ({ } value, null) => [edgeId, value],
            _ => [edgeId],
        });
}
