using System.Runtime.CompilerServices;

namespace MergeTraci.Traci;

/// <summary>The edges.</summary>
public sealed class EdgeDomain : RoadDomain
{
    internal EdgeDomain(TraciClient client)
        : base(client, TraciDomain.Edge)
    {
    }

    /// <summary>The number of lanes.</summary>
    public Readable<int> LaneNumber => field ??= new(this, 0x52);

    /// <summary>The street's name.</summary>
    public Readable<string> StreetName => field ??= new(this, 0x1b);

    /// <summary>The mean friction coefficient of its lanes.</summary>
    public Readable<double> MeanFriction => field ??= new(this, 0x3d);

    /// <summary>The persons on it.</summary>
    public Readable<IReadOnlyList<string>> LastStepPersonIds => field ??= new(this, 0x1a);

    /// <summary>The junction at its start. From SUMO 1.20.</summary>
    public Readable<string> FromJunction => field ??= new(this, 0x7b) { Since = Releases.V20 };

    /// <summary>The junction at its end. From SUMO 1.20.</summary>
    public Readable<string> ToJunction => field ??= new(this, 0x7c) { Since = Releases.V20 };

    /// <summary>The edge that takes the same space in the other direction, or empty. From SUMO 1.21.</summary>
    public Readable<string> BidiEdge => field ??= new(this, 0x7f) { Since = Releases.V21 };

    /// <summary>The travel time that was set for routing at a time, or -1.</summary>
    public double GetAdaptedTravelTime(string id, double time) => Get<double>(0x58, id, time);

    /// <summary>The effort that was set for routing at a time, or -1.</summary>
    public double GetEffort(string id, double time) => Get<double>(0x59, id, time);

    /// <summary>Sets the travel time for routing.</summary>
    public void AdaptTravelTime(string id, double time, (double Begin, double End)? period = null) => SetWeight(0x58, id, time, period);

    /// <summary>Sets the effort for routing.</summary>
    public void SetEffort(string id, double effort, (double Begin, double End)? period = null) => SetWeight(0x59, id, effort, period);

    /// <summary>Sets the limit of all its lanes.</summary>
    public void SetMaxSpeed(string id, double speed) => Set(0x41, id, speed);

    /// <summary>Sets the friction coefficient of all its lanes. From SUMO 1.16.</summary>
    public void SetFriction(string id, double friction) => SetOnAllLanes(0x3d, id, friction);

    /// <summary>Opens all its lanes to these classes only. From SUMO 1.16.</summary>
    public void SetAllowed(string id, IReadOnlyList<string> vehicleClasses) => SetOnAllLanes(0x34, id, Argument.Strings(vehicleClasses));

    /// <summary>Closes all its lanes to these classes only. From SUMO 1.16.</summary>
    public void SetDisallowed(string id, IReadOnlyList<string> vehicleClasses) => SetOnAllLanes(0x35, id, Argument.Strings(vehicleClasses));

    /// <summary>On an older SUMO these stay a refusal, which programs catch to go lane by lane.</summary>
    private void SetOnAllLanes(byte variable, string id, Argument value, [CallerMemberName] string name = "")
    {
        try
        {
            Set(variable, id, value);
        }
        catch (TraciCommandException) when (Client.IsOlderThan(Releases.V16))
        {
            throw new TraciCommandException(Client.Needs(Releases.V16, $"{Kind}.{name}"));
        }
    }

    private void SetWeight(byte variable, string id, double weight, (double Begin, double End)? period) =>
        SetCompound(variable, id, period is var (begin, end) ? [begin, end, weight] : [weight]);
}
