using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Where a run's vehicles come from: the drawn demand, or the user's own routes. It answers for them until they have entered.</summary>
internal interface ITraffic
{
    /// <summary>The simulation's variables that <see cref="Read"/> needs at every step.</summary>
    ReadOnlySpan<byte> Variables { get; }

    /// <summary>When the earliest vehicle that has not entered was due, or a time in the future if none waits.</summary>
    double EarliestDue { get; }

    /// <summary>Before the first step.</summary>
    void Start(SumoSession session, Fleet fleet);

    /// <summary>Takes the values of <see cref="Variables"/>.</summary>
    void Read(TraciReader values, double time);

    /// <summary>Gives a new vehicle its facts and its speed, and returns the lane at whose start it is. Null where SUMO has to be asked.</summary>
    SiteLane? EntryOf(TrackedVehicle vehicle);

    /// <summary>Adds the questions whose answers <see cref="Describe"/> needs.</summary>
    void Ask(TrackedVehicle vehicle, TraciBatch batch);

    /// <summary>The facts of a new vehicle, from the answers that start at <paramref name="next"/>, which it moves past them.</summary>
    VehicleFacts Describe(TrackedVehicle vehicle, TraciReply reply, ref int next);

    /// <summary>Whether the route of a vehicle leaves the mainline before the acceleration lane of its merge has ended.</summary>
    bool TurnsOff(TrackedVehicle vehicle, SumoSession session);

    /// <summary>Adds the trips of the vehicles that SUMO has discarded in this step. <paramref name="running"/> vehicles are under way.</summary>
    void EndStep(SumoSession session, int running, List<Trip> ended);

    /// <summary>The vehicles that are due and have not entered. Call it once, after the last step.</summary>
    IEnumerable<Trip> WaitingTrips(double time);

    /// <summary>Adds the vehicles that have not entered and are known to be due by the tally's time. It changes nothing.</summary>
    void TallyWaiting(double now, ref DelayTally tally);
}
