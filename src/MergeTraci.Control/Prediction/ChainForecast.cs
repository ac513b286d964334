using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Control.Prediction;

/// <summary>When, counted from now, a vehicle is to reach the merge point, and its speed there.</summary>
internal readonly record struct ArrivalTarget(double Seconds, double Speed);

/// <summary>
/// Predicts when consecutive ramp vehicles reach the merge point, by driving them on with the IDM. A platoon that starts
/// from rest is much longer than its steady headways say, so a gap is sized from this.
/// </summary>
internal sealed class ChainForecast(Site site, DriverOptions drivers)
{
    private const double StepSeconds = 0.5;
    private const double HorizonSeconds = 240;

    private readonly Idm _cav = Idm.Nearest(drivers, true);
    private readonly Idm _human = Idm.Nearest(drivers, false);
    private State[] _states = new State[64];

    /// <summary>The seconds until the first and the last of the vehicles at places <paramref name="first"/> to <paramref name="last"/> arrive, and the last one's speed then.</summary>
    /// <param name="ramp">The lane.</param>
    /// <param name="first">The chain's leader.</param>
    /// <param name="last">Its tail.</param>
    /// <param name="liftedFrom">From here on the mainline's limit holds on the ramp.</param>
    /// <param name="target">What the leader is steered to, or null if it drives by itself.</param>
    public (double Head, double Tail, double TailSpeed) Predict(LaneVehicles ramp, int first, int last, double liftedFrom, ArrivalTarget? target)
    {
        if (_states.Length <= last - first)
        {
            _states = new State[2 * (last - first + 1)];
        }

        var states = _states.AsSpan(0, last - first + 1);
        for (var i = 0; i < states.Length; i++)
        {
            states[i] = new State(ramp.Positions[first + i], ramp.Speeds[first + i], ramp.Lengths[first + i], ramp.IsCav[first + i]);
        }

        double? head = null;
        for (var time = 0.0; time < HorizonSeconds; time += StepSeconds)
        {
            if (states[0].Position >= 0)
            {
                head ??= time - states[0].SecondsPast;
                if (states[^1].Position >= 0)
                {
                    return (head.Value, time - states[^1].SecondsPast, states[^1].Speed);
                }
            }

            Advance(states, liftedFrom, target is { } aim && head is null ? aim with { Seconds = aim.Seconds - time } : null);
        }

        return (head ?? HorizonSeconds, HorizonSeconds, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Span<State> states, double liftedFrom, ArrivalTarget? target)
    {
        // Back to front, so that each vehicle sees its leader as it was at the start of the step.
        for (var i = states.Length - 1; i >= 0; i--)
        {
            ref var vehicle = ref states[i];
            ref readonly var model = ref vehicle.IsCav ? ref _cav : ref _human;
            var limit = vehicle.Position >= liftedFrom ? site.MainlineSpeed : site.RampSpeed;
            var acceleration = i > 0
                ? model.Acceleration(vehicle.Speed, limit, states[i - 1].Position - states[i - 1].Length - vehicle.Position, states[i - 1].Speed)
                : model.FreeAcceleration(vehicle.Speed, limit);
            if (i == 0 && target is { } aim)
            {
                acceleration = Math.Min(acceleration, Kinematics.ToArrive(-vehicle.Position, vehicle.Speed, aim.Seconds, aim.Speed));
            }

            var speed = vehicle.Speed + (acceleration * StepSeconds);
            speed = speed > 0 ? speed : 0;
            vehicle.Position += (vehicle.Speed + speed) * (StepSeconds / 2);
            vehicle.Speed = speed;
        }
    }

    private record struct State(double Position, double Speed, double Length, bool IsCav)
    {
        public readonly double SecondsPast => Position / Math.Max(Speed, 1);
    }
}
