namespace MergeTraci.Core;

/// <summary>One vehicle of the demand, with everything that is drawn for it.</summary>
/// <param name="Id">Unique in the run, and the same on every engine.</param>
/// <param name="Time">When it wants to enter, in whole milliseconds.</param>
/// <param name="Lane">0 for the ramp, 1 for the mainline's outer lane, and so on.</param>
/// <param name="Kind">What decides its type.</param>
/// <param name="SpeedFactor">Its desired speed over the speed limit.</param>
/// <param name="Assertiveness">What the gap that it needs for a lane change is divided by.</param>
/// <param name="Cooperation">Its willingness to make room.</param>
/// <param name="IgnoresBan">Whether it changes lanes where that is banned.</param>
internal readonly record struct Arrival(
    int Id, double Time, int Lane, VehicleKind Kind, double SpeedFactor, double Assertiveness, double Cooperation, bool IgnoresBan)
{
    /// <summary>
    /// The greatest assertiveness with which anyone overtakes. SUMO applies it to every lane change, and above this a driver
    /// who leaves a queue for a fast lane is run into. Bolder ramp drivers keep theirs for the merge, and do not overtake.
    /// </summary>
    private const double Boldest = 3;

    /// <summary>The index of the merge whose ramp it enters. 0 on the mainline.</summary>
    public int Merge { get; init; }

    /// <summary>Whether it can be commanded.</summary>
    public bool IsCav => Kind.IsCav;

    /// <summary>The driver as both engines put it on a road, and whether it changes lane for speed there.</summary>
    public (Arrival Driver, bool Overtakes) Tamed(int mainlineLanes, StyleTraits style)
    {
        if (mainlineLanes == 1 || !style.TamesBoldDrivers || Assertiveness <= Boldest)
        {
            return (this, true);
        }

        return Lane > 0 ? (this with { Assertiveness = Boldest }, true) : (this, false);
    }
}
