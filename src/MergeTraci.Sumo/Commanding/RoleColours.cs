using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Colours the vehicles in sumo-gui by their part in the cycles under way.</summary>
internal sealed class RoleColours(SiteView view)
{
    private static readonly TraciColor Human = new(190, 190, 190);
    private static readonly TraciColor Cav = new(70, 140, 230);
    private static readonly TraciColor Leader = new(220, 40, 40);
    private static readonly TraciColor Follower = new(250, 190, 30);
    private static readonly TraciColor Facilitator = new(200, 60, 220);

    /// <summary>The colour of a vehicle without a role, as SUMO's files spell it.</summary>
    public static string Uncommanded(bool isCav)
    {
        var colour = isCav ? Cav : Human;
        return FormattableString.Invariant($"{colour.Red},{colour.Green},{colour.Blue}");
    }

    public void Write(Commands commands, TraciBatch batch)
    {
        foreach (var vehicle in view.Owned)
        {
            var colour = RoleOf(vehicle.Facts.Id, commands.Cycles) ?? (vehicle.Facts.IsCav ? Cav : Human);
            if (colour != vehicle.Told.Colour)
            {
                batch.Set(TraciDomain.Vehicle, VariableId.Color, vehicle.Name).WriteColor(colour);
                vehicle.Told.Colour = colour;
            }
        }
    }

    private static TraciColor? RoleOf(int id, IReadOnlyList<Cycle> cycles)
    {
        for (var i = 0; i < cycles.Count; i++)
        {
            if (cycles[i].Facilitator == id)
            {
                return Facilitator;
            }

            if (cycles[i].Platoon.IndexOf(id) is var place and >= 0)
            {
                return place == 0 ? Leader : Follower;
            }
        }

        return null;
    }
}
