namespace MergeTraci.Traci;

/// <summary>The induction loops (E1).</summary>
public sealed class InductionLoopDomain : ObservingDomain
{
    internal InductionLoopDomain(TraciClient client)
        : base(client, TraciDomain.InductionLoop)
    {
    }

    /// <summary>Its lane.</summary>
    public Readable<string> LaneId => field ??= new(this, 0x51);

    /// <summary>Its distance from the start of the lane.</summary>
    public Readable<double> Position => field ??= new(this, 0x42);

    /// <summary>The percentage of the last step for which it was covered.</summary>
    public Readable<double> LastStepOccupancy => field ??= new(this, 0x13);

    /// <summary>The mean length of the vehicles, or -1.</summary>
    public Readable<double> LastStepMeanLength => field ??= new(this, 0x15);

    /// <summary>The time since it was last covered.</summary>
    public Readable<double> TimeSinceDetection => field ??= new(this, 0x16);

    /// <summary>The vehicles that were on it in the last step.</summary>
    public Readable<IReadOnlyList<LoopPassage>> VehicleData => field ??= new(this, 0x17);

    /// <summary>The percentage of the time for which it was covered so far in the present interval. From SUMO 1.16.</summary>
    public Readable<double> IntervalOccupancy => field ??= new(this, 0x23) { Since = Releases.V16 };

    /// <summary>The mean speed so far in the present interval, or -1. From SUMO 1.16.</summary>
    public Readable<double> IntervalMeanSpeed => field ??= new(this, 0x24) { Since = Releases.V16 };

    /// <summary>The number of vehicles so far in the present interval. From SUMO 1.16.</summary>
    public Readable<int> IntervalVehicleNumber => field ??= new(this, 0x25) { Since = Releases.V16 };

    /// <summary>The vehicles that passed so far in the present interval. From SUMO 1.16.</summary>
    public Readable<IReadOnlyList<string>> IntervalVehicleIds => field ??= new(this, 0x26) { Since = Releases.V16 };

    /// <summary>The percentage of the time for which it was covered in the last interval. From SUMO 1.16.</summary>
    public Readable<double> LastIntervalOccupancy => field ??= new(this, 0x27) { Since = Releases.V16 };

    /// <summary>The mean speed in the last interval, or -1. From SUMO 1.16.</summary>
    public Readable<double> LastIntervalMeanSpeed => field ??= new(this, 0x28) { Since = Releases.V16 };

    /// <summary>The number of vehicles in the last interval. From SUMO 1.16.</summary>
    public Readable<int> LastIntervalVehicleNumber => field ??= new(this, 0x29) { Since = Releases.V16 };

    /// <summary>The vehicles that passed in the last interval. From SUMO 1.16.</summary>
    public Readable<IReadOnlyList<string>> LastIntervalVehicleIds => field ??= new(this, 0x2a) { Since = Releases.V16 };

    /// <summary>Has it report a fixed time since detection; -1 ends that.</summary>
    public void OverrideTimeSinceDetection(string id, double time) => Set(0x22, id, time);
}
