using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// The vehicle between a command and the engine. At every step, each CAV takes the lower of two accelerations: the one that it would choose by
/// itself, and the one that it was asked for. So no command brings it closer to its leader. Its powertrain then holds that to the limits.
/// </summary>
internal sealed class CavFleet
{
    /// <summary>The number of CAVs for which buffers are made at the start. They grow if there are more.</summary>
    public const int UsualSize = 512;

    /// <summary>This far before a zipper or a give-way line, only the engine knows whose turn it is.</summary>
    private const double JunctionApproachMetres = 400;

    private readonly IMergeView _view;
    private readonly DriverOptions _drivers;
    private readonly Dictionary<int, Cav> _cavs;
    private readonly CommandResponse _response;
    private readonly Powertrain _powertrain;
    private readonly CavLaneChanges _laneChanges;

    /// <summary>Null for the user's own vehicles, which drive as their files say.</summary>
    private readonly AutomatedDriver? _driver;
    private readonly bool _hasOwnRoad;
    private readonly bool _isCorridor;
    private readonly double _junctionApproach;
    private long _asked;
    private long _overruled;

    public CavFleet(IMergeView view, RunSetup setup, Dictionary<int, Cav> cavs, JamMemory? memory, MergeReadiness? readiness)
    {
        var site = view.Site;
        _view = view;
        _cavs = cavs;
        _isCorridor = setup.IsCorridor;
        _drivers = setup.Traffic.Drivers;
        _response = new CommandResponse(_drivers.CavVehicle, view.StepSeconds);
        _powertrain = new Powertrain(_drivers, view.StepSeconds);
        _laneChanges = new CavLaneChanges(_drivers.CavVehicle, view.StepSeconds, pausesAfterOwnChanges: !view.HasOwnVehicles);
        _driver = view.HasOwnVehicles ? null : new AutomatedDriver(view, setup.Traffic, memory, readiness);
        _hasOwnRoad = view.HasOwnRoad;
        var hasJunction = site.LaneEnd == LaneEnd.Zipper || site.GiveWay is not null;
        _junctionApproach = hasJunction ? site.AccelerationLaneEnd - JunctionApproachMetres : double.PositiveInfinity;
    }

    /// <summary>The id of a CAV that heeds neither other vehicles nor its lane's end. Only a learning environment sets it, so no controller can.</summary>
    public int? Unprotected { get; set; }

    public int EmergencyBrakings => _powertrain.EmergencyBrakings;

    public SpeedCommandCounts SpeedCommands => new(_asked, _overruled);

    /// <summary>The time from a lane command until the CAV gives the change up.</summary>
    public double LaneChangeSeconds => _laneChanges.OpenSeconds;

    public IEnumerable<string?> Notes =>
    [
        _asked > 0 ? ControlLink.Rounding("Drivers.CavVehicle.DelaySeconds", _drivers.CavVehicle.DelaySeconds, _response.DelaySeconds) : null,
        _driver?.Note,
        EngineNote,
    ];

    private string? EngineNote
    {
        get
        {
            const string Guards = "the engine's driver model bounds the CAVs' speeds too. Where it brakes beyond their limits, that counts as emergency braking.";
            if (_driver is null)
            {
                return "The CAVs drive as the route files say. The limits of Drivers.CavVehicle hold only while they have a command.";
            }

            if (_hasOwnRoad)
            {
                return $"On your own network, {Guards} So no fleet follows more closely than Drivers.Cav.HeadwaySeconds.";
            }

            return double.IsFinite(_junctionApproach) ? $"Before the junction at the ramp's end, {Guards}" : null;
        }
    }

    /// <summary>Adds a speed for every CAV to <paramref name="done"/>, and a lane for those that change or must keep theirs.</summary>
    public void Drive(Commands asked, Commands done, CommandTracer? tracer)
    {
        var snapshot = _view.Snapshot;
        foreach (var exit in CollectionsMarshal.AsSpan(snapshot.Exited))
        {
            if (!exit.StaysInSight)
            {
                _cavs.Remove(exit.Id);
            }
        }

        Receive(asked, snapshot.Time);
        _driver?.Look(done);
        foreach (var lane in snapshot.Lanes)
        {
            Drive(lane, snapshot.Time, done, tracer);
        }
    }

    private void Receive(Commands asked, double now)
    {
        _response.BeginStep();
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(asked.Speeds))
        {
            if (command is { Vehicle.IsCav: true, IsIntervention: true })
            {
                Find(command.Vehicle).Yielding = (command.Speed - command.Vehicle.Speed) / _view.StepSeconds;
            }
            else if (command.Vehicle.IsCav)
            {
                _response.Send(ref Find(command.Vehicle).Command, command);
            }
        }

        foreach (ref readonly var request in _response.Due)
        {
            ref var cav = ref CollectionsMarshal.GetValueRefOrNullRef(_cavs, request.Id);
            if (!Unsafe.IsNullRef(ref cav))
            {
                _response.Deliver(ref cav.Command, request);
            }
        }

