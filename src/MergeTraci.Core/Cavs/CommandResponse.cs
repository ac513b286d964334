using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// How a CAV answers a speed or an acceleration: after a delay, and with a first-order lag. A speed that differs from the last step's is
/// a point on a path, and stands for the acceleration that reaches it in one step. One that is repeated is a set speed, which the CAV approaches without overshoot.
/// </summary>
internal sealed class CommandResponse(CavVehicleOptions vehicle, double stepSeconds)
{
    private readonly DelayLine<List<Request>> _requests = new(vehicle.DelaySeconds, stepSeconds, () => new List<Request>(256));
    private readonly double _lagShare = 1 - Math.Exp(-stepSeconds / vehicle.LagSeconds);

    /// <summary>The shortest time constant in which neither the step nor the limit on jerk carries the vehicle past a set speed.</summary>
    private readonly double _settlingSeconds = Math.Max(
        2 * stepSeconds,
        Math.Max(vehicle.MaxAccelerationMps2, vehicle.MaxDecelerationMps2) / vehicle.MaxJerkMps3);

    private List<Request> _sent = [];

    /// <summary>It starts past 1, so that a new vehicle's state lies in the past.</summary>
    private long _step = 1;

    public double DelaySeconds => _requests.Seconds;

    /// <summary>The requests whose delay ends in this step.</summary>
    public ReadOnlySpan<Request> Due => CollectionsMarshal.AsSpan(_requests.Due);

    public void BeginStep()
    {
        _step++;
        _sent = _requests.Advance();
        _sent.Clear();
    }

    public void Send(ref State state, in SpeedCommand command)
    {
        var isRepeated = command.Acceleration is null && state.AskedStep == _step - 1 && state.AskedSpeed == command.Speed;
        var value = isRepeated ? command.Speed : command.Acceleration ?? ((command.Speed - command.Vehicle.Speed) / stepSeconds);
        _sent.Add(new Request(command.Vehicle.Id, isRepeated, value, command.Mode));
        state.AskedStep = _step;
        state.AskedSpeed = command.Speed;
    }

    public void Deliver(ref State state, in Request request)
    {
        state.WasInForce = state.RequestStep == _step - 1;
        state.Request = request;
        state.RequestStep = _step;
    }

    /// <summary>The acceleration that the command in force gives for the next step, or null if there is none.</summary>
    [MethodImpl(Hot.Inline)]
    public double? Acceleration(ref State state, in Vehicle now, in Abilities own) => state.RequestStep == _step ? Follow(ref state, now, own) : null;

    private double Follow(ref State state, in Vehicle now, in Abilities own)
    {
        var request = state.Request;
        var speedAfterLag = now.Speed + (now.Acceleration * vehicle.LagSeconds);
        var asked = request.IsSetSpeed ? (request.Value - speedAfterLag) / _settlingSeconds : request.Value;
        var hardest = request.Mode == CommandMode.Exact ? vehicle.MaxDecelerationMps2 : Math.Min(own.Deceleration, vehicle.MaxDecelerationMps2);
        var demand = Math.Clamp(asked, -hardest, vehicle.MaxAccelerationMps2);

        // While the CAV overrules a command, the lag runs ahead of what it does. Braking starts from what it does.
        var before = state.WasInForce ? state.Acceleration : now.Acceleration;
        before = demand < now.Acceleration ? Math.Min(before, now.Acceleration) : before;
        return state.Acceleration = before + ((demand - before) * _lagShare);
    }

    /// <summary>A set speed in m/s, or else an acceleration in m/s².</summary>
    public readonly record struct Request(int Id, bool IsSetSpeed, double Value, CommandMode Mode);

    public struct State
    {
        public long AskedStep;
        public double AskedSpeed;
        public long RequestStep;
        public Request Request;
        public bool WasInForce;
        public double Acceleration;
    }
}
