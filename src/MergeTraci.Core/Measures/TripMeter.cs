using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>Counts every vehicle that is due within the run, and sums the delays of their whole trips. It takes no notice of where they are.</summary>
internal sealed class TripMeter(MeasuredSection section, double stepSeconds)
{
    private readonly int[] _counts = new int[Enum.GetValues<TripState>().Length];

    /// <summary>Just past the run's last step.</summary>
    private readonly double _end = (Math.Ceiling((section.DurationSeconds / stepSeconds) - 1e-3) * stepSeconds) + 1e-6;
    private Mean _delay;
    private Mean _humanDelay;
    private Mean _cavDelay;
    private Mean _mainlineDelay;
    private Mean _rampDelay;
    private Mean _rampEntryWait;

    public double? TotalDelay => _delay.Value;

    public ClassDelays TotalDelayByClass(double earlyDueSeconds) => new(_humanDelay.Value + earlyDueSeconds, _cavDelay.Value + earlyDueSeconds);

    public Delays TotalDelayByRoad(double earlyDueSeconds) =>
        new(_delay.Value + earlyDueSeconds, _mainlineDelay.Value + earlyDueSeconds, _rampDelay.Value + earlyDueSeconds);

    public double? RampEntryWait => _rampEntryWait.Value;

    public VehicleCounts Counts(int measured) => new(_counts.Sum(), Count(TripState.UnderWay) + Count(TripState.Finished), Count(TripState.Finished), measured)
    {
        Discarded = Count(TripState.Discarded),
    };

    /// <summary>Whether a vehicle was due within the run. While a run runs on, later ones are only traffic.</summary>
    public bool Covers(double dueTime) => dueTime <= _end;

    public void Observe(Snapshot snapshot)
    {
        foreach (var trip in CollectionsMarshal.AsSpan(snapshot.EndedTrips))
        {
            Add(trip);
        }

        foreach (var entry in CollectionsMarshal.AsSpan(snapshot.Entered))
        {
            if (entry.Origin == Road.Ramp && entry.DueTime >= section.WarmUpSeconds && Covers(entry.DueTime))
            {
                _rampEntryWait.Add(Math.Max(0, snapshot.Time - entry.DueTime));
            }
        }
    }

    /// <summary>The total delay if the run ended now. With <paramref name="toCome"/>, the vehicles that are known to come later count too, without delay.</summary>
    public Mean SoFar(ITrafficEngine engine, bool toCome)
    {
        var tally = new DelayTally(_delay, section.WarmUpSeconds, toCome ? _end : Math.Min(engine.Merges[0].Snapshot.Time, _end));
        engine.TallyOpenTrips(ref tally);
        return tally.Delay;
    }

    private int Count(TripState state) => _counts[(int)state];

    /// <summary>Counts a trip that has ended or, after the last step, one that has not, with its delay so far.</summary>
    public void Add(in Trip trip)
    {
        if (!Covers(trip.DueTime))
        {
            return;
        }

        _counts[(int)trip.State]++;
        if (trip.DueTime < section.WarmUpSeconds)
        {
            return;
        }

        _delay.Add(trip.Delay);
        if (trip.IsCav is { } isCav)
        {
            (isCav ? ref _cavDelay : ref _humanDelay).Add(trip.Delay);
        }

        if (trip.Origin is { } origin)
        {
            (origin == Road.Ramp ? ref _rampDelay : ref _mainlineDelay).Add(trip.Delay);
        }
    }
}
