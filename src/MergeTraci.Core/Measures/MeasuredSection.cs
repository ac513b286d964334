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

    /// <summary>A section for each merge. Where two would overlap, they meet halfway between the one's acceleration lane and the other's merge point.</summary>
    internal static MeasuredSection[] FitAll(MeasureOptions options, ITrafficEngine engine, double duration)
    {
        var places = engine.Places;
        MeasuredSection[] sections = [.. engine.Merges.Select(merge => Fit(options, merge.Site, duration))];
        for (var merge = 0; merge + 1 < sections.Length; merge++)
        {
            var distance = places[merge + 1].PositionMetres - places[merge].PositionMetres;
            var nextStart = distance + sections[merge + 1].MainlineStartMetres;
            if (places[merge + 1].Mainline != places[merge].Mainline || sections[merge].EndMetres <= nextStart)
            {
                continue;
            }

            var halfway = Math.Min(distance, (engine.Merges[merge].Site.AccelerationLaneEnd + distance) / 2);
            var border = Math.Clamp(halfway, nextStart, sections[merge].EndMetres);
            sections[merge] = sections[merge] with { EndMetres = border };
            sections[merge + 1] = sections[merge + 1] with { MainlineStartMetres = border - distance };
        }

        return sections;
    }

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
