namespace MergeTraci.Core;

/// <summary>A command, with its vehicle as the present snapshot has it.</summary>
internal interface IVehicleCommand
{
    Vehicle Vehicle { get; }
}

internal readonly record struct SpeedCommand(Vehicle Vehicle, double Speed, CommandMode Mode) : IVehicleCommand
{
    /// <summary>Set where the controller asked for an acceleration. The speed then follows from it when the command arrives.</summary>
    public double? Acceleration { get; init; }

    /// <summary>Whether the lock-up rule gave it, and not the controller.</summary>
    public bool IsIntervention { get; init; }

    /// <summary>For an exact speed: whether the engine's driver model still brakes harder where it must, as for the right of way.</summary>
    public bool HeedsDriverModel { get; init; }
}

/// <summary>A target equal to the vehicle's own lane keeps it there.</summary>
internal readonly record struct LaneCommand(Vehicle Vehicle, int Lane, CommandMode Mode) : IVehicleCommand
{
    /// <inheritdoc cref="SpeedCommand.IsIntervention"/>
    public bool IsIntervention { get; init; }

    /// <summary>For an exact change: whether it happens even into a vehicle alongside.</summary>
    public bool IgnoresTraffic { get; init; }
}
