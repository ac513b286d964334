namespace MergeTraci.Core;

/// <summary>How a level of demand is spread over the lanes, and how much of it is trucks. Lanes run from the outer one.</summary>
/// <param name="LaneVehPerHour">The flow on each mainline lane. Empty where all have the same.</param>
/// <param name="MainlineTruckShares">One share for each mainline lane, or one for all of them. Empty where the drivers' share holds.</param>
/// <param name="RampTruckShare">Null where the drivers' share holds.</param>
internal sealed record TrafficMix(double[] LaneVehPerHour, double[] MainlineTruckShares, double? RampTruckShare)
{
    public bool HasTrucks => RampTruckShare > 0 || Array.Exists(MainlineTruckShares, share => share > 0);

    public bool StatesTrucks => RampTruckShare is not null || MainlineTruckShares.Length > 0;

    /// <summary>The number of mainline lanes that it tells apart, or 0.</summary>
    public int Lanes => LaneVehPerHour.Length;

    /// <summary>The share of trucks over all mainline lanes.</summary>
    public double? MainlineTruckShare => MainlineTruckShares.Length == 0 ? null
        : LaneVehPerHour.Length == MainlineTruckShares.Length && LaneVehPerHour.Sum() is > 0 and var flow
            ? LaneVehPerHour.Zip(MainlineTruckShares, (lane, share) => lane * share).Sum() / flow
            : MainlineTruckShares.Average();

    /// <summary>Null where it says nothing.</summary>
    public TrafficMix? OrNull() => LaneVehPerHour.Length > 0 || StatesTrucks ? this : null;

    /// <summary>With all mainline lanes alike.</summary>
    public TrafficMix? Evened() => new TrafficMix([], MainlineTruckShare is { } share ? [share] : [], RampTruckShare).OrNull();

    public TrafficMix? WithoutTrucks() => new TrafficMix(LaneVehPerHour, [], null).OrNull();

    public bool Equals(TrafficMix? other) => other is not null
        && LaneVehPerHour.AsSpan().SequenceEqual(other.LaneVehPerHour)
        && MainlineTruckShares.AsSpan().SequenceEqual(other.MainlineTruckShares)
        && RampTruckShare == other.RampTruckShare;

    public override int GetHashCode() => HashCode.Combine(LaneVehPerHour.Sum(), MainlineTruckShares.Sum(), RampTruckShare);
}
