using MergeTraci.Core;

namespace MergeTraci.Control.Detectors;

/// <summary>Counts the mainline's vehicles at one place, and takes their speeds. It works alike on real loops and on noisy or exact positions.</summary>
internal sealed class LoopStation
{
    /// <summary>A vehicle is counted when it is first seen within this distance past the station. No step carries it further.</summary>
    private const double WindowMetres = 50;

    /// <summary>The last ids that were counted. There is room for more than stand in the window.</summary>
    private readonly int[] _counted;
    private int _next;

    /// <summary>Where only loops are seen, the station is the first of them at or past the position.</summary>
    public LoopStation(ControlContext context, double position)
    {
        Position = context.LoopSpacingMetres is { } spacing ? Math.Ceiling(position / spacing) * spacing : position;
        _counted = new int[16 * context.Site.MainlineLanes];
        Array.Fill(_counted, -1);
    }

    public double Position { get; }

    /// <summary>The vehicles that passed in the last step, on all lanes.</summary>
    public int Passed { get; private set; }

    /// <summary>The sum of their speeds.</summary>
    public double SpeedSum { get; private set; }

    public void Observe(Snapshot snapshot)
    {
        Passed = 0;
        SpeedSum = 0;
        foreach (var lane in snapshot.Lanes[1..])
        {
            for (var i = lane.FirstBehind(Position + WindowMetres); i < lane.Count && lane.Positions[i] > Position - lane.Lengths[i]; i++)
            {
                if (!_counted.AsSpan().Contains(lane.Ids[i]))
                {
                    _counted[_next] = lane.Ids[i];
                    _next = (_next + 1) % _counted.Length;
                    Passed++;
                    SpeedSum += lane.Speeds[i];
                }
            }
        }
    }
}
