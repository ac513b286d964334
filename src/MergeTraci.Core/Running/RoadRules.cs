using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// Holds a controller's commands to what the road allows and the vehicle can do, and says what it capped. Guarded commands need
/// nothing, since a driver model carries them out. The engines apply a speed zone place by place (<see cref="Commands.MayLift"/>).
/// A <see cref="CavFleet"/> keeps these rules by itself.
/// </summary>
internal sealed class RoadRules(IMergeView view)
{
    /// <summary>In m/s. A cap by less than this is rounding, and is not counted.</summary>
    private const double Tolerance = 1e-3;

    private readonly PostedLimits _ramp = new(view.Site, Road.Ramp);
    private readonly PostedLimits _mainline = new(view.Site, Road.Mainline);
    private long _tooFast;
    private long _tooHard;
    private long _acrossLine;

    /// <summary>A sentence for each rule that a command has met.</summary>
    public IEnumerable<string?> Notes =>
    [
        Counted(_tooFast, "speed", "capped at the speed and the acceleration that the vehicle has by itself"),
        Counted(_tooHard, "speed", "held to the vehicle's hardest braking"),
        Counted(_acrossLine, "lane", "kept from crossing a solid line"),
    ];

    public void Apply(Commands commands)
    {
        foreach (ref var command in CollectionsMarshal.AsSpan(commands.Speeds))
        {
            if (command.Mode == CommandMode.Exact)
            {
                command = command with { Speed = Capped(command.Vehicle, command.Speed) };
            }
        }

        foreach (ref var command in CollectionsMarshal.AsSpan(commands.Lanes))
        {
            if (command.Mode == CommandMode.Exact && CrossesLine(command))
            {
                // The driver model keeps to the line, and changes lane where it ends.
                command = command with { Mode = CommandMode.Guarded };
                _acrossLine++;
            }
        }
    }

    private static string? Counted(long count, string kind, string what) => count == 0
        ? null
        : FormattableString.Invariant($"Controller.KeepRoadRules: {count} exact {kind} {(count == 1 ? "command was" : "commands were")} {what}.");

    private double Capped(in Vehicle vehicle, double speed)
    {
        var own = view.AbilitiesOf(vehicle);
        var step = view.StepSeconds;
        var desired = Math.Min(view.PostedLimitAt(vehicle) * own.SpeedFactor, own.TopSpeed);
        var allowed = Math.Min(desired, (vehicle.Lane == 0 ? _ramp : _mainline).Approach(vehicle, own, step));

        // A vehicle that is too fast already comes down as its driver would.
        var most = Math.Clamp(allowed, vehicle.Speed - (own.Deceleration * step), vehicle.Speed + (own.Acceleration * step));
        var least = Math.Min(most, vehicle.Speed - (own.EmergencyDeceleration * step));
        _tooFast += speed > most + Tolerance ? 1 : 0;
        _tooHard += speed < least - Tolerance ? 1 : 0;
        return Math.Clamp(speed, least, most);
    }

    /// <summary>One engine changes lane before the step's move and the other after it, so both places count.</summary>
    private bool CrossesLine(in LaneCommand command)
    {
        var (site, vehicle) = (view.Site, command.Vehicle);
        var reach = vehicle.Position + ((vehicle.Speed + (view.AbilitiesOf(vehicle).Acceleration * view.StepSeconds)) * view.StepSeconds);
        return (vehicle.Lane, command.Lane) switch
        {
            (0, 1) => site.SolidLineEnd > 0 && reach >= 0 && vehicle.Position < site.SolidLineEnd,
            (1, 2) => site.GiveWay is { } line && (line.KeepsLaneAt(vehicle.Position) || line.KeepsLaneAt(reach)),
            (2, 1) => reach >= site.BanStart && vehicle.Position < site.AccelerationLaneEnd,
            _ => false,
        };
    }
}
