namespace MergeTraci.Core;

/// <summary>
/// The arrivals on one lane, drawn one at a time. A vehicle that cannot enter stays <see cref="Next"/>,
/// so an entry queue of any length takes no memory.
/// </summary>
internal sealed class ArrivalStream : IReseedable
{
    /// <summary>A vehicle's id is its number on its lane times this, plus the lane.</summary>
    private const int IdStride = 10;

    /// <summary>No lane has this number, so the ids that end in it are shared out among a corridor's further ramps.</summary>
    private const int FurtherRampDigit = 9;

    /// <summary>The greatest number of ramps that have ids of their own.</summary>
    public const int MaxRamps = 64;

    /// <summary>At very high flows the minimum headway gives way, so that the flow is still met.</summary>
    private const double GreatestFixedShare = 0.9;

    private readonly DemandOptions _demand;
    private readonly DemandProfile _profile;
    private readonly DriverDraw _drivers;
    private readonly int _lane;
    private readonly int _merge;
    private readonly double _end;
    private SeededRandom _random;
    private double _time;
    private int _level;
    private int _drawn;

    public ArrivalStream(DemandOptions demand, DriverOptions drivers, int lane, double runOnSeconds = 0, int mainlineLanes = 0, int merge = 0)
    {
        _demand = demand;
        _profile = new DemandProfile(demand, mainlineLanes);
        _drivers = new DriverDraw(drivers, demand.Seed, mainlineLanes);
        _lane = lane;
        _merge = merge;
        _end = demand.DurationSeconds + runOnSeconds;
        Reseed(demand.Seed);
        Advance();
    }

    /// <summary>The next vehicle. Its time is infinite when no more are due within the run.</summary>
    public Arrival Next { get; private set; }

    /// <summary>A stream for the ramp and for each mainline lane, indexed by lane.</summary>
    public static ArrivalStream[] ForLanes(DemandOptions demand, DriverOptions drivers, int mainlineLanes, double runOnSeconds = 0) =>
        [.. Enumerable.Range(0, mainlineLanes + 1).Select(lane => new ArrivalStream(demand, drivers, lane, runOnSeconds, mainlineLanes))];

    /// <summary>What is left of the streams, in time order. This uses them up.</summary>
    public static IEnumerable<Arrival> Drain(ArrivalStream[] streams)
    {
        while (true)
        {
            var first = streams[0];
            foreach (var stream in streams)
            {
                first = stream.Next.Time < first.Next.Time ? stream : first;
            }

            if (double.IsPositiveInfinity(first.Next.Time))
            {
                yield break;
            }

            yield return first.Next;
            first.Advance();
        }
    }

    public void Advance()
    {
        Spend(DrawHeadway());
        var time = Math.Round(_time, 3);
        var level = _profile.Levels[_level];
        Next = time < _end
            ? _drivers.Draw(IdOf(_drawn++), time, _lane, level.CavShare, level.TruckShareOn(_lane)) with { Merge = _merge }
            : default(Arrival) with { Time = double.PositiveInfinity };
    }

    /// <summary>Adds a waiting trip for each vehicle that is due by the tally's time, and stays where it is. One that is not yet due has no delay.</summary>
    public void TallyWaiting(double now, ref DelayTally tally)
    {
        var before = (_random, _time, _level);
        for (var due = Next.Time; due <= tally.DueBy && due < _end; due = Math.Round(_time, 3))
        {
            tally.Add(new Trip(TripState.Waiting, due, Math.Max(now, due)));
            Spend(DrawHeadway());
        }

        (_random, _time, _level) = before;
    }

    public void Reseed(int newSeed) => _random = new SeededRandom(newSeed, RandomPurpose.Arrivals, (_merge * IdStride) + _lane);

    private double Rate => _profile.Levels[_level].VehPerHourOn(_lane) / Units.SecondsPerHour;

    private int IdOf(int number) => _merge == 0 ? (number * IdStride) + _lane : (((number * MaxRamps) + _merge) * IdStride) + FurtherRampDigit;

    /// <summary>The next headway in units of the mean headway, which lets it span a change of demand.</summary>
    private double DrawHeadway()
    {
        if (_demand.Arrivals == ArrivalProcess.Even)
        {
            return _drawn == 0 ? _random.Uniform() : 1;
        }

        var fixedShare = Math.Min(GreatestFixedShare, _demand.MinHeadwaySeconds * Rate);
        return fixedShare + ((1 - fixedShare) * _random.Exponential());
    }

    private void Spend(double headways)
    {
        while (true)
        {
            var (rate, end) = (Rate, _profile.EndOf(_level));
            var time = rate > 0 ? _time + (headways / rate) : double.PositiveInfinity;
            if (time < end || double.IsPositiveInfinity(end))
            {
                _time = time;
                return;
            }

            headways -= (end - _time) * rate;
            _time = end;
            _level++;
        }
    }
}
