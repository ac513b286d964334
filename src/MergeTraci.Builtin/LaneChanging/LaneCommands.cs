using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Carries out a merge's lane commands. A vehicle near its exit takes none.</summary>
internal sealed class LaneCommands(MergeView view, Manoeuvres manoeuvres, MainlineChanging mainline)
{
    /// <summary>Before the vehicles move, while the commands' places still hold.</summary>
    public void Accept(List<LaneCommand> commands, long step)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            var (lane, i) = view.Find(command.Vehicle);
            if (CorridorLayout.IsNearExit(lane.MetresToExit(i), lane.Number))
            {
                continue;
            }

            if (command.Lane == lane.Number)
            {
                lane.Drivers[i].EndChange();
                lane.Drivers[i].KeptUntil = step + 1;
            }
            else if (command.Mode == CommandMode.Exact && lane.Number == 0)
            {
                // Without an acceleration lane, merging at once means not giving way. The command reaches a vehicle that has passed the signal.
                lane.Drivers[i].PullsOut |= view.Site.GiveWay is { Position: 0 } && !(lane.Position[i] < view.Site.RampSignal);
            }
            else if (command.Mode == CommandMode.Guarded && manoeuvres.MayEnter(lane, i, command.Lane))
            {
                if (lane.Number == 0)
                {
                    lane.Drivers[i].Direction = 1;
                }
                else
                {
                    mainline.Start(lane, i, command.Lane - lane.Number);
                }
            }
        }
    }

    /// <summary>After the vehicles have moved.</summary>
    public void ForceExact(List<LaneCommand> commands, long step)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            if (command.Mode == CommandMode.Exact && command.Lane != command.Vehicle.Lane)
            {
                manoeuvres.Force(view.Lanes[command.Vehicle.Lane], command, view.Lanes[command.Lane], step);
            }
        }
    }
}
