using MergeTraci.Control.Prediction;
using MergeTraci.Core;

namespace MergeTraci.Control.Platooning;

/// <summary>Decision mechanism 1 of Zhu et al. (2024): stops a CAV at the waiting position, and says when the platoon behind it is whole.</summary>
internal sealed class RampQueue(PlatoonRules rules)
{
    /// <summary>A vehicle has arrived once it is this near to its place in the queue.</summary>
    private const double ArrivalMetres = 150;

    private int? _leader;
    private double _stopAt;
    private double? _waitingSince;
    private double _unledSince;

    /// <summary>The CAV that is to lead the next platoon.</summary>
    public int? Leader => _leader;

    /// <summary>Where the present leader stops. It keeps that place when the plan changes.</summary>
    public double? StopAt => _leader is null ? null : _stopAt;

    /// <summary>Holds the first CAV from place <paramref name="from"/> on that can still stop, and returns its place, or the lane's count if there is none.</summary>
    public int Hold(Snapshot snapshot, Commands commands, PlatoonPlan plan, int from)
    {
        var ramp = snapshot.Ramp;
        var index = _leader is { } id ? ramp.Ids.IndexOf(id) : -1;
        if (index < 0)
        {
            index = Appoint(ramp, plan, from);
        }

        if (index < ramp.Count)
        {
            var leader = ramp[index];
            var speed = Kinematics.SpeedToStop(_stopAt - leader.Position, leader.Speed, rules.Braking, rules.StepSeconds);
            if (speed < leader.Speed + (Kinematics.MaxAcceleration * rules.StepSeconds))
            {
                commands.SetSpeed(leader.Id, Math.Max(speed, leader.Speed - (Kinematics.MaxBraking * rules.StepSeconds)));
                _waitingSince ??= snapshot.Time;
            }
        }

        if (rules.QueueCreeps)
        {
            KeepApart(ramp);
        }

        return index;
    }

    /// <summary>The place of the platoon's last vehicle, or null while the platoon is not whole.</summary>
    public int? TailOfWholePlatoon(Snapshot snapshot, PlatoonPlan plan, int leader)
    {
        var ramp = snapshot.Ramp;
        var (next, place) = (leader, _stopAt);
        int? tail = null;
        for (; next < ramp.Count && ramp.Positions[next] >= place - ArrivalMetres; next++)
        {
            if (next - leader >= plan.Size && ramp.IsCav[next])
            {
                // A short ramp has no room for a backlog, so there the platoon ends before the last CAV that has arrived, not the first.
                if (!plan.IsSqueezed || next - leader >= rules.MaxPlatoonSize)
                {
                    return tail ?? next - 1;
                }

                tail = next - 1;
            }

            if (rules.AllAreCavs && next + 1 - leader >= plan.Size)
            {
                return next;
            }

            place -= ramp.Lengths[next] + rules.Human.MinGap;
        }

        if (tail is not null)
        {
            return tail;
        }

        // A queue that reaches back to the ramp's entry lets no one else in, so waiting would not help.
        var isFull = plan.IsSqueezed ? -place > rules.Ramp.QueueEnd : place - rules.Site.RampStart < rules.Human.RoomToStop(rules.Site.RampSpeed);
        if (next > leader && next == ramp.Count && isFull)
        {
            return next - 1;
        }

        // When demand fades, those who have arrived leave short. A human driver on the way would follow them, so is waited for.
        var patience = next < ramp.Count && !ramp.IsCav[next] ? 2 * rules.MaxWaitSeconds : rules.MaxWaitSeconds;
        return next > leader && snapshot.Time - _waitingSince >= patience ? next - 1 : null;
    }

    /// <summary>The place of the last of the unled vehicles from place <paramref name="first"/> on, once they all wait at the signal. Else null.</summary>
    public int? TailOfUnledPlatoon(Snapshot snapshot, int first, int leader)
    {
        var ramp = snapshot.Ramp;
        if (ramp.Speeds[first] > 0.5)
        {
            _unledSince = snapshot.Time;
            return null;
        }

        var next = first + 1;
        while (next < leader && ramp.Positions[next - 1] - ramp.Positions[next] <= ArrivalMetres)
        {
            next++;
        }

        return next == leader || snapshot.Time - _unledSince >= rules.MaxWaitSeconds ? next - 1 : null;
    }

    /// <summary>The leader has been handed to a cycle.</summary>
    public void Release() => (_leader, _waitingSince) = (null, null);

    /// <summary>Holds each CAV before the merge point to a speed from which it can stop short of the vehicle ahead.</summary>
    private void KeepApart(LaneVehicles ramp)
    {
        for (var i = Math.Max(1, ramp.FirstBehind(0)); i < ramp.Count; i++)
        {
            var (vehicle, ahead) = (ramp[i], ramp[i - 1]);
            var room = ahead.Rear - vehicle.Position - (rules.Cav.MinGap / 2) + (ahead.Speed * ahead.Speed / (2 * rules.Braking));
            var acceleration = (Kinematics.SpeedToStop(room, vehicle.Speed, rules.Braking, rules.StepSeconds) - vehicle.Speed) / rules.StepSeconds;
            if (vehicle.IsCav && acceleration < Kinematics.MaxAcceleration)
            {
                rules.Limits.Add(vehicle, acceleration);
            }
        }
    }

    private int Appoint(LaneVehicles ramp, PlatoonPlan plan, int from)
    {
        Release();
        _stopAt = -plan.WaitDistance;
        for (var i = from; i < ramp.Count; i++)
        {
            // On a short ramp a fast CAV is seen too late to stop at the waiting position, so it stops where it can.
            var soonest = ramp.Positions[i] + (ramp.Speeds[i] * ramp.Speeds[i] / (2 * Kinematics.MaxBraking));
            if (ramp.IsCav[i] && soonest <= (plan.IsSqueezed ? -RampRoom.NearestWait : _stopAt))
            {
                _stopAt = Math.Max(_stopAt, soonest);
                _leader = ramp.Ids[i];
                return i;
            }
        }

        return ramp.Count;
    }
}
