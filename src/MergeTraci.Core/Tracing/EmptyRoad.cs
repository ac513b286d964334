namespace MergeTraci.Core;

/// <summary>
/// How fast a CAV would go with no other traffic. SUMO does not say why it holds a vehicle back, so on both engines
/// a speed below this one is put down to safety.
/// </summary>
internal sealed class EmptyRoad(IMergeView view, DriverOptions drivers)
{
    private readonly Dictionary<VehicleKind, CarFollowing> _models = new(64);

    /// <summary>The user's own vehicles and cruise control follow no model that is known here.</summary>
    private readonly bool _hasModel = !view.HasOwnVehicles && !drivers.HasCruiseControl;

    /// <summary>At the end of the next step.</summary>
    public double NextSpeed(in Vehicle now, in Abilities own, double desiredSpeed)
    {
        if (!_hasModel)
        {
            return now.Speed + (own.Acceleration * view.StepSeconds);
        }

        if (!_models.TryGetValue(own.Kind, out var model))
        {
            model = _models[own.Kind] = CarFollowing.Of(drivers, own.Kind, view.StepSeconds);
        }

        return model.FollowSpeed(now.Speed, desiredSpeed, CarFollowing.OpenRoad, now.Speed);
    }
}
