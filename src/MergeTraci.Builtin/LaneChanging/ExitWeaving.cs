using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// Brings the drivers who take one exit from one lane to the next one outwards. For them the lane ends at the exit,
/// so they look for a gap, adjust their speed and are given room as on an acceleration lane.
/// </summary>
internal sealed class ExitWeaving
{
    /// <summary>A driver who has found no gap stops this far before the exit for each lane that it still has to cross.</summary>
    private const double StopShortMetres = 10;

    /// <summary>One who is slower than this many m/s near its exit is let in, as at a zipper. Otherwise a creeping lane would pass it for ever.</summary>
    private const double CrawlingSpeed = 3;

    /// <summary>One who lets it in stays this much further back than behind a leader, so that the gap is one that it takes.</summary>
    private const double SpareMetres = 1;

    private readonly Lane _lane;
    private readonly Lane _target;
    private readonly double _exit;
    private readonly double _start;
    private readonly double _stopLine;
    private readonly MainlineChanging _mainline;
    private readonly Advice _advice;
    private readonly SpeedMatching? _matching;
    private readonly Cooperation _cooperation;

    public ExitWeaving(Lane lane, Lane target, double exit, Site road, StyleTraits style, MainlineChanging mainline)
    {
        _lane = lane;
        _target = target;
        _exit = exit;
        _start = exit - (CorridorLayout.MetresPerLaneChange * target.Number);
        _stopLine = exit - (StopShortMetres * target.Number);
        _mainline = mainline;
        _advice = new Advice(lane, target, exit);
        _matching = style.MatchesSpeedToMerge ? new SpeedMatching(lane, target, _advice, road with { SolidLineEnd = _start, AccelerationLaneEnd = _stopLine }) : null;
        _cooperation = new Cooperation(lane, target, _advice, _stopLine);
    }

    /// <summary>Lowers the safe speeds of those who near the exit on the wrong lane.</summary>
    [MethodImpl(Hot.Loop)]
    public void Heed()
    {
        const double SightMetres = 400;
        for (var i = _lane.FirstBehind(_exit); i < _lane.Count && _lane.Position[i] > _exit - SightMetres; i++)
        {
            if (_lane.Drivers[i].ExitAt == _exit)
            {
                var stop = _lane.Model(i).StopAt(_lane.Speed[i], _lane.DesiredSpeed(i), _stopLine - _lane.Position[i]);
                _lane.Safe[i] = Math.Min(_lane.Safe[i], stop);
                if (_lane.Speed[i] < CrawlingSpeed)
                {
                    LetIn(i);
                }
            }
        }
    }

    public void TakeAdvice(long step) => _advice.Take(step);

    /// <summary>Starts the step's changes, once the vehicles have moved.</summary>
    [MethodImpl(Hot.Loop)]
    public void Look(long step)
    {
        for (var i = _lane.FirstBehind(_exit); i < _lane.Count && _lane.Position[i] > _start; i++)
        {
            ref var driver = ref _lane.Drivers[i];
            if (driver.ExitAt == _exit && driver.Direction == 0 && driver.SettledStep <= step && _lane.HasDecided(i, step))
            {
                Look(i);
            }
        }
    }

    /// <summary>The first driver on the target lane who can do so comfortably follows it.</summary>
    private void LetIn(int i)
    {
        for (var j = _target.FirstBehind(_lane.Rear(i)); j < _target.Count; j++)
        {
            var follower = _target.Model(j);
            var gap = _lane.Rear(i) - _target.Position[j];
            var following = follower.Follow(_target.Speed[j], _target.DesiredSpeed(j), gap - SpareMetres, _lane.Speed[i]);
            if (gap > follower.MinGap && following >= follower.Eased(_target.Speed[j]))
            {
                _target.Safe[j] = Math.Min(_target.Safe[j], following);
                return;
            }
        }
    }

    private void Look(int i)
    {
        var gap = new Gap(_lane, i, _target);
        if (gap.IsAcceptable)
        {
            _mainline.Start(_lane, i, -1);
        }
        else if (_matching is not null)
        {
            _matching.Negotiate(i, gap);
        }
        else
        {
            _cooperation.Negotiate(i, gap);
        }
    }
}
