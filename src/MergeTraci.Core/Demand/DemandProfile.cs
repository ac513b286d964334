namespace MergeTraci.Core;

/// <summary>Demand levels in time order. The first holds from time 0 and the last for ever.</summary>
internal sealed class DemandProfile
{
    private readonly DemandLevel[] _levels;

    /// <param name="options">The demand.</param>
    /// <param name="mainlineLanes">The road's, where the levels' lanes are to be read.</param>
    public DemandProfile(DemandOptions options, int mainlineLanes = 0) => _levels = options.Profile.Count > 0
        ? [.. options.Profile.Select(level => level.FittedTo(mainlineLanes))]
        : [new DemandLevel(0, options.MainlineVehPerHour, options.RampVehPerHour, options.CavShare)];

    public ReadOnlySpan<DemandLevel> Levels => _levels;

    public double EndOf(int level) => level + 1 < _levels.Length ? _levels[level + 1].StartSeconds : double.PositiveInfinity;

    /// <summary>The level at a time, searching on from one that is known to be no later.</summary>
    public int IndexAt(double time, int from = 0)
    {
        while (EndOf(from) <= time)
        {
            from++;
        }

        return from;
    }
}
