using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>The road at one moment. The engine overwrites it at every step.</summary>
public sealed class Snapshot
{
    private readonly LaneVehicles[] _lanes;
    private Newcomer[] _newcomers = new Newcomer[64];

    internal Snapshot(int mainlineLanes) => _lanes = [.. Enumerable.Range(0, mainlineLanes + 1).Select(lane => new LaneVehicles(lane))];

    /// <summary>Seconds since the start of the run.</summary>
    public double Time { get; internal set; }

    /// <summary>The ramp, then the mainline's lanes from the outer one inwards.</summary>
    public ReadOnlySpan<LaneVehicles> Lanes => _lanes;

    /// <summary>Lane 0: the ramp and its acceleration lane.</summary>
    public LaneVehicles Ramp => _lanes[0];

    /// <summary>Lane 1: the mainline lane that the ramp merges into.</summary>
    public LaneVehicles OuterLane => _lanes[1];

    /// <summary>The share of the last step for which a vehicle covered a loop detector, as a mean over the mainline's lanes.</summary>
    public double LoopOccupancy { get; internal set; }

    /// <summary>The vehicles that are on one of <see cref="Lanes"/> for the first time. Counting them measures the flows.</summary>
    public ReadOnlySpan<Newcomer> Newcomers
    {
        get
        {
            if (_newcomers.Length < Entered.Count)
            {
                _newcomers = new Newcomer[2 * Entered.Count];
            }

            for (var i = 0; i < Entered.Count; i++)
            {
                _newcomers[i] = new Newcomer(Entered[i].Id, Entered[i].Origin, Entered[i].IsCav);
            }

            return _newcomers.AsSpan(0, Entered.Count);
        }
    }

    /// <summary>How many vehicles have passed the loop at the ramp's signal since the start. It stays 0 where there is no signal.</summary>
    public int RampLoopCount { get; internal set; }

    /// <summary>The vehicles between the ramp's first loop and its signal, as those two loops count them in and out. It stays 0 where there is no signal.</summary>
    public int RampQueueCount { get; internal set; }

    /// <summary>What the mainline's speed signs show. <see cref="ControlContext.Signs"/> says how that can differ from what was asked for. Null while they are blank.</summary>
    public SpeedZone? ShownMainlineLimit { get; internal set; }

    /// <summary>What the ramp's speed signs show. Null while they are blank.</summary>
    public SpeedZone? ShownRampLimit { get; internal set; }

    /// <summary>The vehicles that came onto one of <see cref="Lanes"/> for the first time in the last step.</summary>
    internal List<VehicleEntry> Entered { get; } = new(16);

    /// <summary>The vehicles that left the road in the last step.</summary>
    internal List<VehicleExit> Exited { get; } = new(16);

    /// <summary>For the meters alone: the vehicles on the road that <see cref="Lanes"/> does not show, and those that have just jumped.</summary>
    internal List<UnseenVehicle> Unseen { get; } = new(64);

    /// <summary>For the meters alone: the trips that ended in the last step, anywhere in the engine's network.</summary>
    internal List<Trip> EndedTrips { get; } = new(64);

    /// <summary>For the meters alone: what was driven in the last step under another limit than the site's.</summary>
    internal List<OtherLimit> OtherLimits { get; } = [];

    /// <summary>Looks for a vehicle on every lane. It is not found once it has left the road.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryFind(int id, out Vehicle vehicle)
    {
        foreach (var lane in _lanes)
        {
            var index = lane.Ids.IndexOf(id);
            if (index >= 0)
            {
                vehicle = lane[index];
                return true;
            }
        }

        vehicle = default;
        return false;
    }

    /// <summary>Empties the lists of what happened in the last step.</summary>
    internal void BeginStep()
    {
        Entered.Clear();
        Exited.Clear();
        Unseen.Clear();
        EndedTrips.Clear();
        OtherLimits.Clear();
    }
}

/// <summary>A vehicle that came onto the road: by which road, when it was due, and where its front is now.</summary>
internal readonly record struct VehicleEntry(int Id, Road Origin, bool IsCav, double DueTime, double Position);

/// <summary>A vehicle that left the road: where its front was then, and when.</summary>
internal readonly record struct VehicleExit(int Id, double Position, double Time)
{
    /// <summary>Whether another merge of the corridor still sees it.</summary>
    public bool StaysInSight { get; init; }
}

/// <summary>A stretch that a vehicle drove under the limit of its class, of a sign or of its own lane, and how much longer a metre takes at that limit than at the site's.</summary>
internal readonly record struct OtherLimit(int Id, double From, double To, double ExtraSecondsPerMetre)
{
    public double ExtraSecondsWithin(double from, double to) => Math.Max(0, Math.Min(To, to) - Math.Max(From, from)) * ExtraSecondsPerMetre;
}

/// <summary>A vehicle on a side lane, on a second ramp lane or in a teleport. If a teleport has just set it down, it has jumped from a position.</summary>
internal readonly record struct UnseenVehicle(Vehicle Vehicle, Road Origin, double? JumpedFrom);
