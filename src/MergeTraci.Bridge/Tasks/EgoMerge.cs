namespace MergeTraci.Bridge;

/// <summary>
/// The agent drives a ramp CAV, the ego, into the mainline: it gives its acceleration, and says when to merge.
/// An episode has one ego. As a controller it drives every ramp CAV, each in a slot, for as long as an episode would.
/// </summary>
internal sealed class EgoMerge : ILearningTask
{
    /// <summary>A merge counts once the ego has been on the mainline for this long, so that a cut-in has had its consequences.</summary>
    public const double SettlingSeconds = 3;

    /// <summary>A CAV that stops for the lane's end by itself does so within this distance.</summary>
    private const double LaneEndMetres = 5;

    private const double PositionUnit = 400;
    private const double AccelerationUnit = 4;
    private const double GapUnit = 50;
    private const double SpeedDifferenceUnit = 10;

    private static readonly string[] Neighbours = ["own_ahead", "outer_ahead", "outer_second_ahead", "outer_behind", "outer_second_behind"];

    private static readonly string[] Features =
    [
        "position", "lane_left", "speed", "acceleration", "merge_progress", "on_mainline", "settling",
        .. Neighbours.SelectMany(neighbour => new[] { $"{neighbour}_gap", $"{neighbour}_speed" }),
    ];

    private readonly ControlContext _context;
    private readonly double _zoneStart;
    private readonly double _decisionSeconds;
    private readonly bool _isEpisode;
    private readonly bool _isProtected;
    private readonly int[] _ids;
    private readonly Ego[] _egos;

    public EgoMerge(ControlContext context, TaskOptions options)
    {
        _context = context;
        _zoneStart = Math.Max(-options.ZoneMetres, context.Site.RampStart);
        _decisionSeconds = options.DecisionSeconds;
        _isEpisode = options.Slots == 0;
        _isProtected = options.Safety || !_isEpisode;
        Shape = options.Shape;
        _ids = [.. Enumerable.Repeat(CavSlots.Empty, Shape.IdCount)];
        _egos = new Ego[_ids.Length];
        if (_isProtected && !options.Safety)
        {
            context.Warn("The policy is from ego-merge with safety=False. As a controller it has the scenario's vehicles, which keep themselves safe.");
        }
    }

    public TaskShape Shape { get; }

    public ReadOnlySpan<int> Ids => _ids;

    public static TaskShape ShapeOf(int slots) => new(slots, Features, ActionNames: ["acceleration", "merge"], ActionLow: [-1, -1]) { IdCount = Math.Max(slots, 1) };

    /// <summary>Only a dead end can be run out of. Any other leads into the mainline.</summary>
    public static bool IsOutOfLane(in Vehicle vehicle, Site site) =>
        vehicle.Lane == 0 && site is { LaneEnd: LaneEnd.DeadEnd, GiveWay: null } && vehicle.Position >= site.AccelerationLaneEnd - LaneEndMetres;

    public static bool HasSettled(double? mergedAt, double now) => now - mergedAt >= SettlingSeconds - 1e-6;

    /// <summary>While the sensors miss an ego, it is taken to be where it was.</summary>
    public void Watch(Snapshot snapshot)
    {
        for (var slot = 0; slot < _ids.Length; slot++)
        {
            if (_ids[slot] != CavSlots.Empty && snapshot.TryFind(_ids[slot], out var vehicle))
            {
                _egos[slot].Vehicle = vehicle;
                _egos[slot].SeenAt = snapshot.Time;
                _egos[slot].MergedAt ??= vehicle.Lane > 0 ? snapshot.Time : null;
            }
        }
    }

    /// <summary>For an episode: takes a CAV that has entered the zone since the last decision, and gives its id.</summary>
    public int? TakeNewcomer(Snapshot snapshot)
    {
        var ramp = snapshot.Ramp;
        for (var i = ramp.FirstBehind(_zoneStart) - 1; i >= 0; i--)
        {
            var vehicle = ramp[i];
            var isNew = vehicle.Position - _zoneStart <= (vehicle.Speed * _decisionSeconds) + 1;
            if (vehicle.IsCav && isNew)
            {
                Take(0, vehicle, snapshot.Time);
                return vehicle.Id;
            }
        }

        return null;
    }

    public void Observe(Snapshot snapshot, Span<float> observation)
    {
        if (!_isEpisode)
        {
            Release(snapshot.Time);
            TakeAll(snapshot);
        }

        observation.Clear();
        for (var slot = 0; slot < _ids.Length; slot++)
        {
            if (_ids[slot] != CavSlots.Empty)
            {
                Observe(snapshot, _egos[slot], observation.Slice(slot * Features.Length, Features.Length));
            }
        }
    }

    public void Decide(ReadOnlySpan<float> action)
    {
        var drivers = _context.Drivers;
        for (var slot = 0; slot < _ids.Length; slot++)
        {
            var share = Math.Clamp(action[2 * slot], -1, 1);
            _egos[slot].Acceleration = share * (share > 0 ? drivers.Cav.AccelerationMps2 : drivers.CavVehicle.MaxDecelerationMps2);
            _egos[slot].WantsToMerge = action[(2 * slot) + 1] > 0;
        }
    }

