namespace MergeTraci.Traci;

/// <summary>The vehicles.</summary>
public sealed partial class VehicleDomain : TravellerDomain
{
    internal VehicleDomain(TraciClient client)
        : base(client, TraciDomain.Vehicle)
    {
    }

    /// <summary>The speed to the left.</summary>
    public Readable<double> LateralSpeed => field ??= new(this, 0x32);

    /// <summary>The acceleration over the last step.</summary>
    public Readable<double> Acceleration => field ??= new(this, 0x72);

    /// <summary>The speed that it would have without a speed command.</summary>
    public Readable<double> SpeedWithoutTraci => field ??= new(this, 0xb1);

    /// <summary>The lane's limit times its speed factor.</summary>
    public Readable<double> AllowedSpeed => field ??= new(this, 0xb7);

    /// <summary>Its lane, counted from 0 at the right.</summary>
    public Readable<int> LaneIndex => field ??= new(this, 0x52);

    /// <summary>The offset of its middle to the left of the lane's middle.</summary>
    public Readable<double> LateralLanePosition => field ??= new(this, 0xb8);

    /// <summary>Its route. A new one must contain the edge that it is on.</summary>
    public Writable<string> RouteId => field ??= new(this, 0x53);

    /// <summary>The edges of its route. A new list must start with the edge that it is on.</summary>
    public Writable<IReadOnlyList<string>> Route => field ??= new(this, 0x54) { SetId = 0x57 };

    /// <summary>The place of its edge in its route, or -1 before it departs.</summary>
    public Readable<int> RouteIndex => field ??= new(this, 0x69);

    /// <summary>Whether each edge of its route leads to the next.</summary>
    public Readable<bool> IsRouteValid => field ??= new(this, 0x92);

    /// <summary>The edges that rerouting must pass.</summary>
    public Writable<IReadOnlyList<string>> Via => field ??= new(this, 0xbe);

    /// <summary>The edge weights that rerouting uses.</summary>
    public Writable<RoutingMode> RoutingMode => field ??= new(this, 0x89);

    /// <summary>Its public transport line.</summary>
    public Writable<string> Line => field ??= new(this, 0xbd);

    /// <summary>Its lights as bits: 1 right blinker, 2 left blinker, 8 brake lights. Setting -1 hands them back to SUMO.</summary>
    public Writable<int> Signals => field ??= new(this, 0x5b);

    /// <summary>The checks on a commanded speed, as bits: 1 safe speed, 2 acceleration, 4 deceleration, 8 right of way, 16 red lights.</summary>
    public Writable<int> SpeedMode => field ??= new(this, 0xb3);

    /// <summary>How its own lane changes and commanded ones are weighed, as SUMO's bit set; 1621 by default.</summary>
    public Writable<int> LaneChangeMode => field ??= new(this, 0xb6);

    /// <summary>When it departed. From SUMO 1.16.</summary>
    public Readable<double> Departure => field ??= new(this, 0x3a) { Since = Releases.V16 };

    /// <summary>How much later than planned it departed, or has waited so far. From SUMO 1.16.</summary>
    public Readable<double> DepartDelay => field ??= new(this, 0x3b) { Since = Releases.V16 };

    /// <summary>The distance driven since it departed.</summary>
    public Readable<double> Distance => field ??= new(this, 0x84);

    /// <summary>The time lost since it departed by driving below its desired speed.</summary>
    public Readable<double> TimeLoss => field ??= new(this, 0x8c);

    /// <summary>The time spent standing within SUMO's waiting-time memory.</summary>
    public Readable<double> AccumulatedWaitingTime => field ??= new(this, 0x87);

    /// <summary>The time of the driver's last decision.</summary>
    public Readable<double> LastActionTime => field ??= new(this, 0x7f);

    /// <summary>The number of persons on board.</summary>
    public Readable<int> PersonNumber => field ??= new(this, 0x67);

    /// <summary>The persons on board.</summary>
    public Readable<IReadOnlyList<string>> PersonIdList => field ??= new(this, 0x1a);

    /// <summary>How well each lane of its edge serves its route.</summary>
    public Readable<IReadOnlyList<BestLane>> BestLanes => field ??= new(this, 0xb2);

    /// <summary>The traffic lights ahead on its route.</summary>
    public Readable<IReadOnlyList<UpcomingSignal>> NextTls => field ??= new(this, 0x70);

    /// <summary>The links ahead on its best lanes. From SUMO 1.17.</summary>
    public Readable<IReadOnlyList<LaneLink>> NextLinks => field ??= new(this, 0x33) { Since = Releases.V17 };

    /// <summary>Its segment in a mesoscopic simulation, or empty. From SUMO 1.21.</summary>
    public Readable<string> SegmentId => field ??= new(this, 0xa1) { Since = Releases.V21 };

    /// <summary>That segment's place on the edge. From SUMO 1.21.</summary>
    public Readable<int> SegmentIndex => field ??= new(this, 0xa2) { Since = Releases.V21 };

