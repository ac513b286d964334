using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>How much room vehicles take, by the scenario's two classes of driver. A single driver's own gap is not known.</summary>
internal sealed class Spacing
{
    /// <summary>Shares of the limit at which flow is greatest. IDM's gaps widen near the limit; other models are only held back by the slower drivers.</summary>
    private const double IdmSpeedShare = 0.72, OtherSpeedShare = 0.9;

    /// <summary>In m/s. It keeps time gaps finite in a queue.</summary>
    private const double LeastSpeed = 5;

    private readonly Idm _cav;
    private readonly Idm _human;
    private readonly double _limit;

    public Spacing(ControlContext context)
    {
        _cav = Idm.Nearest(context.Drivers, isCav: true);
        _human = Idm.Nearest(context.Drivers, isCav: false);
        _limit = context.Site.MainlineSpeed;
        CapacitySpeed = _limit * (_human.IsPlus ? OtherSpeedShare : IdmSpeedShare);
        HumanHeadway = _human.SteadyHeadway(CapacitySpeed, _limit);

        // Cruise control keeps a short gap, but its waves use up what that gains.
        var hasCruiseControl = context.Drivers.CavPreset is CavPreset.MeasuredAcc or CavPreset.Cacc;
        CavHeadway = hasCruiseControl ? HumanHeadway : _cav.SteadyHeadway(CapacitySpeed, _limit);
    }

    /// <summary>The speed at which a lane carries most.</summary>
    public double CapacitySpeed { get; }

    /// <summary>The seconds of a full lane that a human driver's car takes up.</summary>
    public double HumanHeadway { get; }

    /// <summary>The same for a CAV.</summary>
    public double CavHeadway { get; }

    public Idm Human => _human;

    /// <summary>The seconds of a full lane that a vehicle takes up.</summary>
    public double Headway(in Vehicle vehicle) => (Driver(vehicle) with { Length = vehicle.Length }).SteadyHeadway(CapacitySpeed, _limit);

    /// <summary>The seconds by which a gap is longer than the follower wants. It is negative for a short one.</summary>
    public double Slack(in Vehicle follower, in Vehicle leader)
    {
        var driver = Driver(follower);
        return ((leader.Rear - follower.Position - driver.MinGap) / Math.Max(follower.Speed, LeastSpeed)) - driver.TimeGap;
    }

    private Idm Driver(in Vehicle vehicle) => vehicle.IsCav ? _cav : _human;
}
