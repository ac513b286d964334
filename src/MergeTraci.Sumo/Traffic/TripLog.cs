using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>What has been added up over a vehicle's trip, in seconds.</summary>
internal struct TripSoFar
{
    /// <summary>The limit in force for it where it is.</summary>
    public double Limit;

    /// <summary>The speed that SUMO lets its driver want there.</summary>
    public double DesiredSpeed;

    /// <summary>Its lane in the user's network. Null on a generated road, while it is away, and once it has gone.</summary>
    public LimitedLane? Lane;

    /// <summary>What <see cref="Limit"/> holds for, in the user's network.</summary>
    public LaneAndLimit LimitFoundFor;

    /// <summary>What it had been told when <see cref="DesiredSpeed"/> was last asked for, in the user's network.</summary>
    public (double? SpeedFactor, double? TopSpeed) DesiredSpeedFoundFor;

    /// <summary>The time that its way takes at the limits in force, and its planned stops.</summary>
    public double FreeFlowSeconds;

    /// <summary>The part of its delay that SUMO's time loss leaves out: wanting less than the limit, and teleporting.</summary>
    public double BeyondTimeLoss;

    public bool IsAtStop;
    public bool FromSavedState;
}

/// <summary>
/// Works out each vehicle's delay against the limits in force. On a generated road with one merge, the <paramref name="onlySite"/>,
/// that follows from where it entered and where it is. Elsewhere it is added up step by step, on whatever lane the vehicle drives.
/// </summary>
internal sealed class TripLog(Site? onlySite, double stepSeconds, LaneLimits? ownLimits)
{
    private Mean _delay;
    private Mean _asTimeLoss;

    public int Finished { get; private set; }

    /// <summary>The mean delay of the finished trips that began within the run.</summary>
    public double? Delay => _delay.Value;

    /// <summary>The same, as SUMO reckons: against each driver's desired speed, and without the time in teleports.</summary>
    public double? DelayAsTimeLoss => _asTimeLoss.Value;

    /// <summary>In the user's network, <see cref="LimitsInForce"/> finds the limit and the desired speed afterwards.</summary>
    public void ReadLimits(TrackedVehicle vehicle, in Reading reading)
    {
        ref var trip = ref vehicle.Trip;
        if (vehicle.IsAway)
        {
            return;
        }

        if (ownLimits is null)
        {
            // An exit belongs to no site, and has the mainline's limit.
            trip.Limit = vehicle.Lane?.Speed ?? trip.Limit;
            trip.DesiredSpeed = trip.Limit * (vehicle.Told.SpeedFactor ?? vehicle.Facts.SpeedFactor);
        }
        else
        {
            trip.Lane = trip.LimitFoundFor.Lane is { } same && reading.LaneId.SequenceEqual(same.Name) ? same : ownLimits.Find(reading.LaneId);
        }
    }

    /// <summary>Adds one step at the vehicle's present speed.</summary>
    public void Drive(TrackedVehicle vehicle)
    {
        ref var trip = ref vehicle.Trip;
        if (trip.IsAtStop)
        {
            trip.FreeFlowSeconds += stepSeconds;
        }
        else if (vehicle.IsAway)
        {
            trip.BeyondTimeLoss += stepSeconds;
        }
        else if (trip.DesiredSpeed > 0 && !vehicle.HasJumped)
        {
            var metres = vehicle.Speed * stepSeconds;
            trip.FreeFlowSeconds += metres / trip.Limit;
            trip.BeyondTimeLoss += (metres / trip.DesiredSpeed) - (metres / trip.Limit);
        }
    }

    public Trip SoFar(TrackedVehicle vehicle, double now) => new(
        TripState.UnderWay,
        vehicle.Facts.DueTime,
        now,
        onlySite?.FreeFlowSeconds(vehicle.Origin!.Value, vehicle.Home.Visit.EntryPosition, vehicle.Home.Visit.Last.Position) ?? vehicle.Trip.FreeFlowSeconds)
    {
        IsCav = vehicle.Facts.IsCav,
        Origin = vehicle.Origin,
    };

    /// <summary>The trip of a vehicle that has gone in this step, and has left the site.</summary>
    public Trip Finish(TrackedVehicle vehicle, double now)
    {
        // SUMO does not report its last step, which is taken to be like the one before.
        Drive(vehicle);
        var trip = SoFar(vehicle, onlySite is null ? now : vehicle.Home.Visit.Last.Time) with { State = TripState.Finished };
        Finished++;
        if (!vehicle.Trip.FromSavedState)
        {
            _delay.Add(trip.Delay);
            _asTimeLoss.Add(trip.Delay - vehicle.Trip.BeyondTimeLoss);
        }

        return trip;
    }
}
