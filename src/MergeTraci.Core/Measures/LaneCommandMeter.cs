using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>Counts the lane changes that a controller asks for, and those that never come about. Asking again and again is one request.</summary>
internal sealed class LaneCommandMeter
{
    private readonly List<Request> _open = new(256);

    /// <summary>A request is open for this long after it was last made, since a change that has begun takes about 2 s.</summary>
    private double _graceSeconds = 3;
    private int _asked;
    private int _notCarriedOut;

    public LaneCommandCounts Counts => new(_asked, _notCarriedOut);

    /// <summary>Keeps requests open for as long as the vehicles try to meet them.</summary>
    public void AllowFor(double seconds) => _graceSeconds = Math.Max(_graceSeconds, seconds);

    /// <summary>Takes the controller's commands, before the run's own rules have changed them.</summary>
    public void Note(List<LaneCommand> commands, double now)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            if (command.Lane != command.Vehicle.Lane)
            {
                Renew(new Request(command.Vehicle.Id, command.Lane, now));
            }
        }
    }

    public void Observe(Snapshot snapshot)
    {
        for (var i = _open.Count - 1; i >= 0; i--)
        {
            var isDone = snapshot.Lanes[_open[i].Lane].Ids.Contains(_open[i].Id);
            if (isDone || snapshot.Time > _open[i].LastAsked + _graceSeconds)
            {
                _notCarriedOut += isDone ? 0 : 1;
                _open.RemoveAt(i);
            }
        }
    }

    private void Renew(Request request)
    {
        foreach (ref var open in CollectionsMarshal.AsSpan(_open))
        {
            if (open.Id == request.Id && open.Lane == request.Lane)
            {
                open = request;
                return;
            }
        }

        _open.Add(request);
        _asked++;
    }

    private readonly record struct Request(int Id, int Lane, double LastAsked);
}
