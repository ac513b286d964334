namespace MergeTraci.Core;

/// <summary>What vehicles carry with them from one merge to the next, by id.</summary>
internal sealed class VehicleStates(DriverOptions drivers)
{
    public Dictionary<int, Cav> Cavs { get; } = new(drivers.HasCavVehicle ? CavFleet.UsualSize : 0);

    /// <summary>Only drivers who remember a jam are listed.</summary>
    public Dictionary<int, double> JamMemories { get; } = new(drivers.RemembersJams(isCav: false) ? 1024 : 0);
}
