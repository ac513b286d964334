namespace MergeTraci.Bridge;

/// <summary>Says when and how an episode of ego-merge ends. It reads the road as it is, and not what the agent sees.</summary>
internal sealed class EgoReferee(int id, Simulation simulation, bool hasSublanes)
{
    private const double TimeLimitSeconds = 60;

    /// <summary>A vehicle further behind than this does not brake for the ego.</summary>
    private const double FollowerMetres = 100;

    private readonly double _started = simulation.First.Truth.Time;
    private Incidents _incidents = simulation.Incidents;
    private double? _mergedAt;
    private int? _leader;
    private int? _follower;

    public Ending Ending { get; private set; }

    /// <summary>The speed, in m/s, that the vehicle behind the ego on the mainline has lost by braking.</summary>
    public double FollowerBraking { get; private set; }

    /// <summary>After every step.</summary>
    public void Watch()
    {
        Ending = Judge(simulation.First.Truth);
        _incidents = simulation.Incidents;
    }

    private Ending Judge(Snapshot truth)
    {
        if (!truth.TryFind(id, out var ego))
        {
            // It has reached the road's end, or SUMO has teleported it off the ramp.
            return _mergedAt is null ? Ending.OutOfLane : Ending.Merged;
        }

        var lane = truth.Lanes[ego.Lane];
        Vehicle? leader = ego.Index > 0 ? lane[ego.Index - 1] : null;
        Vehicle? follower = ego.Index + 1 < lane.Count ? lane[ego.Index + 1] : null;
        if (ego.Lane > 0)
        {
            _mergedAt ??= truth.Time;
            NoteBraking(ego, follower);
        }

        if (HasCrashed(ego, leader, follower))
        {
            return Ending.Crashed;
        }

        if (EgoMerge.HasSettled(_mergedAt, truth.Time))
        {
            return Ending.Merged;
        }

        // The lock-up rule would do the merging for it.
        var isLockedUp = simulation.Incidents.Interventions > _incidents.Interventions && ego is { Lane: 0, Index: 0 };
        if (isLockedUp || EgoMerge.IsOutOfLane(ego, simulation.First.Site))
        {
            return Ending.OutOfLane;
        }

        return truth.Time - _started >= TimeLimitSeconds - 1e-6 || simulation.IsOver ? Ending.TimedOut : Ending.None;
    }

    private void NoteBraking(in Vehicle ego, Vehicle? follower)
    {
        if (follower is { Acceleration: < 0 } braking && ego.Rear - braking.Position <= FollowerMetres)
        {
            FollowerBraking -= braking.Acceleration * simulation.Corridor.StepSeconds;
        }
    }

    /// <summary>Within a long step, one vehicle can pass right through another. With sublanes that may be overtaking, so there SUMO must see a collision too.</summary>
    private bool HasCrashed(in Vehicle ego, Vehicle? leader, Vehicle? follower)
    {
        var overlaps = leader?.Rear < ego.Position || follower?.Position > ego.Rear;
        var isOnSameLane = _mergedAt != simulation.First.Truth.Time;
        var hasPassedThrough = isOnSameLane && ((_leader is not null && _leader == follower?.Id) || (_follower is not null && _follower == leader?.Id));
        _leader = leader?.Id;
        _follower = follower?.Id;
        return (overlaps || hasPassedThrough) && (!hasSublanes || simulation.Incidents.Collisions > _incidents.Collisions);
    }
}
