using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Reads an induction loop from its vehicles' entry and exit times. The loop's own occupancy of the last step will not do:
/// SUMO 1.15 leaves out a vehicle that came in one step and went in the next, which is a third of all at freeway speed.
/// </summary>
internal static class LoopReading
{
    /// <summary>The variable that lists the vehicles that were on a loop in the last step.</summary>
    public const byte Variable = 0x17;

    /// <summary>For how long the loop was covered between two times on SUMO's clock.</summary>
    public static double CoveredSeconds(TraciReader values, double from, double to)
    {
        values.ReadCompound();
        var covered = 0.0;
        for (var vehicles = values.ReadInt(); vehicles > 0; vehicles--)
        {
            // Each has an id, a length, the two times and a type. The exit time is negative while it is still there.
            values.Skip();
            values.Skip();
            var (entry, exit) = (values.ReadDouble(), values.ReadDouble());
            values.Skip();
            covered += Math.Max(0, (exit < 0 ? to : Math.Min(exit, to)) - Math.Max(entry, from));
        }

        return Math.Min(covered, to - from);
    }
}
