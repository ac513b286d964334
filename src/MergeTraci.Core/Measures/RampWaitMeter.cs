using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// Times how long each ramp vehicle is held up until it is on the mainline, and for how long the queue reaches beyond the ramp.
/// A drawn vehicle's wait starts when it is due. One of the user's own may come from far away, so its wait starts on the ramp.
/// </summary>
internal sealed class RampWaitMeter(IMergeView view, MeasuredSection section, TripMeter trips)
{
    /// <summary>A vehicle below 20 km/h is in a queue.</summary>
    private const double QueueSpeed = 20 / 3.6;

    /// <summary>A queue that comes this near the start of the user's own ramp has filled it.</summary>
    private const double FullWithinMetres = 15;

    /// <summary>Where no road feeds the ramp, a vehicle that has waited this long to enter is in a queue beyond it.</summary>
    private const double EntryWaitSeconds = 10;

    private readonly Site _site = view.Site;

    /// <summary>Null where the queue beyond the ramp is one of vehicles that wait to enter.</summary>
    private readonly double? _rampTop = view.Site.FeederEnd ?? (view.HasOwnVehicles ? view.Site.RampStart + FullWithinMetres : null);

    private readonly Dictionary<int, Start> _open = new(512);
    private readonly List<int> _onRamp = new(512);
    private readonly Histogram _waits = new(binWidth: 0.05);
    private Mean _meanWait;
    private double _spillbackSeconds;
    private double _spillbackUntil;

    public Mean MeanWait => _meanWait;

    /// <summary>Over the vehicles of all these ramps, with the sum of their times of spillback.</summary>
    public static RampWaits Pooled(IReadOnlyList<RampWaitMeter> ramps)
    {
        var waits = Histogram.Pooled([.. ramps.Select(ramp => ramp._waits)]);
        return new RampWaits(waits.Percentile(0.95), waits.Max, Math.Round(ramps.Sum(ramp => ramp._spillbackSeconds), 3));
    }

    /// <summary>The mean difference between two vehicles' ramps' mean waits, over twice the mean wait. Null where nobody waited.</summary>
    public static double? Gini(IReadOnlyList<Mean> ramps)
    {
        var differences = ramps.Sum(one => ramps.Sum(other => Math.Abs((one.Sum * other.Count) - (other.Sum * one.Count))));
        var waited = ramps.Sum(ramp => ramp.Sum);
        return waited > 0 ? differences / (2 * ramps.Sum(ramp => ramp.Count) * waited) : null;
    }

    public void Observe(Snapshot snapshot)
    {
        var now = snapshot.Time;
        foreach (var entry in CollectionsMarshal.AsSpan(snapshot.Entered))
        {
            if (entry.Origin == Road.Ramp)
            {
                Enter(entry, now);
            }
        }

        foreach (var stretch in CollectionsMarshal.AsSpan(snapshot.OtherLimits))
        {
            if (_open.TryGetValue(stretch.Id, out var start))
            {
                _open[stretch.Id] = start with { Time = start.Time + stretch.ExtraSecondsWithin(start.Position, _site.End) };
            }
        }

        if (!snapshot.Ramp.Ids.SequenceEqual(CollectionsMarshal.AsSpan(_onRamp)))
        {
            CloseThoseWhoMerged(snapshot);
        }

        foreach (var exit in CollectionsMarshal.AsSpan(snapshot.Exited))
        {
            Close(exit.Id, exit.Position, exit.Time);
        }

        if (_rampTop is { } top && IsQueueBefore(snapshot.Ramp, top))
        {
            AddSpillback(now - view.StepSeconds, now);
        }
    }

    /// <summary>Charges those who have not merged with their wait so far.</summary>
    public void Finish(Snapshot snapshot)
    {
        for (var i = 0; i < snapshot.Ramp.Count; i++)
        {
            Close(snapshot.Ramp.Ids[i], snapshot.Ramp.Positions[i], snapshot.Time);
        }

        foreach (var unseen in snapshot.Unseen)
        {
            Close(unseen.Vehicle.Id, unseen.Vehicle.Position, snapshot.Time);
        }
    }

    /// <summary>Does the same for a trip that has not ended, if it still waits to enter the ramp.</summary>
    public void AddOpen(in Trip trip)
    {
        if (!trip.WaitsForRamp)
        {
            return;
        }

        NoteEntryWait(trip.DueTime, trip.Until);
        if (Counts(trip.DueTime))
        {
            AddWait(trip.Delay);
        }
    }

    private static bool IsQueueBefore(LaneVehicles ramp, double position)
    {
        for (var i = ramp.FirstBehind(position); i < ramp.Count; i++)
        {
            if (ramp.SpeedArray[i] < QueueSpeed)
            {
                return true;
            }
        }

        return false;
    }

    private bool Counts(double dueTime) => dueTime >= section.WarmUpSeconds && trips.Covers(dueTime);

    private void Enter(in VehicleEntry entry, double now)
    {
        NoteEntryWait(entry.DueTime, now);
        if (Counts(entry.DueTime))
        {
            _open[entry.Id] = new Start(view.HasOwnVehicles ? now : entry.DueTime, entry.Position);
        }
    }

    private void NoteEntryWait(double dueTime, double until)
    {
        if (_rampTop is null)
        {
            AddSpillback(dueTime + EntryWaitSeconds, until);
        }
    }

    /// <summary>Periods come in order, and may overlap.</summary>
    private void AddSpillback(double from, double to)
    {
        from = Math.Max(from, Math.Max(_spillbackUntil, section.WarmUpSeconds));
        to = Math.Min(to, section.DurationSeconds);
        if (to > from)
        {
            _spillbackSeconds += to - from;
            _spillbackUntil = to;
        }
    }

    private void CloseThoseWhoMerged(Snapshot snapshot)
    {
        foreach (var id in _onRamp)
        {
            if (!snapshot.Ramp.Ids.Contains(id) && snapshot.TryFind(id, out var merged))
            {
                Close(id, merged.Position, snapshot.Time);
            }
        }

        _onRamp.Clear();
        _onRamp.AddRange(snapshot.Ramp.Ids);
    }

    private void Close(int id, double position, double now)
    {
        if (_open.Remove(id, out var start))
        {
            AddWait(now - start.Time - _site.FreeFlowSeconds(Road.Ramp, start.Position, position));
        }
    }

    private void AddWait(double seconds)
    {
        _waits.Add(Math.Max(0, seconds));
        _meanWait.Add(Math.Max(0, seconds));
    }

    private readonly record struct Start(double Time, double Position);
}
