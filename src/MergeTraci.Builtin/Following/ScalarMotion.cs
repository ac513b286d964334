using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>One vehicle at a time: the reference that <see cref="VectorMotion"/> must match to the last bit.</summary>
internal sealed class ScalarMotion(double stepSeconds) : IMotion
{
    [MethodImpl(Hot.Loop)]
    public static void Follow(Lane lane, int i, double limit) =>
        lane.Safe[i] = lane.Model(i).Follow(lane.Speed[i], lane.Model(i).Capped(limit * lane.SpeedFactor[i]), lane.GapAhead(i), lane.SpeedAhead(i));

    [MethodImpl(Hot.Loop)]
    public static void Decide(Lane lane, int i, long step)
    {
        var (model, speed) = (lane.Model(i), lane.Speed[i]);
        var planned = lane.Decides(i, step) ? lane.Safe[i] : speed + (lane.Acceleration[i] * model.Step);
        lane.Next[i] = model.Reflex(speed, Math.Max(planned, model.Slowest(speed)), model.Room(lane.GapAhead(i), lane.SpeedAhead(i)));
    }

    [MethodImpl(Hot.Loop)]
    public void Follow(Lane lane, int from, int to, double limit)
    {
        for (var i = from; i < to; i++)
        {
            Follow(lane, i, limit);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Decide(Lane lane, long step)
    {
        for (var i = 0; i < lane.Count; i++)
        {
            Decide(lane, i, step);
        }
    }

    [MethodImpl(Hot.Loop)]
    public bool Move(Lane lane, long step)
    {
        var overlap = false;
        for (var i = 0; i < lane.Count; i++)
        {
            var (speed, next) = (lane.Speed[i], lane.Next[i]);
            lane.Position[i] += (speed + next) * (stepSeconds / 2);
            lane.Acceleration[i] = (next - speed) * (1 / stepSeconds);
            lane.Speed[i] = next;
            lane.DecisionStep[i] += lane.Decides(i, step) ? lane.Model(i).ReactionSteps : 0;
            overlap |= lane.GapAhead(i) < 0;
        }

        return overlap;
    }
}
