namespace MergeTraci.Studies;

/// <summary>What a user may choose about a calibration, beside its scenario. The scenario's Demand.Counts say how the files are read.</summary>
internal sealed record CalibrationRequest(string CountsFile)
{
    public const int DefaultTrials = 50;
    public const double DefaultMainlineMetres = -100;
    public const double DefaultMetresAfterLane = 200;
    public const double DefaultQueueDelayMinutes = 5;

    public string? DownstreamStation { get; init; }

    /// <summary>Where the station after the merge has a file of its own.</summary>
    public string? DownstreamFile { get; init; }

    /// <summary>The place of the station before the merge, from the merge point.</summary>
    public double? MainlineMetres { get; init; }

    /// <summary>The place of the station after it.</summary>
    public double? DownstreamMetres { get; init; }

    /// <summary>The days to hold back, separated by commas. Null holds back the last two fifths.</summary>
    public string? JudgedDays { get; init; }

    /// <summary>The speed below which a station is in a queue.</summary>
    public double? ThresholdKmh { get; init; }

    /// <summary>The longest wait that a queue before the mainline's station is taken to hold.</summary>
    public double QueueDelayMinutes { get; init; } = DefaultQueueDelayMinutes;

    /// <summary>How many sets of parameters the search may try.</summary>
    public int Trials { get; init; } = DefaultTrials;

    /// <summary>The runs of each day in a trial.</summary>
    public int SeedCount { get; init; } = 1;

    public bool ConfirmsOnSumo { get; init; } = true;
}
