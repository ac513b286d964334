using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Cuts a demand profile to the part that a run reaches, so that a run costs no more for a long file.</summary>
internal static class SimulatedLevels
{
    /// <summary>The levels that give the same run as all of them.</summary>
    /// <param name="levels">In time order. They are read no further than needed.</param>
    /// <param name="scenario">Its duration is settled.</param>
    /// <param name="mayHaveTrucks">False where no level is known to have any.</param>
    public static DemandLevel[] Of(IEnumerable<DemandLevel> levels, Scenario scenario, bool mayHaveTrucks = true)
    {
        var end = scenario.Demand.DurationSeconds + scenario.Measure.RunOnLimit() + scenario.Engine.StepSeconds;
        var kept = new List<DemandLevel>();

        // A controller is told whether the demand ever changes, so one level past the end stays.
        foreach (var level in levels)
        {
            kept.Add(level);
            if (level.StartSeconds > end)
            {
                break;
            }
        }

        // An engine prepares for trucks if any level has them.
        return mayHaveTrucks && !kept.Exists(HasTrucks) ? [.. kept, .. levels.Where(HasTrucks).Take(1)] : [.. kept];

        static bool HasTrucks(DemandLevel level) => level.Mix?.HasTrucks == true;
    }
}
