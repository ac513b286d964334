namespace MergeTraci.Studies.Counts;

/// <summary>What was measured on a lane, or on all of a station's lanes, in one interval. A value that is missing is null.</summary>
internal readonly record struct Counted(double? VehPerHour, double? TruckShare, double? SpeedKmh);

/// <summary>One interval at a station.</summary>
/// <param name="Seconds">Its start on a clock that is never put forward or back. Only differences have a meaning.</param>
/// <param name="Clock">Its start on the file's clock, which <see cref="StationSeries.DayOf"/> and <see cref="TimeOfDay"/> read.</param>
/// <param name="LengthSeconds">NaN where the file has a single row that does not show it.</param>
/// <param name="Total">All lanes together. The flow is missing if any lane's is, and the speed is weighted by flow.</param>
/// <param name="Lanes">From the outer lane. Empty where the file does not tell lanes apart.</param>
internal sealed record CountInterval(double Seconds, double Clock, double LengthSeconds, Counted Total, IReadOnlyList<Counted> Lanes)
{
    /// <summary>Of its first row.</summary>
    public int Line { get; init; }

    public double? CavShare { get; init; }

    public TimeSpan TimeOfDay => TimeSpan.FromSeconds(TimeText.OfDay(Clock));
}

/// <summary>A station's measurements over time, and how they were read. Nothing is filled in: an interval without rows is absent.</summary>
/// <param name="Name">Where they stand in the file, for messages: "station 717676".</param>
/// <param name="Intervals">In time order. There is at least one.</param>
internal sealed record StationSeries(string Name, IReadOnlyList<CountInterval> Intervals)
{
    public required int Rows { get; init; }

    /// <summary>The columns that were read, each with the station whose rows were taken, if rows were chosen.</summary>
    public required IReadOnlyList<(string? Station, ValueColumn Value)> Sources { get; init; }

    /// <summary>A column whose speeds are taken as km/h for want of a unit.</summary>
    public Column? SpeedWithoutUnit { get; init; }

    /// <summary>The unit in the file. The intervals have veh/h.</summary>
    public required FlowUnit Unit { get; init; }

    /// <summary>Whether the total flow is only that of one lane, which stands for each of them.</summary>
    public required bool IsPerLane { get; init; }

    /// <summary>The number of lanes, where the file shows it.</summary>
    public int? LaneCount { get; init; }

    /// <summary>Whether the rows' dates are known.</summary>
    public bool IsDated { get; init; }

    /// <summary>Whether it is from a table with a column mainline or ramp, as is written by hand.</summary>
    public bool IsProfile { get; init; }

    /// <summary>Whether the times are mere numbers from some origin.</summary>
    public bool IsCounted { get; init; }

    /// <summary>How far the file's clock is ahead of UTC at the start, where it says so.</summary>
    public double? ZoneSeconds { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The intervals on both sides of each stretch without rows.</summary>
    public IEnumerable<(CountInterval Before, CountInterval After)> Gaps =>
        Intervals.Zip(Intervals.Skip(1)).Where(pair => pair.Second.Seconds - pair.First.Seconds > 1.5 * pair.First.LengthSeconds);

    public DateOnly? DayOf(CountInterval interval) => IsDated ? TimeText.DayOf(interval.Clock) : null;

    /// <summary>A time on the file's clock, for a message.</summary>
    public string When(double clock) => IsDated ? $"{TimeText.Date(TimeText.DayOf(clock))} {TimeText.Clock(clock)}"
        : IsCounted ? FormattableString.Invariant($"{clock:0.###} s")
        : TimeText.Clock(clock);
}
