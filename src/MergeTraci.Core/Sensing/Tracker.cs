using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// A filter that a controller may put between its sensors and its law. It smooths errors, keeps missed vehicles in view, and moves
/// each vehicle on to where it will be when a command arrives. It knows the rated errors and delays, but never the truth.
/// </summary>
public sealed class Tracker
{
    /// <summary>A vehicle that has not been seen for this long is forgotten.</summary>
    private const double MemorySeconds = 2;

    /// <summary>The times over which errors are averaged out.</summary>
    private const double PositionSeconds = 2.5, SpeedSeconds = 1, AccelerationSeconds = 0.5;

    /// <summary>Bounds on how much faster and slower than it looks a commanded vehicle can have become, in m/s².</summary>
    private const double UnseenGain = 0.7, UnseenLoss = 3;

    private readonly Dictionary<int, Estimate> _estimates = new(1024);
    private readonly List<int> _lost = new(64);
    private readonly Snapshot _filtered;
    private readonly SensingOptions _sensing;
    private readonly double _stepSeconds;
    private readonly double _latency;
    private readonly double _roadEnd;

    /// <summary>Makes one for a whole run.</summary>
    public Tracker(ControlContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        _filtered = new Snapshot(context.Site.MainlineLanes);
        _sensing = context.Sensing;
        _stepSeconds = context.StepSeconds;
        _latency = context.LatencySeconds;
        _roadEnd = context.Site.End;
    }

    /// <summary>How far ahead of a CAV a human driver is sure to be in view. It is without bound unless only loops, or the CAVs and their neighbours, are seen.</summary>
    public double SightMetres => _sensing switch
    {
        { LoopSpacingMetres: not null } => 0,
        { CavsOnly: true } => _sensing.NeighbourMetres,
        _ => double.PositiveInfinity,
    };

    private bool IsNeeded => _latency > 0 || _sensing.PositionErrorMetres > 0 || _sensing.SpeedErrorMps > 0 || _sensing.MissedShare > 0;

    /// <summary>The best guess of the road. Call it once at each step. Where there is nothing to mend, it is <paramref name="seen"/> itself.</summary>
    public Snapshot Update(Snapshot seen)
    {
        ArgumentNullException.ThrowIfNull(seen);
        if (!IsNeeded)
        {
            return seen;
        }

        _filtered.Time = seen.Time;
        _filtered.LoopOccupancy = seen.LoopOccupancy;
        _filtered.RampLoopCount = seen.RampLoopCount;
        _filtered.RampQueueCount = seen.RampQueueCount;
        _filtered.Entered.Clear();
        _filtered.Entered.AddRange(CollectionsMarshal.AsSpan(seen.Entered));
        foreach (var lane in seen.Lanes)
        {
            _filtered.Lanes[lane.Lane].Count = 0;
            for (var i = 0; i < lane.Count; i++)
            {
                Correct(lane[i], seen.Time);
            }
        }

        CoastMissed(seen.Time);
        return _filtered;
    }

    /// <summary>Takes note of the step's speed commands, whose effect the sensors will show only later. Call it after the last command.</summary>
    public void Remember(Commands commands)
    {
        ArgumentNullException.ThrowIfNull(commands);
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands.Speeds))
        {
            if (_estimates.ContainsKey(command.Vehicle.Id))
            {
                CollectionsMarshal.GetValueRefOrNullRef(_estimates, command.Vehicle.Id).Commanded = command.Speed;
            }
        }
    }

    private void Correct(in Vehicle reading, double time)
    {
        ref var estimate = ref CollectionsMarshal.GetValueRefOrAddDefault(_estimates, reading.Id, out _);
        var old = estimate.Vehicle;
        var readings = ++estimate.Readings;
        var predictedSpeed = old.Speed + (reading.Acceleration * _stepSeconds);
        var speed = Math.Max(0, double.Lerp(predictedSpeed, reading.Speed, Gain(_sensing.SpeedErrorMps, SpeedSeconds, readings)));
        var predictedPosition = old.Position + ((old.Speed + speed) * _stepSeconds / 2);
        estimate.SeenAt = time;
        estimate.Vehicle = reading with
        {
            Position = double.Lerp(predictedPosition, reading.Position, Gain(_sensing.PositionErrorMetres, PositionSeconds, readings)),
            Speed = speed,
            Acceleration = double.Lerp(old.Acceleration, reading.Acceleration, Gain(_sensing.SpeedErrorMps, AccelerationSeconds, readings)),
        };
        Show(ref estimate);
    }

    /// <summary>The weight of a new reading: that of a plain mean at first, and all where it has no error.</summary>
    private double Gain(double error, double seconds, int readings) => error == 0 ? 1 : Math.Clamp(_stepSeconds / seconds, 1.0 / readings, 1);

    private void CoastMissed(double time)
    {
        _lost.Clear();
        foreach (var (id, known) in _estimates)
        {
            if (known.SeenAt == time)
            {
                continue;
            }

            if (time - known.SeenAt > MemorySeconds || known.Vehicle.Position >= _roadEnd)
            {
                _lost.Add(id);
                continue;
            }

            ref var estimate = ref CollectionsMarshal.GetValueRefOrNullRef(_estimates, id);
            estimate.Vehicle = After(known.Vehicle, _stepSeconds);
            Show(ref estimate);
        }

        foreach (var id in _lost)
        {
            _estimates.Remove(id);
        }
    }

    private void Show(ref Estimate estimate)
    {
        var then = estimate.Vehicle;
        var now = After(then, _latency);

        // A command builds on the last one. Built on a late speed carried forward, commands would swing ever wider.
        var speed = estimate.Commanded is not { } commanded ? now.Speed : Math.Clamp(
            commanded,
            then.Speed - (UnseenLoss * _latency) - _sensing.SpeedErrorMps,
            then.Speed + ((Math.Max(0, then.Acceleration) + UnseenGain) * _latency) + _sensing.SpeedErrorMps);
        estimate.Commanded = null;
        _filtered.Lanes[now.Lane].Insert(now.Id, now.Position, speed, now.Acceleration, now.Length, now.IsCav);
    }

    private static Vehicle After(in Vehicle vehicle, double seconds)
    {
        var speed = Math.Max(0, vehicle.Speed + (vehicle.Acceleration * seconds));
        return vehicle with { Position = vehicle.Position + ((vehicle.Speed + speed) * seconds / 2), Speed = speed };
    }

    /// <summary>A vehicle as it was at the time of the newest readings.</summary>
    private struct Estimate
    {
        public Vehicle Vehicle;
        public int Readings;
        public double SeenAt;
        public double? Commanded;
    }
}
