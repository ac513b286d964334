namespace MergeTraci.Studies;

/// <summary>What became of the traffic in a run.</summary>
internal enum RunOutcome
{
    Breakdown,

    NoBreakdown,

    /// <summary>It broke down before a whole interval had been measured, so the flow that did it is unknown.</summary>
    EarlyBreakdown,

    /// <summary>The first queue came from beyond the merge.</summary>
    SpillBack,
}

/// <summary>The flow and the density on a stretch, a lane, in each minute after the warm-up.</summary>
internal sealed record FlowDensity(double[] FlowVehPerHour, double[] DensityVehPerKm);

/// <summary>SpeedsKmh[row][column] is the mainline's speed at Metres[row] and Seconds[column], or null where nobody was.</summary>
internal sealed record SpeedMap(int Seed, double[] Seconds, double[] Metres, double?[][] SpeedsKmh);

/// <summary>One seed's measures. Flows are through the merge, over the mainline's lanes. What could not be measured is null.</summary>
internal sealed record CapacityRun
{
    public required int Seed { get; init; }

    public required RunOutcome Outcome { get; init; }

    /// <summary>When the first queue began.</summary>
    public required double? BreakdownSeconds { get; init; }

    /// <summary>The flow in the interval before the breakdown.</summary>
    public required double? BreakdownFlowVehPerHour { get; init; }

    /// <summary>The flows of the intervals that no breakdown followed.</summary>
    public required IReadOnlyList<double> FluentFlowsVehPerHour { get; init; }

    /// <summary>For how long the discharge was measured.</summary>
    public required double QueueSeconds { get; init; }

    /// <summary>On how many of the mainline's lanes the queue stood.</summary>
    public required int? QueuedLanes { get; init; }

    public required double? DischargeVehPerHour { get; init; }

    public double? DropPercent => 100 * (1 - (DischargeVehPerHour / BreakdownFlowVehPerHour));

    public required double? QueueSpeedKmh { get; init; }

    public required Waves? Waves { get; init; }

    /// <summary>The mean place of the merges before the breakdown, along the acceleration lane.</summary>
    public required double? FreeMergePercent { get; init; }

    /// <summary>The share of those merges that fell in the busiest tenth of the lane. Null in a result of version 1.1.</summary>
    public double? BusiestTenthPercent { get; init; }

    /// <summary>The share of mergers who stood on the acceleration lane, before the breakdown.</summary>
    public required double? FreeStopPercent { get; init; }

    /// <summary>The same while the queue stood.</summary>
    public required double? QueueStopPercent { get; init; }

    public int Collisions { get; init; }

    public int Teleports { get; init; }

    public int Interventions { get; init; }

    /// <summary>The vehicles that were due and had not got onto the road at the end, as a share of all.</summary>
    public double HeldAtEntryPercent { get; init; }

    public required FlowDensity Approach { get; init; }

    public required FlowDensity Downstream { get; init; }
}
