using System.Text;
using MergeTraci.Core;
using MergeTraci.Traci;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>
/// SUMO's models ACC and CACC are made for steps of 0.1 s. At longer ones they run into slow traffic, which a controller may well make,
/// and the collisions would be laid at its door.
/// </summary>
/// <param name="follows">Whether a type of the user's vehicles has one of those models.</param>
/// <param name="stepSeconds">The run's step.</param>
/// <param name="isControlled">Without a controller the run is plain SUMO, and is never refused.</param>
internal sealed class CruiseControlCheck(Predicate<string> follows, double stepSeconds, bool isControlled)
{
    private const double IntendedStepSeconds = 0.1;

    /// <summary>Up to this step such collisions are rare, and get a warning.</summary>
    private const double ToleratedStepSeconds = 0.5;

    private const string Mend = "Use --set Engine.StepSeconds=0.1, for the baseline too.";

    public string? Warning { get; private set; }

    public void Check(Collision collision, Fleet fleet)
    {
        // SUMO calls one vehicle's own copy of a type "type@vehicle".
        var type = collision.ColliderType.Split('@')[0];
        var hasExactSpeed = fleet.Find(Encoding.UTF8.GetBytes(collision.Collider))?.Told.SpeedMode == VehicleOrders.NoChecks;
        if (stepSeconds <= IntendedStepSeconds || !follows(type) || hasExactSpeed)
        {
            return;
        }

        var cause = Invariant($"Its type {type} has SUMO's model ACC or CACC, which brakes too late for slow traffic at a step of {stepSeconds} s.");
        Warning ??= $"Vehicle {collision.Collider} ran into {collision.Victim}. {cause} {Mend}";
        if (isControlled && stepSeconds > ToleratedStepSeconds)
        {
            throw new RunFailedException(Invariant($"The step is too long to judge a controller: at {fleet.Time:0.#} s, vehicle {collision.Collider} ran into {collision.Victim}. {cause} {Mend}"));
        }
    }
}
