using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// Who answers for safety when a command is carried out. With a <see cref="ControlContext.CavVehicle"/> the vehicle always does,
/// and an exact command differs only in that it may brake harder than is comfortable.
/// </summary>
public enum CommandMode
{
    /// <summary>The driver model does: it goes no faster than it would by itself, brakes no harder than is comfortable unless it must, and changes lane only into a gap that it finds safe.</summary>
    Guarded,

    /// <summary>The controller does: the speed is taken as given, and a lane change happens at once unless another vehicle is alongside. <see cref="ControlContext.KeepsRoadRules"/> bounds both.</summary>
    Exact,
}

/// <summary>
/// What a controller asks for. A command to a vehicle holds for one step: a vehicle that gets none drives by itself.
/// A command to a vehicle that has left the road is ignored. The roadside keeps its state until it is changed.
/// </summary>
public sealed class Commands
{
    private readonly Snapshot _snapshot;
    private readonly Site _site;
    private readonly CycleMeter _cycles;

    internal Commands(Snapshot snapshot, Site site, CycleMeter cycles) => (_snapshot, _site, _cycles) = (snapshot, site, cycles);

    /// <summary>Whether the ramp signal is green. Drivers who can no longer stop comfortably drive on when it turns red.</summary>
    public bool RampSignalGreen
    {
        get;
        set => field = value || _site.RampSignal is not null
            ? value
            : throw new RunFailedException("The controller turned the ramp signal red, but this ramp has no signal. Add one with --set Network.AddMeter=true.");
    } = true;

    /// <summary>
    /// A limit that replaces the posted one on a stretch of the mainline. Null for none. <see cref="DriverOptions.LimitCompliance"/> says who obeys a lower one.
    /// With <see cref="ControlContext.KeepsRoadRules"/>, on the user's own network and on a corridor, it can only lower it.
    /// </summary>
    public SpeedZone? MainlineSpeedLimit { get; set => field = Checked(value); }

    /// <summary>A limit that replaces the posted one on a stretch of lane 0. Null for none. <see cref="DriverOptions.LimitCompliance"/> says who obeys a lower one. With <see cref="ControlContext.KeepsRoadRules"/> it can only lower it.</summary>
    public SpeedZone? RampSpeedLimit { get; set => field = Checked(value); }

    internal Site Site => _site;

    internal LimitLifting Lifting { get; init; }

    /// <summary>Whether the signal belongs to a controller. If not, it keeps any program of its own until it is first turned red.</summary>
    internal bool HoldsSignal { get; set; } = true;

    /// <summary>The limits that neighbouring merges show on this one's mainline.</summary>
    internal List<SpeedZone> NeighbourLimits { get; } = [];

    /// <summary>This step's speed commands, at most one a vehicle.</summary>
    internal List<SpeedCommand> Speeds { get; } = new(64);

    /// <summary>This step's lane commands, at most one a vehicle.</summary>
    internal List<LaneCommand> Lanes { get; } = new(64);

    internal OwnSeries Series { get; } = new();

    /// <summary>The cycles under way, from which the vehicles' roles follow.</summary>
    internal IReadOnlyList<Cycle> Cycles => _cycles.Active;

    /// <summary>The road as it is, where the controller sees something else. A CAV that it does not see can still be reached.</summary>
    internal Snapshot? Truth { get; init; }

    /// <summary>Asks a CAV to have a speed, in m/s, at the end of the next step.</summary>
    public void SetSpeed(int id, double speed, CommandMode mode = CommandMode.Guarded)
    {
        if (!double.IsFinite(speed) || speed < 0)
        {
            throw Refuse($"gave vehicle {id} the speed {speed}. A speed must be a number of m/s from 0 up");
        }

        if (TryFindCav(id, out var vehicle))
        {
            Impose(new SpeedCommand(vehicle, speed, mode));
        }
    }

    /// <summary>Asks a CAV to accelerate by this many m/s² in the next step, or to brake if it is negative. It replaces a speed command, and a speed command replaces it.</summary>
    public void SetAcceleration(int id, double acceleration, CommandMode mode = CommandMode.Guarded)
    {
        if (!double.IsFinite(acceleration))
        {
            throw Refuse($"gave vehicle {id} the acceleration {acceleration}. An acceleration must be a finite number of m/s²");
        }

        if (TryFindCav(id, out var vehicle))
        {
            Impose(new SpeedCommand(vehicle, vehicle.Speed, mode) { Acceleration = acceleration });
        }
    }

    /// <summary>Asks a CAV to move to a lane beside its own, or to stay in its own. The ramp can be left only past the merge point.</summary>
    public void SetLane(int id, int lane, CommandMode mode = CommandMode.Guarded)
    {
        if (!TryFindCav(id, out var vehicle))
        {
            return;
        }

        // The controller cannot know the lane of a vehicle that it does not see.
        if (lane != vehicle.Lane && (lane < 1 || lane > _site.MainlineLanes || Math.Abs(lane - vehicle.Lane) > 1) && _snapshot.TryFind(id, out _))
        {
            throw Refuse($"sent vehicle {id} from lane {vehicle.Lane} to lane {lane}. The target must be its own lane, or a mainline lane (1 to {_site.MainlineLanes}) beside it");
        }

        Impose(new LaneCommand(vehicle, lane, mode));
    }

