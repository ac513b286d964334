using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>Follows each command of a step from the controller to the road, and notes what changed it. It only watches.</summary>
internal sealed class CommandTracer(IMergeView view, EngineSetup traffic)
{
    private readonly SpeedTrace _speeds = new(view, traffic.Drivers);
    private readonly LaneTrace _lanes = new(view, traffic.Drivers);
    private readonly List<TracedCommand> _traced = new(256);

    /// <summary>When the step under way began.</summary>
    public double Time { get; private set; }

    public void Begin(Commands asked)
    {
        Time = view.Snapshot.Time;
        _speeds.Begin(asked.Speeds);
        _lanes.Begin(asked.Lanes);
    }

    /// <summary>Whatever differs since the last look is put down to <paramref name="cause"/>.</summary>
    public void Compare(Commands commands, Causes cause)
    {
        _speeds.Compare(commands.Speeds, cause);
        _lanes.Compare(commands.Lanes, cause);
    }

    /// <inheritdoc cref="SpeedTrace.Follow"/>
    public void Follow(in Vehicle vehicle, in CavResponse response) => _speeds.Follow(vehicle, response);

    /// <summary>Takes what the engine is told, while the snapshot still shows the road before the step.</summary>
    public void HandOver(Commands done)
    {
        _speeds.HandOver(done);
        _lanes.HandOver(done);
    }

    /// <summary>After the step. A vehicle that has left the road is left out. The result is valid until the next call.</summary>
    public ReadOnlySpan<TracedCommand> End()
    {
        _traced.Clear();
        _speeds.End(_traced);
        _lanes.End(_traced);
        return CollectionsMarshal.AsSpan(_traced);
    }
}
