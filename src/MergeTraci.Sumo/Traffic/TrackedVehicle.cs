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
    public Visit Visit;
    public TripSoFar Trip;

    /// <summary>Null while it is not on the site.</summary>
    public SiteLane? Lane { get; set; }

    /// <summary>Its last position on the site.</summary>
    public double Position { get; set; }

    /// <summary>Its place on SUMO's lane. Null until SUMO has first reported it.</summary>
    public double? LanePosition { get; set; }

    /// <summary>The steps since SUMO itself gave that place.</summary>
    public int StepsReckoned { get; set; }

    public double Speed { get; set; }

    public double Acceleration { get; set; }

    /// <summary>The last step in which SUMO reported it.</summary>
    public int SeenStep { get; set; }

    /// <summary>Whether SUMO reports it unasked.</summary>
    public bool IsSubscribed { get; set; }

    /// <summary>Whether it is on no lane at all: it teleports or parks.</summary>
    public bool IsAway { get; set; }

    /// <summary>Whether a teleport has set it down in this step.</summary>
    public bool HasJumped { get; set; }

    /// <summary>Whether its route leaves the mainline before the acceleration lane has ended. A lane command would keep it from its exit.</summary>
    public bool TurnsOff { get; set; }

    public void Reset()
    {
        Facts = default;
        Told = default;
        Visit = default;
        Trip = default;
        Lane = null;
        Position = Speed = Acceleration = 0;
        LanePosition = null;
        SeenStep = StepsReckoned = 0;
        IsSubscribed = IsAway = HasJumped = TurnsOff = false;
    }
}
