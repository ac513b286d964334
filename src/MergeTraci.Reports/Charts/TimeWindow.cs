using MergeTraci.Studies.Recordings;

namespace MergeTraci.Reports;

/// <summary>The time that a chart shows, in seconds from the start of the run.</summary>
internal readonly record struct TimeWindow(double From, double To)
{
    public double Seconds => To - From;

    public Axis Axis => new("Time (s)", From, To);

    public static TimeWindow WholeRun(Header header) => new(0, header.DurationSeconds);

    public bool Contains(double time) => time >= From && time <= To;

    /// <summary>The seconds in a bin, a whole number of frames, so that the window takes at most <paramref name="bins"/> of them.</summary>
    public double BinSeconds(Header header, int bins, double shortest) =>
        header.FrameSeconds * Math.Ceiling((Math.Max(Seconds / bins, shortest) / header.FrameSeconds) - 1e-9);
}
