namespace MergeTraci.Builtin;

/// <summary>The speeds that a merge asks of the drivers around it. Each takes its advice at its next decision, as far as its cooperation goes.</summary>
internal sealed class Advice(Lane ramp, Lane outer, double laneEnd)
{
    /// <summary>Nobody who has been given advice gets this far past the lane's end before taking it.</summary>
    private const double ReachMetres = 1000;

    private double _furthestBack = double.PositiveInfinity;
    private double _lastAdvisedStep = -1;

    /// <summary>Keeps the lowest advice until the driver's next decision. Advice that takes more than comfortable braking is ignored.</summary>
    public void Give(Lane lane, int i, double speed)
    {
        if (lane.Speed[i] - speed > (lane.Model(i).Deceleration * lane.Model(i).Step) + 1e-9)
        {
            return;
        }

        ref var driver = ref lane.Drivers[i];
        var (change, step) = (speed - lane.Speed[i], lane.DecisionStep[i]);
        (driver.AdvisedChange, driver.AdviceStep) = (driver.AdviceStep == step ? Math.Min(driver.AdvisedChange, change) : change, step);
        (_furthestBack, _lastAdvisedStep) = (Math.Min(_furthestBack, lane.Position[i]), Math.Max(_lastAdvisedStep, step));
    }

    /// <summary>Lowers the next speed of each driver who decides in this step and has been given advice.</summary>
    public void Take(long step)
    {
        if (step > _lastAdvisedStep)
        {
            _furthestBack = double.PositiveInfinity;
            return;
        }

        Take(ramp, step);
        Take(outer, step);
    }

    private void Take(Lane lane, long step)
    {
        for (var i = lane.FirstBehind(laneEnd + ReachMetres); i < lane.Count && lane.Position[i] >= _furthestBack; i++)
        {
            ref var driver = ref lane.Drivers[i];
            if (driver.AdviceStep == step)
            {
                lane.Advise(i, lane.Speed[i] + driver.AdvisedChange);
                driver.AdviceStep = -1;
            }
        }
    }
}
