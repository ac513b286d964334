namespace MergeTraci.Core;

/// <summary>How a level of demand is spread over the lanes, and how much of it is trucks. Lanes run from the outer one.</summary>
/// <param name="LaneVehPerHour">The flow on each mainline lane. Empty where all have the same.</param>
/// <param name="MainlineTruckShares">One share for each mainline lane, or one for all of them. Empty where the drivers' share holds.</param>
/// <param name="RampTruckShare">Null where the drivers' share holds.</param>
internal sealed record TrafficMix(double[] LaneVehPerHour, double[] MainlineTruckShares, double? RampTruckShare)
{
    /// <summary>The counted flow of each of a corridor's on-ramps. Empty where they follow from the level's one ramp flow.</summary>
    public double[] RampsVehPerHour { get; init; } = [];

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
    public TrafficMix? OrNull() => LaneVehPerHour.Length > 0 || RampsVehPerHour.Length > 0 || StatesTrucks ? this : null;

    /// <summary>With all mainline lanes alike.</summary>
    public TrafficMix? Evened() => (this with { LaneVehPerHour = [], MainlineTruckShares = MainlineTruckShare is { } share ? [share] : [] }).OrNull();

    public TrafficMix? WithoutRampFlows() => (this with { RampsVehPerHour = [] }).OrNull();

    public TrafficMix? WithoutTrucks() => (this with { MainlineTruckShares = [], RampTruckShare = null }).OrNull();

    public bool Equals(TrafficMix? other) => other is not null
        && LaneVehPerHour.AsSpan().SequenceEqual(other.LaneVehPerHour)
        && MainlineTruckShares.AsSpan().SequenceEqual(other.MainlineTruckShares)
        && RampsVehPerHour.AsSpan().SequenceEqual(other.RampsVehPerHour)
        && RampTruckShare == other.RampTruckShare;

    public override int GetHashCode() => HashCode.Combine(LaneVehPerHour.Sum(), MainlineTruckShares.Sum(), RampTruckShare);
}
