using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>A vehicle's stay on a site. The default is that of one that has never been there.</summary>
internal struct Visit
{
    /// <summary>By which road it came.</summary>
    public Road? Origin;

    public double EntryPosition;

    /// <summary>Whether it has come and not left. It has not left while it teleports or parks.</summary>
    public bool IsOpen;

    /// <summary>Whether it is among the vehicles in road order.</summary>
    public bool IsListed;

    /// <summary>Whether a controller has seen it.</summary>
    public bool WasShown;

    /// <summary>Whether it was last seen on the ramp, before the signal.</summary>
    public bool IsBeforeSignal;

    /// <summary>Whether its route leaves the mainline before the acceleration lane has ended. Null until that is needed.</summary>
    public bool? TurnsOff;

    /// <summary>Where and when it was last on the site or, once it has left, where and when it left.</summary>
    public VehicleExit Last;

    public double LastSpeed;

    /// <summary>As in <see cref="OtherLimit"/>, where it last was.</summary>
    public double ExtraSecondsPerMetre;
}

/// <summary>A vehicle as one merge sees it. The objects are reused.</summary>
internal sealed class Sighting(TrackedVehicle vehicle)
{
    public Visit Visit;

    public TrackedVehicle Vehicle => vehicle;

    /// <summary>Null until the vehicle has come onto a site.</summary>
    public SiteView? View { get; private set; }

    /// <summary>Null while it is not on the site.</summary>
    public SiteLane? Lane { get; set; }

    /// <summary>Its last position on the site.</summary>
    public double Position { get; set; }

    /// <summary>Whether the vehicle takes its commands from this merge.</summary>
    public bool Owns => ReferenceEquals(vehicle.Home, this);

    /// <summary>The lowest owns the vehicle: a merge that shows it before one that does not, and then the one whose acceleration lane ends next.</summary>
    public (bool IsAside, bool HasPassed, double Metres) Rank
    {
        get
        {
            var toLaneEnd = View!.Site.AccelerationLaneEnd - Position;
            return (Lane!.Lane == SiteLane.Aside, toLaneEnd < 0, Math.Abs(toLaneEnd));
        }
    }

    public void Reset(SiteView? view)
    {
        View = view;
        Visit = default;
        Lane = null;
        Position = 0;
    }
}
