using MergeTraci.Core;

namespace MergeTraci.Builtin.Tests;

/// <summary>Runs the built-in engine through the real run loop.</summary>
internal static class Runs
{
    public static RunSummary Run(EngineSetup setup, Action<Snapshot, Commands> control, Site site = null, bool scalar = false) => Simulation.Run(
        () => new BuiltinEngine(setup, site ?? Site.From(setup.Site), scalar), new ScriptedController(control), For(setup));

    public static RunSetup For(EngineSetup setup) => new(setup, new MeasureOptions { WarmUpSeconds = 0 }, "test");

    /// <summary>A hash of every bit of every snapshot, and of the measures that are summed with vectors.</summary>
    public static ulong Fingerprint(EngineSetup setup, bool scalar)
    {
        var (hash, meddler) = (14695981039346656037, new Meddler(setup));
        var summary = Run(setup, Control, scalar: scalar);
        Add([summary.FuelLitres, summary.ApproachSpeedKmh ?? 0, summary.Safety.TetLowSeconds, summary.Safety.MdracLowSeconds, summary.Safety.SevereConflictSeconds]);
        Add([summary.Jerk.Human?.RmsMps3 ?? 0, summary.Jerk.Cav?.RmsMps3 ?? 0]);
        return hash;

        void Control(Snapshot snapshot, Commands commands)
        {
            meddler.Control(snapshot, commands);
            foreach (var lane in snapshot.Lanes)
            {
                Add(lane.Positions);
                Add(lane.Speeds);
                Add(lane.Accelerations);
            }
        }

        void Add(ReadOnlySpan<double> values)
        {
            foreach (var value in values)
            {
                hash = (ulong.RotateLeft(hash, 7) ^ BitConverter.DoubleToUInt64Bits(value)) * 1099511628211;
            }
        }
    }
}
