using System.Runtime.InteropServices;
using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Carries out a step's lane commands.</summary>
internal sealed class LaneCommands(Lane[] lanes, Manoeuvres manoeuvres, MainlineChanging mainline, Site site)
{
    /// <summary>Before the vehicles move, while the commands' places still hold.</summary>
    public void Accept(List<LaneCommand> commands, long step)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands))
        {
            var (lane, i) = (lanes[command.Vehicle.Lane], command.Vehicle.Index);
            if (command.Lane == lane.Number)
            {
                lane.Drivers[i].EndChange();
                lane.Drivers[i].KeptUntil = step + 1;
            }
            else if (command.Mode == CommandMode.Exact && lane.Number == 0)
            {
                // Without an acceleration lane, merging at once means not giving way. The command reaches a vehicle that has passed the signal.
                lane.Drivers[i].PullsOut |= site.GiveWay is { Position: 0 } && !(lane.Position[i] < site.RampSignal);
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
                manoeuvres.Force(lanes[command.Vehicle.Lane], command, lanes[command.Lane], step);
            }
        }
    }
}