    /// <summary>All vehicles that SUMO holds, also those that have not departed. From SUMO 1.16.</summary>
    public Overall<IReadOnlyList<string>> LoadedIdList => field ??= new(this, 0x24) { Since = Releases.V16 };

    /// <summary>The vehicles that are teleporting. From SUMO 1.16.</summary>
    public Overall<IReadOnlyList<string>> TeleportingIdList => field ??= new(this, 0x25) { Since = Releases.V16 };

    /// <summary>The CO₂ emitted in the last step, in mg/s.</summary>
    public Readable<double> CO2Emission => field ??= new(this, 0x60);

    /// <summary>The CO emitted in the last step, in mg/s.</summary>
    public Readable<double> COEmission => field ??= new(this, 0x61);

    /// <summary>The hydrocarbons emitted in the last step, in mg/s.</summary>
    public Readable<double> HCEmission => field ??= new(this, 0x62);

    /// <summary>The particles emitted in the last step, in mg/s.</summary>
    public Readable<double> PMxEmission => field ??= new(this, 0x63);

    /// <summary>The nitrogen oxides emitted in the last step, in mg/s.</summary>
    public Readable<double> NOxEmission => field ??= new(this, 0x64);

    /// <summary>The fuel used in the last step, in mg/s.</summary>
    public Readable<double> FuelConsumption => field ??= new(this, 0x65);

    /// <summary>The noise made in the last step, in dB(A).</summary>
    public Readable<double> NoiseEmission => field ??= new(this, 0x66);

    /// <summary>The electricity used in the last step, in Wh/s.</summary>
    public Readable<double> ElectricityConsumption => field ??= new(this, 0x71);

    /// <summary>The vehicle ahead, or null. SUMO looks at least <paramref name="range"/> far, or a braking distance for 0. The gap leaves out the minimum gap.</summary>
    public Readable<Neighbor?> Leader(double range = 0) => new(this, 0x68) { Argument = range };

    /// <summary>The vehicle behind, or null. The gap leaves out that vehicle's minimum gap.</summary>
    public Readable<Neighbor?> Follower(double range = 0) => new(this, 0x78) { Argument = range };

    /// <summary>The leaders or followers on a lane beside it; several only under the sublane model.</summary>
    public IReadOnlyList<Neighbor> GetNeighbors(string id, NeighborKinds kinds) =>
        Get<IReadOnlyList<Neighbor>>(0xbf, id, Argument.UnsignedByte((int)kinds));

    /// <summary>The vehicles whose way crosses or joins its own at the junctions within a range, or within a braking distance for 0. From SUMO 1.18.</summary>
    public IReadOnlyList<JunctionFoe> GetJunctionFoes(string id, double range = 0)
    {
        Require(Releases.V18);
        return Get<IReadOnlyList<JunctionFoe>>(0x37, id, range);
    }

    /// <summary>What its lane-change model made of the last step, for the left (1) or the right (-1).</summary>
    public LaneChangeState GetLaneChangeState(string id, int direction) => Get<LaneChangeState>(0x13, id, direction);

    /// <summary>The speed that its car-following model would choose behind such a leader.</summary>
    public double GetFollowSpeed(string id, double speed, double gap, double leaderSpeed, double leaderMaxDecel, string leaderId = "") =>
        GetCompound<double>(0x1c, id, speed, gap, leaderSpeed, leaderMaxDecel, leaderId);

    /// <summary>The gap that its car-following model finds safe behind such a leader.</summary>
    public double GetSecureGap(string id, double speed, double leaderSpeed, double leaderMaxDecel, string leaderId = "") =>
        GetCompound<double>(0x1e, id, speed, leaderSpeed, leaderMaxDecel, leaderId);

    /// <summary>The speed that its car-following model would choose to stop within a gap.</summary>
    public double GetStopSpeed(string id, double speed, double gap) => GetCompound<double>(0x1d, id, speed, gap);

    /// <summary>The distance along its route to a point, or <see cref="TraciClient.InvalidDouble"/> if that is not ahead.</summary>
    public double GetDrivingDistance(string id, RoadPosition to) => GetCompound<double>(0x83, id, to, Argument.Bare(1));

    /// <summary>The distance along its route to the road nearest a point.</summary>
    public double GetDrivingDistance2D(string id, Position2D to) => GetCompound<double>(0x83, id, to, Argument.Bare(1));

    /// <summary>The travel time that was set for it on an edge, or <see cref="TraciClient.InvalidDouble"/>.</summary>
    public double GetAdaptedTravelTime(string id, double time, string edgeId) => GetCompound<double>(0x58, id, time, edgeId);

    /// <summary>The effort that was set for it on an edge, or <see cref="TraciClient.InvalidDouble"/>.</summary>
    public double GetEffort(string id, double time, string edgeId) => GetCompound<double>(0x59, id, time, edgeId);

    /// <summary>The taxis in a state: -1 any, 0 empty, 1 picking up, 2 occupied, 3 both.</summary>
    public IReadOnlyList<string> GetTaxiFleet(int state = -1) => Get<IReadOnlyList<string>>(0x20, "", state);
}
