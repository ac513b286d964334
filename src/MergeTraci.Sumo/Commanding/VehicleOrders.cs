using System.Runtime.InteropServices;
using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Turns commands that hold for one step into SUMO's, which hold until they are taken back: it sends what has changed,
/// and releases what is no longer commanded.
/// </summary>
internal sealed class VehicleOrders(SiteView view, Fleet fleet, Func<TrackedVehicle, bool> turnsOff)
{
    /// <summary>SUMO's default speed mode: the safe speed, the driver's acceleration and comfortable deceleration, and right of way.</summary>
    private const int AllChecks = 0b001_1111;

    /// <summary>The two high bits turn checks off by being set.</summary>
    public const int NoChecks = 0b110_0000;

    /// <summary>All checks but that for the right of way.</summary>
    private const int PullingOut = 0b011_0111;

    /// <summary>All checks but that for comfortable deceleration.</summary>
    private const int BrakingHard = 0b001_1011;

    private const double ForEver = 1e7;
    private const double Tolerance = 1e-6;

    private readonly List<(int Lane, double Front, double Rear)> _moved = new(64);
    private int _step;

    /// <summary>Takes back all that a vehicle was told.</summary>
    public static void ReleaseAll(TrackedVehicle vehicle, TraciBatch batch)
    {
        vehicle.Told.PullsOut = false;
        TellSpeed(vehicle, null, checks: null, batch);
        TellLane(vehicle, null, batch);
        SpeedZones.Release(vehicle, batch);
    }

    /// <summary>Puts a vehicle in the middle of another lane of its edge, level with where it is.</summary>
    public static void MoveTo(TrackedVehicle vehicle, SiteLane lane, TraciBatch batch) =>
        batch.Set(TraciDomain.Vehicle, VariableId.MoveTo, vehicle.Name).WriteCompound(3).WriteString(lane.Utf8Id).WriteDouble(lane.ToLane(vehicle.Position)).WriteInt(0);

