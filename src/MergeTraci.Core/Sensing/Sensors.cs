using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// Turns the truth into what a controller sees. A draw depends on the seed, the vehicle and the step alone,
/// so every controller meets the same faults.
/// </summary>
internal sealed class Sensors(SensingOptions options, Site site, double stepSeconds, int seed) : IReseedable
{
    private readonly DelayLine<Snapshot> _readings = new(options.DelaySeconds, stepSeconds, () => new Snapshot(site.MainlineLanes));
    private readonly CavSight? _cavSight = options.CavsOnly ? new CavSight(options.NeighbourMetres, site.MainlineLanes) : null;
    private readonly LoopSight? _loopSight = options.LoopSpacingMetres is { } spacing ? new LoopSight(site, spacing, stepSeconds) : null;
    private readonly Dictionary<int, VehicleEntry> _neverSeen = new(1024);
    private long _step;

    /// <summary>The same object for the whole run. Its time is the present one, however old its contents are.</summary>
    public Snapshot Seen { get; } = new(site.MainlineLanes);

    public double DelaySeconds => _readings.Seconds;

    public void Observe(Snapshot truth)
    {
        foreach (var entry in CollectionsMarshal.AsSpan(truth.Entered))
        {
            _neverSeen[entry.Id] = entry;
        }

        foreach (var exit in CollectionsMarshal.AsSpan(truth.Exited))
        {
            _neverSeen.Remove(exit.Id);
        }

        _cavSight?.Look(truth);
        Read(truth, _readings.Advance());
        Show(_readings.Due);
        Seen.Time = truth.Time;
        _step++;
    }

    public void Reseed(int newSeed) => seed = newSeed;

    private void Read(Snapshot truth, Snapshot reading)
    {
        var range = options.RangeMetres ?? double.PositiveInfinity;
        reading.Entered.Clear();
        reading.LoopOccupancy = truth.LoopOccupancy;
        reading.RampLoopCount = truth.RampLoopCount;
        reading.RampQueueCount = truth.RampQueueCount;
        foreach (var lane in truth.Lanes)
        {
            reading.Lanes[lane.Lane].Count = 0;
            for (var (i, end) = (lane.FirstBehind(range), lane.FirstBehind(-range)); i < end; i++)
            {
                if (_cavSight?.Sees(lane.Lane, i) != false && _loopSight?.Sees(lane[i]) != false)
                {
                    Detect(lane[i], reading);
                }
            }
        }
    }

    private void Detect(in Vehicle vehicle, Snapshot reading)
    {
        var random = new SeededRandom(seed, RandomPurpose.Sensing, (_step << 32) + vehicle.Id);
        if (random.Uniform() < options.MissedShare)
        {
            return;
        }

        var position = vehicle.Position + Error(ref random, options.PositionErrorMetres);
        var speed = Math.Max(0, vehicle.Speed + Error(ref random, options.SpeedErrorMps));
        var acceleration = vehicle.Acceleration + Error(ref random, options.SpeedErrorMps);
        reading.Lanes[vehicle.Lane].Insert(vehicle.Id, position, speed, acceleration, vehicle.Length, vehicle.IsCav);
        if (_neverSeen.Remove(vehicle.Id, out var entry))
        {
            reading.Entered.Add(entry with { Position = position });
        }
    }

    private static double Error(ref SeededRandom random, double deviation) => deviation > 0 ? deviation * random.Normal() : 0;

    private void Show(Snapshot reading)
    {
        Seen.Entered.Clear();
        Seen.Entered.AddRange(CollectionsMarshal.AsSpan(reading.Entered));
        Seen.LoopOccupancy = reading.LoopOccupancy;
        Seen.RampLoopCount = reading.RampLoopCount;
        Seen.RampQueueCount = reading.RampQueueCount;
        foreach (var lane in reading.Lanes)
        {
            var shown = Seen.Lanes[lane.Lane];
            shown.Count = 0;
            for (var i = 0; i < lane.Count; i++)
            {
                shown.Insert(lane.Ids[i], lane.Positions[i], lane.Speeds[i], lane.Accelerations[i], lane.Lengths[i], lane.IsCav[i]);
            }
        }
    }
}
