namespace MergeTraci.Core;

/// <summary>What sets one vehicle apart from the rest of its class, in metres and seconds. Both engines take it from here.</summary>
/// <param name="Class">The class, which gives all other values.</param>
/// <param name="Length">Its length.</param>
/// <param name="TimeGap">Its desired time gap.</param>
/// <param name="Acceleration">Its greatest acceleration.</param>
/// <param name="TopSpeed">The speed that it does not exceed, whatever the limit.</param>
internal readonly record struct VehicleType(DriverClass Class, double Length, double TimeGap, double Acceleration, double TopSpeed)
{
    /// <summary>A car's top speed: above every limit times every speed factor, so that it never binds.</summary>
    public const double Unlimited = 110;

    /// <summary>The steps between two of its driver's decisions.</summary>
    public int ReactionSteps { get; private init; }

    public static VehicleType Of(DriverOptions drivers, VehicleKind kind, double stepSeconds)
    {
        var own = drivers.Of(kind.IsCav);
        var factor = (1 + (own.HeadwayDeviation * kind.GapLevel / VehicleKind.LevelsPerDeviation)) * (kind.IsTruck ? drivers.Truck.HeadwayFactor : 1);
        factor *= 1 + (drivers.JamMemory.HeadwayIncrease * kind.MemoryLevel / JamMemory.Levels);

        // With a time gap below the step, vehicles collide.
        var timeGap = factor == 1 ? own.HeadwaySeconds : Math.Max(stepSeconds, Math.Round(own.HeadwaySeconds * factor, 3));
        var car = new VehicleType(own, own.LengthMetres, timeGap, own.AccelerationMps2, Unlimited)
        {
            ReactionSteps = kind.IsCav && drivers.HasCavVehicle ? 1 : own.ReactionSteps(stepSeconds),
        };
        return !kind.IsTruck ? car : car with
        {
            Length = drivers.Truck.LengthMetres,
            Acceleration = Math.Min(own.AccelerationMps2, drivers.Truck.Acceleration),
            TopSpeed = drivers.Truck.TopSpeed,
        };
    }
}