    /// <summary>Declares that a platoon is to merge ahead of a mainline vehicle. The run judges and logs the outcome.</summary>
    /// <param name="platoon">The ramp vehicles, leader first.</param>
    /// <param name="facilitator">The mainline vehicle that leaves the gap, or null if none is needed.</param>
    /// <param name="speedChangePosition">Where the facilitating vehicle is to slow down.</param>
    /// <param name="plannedArrival">When the platoon's leader is to reach the merge point.</param>
    public void StartCycle(ReadOnlySpan<int> platoon, int? facilitator, double speedChangePosition, double plannedArrival)
    {
        if (platoon.IsEmpty || !double.IsFinite(speedChangePosition) || !double.IsFinite(plannedArrival))
        {
            throw Refuse($"started a cycle of {platoon.Length} vehicles with the position {speedChangePosition} and the arrival time {plannedArrival}. It needs a vehicle and two finite numbers");
        }

        _cycles.Start(_snapshot.Time, platoon, facilitator, speedChangePosition, plannedArrival);
    }

    /// <summary>
    /// Adds the present value of a series of the controller's own, such as "Metering rate (veh/h)". The recording keeps it, and the report plots it.
    /// A merge may have 20 series, each with a name of up to 60 characters.
    /// </summary>
    public void Log(string name, double value)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Series.Add(name, value) is { } fault)
        {
            throw Refuse(fault);
        }
    }

    /// <summary>The lowest limit that this merge or a neighbour shows at a position of the mainline, or null if none does.</summary>
    internal double? MainlineLimitAt(double position)
    {
        var lowest = MainlineSpeedLimit is { } own && own.Covers(position) ? own.Speed : (double?)null;
        foreach (var zone in CollectionsMarshal.AsSpan(NeighbourLimits))
        {
            lowest = zone.Covers(position) && !(lowest <= zone.Speed) ? zone.Speed : lowest;
        }

        return lowest;
    }

    /// <summary>Whether the present limit on a road replaces a lower posted one. If not, the lower of the two holds.</summary>
    internal bool MayLift(Road road) => Lifting switch
    {
        LimitLifting.Anywhere => true,
        LimitLifting.RampOnly => road == Road.Ramp && RampSpeedLimit is { Speed: var speed } && (speed > _site.RampSpeed || speed >= _site.MainlineSpeed),
        _ => false,
    };

    /// <summary><see cref="SetSpeed"/> without its searches, for a CAV whose place in the snapshot is known and that has no speed command yet.</summary>
    [MethodImpl(Hot.Inline)]
    internal void SetSpeedAt(LaneVehicles lane, int i, double speed, CommandMode mode = CommandMode.Guarded, bool heedsDriverModel = false)
    {
        // Written in place: copying a command that has just been put together takes longer than making it.
        CollectionsMarshal.SetCount(Speeds, Speeds.Count + 1);
        ref var command = ref CollectionsMarshal.AsSpan(Speeds)[^1];
        var cav = new Vehicle(lane.IdArray[i], lane.Lane, i, lane.PositionArray[i], lane.SpeedArray[i], lane.AccelerationArray[i], lane.LengthArray[i], IsCav: true);
        command = new SpeedCommand(cav, speed, mode) { HeedsDriverModel = heedsDriverModel };
    }

    /// <summary>Sets the speed of any vehicle. This is for the run's own rules, never for a controller.</summary>
    internal void Impose(SpeedCommand command) => Put(Speeds, command);

    /// <summary>Sets the lane of any vehicle. This is for the run's own rules, never for a controller.</summary>
    internal void Impose(LaneCommand command) => Put(Lanes, command);

    internal void BeginStep()
    {
        Speeds.Clear();
        Lanes.Clear();
        Series.BeginStep();
    }

    private static void Put<T>(List<T> commands, T command)
        where T : struct, IVehicleCommand
    {
        foreach (ref var earlier in CollectionsMarshal.AsSpan(commands))
        {
            if (earlier.Vehicle.Id == command.Vehicle.Id)
            {
                earlier = command;
                return;
            }
        }

        commands.Add(command);
    }

    private bool TryFindCav(int id, out Vehicle vehicle) =>
        (_snapshot.TryFind(id, out vehicle) || Truth?.TryFind(id, out vehicle) == true)
        && (vehicle.IsCav ? true : throw Refuse($"commanded vehicle {id}, which has a human driver. Only CAVs take commands"));

    private SpeedZone? Checked(SpeedZone? zone) => zone is not { } z || (z.From <= z.To && z.Speed >= 1 && double.IsFinite(z.Speed))
        ? zone
        : throw Refuse($"set a limit of {z.Speed} m/s from {z.From} m to {z.To} m. A limit must be at least 1 m/s, and its start must not lie past its end");

    private RunFailedException Refuse(FormattableString what) =>
        new(FormattableString.Invariant($"At {_snapshot.Time:0.##} s the controller {FormattableString.Invariant(what)}."));
}