    public void Apply(Snapshot snapshot, Commands commands)
    {
        // A CAV with a vehicle of its own keeps itself safe under an exact command too, and may then brake in full.
        var speedMode = _isProtected && _context.CavVehicle is null ? CommandMode.Guarded : CommandMode.Exact;
        var laneMode = _isProtected ? CommandMode.Guarded : CommandMode.Exact;
        for (var slot = 0; slot < _ids.Length; slot++)
        {
            ref var ego = ref _egos[slot];
            var hasLeft = ego.SeenAt < snapshot.Time && _context.Sensing.IsPerfect();
            if (_ids[slot] == CavSlots.Empty || hasLeft)
            {
                continue;
            }

            var vehicle = ego.Vehicle;
            var merges = ego.WantsToMerge && vehicle.Lane == 0 && vehicle.Position >= _context.Site.SolidLineEnd;
            ego.AskingSince = merges ? ego.AskingSince ?? snapshot.Time : null;
            commands.SetAcceleration(vehicle.Id, ego.Acceleration, speedMode);
            commands.Impose(new LaneCommand(vehicle, merges ? 1 : vehicle.Lane, laneMode) { IgnoresTraffic = !_isProtected });
        }
    }

    /// <summary>The gap between the bumpers, which is negative alongside, and the other's speed less the ego's.</summary>
    private static void ObserveNeighbour(LaneVehicles lane, int index, in Vehicle ego, bool isAhead, Span<float> pair)
    {
        if (index < 0 || index >= lane.Count)
        {
            pair[0] = 1;
            return;
        }

        var other = lane[index];
        pair[0] = Readings.Clipped((isAhead ? other.Rear - ego.Position : ego.Rear - other.Position) / GapUnit);
        pair[1] = Readings.Clipped((other.Speed - ego.Speed) / SpeedDifferenceUnit);
    }

    /// <summary>The indices of the next vehicle ahead and of the next behind, on a lane that the ego may be on.</summary>
    private static (int Ahead, int Behind) Around(LaneVehicles lane, in Vehicle ego)
    {
        var own = lane.Ids.IndexOf(ego.Id);
        var behind = own >= 0 ? own + 1 : lane.FirstBehind(ego.Position);
        return (own >= 0 ? own - 1 : behind - 1, behind);
    }

    private void Observe(Snapshot snapshot, in Ego ego, Span<float> row)
    {
        var vehicle = ego.Vehicle;
        var secondsToLine = _context.CavVehicle is { } limits ? limits.DelaySeconds + (limits.LaneChangeSeconds / 2) : _context.StepSeconds;
        row[0] = Readings.Clipped(vehicle.Position / PositionUnit);
        row[1] = Readings.Clipped((_context.Site.AccelerationLaneEnd - vehicle.Position) / PositionUnit);
        row[2] = Readings.Clipped(vehicle.Speed / Readings.SpeedUnit);
        row[3] = Readings.Clipped(vehicle.Acceleration / AccelerationUnit);
        row[4] = Readings.Clipped((snapshot.Time - ego.AskingSince ?? 0) / Math.Max(secondsToLine, _context.StepSeconds));
        row[5] = vehicle.Lane > 0 ? 1 : 0;
        row[6] = Readings.Clipped((snapshot.Time - ego.MergedAt ?? 0) / SettlingSeconds);

        var own = snapshot.Lanes[vehicle.Lane];
        var outer = snapshot.OuterLane;
        var (ahead, behind) = Around(outer, vehicle);
        ObserveNeighbour(own, Around(own, vehicle).Ahead, vehicle, isAhead: true, row[7..]);
        ObserveNeighbour(outer, ahead, vehicle, isAhead: true, row[9..]);
        ObserveNeighbour(outer, ahead - 1, vehicle, isAhead: true, row[11..]);
        ObserveNeighbour(outer, behind, vehicle, isAhead: false, row[13..]);
        ObserveNeighbour(outer, behind + 1, vehicle, isAhead: false, row[15..]);
    }

    /// <summary>Hands a CAV back to its own driver where an episode would end, or once it has long been out of sight.</summary>
    private void Release(double now)
    {
        for (var slot = 0; slot < _ids.Length; slot++)
        {
            ref readonly var ego = ref _egos[slot];
            if (HasSettled(ego.MergedAt, now) || IsOutOfLane(ego.Vehicle, _context.Site) || now - ego.SeenAt > SettlingSeconds)
            {
                _ids[slot] = CavSlots.Empty;
            }
        }
    }

    private void TakeAll(Snapshot snapshot)
    {
        var ramp = snapshot.Ramp;
        for (var (i, end) = (0, ramp.FirstBehind(_zoneStart)); i < end; i++)
        {
            var vehicle = ramp[i];
            if (!vehicle.IsCav || Ids.Contains(vehicle.Id) || IsOutOfLane(vehicle, _context.Site))
            {
                continue;
            }

            var slot = Ids.IndexOf(CavSlots.Empty);
            if (slot < 0)
            {
                _context.Warn($"There were more than {_ids.Length} ramp CAVs in the control zone, and the others drove by themselves. Lower zone_metres.");
                return;
            }

            Take(slot, vehicle, snapshot.Time);
        }
    }

    private void Take(int slot, in Vehicle vehicle, double now)
    {
        _ids[slot] = vehicle.Id;
        _egos[slot] = new Ego { Vehicle = vehicle, SeenAt = now };
    }

    private struct Ego
    {
        /// <summary>As it was last seen.</summary>
        public Vehicle Vehicle;
        public double SeenAt;
        public double? MergedAt;
        public double? AskingSince;
        public double Acceleration;
        public bool WantsToMerge;
    }
}
