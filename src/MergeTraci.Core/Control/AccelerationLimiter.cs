using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>Gathers one step's upper limits on the CAVs' accelerations, and sends each CAV the strictest as a guarded speed.</summary>
public sealed class AccelerationLimiter
{
    private readonly List<(Vehicle Cav, double Acceleration)> _limits = new(64);
    private readonly double _stepSeconds;
    private readonly double _maxAcceleration;
    private readonly double _maxBraking;

    /// <summary>Makes one for a whole run.</summary>
    /// <param name="stepSeconds">The run's <see cref="ControlContext.StepSeconds"/>.</param>
    /// <param name="maxAcceleration">In m/s². A limit from here up is none, and leaves the CAV to drive by itself.</param>
    /// <param name="maxBraking">In m/s², positive. No CAV is asked to brake harder.</param>
    public AccelerationLimiter(double stepSeconds, double maxAcceleration, double maxBraking)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(stepSeconds);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxAcceleration);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxBraking);
        _stepSeconds = stepSeconds;
        _maxAcceleration = maxAcceleration;
        _maxBraking = maxBraking;
    }

    /// <summary>Lets a CAV accelerate by at most this many m/s² in the next step. A negative limit makes it brake.</summary>
    public void Add(Vehicle cav, double acceleration)
    {
        if (acceleration >= _maxAcceleration)
        {
            return;
        }

        foreach (ref var limit in CollectionsMarshal.AsSpan(_limits))
        {
            if (limit.Cav.Id == cav.Id)
            {
                limit.Acceleration = Math.Min(limit.Acceleration, acceleration);
                return;
            }
        }

        _limits.Add((cav, acceleration));
    }

    /// <summary>Commands the speeds and forgets the limits. Call it once, at the end of each step.</summary>
    public void Send(Commands commands)
    {
        ArgumentNullException.ThrowIfNull(commands);
        foreach (var (cav, acceleration) in _limits)
        {
            commands.SetSpeed(cav.Id, Math.Max(0, cav.Speed + (Math.Max(acceleration, -_maxBraking) * _stepSeconds)));
        }

        _limits.Clear();
    }
}
