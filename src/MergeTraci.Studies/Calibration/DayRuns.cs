namespace MergeTraci.Studies;

/// <summary>A run that is wanted: a scenario's drivers on a day, with that day's demand by a rule.</summary>
internal sealed record DayOrder(Scenario Scenario, FieldDay Day, int Repeat, DayDemand Demand);

/// <summary>Runs days of a calibration, as many at once as there are jobs. The results do not depend on their number.</summary>
internal sealed class DayRuns(CalibrationPlan plan, int jobs, Action<string, double, double> progress, CancellationToken cancellation)
{
    private readonly double[] _places = [.. plan.Stations.Select(station => station.Metres)];
    private (string What, int Total) _stage = ("", 0);
    private int _done;

    /// <summary>The runs of one set of parameters.</summary>
    public int RunsPerTrial => plan.FittedDays.Count * plan.Request.SeedCount;

    /// <summary>Names the next runs, for the progress.</summary>
    public void Begin(string what, int runs)
    {
        _stage = (what + ", runs", runs);
        _done = 0;
        progress(_stage.What, 0, runs);
    }

    /// <summary>How each set of parameters agrees with the fitted days. All meet the same vehicles.</summary>
    public List<Agreement> Try(IEnumerable<double[]> sets)
    {
        List<DayOrder> orders =
        [
            .. from scenario in sets.Select(plan.With)
               from day in plan.FittedDays
               from repeat in Enumerable.Range(0, plan.Request.SeedCount)
               select new DayOrder(scenario, day, repeat, plan.Demand),
        ];
        return
        [
            .. orders.Zip(Execute(orders))
                .Chunk(RunsPerTrial)
                .Select(trial => new Agreement(trial.SelectMany(run => run.First.Day.Stations.Zip(run.Second.Stations)), plan.Demand.Rule.SlotSeconds)),
        ];
    }

    /// <summary>In the order given. The first error stops them all.</summary>
    public StationRun[] Execute(IReadOnlyList<DayOrder> orders)
    {
        var runs = JobThreads.Map(orders, jobs, Run, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return runs;
    }

    private StationRun Run(DayOrder order, CancellationToken stop)
    {
        var scenario = order.Demand.ApplyTo(order.Scenario, order.Day, plan.SeedOf(order.Day, order.Repeat));
        var run = StationRun.Of(scenario, _places, order.Demand.Rule.SlotSeconds, stop);
        progress(_stage.What, Interlocked.Increment(ref _done), _stage.Total);
        return run;
    }
}
