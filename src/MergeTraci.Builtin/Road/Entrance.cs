using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Lets a lane's arrivals in, in order, each once the gap ahead is secure: at its desired speed, or in the field style no faster than the mainline traffic ahead.</summary>
internal sealed class Entrance(MergeView view, int laneNumber, ArrivalStream arrivals, Zipper? zipper, DriverModels models, EngineSetup setup) : IReseedable
{
    /// <summary>Arrival times are whole milliseconds, and the clock is a product of doubles.</summary>
    private const double ClockTolerance = 1e-6;

    /// <summary>A driver who comes towards a red signal can stop with this share of its comfortable braking.</summary>
    private const double SignalBrakingShare = 0.7;

    private readonly CorridorLayout? _corridor = setup.Corridor;
    private readonly StyleTraits _style = StyleTraits.Of(setup.Drivers.Style);
    private int _seed = setup.Demand.Seed;
    private double _due = arrivals.Next.Time;

    /// <summary>The merge that first sees its vehicles.</summary>
    public int Merge => view.Merge;

    /// <summary>When the next vehicle to enter is or was due.</summary>
    public double NextDue => _due;

    public void Admit(long step, bool isRed)
    {
        if (_due <= view.Snapshot.Time + ClockTolerance)
        {
            TryEnter(step, isRed);
        }
    }

    public IEnumerable<Trip> WaitingTrips(double now)
    {
        for (; arrivals.Next.Time <= now + ClockTolerance; arrivals.Advance())
        {
            yield return Trip.WaitingOf(arrivals.Next, now);
        }
    }

    public void TallyWaiting(double now, ref DelayTally tally) => arrivals.TallyWaiting(now, ref tally);

    public void Reseed(int newSeed) => _seed = newSeed;

    private void TryEnter(long step, bool isRed)
    {
        var (lane, site) = (view.Lanes[laneNumber], view.Placed);
        var (arrival, overtakes) = arrivals.Next.Tamed(site.MainlineLanes, _style);
        var (model, onRamp) = (models.Of(arrival.Kind), lane.Number == 0);
        var position = onRamp ? site.RampStart : site.MainlineStart;
        var speed = model.Capped(lane.Limits.For(arrival.Id, arrival.IsCav, position) * arrival.SpeedFactor);
        if (onRamp || (lane.Number == 1 && (zipper is not null || site.GiveWay is not null)))
        {
            // On a very short road a driver comes no faster than allows a stop, at half its hardest braking, before the lane's end.
            var end = site.AccelerationLaneEnd - (onRamp ? 0 : models.GreatestLength);
            var room = zipper?.RoomToHold(model, position) ?? model.Room(end - position, 0);
            speed = Math.Min(speed, Math.Sqrt(Math.Max(0, room) / (2 * model.OwnStopFactor)));
        }

        if (onRamp && isRed && site.RampSignal is { } signal)
        {
            // On a short ramp, drivers who came at the limit could not stop, and the signal would hold nobody.
            speed = Math.Min(speed, Math.Sqrt(2 * SignalBrakingShare * model.Deceleration * (signal - position)));
        }

        if (lane.Count > 0)
        {
            var (gap, leaderSpeed) = (lane.Rear(lane.Count - 1) - position, lane.Speed[lane.Count - 1]);
            speed = _style.EntersAtTrafficSpeed && !onRamp ? Math.Min(speed, leaderSpeed) : speed;
            if (gap < model.MinGap + model.SecureGap(speed, leaderSpeed) || !model.CanStopWithin(speed, model.Room(gap, leaderSpeed)))
            {
                return;
            }
        }

        var driver = new Driver
        {
            Assertiveness = arrival.Assertiveness,
            Cooperation = arrival.Cooperation,
            Impatience = model.Impatience,
            Overtakes = overtakes,
            AdviceStep = -1,
            IgnoresBan = arrival.IgnoresBan,
            Dawdling = new SeededRandom(_seed, RandomPurpose.Dawdling, arrival.Id),
            Origin = onRamp ? Road.Ramp : Road.Mainline,
            DueTime = arrival.Time,
            Merge = Merge,
            FirstSeenBy = Merge,
            LastSeenBy = Merge,
            ExitAt = _corridor?.ExitOf(arrival, _seed) is { } exit ? _corridor.Exits[exit] : double.PositiveInfinity,
        };
        lane.Add(new Vehicle(arrival.Id, lane.Number, lane.Count, position, speed, 0, model.Length, arrival.IsCav), model, arrival.SpeedFactor, step, driver);
        view.Snapshot.Entered.Add(new VehicleEntry(arrival.Id, driver.Origin, arrival.IsCav, arrival.Time, position - view.Offset));
        arrivals.Advance();
        _due = arrivals.Next.Time;
    }
}
