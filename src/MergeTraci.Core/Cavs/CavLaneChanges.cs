using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// The timing of a CAV's lane changes. A command starts a manoeuvre, which reaches the line halfway through, and crosses it once the
/// engine's driver accepts the gap. After any change the CAV keeps its lane until that manoeuvre, a pause and half of the next have passed.
/// </summary>
internal sealed class CavLaneChanges(CavVehicleOptions vehicle, double stepSeconds, bool pausesAfterOwnChanges)
{
    /// <summary>The engine acts within the step that follows, so a change that is let go now is seen a step later.</summary>
    private readonly double _lookAhead = stepSeconds * 1.001;

    /// <summary>The time from the last command until a manoeuvre that has found no gap is given up.</summary>
    public double OpenSeconds { get; } = vehicle.DelaySeconds + vehicle.LaneChangeSeconds + stepSeconds;

    public void Ask(ref State state, in LaneCommand command, double now)
    {
        Observe(ref state, command.Vehicle.Lane, now);
        if (command.Lane == command.Vehicle.Lane)
        {
            state.Target = null;
            state.KeptUntil = Math.Max(state.KeptUntil, now + (2 * stepSeconds));
            return;
        }

        if (state.Target != command.Lane)
        {
            state.Target = command.Lane;
            state.ReachesLineAt = now + vehicle.DelaySeconds + (vehicle.LaneChangeSeconds / 2);
        }

        state.GivenUpAt = now + OpenSeconds;
    }

    /// <summary>The lane that the engine is to be told, or null to leave the choice to its driver.</summary>
    [MethodImpl(Hot.Inline)]
    public int? LaneFor(ref State state, int lane, double now)
    {
        Observe(ref state, lane, now);
        var next = now + _lookAhead;
        if (next < state.KeptUntil)
        {
            return lane;
        }

        return next >= state.ReachesLineAt ? state.Target : null;
    }

    [MethodImpl(Hot.Inline)]
    private void Observe(ref State state, int lane, double now)
    {
        if (lane != state.Lane && (pausesAfterOwnChanges || state.Target == lane))
        {
            state.KeptUntil = now + vehicle.LaneChangeSeconds + vehicle.LaneChangePauseSeconds;
        }

        if (lane != state.Lane || now + _lookAhead > state.GivenUpAt + stepSeconds)
        {
            state.Target = null;
        }

        state.Lane = lane;
    }

    public struct State
    {
        public int Lane;
        public int? Target;
        public double ReachesLineAt;
        public double GivenUpAt;
        public double KeptUntil;
    }
}
