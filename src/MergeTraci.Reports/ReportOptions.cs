using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>How "mergetraci report" is to draw. The default is the report that follows a run.</summary>
internal sealed record ReportOptions
{
    public double? FromSeconds { get; init; }

    public double? ToSeconds { get; init; }

    public FigureFormat Figures { get; init; } = new();

    /// <summary>Whether each table is also written as LaTeX.</summary>
    public bool HasLatex { get; init; }

    public bool HasWindow => FromSeconds is not null || ToSeconds is not null;

    /// <summary>Null where none was asked for.</summary>
    /// <exception cref="InputException">It does not lie within the run, or is too short for the recording.</exception>
    public TimeWindow? WindowIn(double durationSeconds, double frameSeconds)
    {
        if (!HasWindow)
        {
            return null;
        }

        var window = new TimeWindow(FromSeconds ?? 0, ToSeconds ?? durationSeconds);
        var flags = Invariant($"--from and --to give the time from {window.From} s to {window.To} s");
        if (window.From < 0 || window.To > durationSeconds || window.Seconds <= 0)
        {
            throw new InputException(Invariant($"{flags}. Choose a start and a later end within the run, which lasts from 0 s to {durationSeconds} s."));
        }

        return window.Seconds >= 2 * frameSeconds
            ? window
            : throw new InputException(Invariant($"{flags}, but the recording has a frame every {frameSeconds} s. Choose at least {2 * frameSeconds} s."));
    }
}
