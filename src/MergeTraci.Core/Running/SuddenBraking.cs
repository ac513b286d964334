namespace MergeTraci.Core;

/// <summary>Makes a human driver on the outer lane brake, at times and places that depend on the seed alone.</summary>
internal sealed class SuddenBraking : IReseedable
{
    private readonly SuddenBrakingOptions _options;
    private readonly double _stepSeconds;
    private readonly int _merge;
    private readonly List<(int Id, double Until)> _braking = new(8);
    private SeededRandom _random;
    private double _next;

    public SuddenBraking(SuddenBrakingOptions options, int seed, double stepSeconds, int merge = 0)
    {
        _options = options;
        _stepSeconds = stepSeconds;
        _merge = merge;
        Reseed(seed);
        _next = Interval();
    }

    public void Apply(Snapshot snapshot, Commands commands)
    {
        for (; _next <= snapshot.Time; _next += Interval())
        {
            if (NearestHuman(snapshot.OuterLane, -_random.Uniform() * _options.WithinMetres) is { } id)
            {
                _braking.Add((id, snapshot.Time + _options.Seconds - (_stepSeconds / 2)));
            }
        }

        for (var i = _braking.Count - 1; i >= 0; i--)
        {
            if (snapshot.Time < _braking[i].Until && snapshot.TryFind(_braking[i].Id, out var driver))
            {
                var speed = Math.Max(0, driver.Speed - (_options.DecelerationMps2 * _stepSeconds));

                // Unguarded, so that neither a reaction time nor comfort softens it, unless the driver is braking harder already.
                commands.Impose(new SpeedCommand(driver, speed, driver.Acceleration < -_options.DecelerationMps2 - 0.01 ? CommandMode.Guarded : CommandMode.Exact));
            }
            else
            {
                _braking.RemoveAt(i);
            }
        }
    }

    public void Reseed(int newSeed) => _random = new SeededRandom(newSeed, RandomPurpose.SuddenBraking, _merge);

    private static int? NearestHuman(LaneVehicles lane, double position)
    {
        var (nearest, distance) = ((int?)null, double.PositiveInfinity);
        for (var i = lane.FirstBehind(0); i < lane.Count; i++)
        {
            if (!lane.IsCav[i] && Math.Abs(lane.Positions[i] - position) < distance)
            {
                (nearest, distance) = (lane.Ids[i], Math.Abs(lane.Positions[i] - position));
            }
        }

        return nearest;
    }

    private double Interval() => _options.PerHour > 0 ? _random.Exponential() * Units.SecondsPerHour / _options.PerHour : double.PositiveInfinity;
}
