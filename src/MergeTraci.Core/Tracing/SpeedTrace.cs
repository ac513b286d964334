using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>The speed and acceleration commands of one step on their way. Each stage that changes the speed which it was given is a cause.</summary>
internal sealed class SpeedTrace(IMergeView view, DriverOptions drivers)
{
    /// <summary>In m/s. A smaller change is none.</summary>
    private const double Tolerance = 0.01;

    private readonly double _stepSeconds = view.StepSeconds;
    private readonly bool _hasFleet = drivers.HasCavVehicle;
    private readonly ByVehicle<Pending> _pending = new();
    private readonly DesiredSpeeds _desired = new(view);
    private readonly EmptyRoad _emptyRoad = new(view, drivers);

    public void Begin(List<SpeedCommand> asked)
    {
        _pending.Clear();
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(asked))
        {
            if (view.Snapshot.TryFind(command.Vehicle.Id, out var vehicle))
            {
                var speed = command.Acceleration is { } acceleration ? After(vehicle, acceleration) : command.Speed;
                _pending.Add(vehicle.Id, new Pending(vehicle)
                {
                    AskedSpeed = speed,
                    AskedAcceleration = command.Acceleration,
                    IsExact = command.Mode == CommandMode.Exact,
                    Speed = speed,
                });
            }
        }
    }

    public void Compare(List<SpeedCommand> commands, Causes cause)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            ref var pending = ref Find(command.Vehicle);
            pending.IsListed = true;
            pending.IsGuarded = command.Mode == CommandMode.Guarded;
            pending.IsImposed = command.IsIntervention || !command.Vehicle.IsCav;
            pending.Change(pending.IsImposed ? null : command.Speed, cause == Causes.Rule && IsAtLimit(command) ? Causes.Limits : cause);
            pending.Causes |= pending.IsImposed ? Causes.Rule : Causes.None;
        }

        foreach (ref var pending in _pending.Values)
        {
            pending.Change(pending.IsListed ? pending.Speed : null, cause);
            pending.IsListed = false;
        }
    }

    /// <summary>Takes the response of a CAV that has a vehicle model and a command in force.</summary>
    public void Follow(in Vehicle vehicle, in CavResponse response)
    {
        ref var pending = ref Find(vehicle);
        if (!pending.IsImposed)
        {
            pending.Change(After(vehicle, response.Commanded), Causes.Limits);
            pending.Cap(After(vehicle, response.WithinLimit), Causes.Rule);
            pending.Response = response;
        }
    }

    public void HandOver(Commands done)
    {
        _desired.Look(done);
        var firstAtRed = done.RampSignalGreen ? -1 : view.Snapshot.Ramp.FirstBehind(view.Site.RampSignal!.Value);
        foreach (ref var pending in _pending.Values)
        {
            pending.HeldBackBy = pending.Vehicle.Lane == 0 && pending.Vehicle.Index == firstAtRed ? Causes.Rule : Causes.Safety;
            if (pending.Speed is null)
            {
                continue;
            }

            if (_hasFleet)
            {
                PassFleet(ref pending);
            }
            else if (pending.IsGuarded)
            {
                PassDriverModel(ref pending);
            }
        }
    }

    public void End(List<TracedCommand> traced)
    {
        foreach (ref var pending in _pending.Values)
        {
            if (!view.Snapshot.TryFind(pending.Vehicle.Id, out var after))
            {
                continue;
            }

            if (pending.Speed is { } sent)
            {
                pending.Change(after.Speed, after.Speed < sent ? pending.HeldBackBy : Causes.Limits);
            }

            traced.Add(Outcome(pending, after.Speed));
        }
    }

    private static bool AreClose(double? one, double? other) => one == other || (one - other) is >= -Tolerance and <= Tolerance;

    private TracedCommand Outcome(in Pending pending, double speed)
    {
        var id = pending.Vehicle.Id;
        if (pending.AskedAcceleration is not { } asked)
        {
            var isMet = AreClose(speed, pending.AskedSpeed);
            return new TracedCommand(id, CommandKind.Speed, pending.AskedSpeed, speed, pending.IsExact, isMet ? Causes.None : pending.Causes);
        }

        var acceleration = (speed - pending.Vehicle.Speed) / _stepSeconds;
        var isAsAsked = Math.Abs(acceleration - asked) * _stepSeconds <= Tolerance;

        // Where no stage has changed it, the vehicle came to a standstill, below which none can brake.
        var causes = pending.Causes == Causes.None ? Causes.Limits : pending.Causes;
        return new TracedCommand(id, CommandKind.Acceleration, asked, acceleration, pending.IsExact, isAsAsked ? Causes.None : causes);
    }

    private void PassFleet(ref Pending pending)
    {
        if (pending.Response is not { } response)
        {
            // The vehicle's delay has not passed.
            pending.Change(null, Causes.Limits);
            return;
        }

        var vehicle = pending.Vehicle;
        var own = view.AbilitiesOf(vehicle);
        pending.Cap(_emptyRoad.NextSpeed(vehicle, own, _desired.Of(own, vehicle)), Causes.Limits);
        pending.Cap(After(vehicle, response.Own), pending.HeldBackBy);
        pending.Change(response.Speed, response.KeepsSafeSpeed ? pending.HeldBackBy : Causes.Limits);
    }

    private void PassDriverModel(ref Pending pending)
    {
        var vehicle = pending.Vehicle;
        var own = view.AbilitiesOf(vehicle);
        var desiredSpeed = _desired.Of(own, vehicle);
        var slowest = After(vehicle, -own.Deceleration);
        pending.Cap(desiredSpeed, Causes.Rule);
        pending.Cap(_emptyRoad.NextSpeed(vehicle, own, desiredSpeed), Causes.Limits);
        pending.Change(Math.Max(pending.Speed!.Value, slowest), Causes.Limits);
    }

    /// <summary>Whether the road's rules have held an exact speed to the vehicle's own acceleration or hardest braking.</summary>
    private bool IsAtLimit(in SpeedCommand command)
    {
        if (command is not { Mode: CommandMode.Exact, Vehicle: { IsCav: true } vehicle })
        {
            return false;
        }

        var own = view.AbilitiesOf(vehicle);
        return command.Speed == After(vehicle, own.Acceleration) || command.Speed == After(vehicle, -own.EmergencyDeceleration);
    }

    private double After(in Vehicle vehicle, double acceleration) => Math.Max(0, vehicle.Speed + (acceleration * _stepSeconds));

    private ref Pending Find(in Vehicle vehicle) =>
        ref _pending.IndexOf(vehicle.Id) is >= 0 and var index ? ref _pending.Values[index] : ref _pending.Add(vehicle.Id, new Pending(vehicle));

    private struct Pending(Vehicle vehicle)
    {
        public readonly Vehicle Vehicle = vehicle;
        public double? AskedSpeed;
        public double? AskedAcceleration;
        public bool IsExact;

        /// <summary>The speed as the last stage left it. Null where the vehicle follows no command of the controller's.</summary>
        public double? Speed;
        public Causes Causes;
        public bool IsGuarded;
        public bool IsImposed;
        public bool IsListed;
        public CavResponse? Response;

        /// <summary>Why it would go more slowly than on an empty road: a red signal just ahead, or else safety.</summary>
        public Causes HeldBackBy;

        /// <summary>Changes below the tolerance add up, until one stage is blamed for them.</summary>
        public void Change(double? speed, Causes cause)
        {
            if (!AreClose(speed, Speed))
            {
                Speed = speed;
                Causes |= cause;
            }
        }

        public void Cap(double highest, Causes cause) => Change(Speed > highest ? Math.Max(0, highest) : Speed, cause);
    }
}
