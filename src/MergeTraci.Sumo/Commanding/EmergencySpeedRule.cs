using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>
/// Holds a mainline driver without a command to the speed from which it can still stop, however hard its leader brakes, as the built-in engine does.
/// SUMO's drivers expect comfortable braking of a leader. At long steps, one who has just taken a short gap runs into a leader that brakes harder.
/// </summary>
internal sealed class EmergencySpeedRule(Fleet fleet, SiteView view, DriverOptions drivers, double stepSeconds)
{
    private readonly EmergencyStop _human = new(drivers, isCav: false, stepSeconds);
    private readonly EmergencyStop _cav = new(drivers, isCav: true, stepSeconds);

    public void Apply(Commands commands)
    {
        foreach (var lane in view.Snapshot.Lanes[1..])
        {
            for (var i = 1; i < lane.Count; i++)
            {
                var (follower, leader) = (lane[i], lane[i - 1]);
                var gap = leader.Rear - follower.Position;
                var stop = follower.IsCav ? _cav : _human;
                var safeSpeed = stop.SafeSpeed(follower.Speed, follower.Speed, stop.Room(gap, leader.Speed));

                // With sublanes, a vehicle that overlaps the one ahead is passing it.
                if (safeSpeed < follower.Speed && gap > 0 && !HasCommand(follower, commands) && fleet.Find(follower.Id)!.Home.View == view)
                {
                    // SUMO softens a guarded command to comfortable braking.
                    var isComfortable = safeSpeed >= follower.Speed - (fleet.Find(follower.Id)!.Facts.Deceleration * stepSeconds);
                    commands.Speeds.Add(new SpeedCommand(follower, safeSpeed, isComfortable ? CommandMode.Guarded : CommandMode.Exact));
                }
            }
        }
    }

    private static bool HasCommand(in Vehicle vehicle, Commands commands)
    {
        foreach (var command in commands.Speeds)
        {
            if (command.Vehicle.Id == vehicle.Id)
            {
                return true;
            }
        }

        return false;
    }
}
