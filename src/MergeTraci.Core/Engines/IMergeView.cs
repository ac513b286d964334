namespace MergeTraci.Core;

/// <summary>An engine's road around one merge, in that merge's own positions and lanes. The views of a corridor's merges may overlap.</summary>
internal interface IMergeView
{
    Site Site { get; }

    double StepSeconds { get; }

    /// <summary>The same object for the whole run.</summary>
    Snapshot Snapshot { get; }

    /// <summary>Whether the vehicles come from the user's own routes, so that the section Drivers does not describe them.</summary>
    bool HasOwnVehicles => false;

    /// <summary>Whether the road is the user's own, and may have lights, junctions and vehicles that the snapshot does not show.</summary>
    bool HasOwnRoad => false;

    /// <summary>Whether the engine counts the ramp's vehicles itself, since some are on lanes that the snapshot does not show.</summary>
    bool CountsRamp => false;

    /// <summary>What a vehicle of the present snapshot can do by itself.</summary>
    Abilities AbilitiesOf(in Vehicle vehicle);

    /// <summary>Gives a drawn driver of the present snapshot the time gap of another <see cref="VehicleKind.MemoryLevel"/>.</summary>
    void SetMemoryLevel(in Vehicle vehicle, int level);

    /// <summary>The limit in force for a vehicle of the present snapshot, without a controller's.</summary>
    double PostedLimitAt(in Vehicle vehicle) => Site.SpeedLimit(vehicle.Lane == 0 ? Road.Ramp : Road.Mainline, vehicle.Position);

    /// <summary>Whether a vehicle stands for something that the snapshot does not show, such as a red light or an exit's queue.</summary>
    bool HasReasonToStand(in Vehicle vehicle) => false;

    /// <summary>Whether a vehicle takes its commands from this merge: the first whose acceleration lane it has not passed, or else the last.</summary>
    bool Owns(in Vehicle vehicle) => true;

    /// <summary>Whether a drawn vehicle is near its exit, and still has to change lane for it.</summary>
    bool WeavesToExit(in Vehicle vehicle) => false;
}
