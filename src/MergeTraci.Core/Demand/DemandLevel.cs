namespace MergeTraci.Core;

/// <summary>The demand from one moment on.</summary>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="MainlineVehPerHour">Flow on each mainline lane.</param>
/// <param name="RampVehPerHour">Flow on the ramp.</param>
/// <param name="CavShare">Share of CAVs, from 0 to 1.</param>
public readonly record struct DemandLevel(double StartSeconds, double MainlineVehPerHour, double RampVehPerHour, double CavShare)
{
    /// <summary>Null where all lanes are alike, and the drivers' share of trucks holds.</summary>
    internal TrafficMix? Mix { get; init; }

    /// <summary>The flow on the ramp (0) or on a mainline lane. The lanes keep their proportions when their mean is changed.</summary>
    internal double VehPerHourOn(int lane) => lane == 0 ? RampVehPerHour
        : Mix is { LaneVehPerHour: { Length: > 0 } flows } && flows.Average() is > 0 and var mean ? flows[lane - 1] * (MainlineVehPerHour / mean)
        : MainlineVehPerHour;

    /// <summary>Null where the drivers' share holds.</summary>
    internal double? TruckShareOn(int lane) => lane == 0 ? Mix?.RampTruckShare : Mix?.MainlineTruckShares switch
    {
        null or [] => null,
        [var all] => all,
        var each => each[lane - 1],
    };

    /// <summary>For a road with these lanes. If it tells another number apart, they all get the mean.</summary>
    internal DemandLevel FittedTo(int mainlineLanes) => Mix is { Lanes: > 0 } mix && mix.Lanes != mainlineLanes ? this with { Mix = mix.Evened() } : this;
}