        foreach (ref readonly var command in CollectionsMarshal.AsSpan(asked.Lanes))
        {
            if (!command.IsIntervention)
            {
                _laneChanges.Ask(ref Find(command.Vehicle).LaneChange, command, now);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Drive(LaneVehicles lane, double now, Commands done, CommandTracer? tracer)
    {
        var isCav = lane.IsCav;
        for (var i = 0; i < isCav.Length; i++)
        {
            if (!isCav[i])
            {
                continue;
            }

            var vehicle = lane[i];
            if (_isCorridor && !_view.Owns(vehicle))
            {
                continue;
            }

            ref var cav = ref Find(vehicle);
            if (vehicle.Id == Unprotected)
            {
                DriveUnprotected(ref cav, vehicle, now, done);
                continue;
            }

            if (_laneChanges.LaneFor(ref cav.LaneChange, vehicle.Lane, now) is { } target)
            {
                done.Impose(new LaneCommand(vehicle, target, CommandMode.Guarded));
            }

            var asked = _response.Acceleration(ref cav.Command, vehicle, cav.Abilities);

            // Only the engine's driver can find the way to an exit.
            var weaves = _isCorridor && _view.WeavesToExit(vehicle);
            if ((_driver is null || weaves) && asked is null && cav.Yielding is null)
            {
                cav.Powertrain.IsDriven = false;
                continue;
            }

            var own = _driver?.Plan(ref cav, vehicle, lane) ?? DrivingPlan.Free;
            own = own.And(cav.Yielding ?? double.PositiveInfinity);
            cav.Yielding = null;
            if (asked is not null)
            {
                _asked++;
                _overruled += own.Acceleration < asked ? 1 : 0;
            }

            var wanted = double.MinNative(own.Acceleration, asked ?? double.PositiveInfinity);
            var speed = _powertrain.NextSpeed(ref cav.Powertrain, vehicle, cav.Abilities.Acceleration, wanted, own.Room);
            if (tracer is not null && asked is { } commanded)
            {
                tracer.Follow(vehicle, ResponseOf(cav, vehicle, commanded, own, speed));
            }

            // A guarded speed would soften braking that is harder than comfortable.
            var needsEngine = weaves || NeedsEngine(vehicle);
            var isGuarded = needsEngine && cav.Powertrain.Sent >= -cav.Abilities.Deceleration;
            done.SetSpeedAt(lane, i, speed, isGuarded ? CommandMode.Guarded : CommandMode.Exact, heedsDriverModel: needsEngine);
        }
    }

    private CavResponse ResponseOf(in Cav cav, in Vehicle vehicle, double commanded, DrivingPlan own, double speed) => new()
    {
        Commanded = commanded,
        WithinLimit = _driver?.FreeAcceleration(cav.Abilities, vehicle) ?? double.PositiveInfinity,
        Own = own.Acceleration,
        Speed = speed,
        KeepsSafeSpeed = cav.Powertrain.KeepsSafeSpeed,
    };

    /// <summary>The delay, the lag, the limits and the desired speed still hold. Without a command it keeps its speed and its lane.</summary>
    private void DriveUnprotected(ref Cav cav, in Vehicle vehicle, double now, Commands done)
    {
        var lane = _laneChanges.LaneFor(ref cav.LaneChange, vehicle.Lane, now) ?? vehicle.Lane;
        done.Impose(new LaneCommand(vehicle, lane, CommandMode.Exact) { IgnoresTraffic = true });

        var asked = _response.Acceleration(ref cav.Command, vehicle, cav.Abilities) ?? 0;
        var wanted = Math.Min(asked, _driver?.FreeAcceleration(cav.Abilities, vehicle) ?? asked);
        var speed = _powertrain.NextSpeed(ref cav.Powertrain, vehicle, cav.Abilities.Acceleration, wanted, CarFollowing.OpenRoad);
        done.Impose(new SpeedCommand(vehicle, speed, CommandMode.Exact));
    }

    /// <summary>Whether the engine may know of a reason to go more slowly.</summary>
    [MethodImpl(Hot.Inline)]
    private bool NeedsEngine(in Vehicle vehicle)
    {
        var nearsJunction = vehicle.Lane <= 1 && vehicle.Position >= _junctionApproach && vehicle.Rear <= _view.Site.AccelerationLaneEnd;
        return _hasOwnRoad || nearsJunction;
    }

    [MethodImpl(Hot.Inline)]
    private ref Cav Find(in Vehicle vehicle)
    {
        ref var cav = ref CollectionsMarshal.GetValueRefOrNullRef(_cavs, vehicle.Id);
        return ref Unsafe.IsNullRef(ref cav) ? ref Meet(vehicle) : ref cav;
    }

    private ref Cav Meet(Vehicle vehicle)
    {
        ref var cav = ref CollectionsMarshal.GetValueRefOrAddDefault(_cavs, vehicle.Id, out _);
        cav.Abilities = _view.AbilitiesOf(vehicle);
        cav.TimeGap = VehicleType.Of(_drivers, cav.Abilities.Kind, _view.StepSeconds).TimeGap;
        cav.LaneChange.Lane = vehicle.Lane;
        return ref cav;
    }
}
