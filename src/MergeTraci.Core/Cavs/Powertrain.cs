using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>
/// Holds a CAV's acceleration, braking and jerk to its limits. Only emergency braking goes beyond them: it starts when the vehicle
/// could otherwise no longer stop, and ends as soon as it can again.
/// </summary>
internal sealed class Powertrain(DriverOptions drivers, double stepSeconds)
{
    /// <summary>In m/s²: a difference below this is rounding.</summary>
    private const double Tolerance = 1e-6;

    private readonly EmergencyStop _emergency = new(drivers, isCav: true, stepSeconds);
    private readonly double _maxAcceleration = drivers.CavVehicle.MaxAccelerationMps2;
    private readonly double _maxDeceleration = drivers.CavVehicle.MaxDecelerationMps2;
    private readonly double _maxJerk = drivers.CavVehicle.MaxJerkMps3;
    private readonly double _maxChange = drivers.CavVehicle.MaxJerkMps3 * stepSeconds;
    private readonly double _stepsPerSecond = 1 / stepSeconds;

    /// <summary>A run of steps beyond the limits counts once.</summary>
    public int EmergencyBrakings { get; private set; }

    /// <summary>The speed at the end of the next step.</summary>
    /// <param name="state">The vehicle's.</param>
    /// <param name="now">The vehicle.</param>
    /// <param name="ownAcceleration">The most that its class gives it.</param>
    /// <param name="wanted">The acceleration that it would have without limits.</param>
    /// <param name="room">The distance within which it must be able to stop.</param>
    [MethodImpl(Hot.Inline)]
    public double NextSpeed(ref State state, in Vehicle now, double ownAcceleration, double wanted, double room)
    {
        if (!state.IsDriven || Math.Abs(now.Acceleration - state.Sent) > Tolerance)
        {
            CatchUp(ref state, now.Acceleration);
        }

        var highest = double.MinNative(double.MinNative(ownAcceleration, _maxAcceleration), state.Planned + _maxChange);
        state.Lowest = double.MaxNative(HardestBraking(now.Speed), state.Planned - _maxChange);
        state.Planned = double.MaxNative(state.Lowest, double.MinNative(wanted, highest));
        var planned = double.MaxNative(0, now.Speed + (state.Planned * stepSeconds));
        var speed = _emergency.SafeSpeed(now.Speed, planned, room);
        state.Sent = (speed - now.Speed) * _stepsPerSecond;
        state.WasInEmergency = state.IsInEmergency;
        state.IsInEmergency = false;
        state.KeepsSafeSpeed = speed < planned;
        if (state.KeepsSafeSpeed)
        {
            NoteBraking(ref state, state.Sent);
        }

        return speed;
    }

    /// <summary>Near a standstill it is the braking that the limit on jerk can still let go of in time.</summary>
    [MethodImpl(Hot.Inline)]
    private double HardestBraking(double speed)
    {
        var squared = (_maxChange * _maxChange) + (2 * _maxJerk * speed);
        var reach = _maxDeceleration + _maxChange;
        return squared >= reach * reach ? -_maxDeceleration : _maxChange - Math.Sqrt(squared);
    }

    /// <summary>The vehicle is new, or the engine did not drive the speed that it was sent.</summary>
    private void CatchUp(ref State state, double actual)
    {
        if (state.IsDriven && actual < state.Sent)
        {
            NoteBraking(ref state, actual);
            return;
        }

        state.IsDriven = true;
        state.Planned = Math.Clamp(actual, -_maxDeceleration, _maxAcceleration);
    }

    /// <summary>Takes note of braking that was harder than planned.</summary>
    private void NoteBraking(ref State state, double acceleration)
    {
        state.Planned = Math.Max(acceleration, -_maxDeceleration);
        if (acceleration < state.Lowest - Tolerance && !state.IsInEmergency)
        {
            state.IsInEmergency = true;
            EmergencyBrakings += state.WasInEmergency ? 0 : 1;
        }
    }

    public struct State
    {
        /// <summary>Whether it was sent a speed in the last step.</summary>
        public bool IsDriven;

        /// <summary>Its last acceleration, but no harder than the limit on braking. The limit on jerk counts from here.</summary>
        public double Planned;

        /// <summary>The lowest that the limits allowed in the last step.</summary>
        public double Lowest;

        /// <summary>The acceleration that the engine was sent.</summary>
        public double Sent;

        /// <summary>Whether the emergency safe speed was below the planned one.</summary>
        public bool KeepsSafeSpeed;

        public bool IsInEmergency;
        public bool WasInEmergency;
    }
}
