using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>
/// What all lane changes share. A vehicle moves sideways for some steps, and belongs to the new lane from the moment
/// its middle crosses the line.
/// </summary>
internal sealed class Manoeuvres
{
    private readonly Site _site;
    private readonly IJunction? _junction;

    public Manoeuvres(Site site, IJunction? junction, LaneChangeModel model, double stepSeconds)
    {
        _site = site;
        _junction = junction;
        CrossingSteps = Math.Max(1, (int)Math.Round(LateralMotion.CrossingSeconds(site, model) / stepSeconds));
    }

    /// <summary>Steps of sideways movement from the middle of a lane to its edge.</summary>
    public int CrossingSteps { get; }

    /// <summary>Whether the road lets a vehicle change to a lane beside its own.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MayEnter(Lane lane, int i, int target) => lane.Number == 0
        ? lane.Position[i] >= _site.SolidLineEnd
        : target >= 1 && target <= _site.MainlineLanes
            && !(target > lane.Number && CorridorLayout.Weaves(lane.MetresToExit(i), target))
            && !(lane.Number == 1 && _site.GiveWay?.KeepsLaneAt(lane.Position[i]) == true)
            && !(target == 1 && lane.Position[i] >= _site.BanStart && lane.Position[i] < _site.AccelerationLaneEnd && !lane.Drivers[i].IgnoresBan);

    /// <summary>Moves a vehicle sideways for one step, and tells whether that took it to the other lane. It waits at the line while the gap is unsafe.</summary>
    public bool Advance(Lane lane, int i, Lane target, long step)
    {
        if (++lane.Drivers[i].Progress < CrossingSteps || !new Gap(lane, i, target).IsSafe || (lane.Number == 2 && target.Number == 1 && _junction?.Admits(lane, i) == false))
        {
            return false;
        }

        Cross(lane, i, target, step);
        return true;
    }

    /// <summary>Carries out an exact command, unless another vehicle is alongside and the command heeds that.</summary>
    public void Force(Lane lane, in LaneCommand command, Lane target, long step)
    {
        var i = lane.Vehicles.Ids.IndexOf(command.Vehicle.Id);
        var mayChange = i >= 0 && (lane.Number > 0 || lane.Position[i] >= _site.MergePoint) && !CorridorLayout.IsNearExit(lane.MetresToExit(i), lane.Number);
        if (mayChange && (command.IgnoresTraffic || !new Gap(lane, i, target).IsAlongside))
        {
            Cross(lane, i, target, step);
        }
    }

    public void Cross(Lane lane, int i, Lane target, long step)
    {
        ref var driver = ref lane.Drivers[i];
        driver.EndChange();
        (driver.SettledStep, driver.Impatience, driver.KeepOutWish) = (step + CrossingSteps + 1, lane.Model(i).Impatience, 0);
        driver.InwardsWish = 0;
        driver.OutwardsWish = 0;
        lane.Transfer(i, target);
    }
}
