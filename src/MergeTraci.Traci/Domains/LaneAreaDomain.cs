namespace MergeTraci.Traci;

/// <summary>The lane area detectors (E2).</summary>
public sealed class LaneAreaDomain : ObservingDomain
{
    internal LaneAreaDomain(TraciClient client)
        : base(client, TraciDomain.LaneArea)
    {
    }

    /// <summary>The lane on which it starts.</summary>
    public Readable<string> LaneId => field ??= new(this, 0x51);

    /// <summary>Its distance from the start of that lane.</summary>
    public Readable<double> Position => field ??= new(this, 0x42);

    /// <summary>Its length.</summary>
    public Readable<double> Length => field ??= new(this, 0x44);

    /// <summary>The percentage of its length that vehicles covered.</summary>
    public Readable<double> LastStepOccupancy => field ??= new(this, 0x13);

    /// <summary>The number of halting vehicles.</summary>
    public Readable<int> LastStepHaltingNumber => field ??= new(this, 0x14);

    /// <summary>The length of the jam in vehicles.</summary>
    public Readable<int> JamLengthVehicle => field ??= new(this, 0x18);

    /// <summary>The length of the jam in metres.</summary>
    public Readable<double> JamLengthMeters => field ??= new(this, 0x19);

    /// <summary>The mean percentage of its length that was covered so far in the present interval. From SUMO 1.16.</summary>
    public Readable<double> IntervalOccupancy => field ??= new(this, 0x23) { Since = Releases.V16 };

    /// <summary>The mean speed so far in the present interval, or -1. From SUMO 1.16.</summary>
    public Readable<double> IntervalMeanSpeed => field ??= new(this, 0x24) { Since = Releases.V16 };

    /// <summary>The number of vehicles so far in the present interval. From SUMO 1.16.</summary>
    public Readable<int> IntervalVehicleNumber => field ??= new(this, 0x25) { Since = Releases.V16 };

    /// <summary>The longest jam so far in the present interval. From SUMO 1.16.</summary>
    public Readable<double> IntervalMaxJamLengthInMeters => field ??= new(this, 0x32) { Since = Releases.V16 };

    /// <summary>The vehicles' mean time loss so far in the present interval, or -1. From SUMO 1.23.</summary>
    public Readable<double> IntervalMeanTimeLoss => field ??= new(this, 0x34) { Since = Releases.V23 };

    /// <summary>The mean percentage of its length that was covered in the last interval. From SUMO 1.16.</summary>
    public Readable<double> LastIntervalOccupancy => field ??= new(this, 0x27) { Since = Releases.V16 };

    /// <summary>The mean speed in the last interval, or -1. From SUMO 1.16.</summary>
    public Readable<double> LastIntervalMeanSpeed => field ??= new(this, 0x28) { Since = Releases.V16 };

    /// <summary>The number of vehicles in the last interval. From SUMO 1.16.</summary>
    public Readable<int> LastIntervalVehicleNumber => field ??= new(this, 0x29) { Since = Releases.V16 };

    /// <summary>The longest jam in the last interval. From SUMO 1.16.</summary>
    public Readable<double> LastIntervalMaxJamLengthInMeters => field ??= new(this, 0x33) { Since = Releases.V16 };

    /// <summary>The vehicles' mean time loss in the last interval, or -1. From SUMO 1.23.</summary>
    public Readable<double> LastIntervalMeanTimeLoss => field ??= new(this, 0x35) { Since = Releases.V23 };

    /// <summary>Has it report a fixed number of vehicles; -1 ends that.</summary>
    public void OverrideVehicleNumber(string id, int number) => Set(0x22, id, number);
}
