using MergeTraci.Core;

namespace MergeTraci.Builtin;

/// <summary>Takes vehicles off the road at its end and at their exits, and works out each trip's free-flow time.</summary>
internal sealed class Trips(Lane[] lanes, MergeView[] views, double[] exits)
{
    /// <summary>A vehicle that has just passed its exit is within this many metres of it.</summary>
    private const double PastExitMetres = 120;

    private readonly Site _road = views[0].Placed;
    private readonly Snapshot _first = views[0].Snapshot;

    /// <summary>The vehicles that did not reach the outer lane in time, and drove on to the end.</summary>
    public int MissedExits { get; private set; }

    public IEnumerable<Trip> UnderWay => lanes.SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => TripOf(lane, i, TripState.UnderWay)));

    public double EarliestDue
    {
        get
        {
            var earliest = double.PositiveInfinity;
            foreach (var lane in lanes)
            {
                for (var i = 0; i < lane.Count; i++)
                {
                    earliest = Math.Min(earliest, lane.Drivers[i].DueTime);
                }
            }

            return earliest;
        }
    }

    public void Release()
    {
        foreach (var lane in lanes)
        {
            while (lane.Count > 0 && lane.Position[0] >= _road.End)
            {
                MissedExits += double.IsFinite(lane.Drivers[0].ExitAt) ? 1 : 0;
                End(lane, 0);
            }
        }

        var outer = views[0].Lanes[1];
        foreach (var exit in exits)
        {
            for (var i = outer.FirstBehind(exit) - 1; i >= 0 && outer.Position[i] < exit + PastExitMetres; i--)
            {
                if (outer.Drivers[i].ExitAt == exit)
                {
                    End(outer, i);
                }
            }
        }
    }

    public void Tally(ref DelayTally tally)
    {
        // A learning environment asks at every decision. Under one limit, a mainline trip's free-flow time is a product.
        var (now, start, hasOneLimit) = (_first.Time, _road.MainlineStart, _road.MainlineLimits.Count == 0);
        var pace = _road.FreeFlowSeconds(Road.Mainline, start, start + 1);
        var sum = tally;
        foreach (var lane in lanes)
        {
            var (drivers, positions) = (lane.Drivers, lane.Position);
            for (var (i, count) = (0, lane.Count); i < count; i++)
            {
                var isPlain = hasOneLimit && drivers[i].Origin == Road.Mainline;
                var freeFlow = isPlain ? (positions[i] - start) * pace : FreeFlowSeconds(drivers[i], positions[i]);
                sum.Add(new Trip(TripState.UnderWay, drivers[i].DueTime, now, freeFlow));
            }
        }

        tally = sum;
    }

    private void End(Lane lane, int i)
    {
        ref readonly var driver = ref lane.Drivers[i];
        for (var merge = driver.FirstSeenBy; merge <= driver.LastSeenBy; merge++)
        {
            views[merge].Snapshot.Exited.Add(new VehicleExit(lane.Id[i], lane.Position[i] - views[merge].Offset, _first.Time));
        }

        _first.EndedTrips.Add(TripOf(lane, i, TripState.Finished));
        lane.RemoveAt(i);
    }

    private Trip TripOf(Lane lane, int i, TripState state)
    {
        ref readonly var driver = ref lane.Drivers[i];
        return new Trip(state, driver.DueTime, _first.Time, FreeFlowSeconds(driver, lane.Position[i]))
        {
            IsCav = lane.CavMask[i] != 0,
            Origin = driver.Origin,
        };
    }

    private double FreeFlowSeconds(in Driver driver, double position)
    {
        var entry = views[driver.Merge];
        var site = entry.Site;
        return site.FreeFlowSeconds(driver.Origin, driver.Origin == Road.Ramp ? site.RampStart : site.MainlineStart, position - entry.Offset);
    }
}
