using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// The roadside's speed limits. SUMO's own limits hold for whole lanes, so a vehicle in a zone gets the speed factor that makes the zone's limit
/// out of its lane's. In the user's network the factor multiplies class limits and signs too, so there a lower limit is a top speed instead.
/// </summary>
internal sealed class SpeedZones(SiteView view, Compliance compliance, double stepSeconds, bool isOwnRoad)
{
    /// <summary>Takes a vehicle out of any zone.</summary>
    public static void Release(TrackedVehicle vehicle, TraciBatch batch)
    {
        TellTopSpeed(vehicle, null, batch);
        TellFactor(vehicle, null, batch);
    }

    public void Write(Commands commands, TraciBatch batch)
    {
        var rampLifts = commands.MayLift(Road.Ramp);
        var mainlineLifts = commands.MayLift(Road.Mainline);
        foreach (var vehicle in view.Owned)
        {
            var isOnRamp = vehicle.Lane!.Lane == 0 || (vehicle.Home.Visit.Origin == Road.Ramp && vehicle.Lane.Lane == SiteLane.Aside && vehicle.Position < 0);
            var limit = isOnRamp ? RampLimitAt(vehicle.Position, commands) : commands.MainlineLimitAt(vehicle.Position);
            var isLifted = (isOnRamp ? rampLifts : mainlineLifts) && limit >= vehicle.Lane.Speed && vehicle.Trip.Limit == vehicle.Lane.Speed;
            var obeys = limit is not null && compliance.Obeys(vehicle.Facts.Id, vehicle.Facts.IsCav);
            if (isOwnRoad)
            {
                CapTopSpeed(vehicle, obeys && !isLifted ? limit : null, batch);
            }

            var isLoweredByFactor = !isOwnRoad && obeys && limit < vehicle.Lane.Speed;
            ScaleFactor(vehicle, isLifted || isLoweredByFactor ? limit : null, batch);
        }
    }

    private static double? RampLimitAt(double position, Commands commands) => commands.RampSpeedLimit is { } zone && zone.Covers(position) ? zone.Speed : null;

    /// <summary>Null restores the vehicle's own factor.</summary>
    private static void TellFactor(TrackedVehicle vehicle, double? factor, TraciBatch batch)
    {
        if (vehicle.Told.SpeedFactor != factor)
        {
            vehicle.Told.SpeedFactor = factor;
            SendFactor(vehicle, batch);
        }
    }

    private static void SendFactor(TrackedVehicle vehicle, TraciBatch batch) =>
        batch.Set(TraciDomain.Vehicle, VariableId.SpeedFactor, vehicle.Name).WriteDouble(vehicle.Told.SpeedFactor ?? vehicle.Facts.SpeedFactor);

    /// <summary>Null restores the vehicle's own top speed.</summary>
    private static void TellTopSpeed(TrackedVehicle vehicle, double? speed, TraciBatch batch)
    {
        var before = vehicle.Told.TopSpeed;
        if (before == speed)
        {
            return;
        }

        vehicle.Told.TopSpeed = speed;
        batch.Set(TraciDomain.Vehicle, VariableId.MaxSpeed, vehicle.Name).WriteDouble(speed ?? vehicle.Facts.Abilities.TopSpeed);

        // SUMO has given the vehicle a copy of its type, under whose name it would appear in the user's outputs.
        if (speed is null && vehicle.Facts.SharedType is { } type)
        {
            batch.Set(TraciDomain.Vehicle, VariableId.TypeId, vehicle.Name).WriteString(type);
        }

        // Some versions draw the speed factor anew with each change of type.
        if (before is null || speed is null)
        {
            SendFactor(vehicle, batch);
        }
    }

    private void CapTopSpeed(TrackedVehicle vehicle, double? limit, TraciBatch batch)
    {
        var cap = limit is { } speed ? Math.Max(speed * vehicle.Facts.SpeedFactor, Reachable(vehicle)) : double.PositiveInfinity;
        TellTopSpeed(vehicle, cap < vehicle.Facts.Abilities.TopSpeed ? cap : null, batch);
    }

    private void ScaleFactor(TrackedVehicle vehicle, double? limit, TraciBatch batch)
    {
        if (limit is null && vehicle.Told.SpeedFactor is null)
        {
            return;
        }

        var inForce = vehicle.Trip.Limit;
        var desired = (limit ?? inForce) * vehicle.Facts.SpeedFactor;
        var reachable = Reachable(vehicle);
        var isBackToOwn = limit is null && (reachable <= desired || inForce <= 0);
        TellFactor(vehicle, isBackToOwn ? null : Math.Max(desired, reachable) / inForce, batch);
    }

    /// <summary>A lower limit takes hold at the comfortable deceleration; IDM would meet a sudden one with emergency braking.</summary>
    private double Reachable(TrackedVehicle vehicle) => vehicle.Speed - (vehicle.Facts.Deceleration * stepSeconds);
}