    public void Write(Commands commands, TraciBatch batch)
    {
        _step++;
        _moved.Clear();
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands.Speeds))
        {
            if (fleet.Find(command.Vehicle.Id) is { } vehicle && (command.Mode == CommandMode.Exact || !MustBrakeHard(vehicle, command.Vehicle)))
            {
                vehicle.Told.SpeedStep = _step;
                TellSpeed(vehicle, command.Speed, ChecksOf(command), batch);
            }
        }

        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands.Lanes))
        {
            if (fleet.Find(command.Vehicle.Id) is not { } vehicle || turnsOff(vehicle))
            {
                continue;
            }

            if (vehicle.Lane!.IsInternal)
            {
                // Lanes are numbered otherwise inside a junction, so what was asked before it stands.
                vehicle.Told.LaneStep = _step;
            }
            else if (view.SiteRoad.Beside(vehicle.Lane, command.Lane) is { } target)
            {
                vehicle.Told.LaneStep = _step;
                var movesAtOnce = command.Mode == CommandMode.Exact && !ReferenceEquals(target, vehicle.Lane);
                if (movesAtOnce && command.IgnoresTraffic)
                {
                    MoveTo(vehicle, target, batch);
                }
                else if (movesAtOnce && !TryMove(vehicle, target, batch))
                {
                    target = vehicle.Lane;
                }

                TellLane(vehicle, target, batch);
            }
            else if (command is { Mode: CommandMode.Exact, Lane: 1, Vehicle.Lane: 0 } && view.Site.AccelerationLaneEnd == 0 && vehicle.Lane.End == 0)
            {
                // Without an acceleration lane, merging at once means not giving way at the junction.
                vehicle.Told.PullsOut = true;
            }
        }

        foreach (var vehicle in view.Owned)
        {
            vehicle.Told.PullsOut &= vehicle.Position <= 0 || vehicle.Lane!.IsInternal;
            if (vehicle.Told.SpeedStep != _step)
            {
                TellSpeed(vehicle, null, checks: null, batch);
            }

            if (vehicle.Told.Lane is not null && vehicle.Told.LaneStep != _step)
            {
                TellLane(vehicle, null, batch);
            }
        }
    }

    /// <summary>Null for SUMO's usual ones.</summary>
    private static int? ChecksOf(in SpeedCommand command) => command switch
    {
        { Mode: CommandMode.Guarded } => null,
        { HeedsDriverModel: true } => BrakingHard,
        _ => NoChecks,
    };

    private static void TellSpeed(TrackedVehicle vehicle, double? speed, int? checks, TraciBatch batch)
    {
        ref var told = ref vehicle.Told;
        var mode = checks ?? (told.PullsOut ? PullingOut : null);
        if (told.SpeedMode != mode)
        {
            batch.Set(TraciDomain.Vehicle, VariableId.SpeedMode, vehicle.Name).WriteInt(mode ?? AllChecks);
        }

        if (told.Speed != speed)
        {
            batch.Set(TraciDomain.Vehicle, VariableId.Speed, vehicle.Name).WriteDouble(speed ?? -1);
        }

        (told.Speed, told.SpeedMode) = (speed, mode);
    }

    /// <summary>In SUMO's default lane-change mode, a request overrides the driver's own wishes but not its caution. One that has run out releases.</summary>
    private static void TellLane(TrackedVehicle vehicle, SiteLane? lane, TraciBatch batch)
    {
        if (!ReferenceEquals(vehicle.Told.Lane, lane))
        {
            batch.Set(TraciDomain.Vehicle, VariableId.ChangeLane, vehicle.Name).WriteCompound(2).WriteByte(lane?.Index ?? 0).WriteDouble(lane is null ? -1 : ForEver);
            vehicle.Told.Lane = lane;
        }
    }

    /// <summary>
    /// Whether safety takes more than comfortable braking. SUMO's checks never let a commanded vehicle brake harder than
    /// that, so a guarded command gives way to the driver model for as long as this holds.
    /// </summary>
    private bool MustBrakeHard(TrackedVehicle vehicle, in Vehicle shown)
    {
        var comfortable = vehicle.Facts.Deceleration;
        if (vehicle.Acceleration > -comfortable + Tolerance)
        {
            return false;
        }

        // It is braking in full. Unless a command asked for that, the driver model did.
        if (vehicle.Told.Speed is not { } told || vehicle.Speed < told - Tolerance)
        {
            return true;
        }

        var lane = view.Snapshot.Lanes[shown.Lane];
        if (shown.Index == 0 || shown.Index >= lane.Count)
        {
            return false;
        }

        var leader = lane[shown.Index - 1];
        var gap = leader.Rear - shown.Position;
        return gap > 0 && (shown.Speed * shown.Speed) - (leader.Speed * leader.Speed) > 2 * comfortable * gap;
    }

    /// <summary>Changes lane at once, unless a vehicle is alongside, so near that SUMO would see a collision, or has just been moved there.</summary>
    private bool TryMove(TrackedVehicle vehicle, SiteLane target, TraciBatch batch)
    {
        var (lane, front, rear) = (view.Snapshot.Lanes[target.Lane], vehicle.Position, vehicle.Position - vehicle.Facts.Length);
        var behind = lane.FirstBehind(front);
        if ((behind > 0 && lane[behind - 1].Rear <= front + vehicle.Facts.CollisionGap)
            || (behind < lane.Count && lane.Positions[behind] + fleet.Find(lane.Ids[behind])!.Facts.CollisionGap >= rear))
        {
            return false;
        }

        foreach (var other in _moved)
        {
            if (other.Lane == target.Lane && other.Rear <= front && other.Front >= rear)
            {
                return false;
            }
        }

        _moved.Add((target.Lane, front, rear));
        MoveTo(vehicle, target, batch);
        return true;
    }
}
