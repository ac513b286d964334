namespace MergeTraci.Traci;

/// <summary>
/// The attributes of a vehicle type. Setting one on a vehicle or a person gives it a type of its own.
/// For a person, SUMO sets only the size, the minimum gap, the speed factor and the colour.
/// </summary>
public abstract class TypedDomain : ObjectDomain
{
    private protected TypedDomain(TraciClient client, TraciDomain kind)
        : base(client, kind)
    {
    }

    /// <summary>The length.</summary>
    public Writable<double> Length => field ??= new(this, 0x44);

    /// <summary>The width.</summary>
    public Writable<double> Width => field ??= new(this, 0x4d);

    /// <summary>The height.</summary>
    public Writable<double> Height => field ??= new(this, 0xbc);

    /// <summary>The gap to the leader when standing.</summary>
    public Writable<double> MinGap => field ??= new(this, 0x4c);

    /// <summary>The desired gap to the side.</summary>
    public Writable<double> MinGapLat => field ??= new(this, 0xbb);

    /// <summary>The top speed.</summary>
    public Writable<double> MaxSpeed => field ??= new(this, 0x41);

    /// <summary>The top speed sideways.</summary>
    public Writable<double> MaxSpeedLat => field ??= new(this, 0xba);

    /// <summary>The desired speed as a multiple of the limit; for a type, its mean.</summary>
    public Writable<double> SpeedFactor => field ??= new(this, 0x5e);

    /// <summary>The highest acceleration.</summary>
    public Writable<double> Accel => field ??= new(this, 0x46);

    /// <summary>The comfortable deceleration.</summary>
    public Writable<double> Decel => field ??= new(this, 0x47);

    /// <summary>The highest deceleration.</summary>
    public Writable<double> EmergencyDecel => field ??= new(this, 0x7b);

    /// <summary>The deceleration that followers reckon with.</summary>
    public Writable<double> ApparentDecel => field ??= new(this, 0x7c);

    /// <summary>The driver's imperfection (sigma), from 0 to 1.</summary>
    public Writable<double> Imperfection => field ??= new(this, 0x5d);

    /// <summary>The desired time headway.</summary>
    public Writable<double> Tau => field ??= new(this, 0x48);

    /// <summary>The time between the driver's decisions. Setting the negative of a value keeps the time of the next decision.</summary>
    public Writable<double> ActionStepLength => field ??= new(this, 0x7d);

    /// <summary>The class that decides which lanes may be used, such as "passenger".</summary>
    public Writable<string> VehicleClass => field ??= new(this, 0x49);

    /// <summary>The emission class.</summary>
    public Writable<string> EmissionClass => field ??= new(this, 0x4a);

    /// <summary>The shape that is drawn.</summary>
    public Writable<string> ShapeClass => field ??= new(this, 0x4b);

    /// <summary>The preferred place within the lane, such as "center".</summary>
    public Writable<string> LateralAlignment => field ??= new(this, 0xb9);

    /// <summary>The colour.</summary>
    public Writable<TraciColor> Color => field ??= new(this, 0x45);

    /// <summary>The mass when empty, in kg. From SUMO 1.21.</summary>
    public Writable<double> Mass => field ??= new(this, 0xc8) { Since = Releases.V21 };

    /// <summary>The time that a person takes to get in. From SUMO 1.18.</summary>
    public Writable<double> BoardingDuration => field ??= new(this, 0x2f) { Since = Releases.V18 };

    /// <summary>How readily the driver makes those with right of way brake, from 0 to 1. A vehicle's own grows as it waits. From SUMO 1.18.</summary>
    public Writable<double> Impatience => field ??= new(this, 0x26) { Since = Releases.V18 };

    /// <summary>The standard deviation of the type's speed factor.</summary>
    public Readable<double> SpeedDeviation => field ??= new(this, 0x5f);

    /// <summary>The number of persons that fit in.</summary>
    public Readable<int> PersonCapacity => field ??= new(this, 0x38);
}
