using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Sumo;

/// <summary>Holds what the engine followed through TraCI against SUMO's own outputs. Both cover the whole simulation, warm-up included.</summary>
/// <param name="Trips">The finished trips.</param>
/// <param name="Running">Vehicles under way at the end.</param>
/// <param name="Waiting">Vehicles that waited to enter at the end.</param>
/// <param name="Incidents">Collisions and teleports.</param>
internal sealed record SumoAudit(TripLog Trips, int Running, int Waiting, Incidents Incidents)
{
    private const double ToleratedShare = 0.03;
    private const double ToleratedSeconds = 0.5;

    /// <summary>Finished trips that never touched the site.</summary>
    public int Bystanders { get; init; }

    /// <summary>Pairs that are collisions to SUMO alone.</summary>
    public int ShortGaps { get; init; }

    public TripAudit Against(RunInputs inputs, string folder)
    {
        SumoRecords sumo;
        try
        {
            sumo = new SumoRecords(inputs, folder);
        }
        catch (InputException error)
        {
            return new TripAudit([], [$"The counts and the delay could not be checked against SUMO's outputs. {error.Message}"], 0);
        }

        // Of the user's vehicles, SUMO tells its client only the first step in which each could enter.
        var earlyDue = inputs.HasOwnVehicles ? sumo.EarlyDueSeconds : 0;
        var (delay, asTimeLoss) = (Trips.Delay + earlyDue, Trips.DelayAsTimeLoss + earlyDue);
        List<string> warnings = [.. PartedCounts(sumo)];
        List<string> notes = [];
        if (Part(asTimeLoss, sumo.Delay))
        {
            warnings.Add(Invariant($"Our delay and SUMO's part: time loss plus depart delay of the finished trips is {asTimeLoss:0.0} s by our measure, and {sumo.Delay:0.0} s in its trip output."));
        }
        else if (inputs.IsOwn && Part(delay, sumo.Delay))
        {
            notes.Add(Invariant(
                $"The finished trips have {delay:0.0} s of delay against the limits in force, and {sumo.Delay:0.0} s of time loss plus depart delay in SUMO's trip output. SUMO measures against each driver's desired speed, and leaves out the time in teleports."));
        }

        if (inputs.IgnoresCollisionsBy is { } option)
        {
            warnings.Add($"No collisions were looked for, since the configuration sets {option}. The count of 0 says nothing. To count them and let the vehicles drive on, use collision.action=warn instead.");
        }

        if (inputs.CruiseControl?.Warning is { } longStep)
        {
            warnings.Add(longStep);
        }

        if (ShortGaps > 0)
        {
            warnings.Add(Invariant(
                $"Pairs that collided: {sumo.CollidedPairs} in SUMO's output, {Incidents.Collisions} by our count. The others did not touch and were drawing apart, though closer than their minGap."));
        }

        if (Bystanders > 0)
        {
            notes.Add(Invariant($"{Bystanders} of the {Trips.Finished} finished trips never came onto the followed road. They count in the total delay, since a queue can reach them."));
        }

        return new TripAudit(notes, warnings, earlyDue);
    }

    private static bool Part(double? ours, double? sumos) => ours is { } a && sumos is { } b && Math.Abs(a - b) > Math.Max(ToleratedSeconds, ToleratedShare * Math.Abs(b));

    private IEnumerable<string> PartedCounts(SumoRecords sumo)
    {
        (string What, int Ours, int Sumos)[] counts =
        [
            ("finished trips", Trips.Finished, sumo.Finished),
            ("vehicles under way at the end", Running, sumo.Running),
            ("vehicles waiting to enter at the end", Waiting, sumo.Waiting),
            ("pairs that collided", Incidents.Collisions + ShortGaps, sumo.CollidedPairs),
            ("teleports", Incidents.Teleports, sumo.Teleports),
        ];
        return counts
            .Where(count => count.Ours != count.Sumos)
            .Select(count => Invariant($"Our count and SUMO's part: we have {count.Ours} {count.What}, and its output has {count.Sumos}."));
    }
}
