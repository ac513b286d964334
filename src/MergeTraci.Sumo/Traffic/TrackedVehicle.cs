using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>What is fixed about a vehicle.</summary>
/// <param name="Id">Its id in snapshots.</param>
/// <param name="IsCav">Whether it can be commanded.</param>
/// <param name="Length">Its length.</param>
/// <param name="Deceleration">Its comfortable deceleration.</param>
/// <param name="SpeedFactor">Its own desired speed over the speed limit.</param>
/// <param name="DueTime">When it wanted to enter.</param>
internal readonly record struct VehicleFacts(int Id, bool IsCav, double Length, double Deceleration, double SpeedFactor, double DueTime)
{
    /// <summary>The type that one of the user's vehicles shares with others. Null if it has one of its own, or is drawn.</summary>
    public string? SharedType { get; init; }

    /// <summary>What it can do by itself.</summary>
    public Abilities Abilities { get; init; }

    /// <summary>What a drawn driver divides the gap for a lane change by.</summary>
    public double Assertiveness { get; init; }

    /// <summary>The gap ahead of it below which SUMO may see a collision.</summary>
    public double CollisionGap { get; init; }

    /// <summary>Where a drawn vehicle leaves a corridor, from the first merge point. Null if it drives to the end.</summary>
    public double? ExitMetres { get; init; }
}

/// <summary>What SUMO was last told about a vehicle, so that only changes are sent. The default is an untouched vehicle.</summary>
internal struct Told
{
    public double? Speed;
    public int? SpeedMode;
    public int SpeedStep;
    public SiteLane? Lane;
    public int LaneStep;
    public bool PullsOut;
    public bool IsCautious;
    public double? SpeedFactor;
    public double? TopSpeed;
    public TraciColor? Colour;
}

/// <summary>A vehicle in SUMO's network. The objects are reused.</summary>
internal sealed class TrackedVehicle : Named
{
    public VehicleFacts Facts;
    public Told Told;
    public TripSoFar Trip;

    private Sighting[] _sightings;

    public TrackedVehicle() => _sightings = [Home = new Sighting(this)];

    /// <summary>How the merges see it. Some may be out of use.</summary>
    public ReadOnlySpan<Sighting> Sightings => _sightings;

    /// <summary>The sighting of the merge that owns it, or that last did.</summary>
    public Sighting Home { get; private set; }

    /// <summary>Null while it is on no site.</summary>
    public SharedLane? SharedLane { get; private set; }

    /// <summary>Its lane at the merge that owns it. Null while it is on no site.</summary>
    public SiteLane? Lane => Home.Lane;

    /// <summary>Its last position at that merge.</summary>
    public double Position => Home.Position;

    /// <summary>By which road it came. Null if it has never been on a site.</summary>
    public Road? Origin { get; set; }

    /// <summary>Infinite if it has no exit.</summary>
    public double MetresToExit => Facts.ExitMetres is { } exit ? exit - Home.View!.Offset - Position : double.PositiveInfinity;

    public double Speed { get; set; }

    public double Acceleration { get; set; }

    /// <summary>The last step in which SUMO reported it.</summary>
    public int SeenStep { get; set; }

    /// <summary>Whether SUMO reports it unasked.</summary>
    public bool IsSubscribed { get; set; }

    /// <summary>Whether SUMO has said that its trip is over. That is read in the user's network only.</summary>
    public bool HasArrived { get; set; }

    /// <summary>Whether it is on no lane at all: it teleports or parks.</summary>
    public bool IsAway { get; set; }

    /// <summary>Whether a teleport has set it down in this step.</summary>
    public bool HasJumped { get; set; }

    /// <summary>Places it on each site that has its lane, and finds the merge that owns it.</summary>
    public void PlaceOn(SharedLane? lane, double lanePosition)
    {
        SharedLane = lane;
        foreach (var sighting in _sightings)
        {
            sighting.Lane = null;
        }

        Sighting? owner = null;
        foreach (var (view, siteLane) in lane?.Places ?? [])
        {
            var position = siteLane.ToSite(lanePosition);
            if (view.Reaches(siteLane, position))
            {
                var sighting = SightingOn(view);
                sighting.Lane = siteLane;
                sighting.Position = position;
                owner = owner is null || sighting.Rank.CompareTo(owner.Rank) < 0 ? sighting : owner;
            }
        }

        Home = owner ?? Home;
    }

    public void Reset()
    {
        Facts = default;
        Told = default;
        Trip = default;
        Array.ForEach(_sightings, static sighting => sighting.Reset(null));
        SharedLane = null;
        Origin = null;
        Speed = Acceleration = 0;
        SeenStep = 0;
        IsSubscribed = HasArrived = IsAway = HasJumped = false;
    }

    private Sighting SightingOn(SiteView view)
    {
        Sighting? spare = null;
        foreach (var sighting in _sightings)
        {
            if (sighting.View == view)
            {
                return sighting;
            }

            spare ??= sighting is { Lane: null, Visit.IsOpen: false } ? sighting : null;
        }

        if (spare is null)
        {
            spare = new Sighting(this);
            _sightings = [.. _sightings, spare];
        }

        spare.Reset(view);
        return spare;
    }
}
