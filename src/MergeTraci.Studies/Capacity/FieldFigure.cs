namespace MergeTraci.Studies;

/// <summary>How a mean over the seeds stands to the range that is found on roads.</summary>
internal enum FieldVerdict
{
    NotMeasured,

    Within,

    /// <summary>The mean is outside the range, but its 95% interval reaches into it.</summary>
    Inconclusive,

    Outside,
}

/// <summary>A measure over the seeds, beside its range on roads. Without a <paramref name="Value"/>, <paramref name="WhyNot"/> says why there is none.</summary>
internal sealed record FieldFigure(string Measure, Measured? Value, double FieldLow, double FieldHigh, string? WhyNot)
{
    public FieldVerdict Verdict => Value switch
    {
        null => FieldVerdict.NotMeasured,
        { Mean: var mean } when mean >= FieldLow && mean <= FieldHigh => FieldVerdict.Within,
        { Mean: var mean, HalfWidth: { } half } when mean + half >= FieldLow && mean - half <= FieldHigh => FieldVerdict.Inconclusive,
        _ => FieldVerdict.Outside,
    };
}

/// <summary>A measure of a merge, and its range on roads. The range is for comparison only; docs/results/realism.md has its sources.</summary>
internal sealed record FieldMeasure(string Key, string Label, int Decimals, double Low, double High, Func<CapacityRun, double?> Of)
{
    public static FieldMeasure BreakdownFlow { get; } = new("breakdownFlowVehPerHour", "Flow before breakdown (veh/h a lane)", 0, 1900, 2250, run => run.BreakdownFlowVehPerHour);

    public static FieldMeasure Discharge { get; } = new("dischargeVehPerHour", "Discharge (veh/h a lane)", 0, 1750, 2050, run => run.DischargeVehPerHour);

    public static IReadOnlyList<FieldMeasure> All { get; } =
    [
        BreakdownFlow with { Lack = "every queue came too early, or from beyond the merge" },
        Discharge,
        new("dropPercent", "Capacity drop (%)", 1, 5, 15, run => run.DropPercent) { Lack = "no flow before breakdown is known" },
        new("queueSpeedKmh", "Speed in the queue (km/h)", 1, 20, 65, run => run.QueueSpeedKmh),
        new("waveSpeedKmh", "Wave speed (km/h)", 1, -22, -14, run => run.Waves?.SpeedKmh) { Lack = "the queue was too short or too smooth to show waves" },
        new("freeMergePercent", "Place of free-flow merges (% of the lane)", 1, 25, 50, run => run.FreeMergePercent) { Lack = "nobody merged in free flow", NeedsQueue = false },
        new("busiestTenthPercent", "Free-flow merges in the busiest tenth of the lane (%)", 1, 0, 35, run => run.BusiestTenthPercent)
        {
            Lack = "nobody merged in free flow",
            NeedsQueue = false,
        },
        new("freeStopPercent", "Mergers who stop, in free flow (%)", 1, 0, 10, run => run.FreeStopPercent) { Lack = "nobody merged in free flow", NeedsQueue = false },
        new("queueStopPercent", "Mergers who stop, in the queue (%)", 1, 0, 10, run => run.QueueStopPercent) { Lack = "nobody merged while the queue stood" },
    ];

    private bool NeedsQueue { get; init; } = true;

    /// <summary>Why no run has the measure, other than for want of a queue.</summary>
    private string? Lack { get; init; }

    public FieldFigure Over(IReadOnlyList<CapacityRun> runs)
    {
        var value = Measured.Over(runs.Select(Of));
        var whyNot = value is not null ? null
            : NeedsQueue && runs.All(run => run.QueueSeconds == 0) ? "the merge did not break down"
            : Lack;
        return new FieldFigure(Key, value, Low, High, whyNot);
    }
}
