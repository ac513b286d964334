using MergeTraci.Core;

namespace MergeTraci.Control.Steering;

/// <summary>
/// Gathers CAVs behind one another on all mainline lanes, where the fleet follows a CAV more closely than a human driver.
/// That is no merge control, so every CAV controller on the benchmark's board has it.
/// </summary>
internal sealed class PlatoonForming(ControlContext context)
{
    /// <summary>Two CAVs whose fronts are this near are a platoon, or could become one.</summary>
    private const double ReachMetres = 75;

    /// <summary>Nearer to the merge point than this, no CAV is sent to another lane.</summary>
    private const double LastChangeMetres = 300;

    private readonly bool _pays = context is { Drivers.CavPreset: CavPreset.Cacc, LoopSpacingMetres: null };

    public void Control(Snapshot road, Commands commands)
    {
        if (!_pays)
        {
            return;
        }

        foreach (var lane in road.Lanes[1..])
        {
            for (var i = lane.FirstBehind(context.Site.AccelerationLaneEnd); i < lane.Count; i++)
            {
                if (lane.IsCav[i] && LaneFor(lane[i], road) is { } target)
                {
                    commands.SetLane(lane.Ids[i], target);
                }
            }
        }
    }

    private static bool IsCavNear(LaneVehicles lane, int i, double position) =>
        i >= 0 && i < lane.Count && lane.IsCav[i] && Math.Abs(lane.Positions[i] - position) < ReachMetres;

    private static bool HasCavBeside(LaneVehicles lane, double position) =>
        lane.FirstBehind(position) is var behind && (IsCavNear(lane, behind - 1, position) || IsCavNear(lane, behind, position));

    /// <summary>Its own while it is in a platoon, one beside it where it would be, and otherwise null.</summary>
    private static int? LaneFor(in Vehicle cav, Snapshot road)
    {
        var own = road.Lanes[cav.Lane];
        if (IsCavNear(own, cav.Index - 1, cav.Position) || IsCavNear(own, cav.Index + 1, cav.Position))
        {
            return cav.Lane;
        }

        if (cav.Position > -LastChangeMetres)
        {
            return null;
        }

        if (cav.Lane + 1 < road.Lanes.Length && HasCavBeside(road.Lanes[cav.Lane + 1], cav.Position))
        {
            return cav.Lane + 1;
        }

        return cav.Lane > 1 && HasCavBeside(road.Lanes[cav.Lane - 1], cav.Position) ? cav.Lane - 1 : null;
    }
}
