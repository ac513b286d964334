using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Reads a run's snapshots as detectors on the mainline would.</summary>
internal sealed class VirtualDetectors(DetectorData data) : RunObserver
{
    /// <summary>No vehicle is faster than this many m/s, so one that has just passed the line is within a step of it at this speed.</summary>
    private const double TopSpeed = 120;

    private readonly HashSet<int> _counted = new(1024);
    private double _step;

    public override void OnStart(Site site, MeasuredSection section, double stepSeconds) => _step = stepSeconds;

    public override void OnStep(Snapshot snapshot, Commands commands)
    {
        // A snapshot shows the end of a step, which is booked at its middle.
        var time = Math.Max(0, snapshot.Time - (_step / 2));
        foreach (var lane in snapshot.Lanes[1..])
        {
            for (var i = 0; i < lane.Count; i++)
            {
                data.AddStep(time, lane.Lane, lane.PositionArray[i], lane.SpeedArray[i], _step);
                Count(lane.IdArray[i], lane.PositionArray[i], time);
            }
        }

        foreach (ref readonly var unseen in CollectionsMarshal.AsSpan(snapshot.Unseen))
        {
            Count(unseen.Vehicle.Id, unseen.Vehicle.Position, time);
        }

        foreach (var exit in CollectionsMarshal.AsSpan(snapshot.Exited))
        {
            Count(exit.Id, exit.Position, time);
            _counted.Remove(exit.Id);
        }
    }

    private void Count(int id, double position, double time)
    {
        var past = position - data.Layout.LineMetres;
        if (past >= 0 && past < TopSpeed * _step && _counted.Add(id))
        {
            data.AddCrossing(time);
        }
    }
}
