using System.ComponentModel.DataAnnotations;
using static MergeTraci.Core.Circumstance;

namespace MergeTraci.Core;

/// <summary>The vehicle and the driving style of one class of traffic.</summary>
public sealed class DriverClass
{
    // Null where the value is the preset's. Setting the preset's own value keeps it so, because a copied or stored scenario sets every option.
    private double? _minGap;
    private double? _headway;
    private double? _headwayDeviation;
    private double? _reaction;

    /// <summary>Vehicle length.</summary>
    [Range(2.0, 25.0)]
    public double LengthMetres { get; set; } = 4.37;

    /// <summary>Gap to the vehicle ahead at a standstill.</summary>
    [Range(0.1, 10.0)]
    public double MinGapMetres
    {
        get => _minGap ?? Preset().MinGapMetres;
        set => _minGap = Own(value, Preset().MinGapMetres);
    }

    /// <summary>Desired time gap: IDM's T, SUMO's tau.</summary>
    [Range(0.2, 5.0)]
    public double HeadwaySeconds
    {
        get => _headway ?? Preset().HeadwaySeconds;
        set => _headway = Own(value, Preset().HeadwaySeconds);
    }

    /// <summary>Standard deviation of the desired time gap between drivers, as a share of its mean. It is cut off at two deviations.</summary>
    [Range(0.0, 0.4)]
    public double HeadwayDeviation
    {
        get => _headwayDeviation ?? Preset().HeadwayDeviation;
        set => _headwayDeviation = Own(value, Preset().HeadwayDeviation);
    }

    /// <summary>Time between a driver's decisions, rounded to whole steps and at least one: SUMO's action step.</summary>
    [Range(0.0, 3.0)]
    public double ReactionSeconds
    {
        get => _reaction ?? Preset().ReactionSeconds;
        set => _reaction = Own(value, Preset().ReactionSeconds);
    }

    /// <summary>Greatest acceleration.</summary>
    [Range(0.3, 8.0)]
    public double AccelerationMps2 { get; set; } = 2;

    /// <summary>Comfortable deceleration.</summary>
    [Range(0.5, 9.0)]
    public double DecelerationMps2 { get; set; } = 3;

    /// <summary>Greatest possible deceleration.</summary>
    [Range(1.0, 15.0)]
    public double EmergencyDecelerationMps2 { get; set; } = 9;

    /// <summary>Dawdling in Krauss's model: SUMO's sigma.</summary>
    [Range(0.0, 1.0)]
    [UnusedWhen(IdmModel)]
    [UnusedWhen(W99Model, SumoEngine)]
    public double Imperfection { get; set; }

    /// <summary>Standard deviation of the desired speed, as a share of the speed limit.</summary>
    [Range(0.0, 0.3)]
    public double SpeedDeviation { get; set; }

    /// <summary>What the gap needed for a lane change is divided by, as value:weight pairs.</summary>
    [WeightedValues(0.1, 20)]
    public string Assertiveness { get; set; } = "1";

    /// <summary>Willingness to make room for others, from 0 to 1, as value:weight pairs.</summary>
    [WeightedValues(0, 1)]
    public string Cooperation { get; set; } = "1:25 0.8:50 0.5:25";

    /// <summary>Impatience at the start of a blocked lane change: SUMO's lcImpatience.</summary>
    [Range(-1.0, 1.0)]
    [UnusedWhen(Lc2013Model, SumoEngine)]
    public double Impatience { get; set; }

    /// <summary>Time of being blocked after which impatience is at its greatest. 0 means that it does not grow.</summary>
    [Range(0.0, 3600.0)]
    [UnusedWhen(Lc2013Model, SumoEngine)]
    [UnusedWhen(FullImpatience)]
    public double TimeToImpatienceSeconds { get; set; }

    /// <summary>How hard the driver expects the mainline to brake for it at a give-way end, as a share of comfortable braking: SUMO's impatience.</summary>
    [Range(0.0, 1.0)]
    [UnusedWhen(OwnNetwork)]
    [UnusedWhen(NoAccelerationLane)]
    [UnusedWhen(NoGiveWayEnd)]
    public double JunctionImpatience { get; set; }

    /// <summary>The time that the driver wants between itself and a mainline vehicle at a give-way end: SUMO's jmTimegapMinor.</summary>
    [Range(0.0, 5.0)]
    [UnusedWhen(OwnNetwork)]
    [UnusedWhen(NoAccelerationLane)]
    [UnusedWhen(NoGiveWayEnd)]
    public double JunctionMarginSeconds { get; set; } = 1;

    /// <summary>Gives the gaps that have not been set.</summary>
    internal Func<Gaps> Preset { get; init; } = () => Gaps.Plain;

    /// <summary>The reaction time in whole steps.</summary>
    internal int ReactionSteps(double stepSeconds) => Math.Max(1, (int)Math.Round(ReactionSeconds / stepSeconds));

    private static double? Own(double value, double preset) => value == preset ? null : value;
}
