namespace MergeTraci.Core;

/// <summary>Where and when a run is measured. Positions are metres from the merge point.</summary>
/// <param name="MainlineStartMetres">Where the section starts on the mainline.</param>
/// <param name="RampStartMetres">Where it starts on the ramp.</param>
/// <param name="EndMetres">Where it ends.</param>
/// <param name="WarmUpSeconds">When measuring starts.</param>
/// <param name="DurationSeconds">When measuring ends.</param>
public sealed record MeasuredSection(
    double MainlineStartMetres, double RampStartMetres, double EndMetres, double WarmUpSeconds, double DurationSeconds)
{
    /// <summary>For how long the run then went on, to let the measured vehicles finish.</summary>
    public double RunOnSeconds { get; init; }

    /// <summary>The section that the options ask for, cut to the road that exists.</summary>
    internal static MeasuredSection Fit(MeasureOptions options, Site site, double duration) => new(
        Math.Max(-options.MainlineMetres, site.MainlineStart),
        Math.Max(-options.RampMetres, site.RampStart),
        Math.Min(site.AccelerationLaneEnd + options.DownstreamMetres, site.End),
        options.WarmUpSeconds,
        duration);

    internal double MeasuredSeconds => Math.Max(0, DurationSeconds - WarmUpSeconds);

    internal double StartOf(Road road) => road == Road.Ramp ? RampStartMetres : MainlineStartMetres;

    internal double StartOfLane(int lane) => lane == 0 ? RampStartMetres : MainlineStartMetres;

    /// <summary>A sentence for the summary if the section is shorter than the options ask.</summary>
    internal string? Shrinkage(MeasureOptions options, Site site) =>
        MainlineStartMetres > -options.MainlineMetres || RampStartMetres > -options.RampMetres || EndMetres < site.AccelerationLaneEnd + options.DownstreamMetres
            ? FormattableString.Invariant(
                $"The measured section shrank to the road that exists: from {-MainlineStartMetres:0} m (mainline) and {-RampStartMetres:0} m (ramp) before the merge point to {EndMetres - site.AccelerationLaneEnd:0} m after the acceleration lane.")
            : null;
}
