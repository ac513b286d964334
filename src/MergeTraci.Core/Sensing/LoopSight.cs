namespace MergeTraci.Core;

/// <summary>Which vehicles loop detectors see: those that cover a loop, or have crossed one in the last step.</summary>
internal sealed class LoopSight(Site site, double spacingMetres, double stepSeconds) : IImmutable
{
    /// <summary>The ramp's queue loop lies this far down the ramp, where a vehicle that enters there is wholly on the road.</summary>
    private const double QueueLoopMetres = 20;

    /// <summary>From there to the merge point, the ramp has loops this far apart.</summary>
    private const double RampSpacingMetres = 50;

    private readonly double _queueLoop = QueueLoopOf(site);

    public static double QueueLoopOf(Site site) => (site.FeederEnd ?? site.RampStart) + QueueLoopMetres;

    public bool Sees(in Vehicle vehicle)
    {
        var pastLoop = vehicle.Position - LastLoopOf(vehicle);
        var lastStepMetres = (vehicle.Speed + (Math.Abs(vehicle.Acceleration) * stepSeconds)) * stepSeconds;
        return pastLoop >= 0 && pastLoop <= Math.Max(vehicle.Length, lastStepMetres);
    }

    /// <summary>The last loop that a vehicle's front has reached, or else the ramp's first.</summary>
    private double LastLoopOf(in Vehicle vehicle)
    {
        if (vehicle.Lane > 0)
        {
            return Math.Floor(vehicle.Position / spacingMetres) * spacingMetres;
        }

        var alongRamp = Math.Max(0, Math.Min(vehicle.Position, 0) - _queueLoop);
        return _queueLoop + (Math.Floor(alongRamp / RampSpacingMetres) * RampSpacingMetres);
    }
}
