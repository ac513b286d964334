namespace MergeTraci.Core;

/// <summary>What one vehicle can do by itself, in metres and seconds.</summary>
/// <param name="SpeedFactor">Its desired speed over the speed limit.</param>
/// <param name="TopSpeed">The speed that it does not exceed, whatever the limit.</param>
/// <param name="Acceleration">Its greatest acceleration.</param>
/// <param name="Deceleration">Its comfortable deceleration.</param>
/// <param name="EmergencyDeceleration">Its hardest braking.</param>
internal readonly record struct Abilities(double SpeedFactor, double TopSpeed, double Acceleration, double Deceleration, double EmergencyDeceleration)
{
    /// <summary>What was drawn for it. The user's own vehicles have the default.</summary>
    public VehicleKind Kind { get; init; }
}
