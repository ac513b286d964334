using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>Carries out a plan: fits the parameters, judges them on new seeds and days, probes them, and confirms them on SUMO.</summary>
internal sealed class Calibration(CalibrationPlan plan, int jobs, Action<string, double, double> progress, CancellationToken cancellation)
{
    /// <summary>How many seeds, none of them the fit's, each day is judged with.</summary>
    public const int Repeats = 3;

    private const double NotableEngineGap = 0.03;
    private const double NotablePeakGap = 0.05;

    private readonly DayRuns _runs = new(plan, jobs, progress, cancellation);
    private readonly List<(FieldDay Day, int Repeat, DayRun Run)> _done = [];
    private readonly List<string> _warnings = [];

    private IReadOnlyList<FieldDay> ShownDays => plan.JudgedDays.Count > 0 ? plan.JudgedDays : plan.FittedDays;

    /// <summary>The result, and the fitted scenario, which repeats the first run of the first judged day.</summary>
    public (CalibrationResult Result, Scenario Fitted) Run()
    {
        var search = new ParameterSearch(plan.Parameters, Start(), _runs.Try);
        var fits = plan.Parameters.Count > 0;
        if (fits)
        {
            _runs.Begin("Fitting", plan.Request.Trials * _runs.RunsPerTrial);
            search.Run(plan.Request.Trials);
        }

        var fitted = plan.With(fits ? search.Best.Values : []);
        Simulate("Judging", [
            .. Orders(CalibrationModel.Unfitted, plan.Scenario, plan.Days, Repeats, plan.Demand),
            .. Orders(CalibrationModel.Fitted, fitted, plan.Days, Repeats, plan.Demand),
            .. Orders(CalibrationModel.FittedOnCounts, fitted, ShownDays, Repeats, plan.Demand with { QueueDelaySeconds = 0 }),
        ]);
        ComparePeaks();
        var parameters = fits ? Probe(search) : [];
        var sumoVersion = Confirm(fitted);
        var result = Result(parameters, search.Trials.Count, sumoVersion);

        fitted.Name = $"{plan.Scenario.Name}-calibrated";
        return (result, plan.Demand.ApplyTo(fitted, ShownDays[0], plan.SeedOf(ShownDays[0], plan.Request.SeedCount)));
    }

    /// <summary>The scenario's values, but the free speed that was measured.</summary>
    private double[] Start()
    {
        var speeds = CountChecks.FreeSpeeds(plan.FittedDays, plan.Demand.Rule);
        return [.. plan.Parameters.Select(parameter => parameter.Moved(parameter.Is(Parameter.FreeSpeed) && speeds.Count > 0 ? speeds.Max() : parameter.In(plan.Scenario)!.Value, 0))];
    }

    private IEnumerable<(CalibrationModel, DayOrder)> Orders(CalibrationModel model, Scenario scenario, IEnumerable<FieldDay> days, int repeats, DayDemand demand) =>
        from day in days
        from repeat in Enumerable.Range(plan.Request.SeedCount, repeats)
        select (model, new DayOrder(scenario, day, repeat, demand));

    private void Simulate(string what, List<(CalibrationModel Model, DayOrder Order)> orders)
    {
        _runs.Begin(what, orders.Count);
        foreach (var ((model, order), run) in orders.Zip(_runs.Execute(orders.ConvertAll(each => each.Order))))
        {
            _done.Add((order.Day, order.Repeat, new DayRun(model, plan.SeedOf(order.Day, order.Repeat), Read(run.Stations), run.Collisions, run.Teleports)));
        }
    }

    /// <summary>Drivers who match the discharge may still lack the higher flow before a breakdown.</summary>
    private void ComparePeaks()
    {
        double? Peak(StationTrace trace) => trace.Coarser((int)(Agreement.PeriodSeconds / plan.Demand.Rule.SlotSeconds)).FlowVehPerHour.Max() / plan.Demand.Lanes;

        var measured = plan.Days.Average(day => Peak(day.Stations[^1]));
        var simulated = _done.Where(each => each.Run.Model == CalibrationModel.Fitted).Average(each => Peak(each.Run.Trace.Stations[^1]));
        if (simulated < (1 - NotablePeakGap) * measured)
        {
            _warnings.Add(Invariant(
                $"A day's highest 15-minute flow averages {measured:0} veh/h a lane, but {simulated:0} with the fitted drivers. They understate what can be gained by putting off a breakdown."));
        }
    }

    private List<FittedParameter> Probe(ParameterSearch search)
    {
        // The best trial had the luck of its seeds, so the new seeds say how good it is.
        var misfits = _done
            .Where(each => each.Run.Model == CalibrationModel.Fitted && plan.FittedDays.Contains(each.Day))
            .GroupBy(each => each.Repeat)
            .Select(repeat => Compare(repeat, station: null).Misfit)
            .ToList();
        var limit = Determination.Limit(misfits);
        var best = search.Best.Agreement.Misfit;
        _runs.Begin("Probing the parameters", Determination.TrialsPerParameter * plan.Parameters.Count * _runs.RunsPerTrial);
        var parameters = Determination.Of(plan.Parameters, plan.Scenario, search, limit);
        if (search.Best.Agreement.Misfit < best - (limit - misfits.Average()))
        {
            _warnings.Add("The search had not settled: a probe fitted clearly better than its result. Raise --trials.");
        }

        _warnings.AddRange(parameters.Where(parameter => parameter.IsAtBound).Select(parameter =>
            Invariant($"{parameter.Option} ended at its bound, {parameter.Fitted}. It may stand in for something that the road lacks.")));
        return parameters;
    }

    /// <summary>A failure of SUMO does not cost the fit.</summary>
    private string? Confirm(Scenario fitted)
    {
        if (plan.Sumo is null)
        {
            return null;
        }

        var onSumo = fitted.Copy();
        onSumo.Engine.Name = EngineKind.Sumo;
        try
        {
            Simulate("Confirming on SUMO", [.. Orders(CalibrationModel.FittedOnSumo, onSumo, ShownDays, 1, plan.Demand)]);
        }
        catch (MergeTraciException error)
        {
            _warnings.Add($"The fit is not confirmed, because SUMO failed: {error.Message}");
            return null;
        }

        double? Discharge(CalibrationModel model) =>
            _done.Where(each => each.Run.Model == model && ShownDays.Contains(each.Day)).Average(each => each.Run.Trace.DischargeVehPerHour);
        var builtin = Discharge(CalibrationModel.Fitted);
        var sumo = Discharge(CalibrationModel.FittedOnSumo);
        if (builtin is null != sumo is null || Math.Abs((sumo / builtin ?? 1) - 1) > NotableEngineGap)
        {
            _warnings.Add($"SUMO does not confirm the fit: it has {Text(sumo)}, and the built-in engine {Text(builtin)}.");
        }

        return plan.Sumo.Info.Version;

        static string Text(double? discharge) => discharge is null ? "no lasting queue" : Invariant($"a discharge of {discharge:0} veh/h a lane");
    }

    private DayTrace Read(IReadOnlyList<StationTrace> stations) => DayTrace.Of(stations, plan.Demand.Rule, plan.Demand.Lanes);

    private Agreement Compare(IEnumerable<(FieldDay Day, int Repeat, DayRun Run)> runs, int? station) => new(
        runs.SelectMany(each => each.Day.Stations.Zip(each.Run.Trace.Stations).Where((_, i) => i == (station ?? i))),
        plan.Demand.Rule.SlotSeconds);

    private IEnumerable<CalibrationScore> Scores() =>
        from runs in _done.GroupBy(each => (IsJudged: plan.JudgedDays.Contains(each.Day), each.Run.Model))
        orderby runs.Key.IsJudged descending, runs.Key.Model
        from station in plan.Stations.Count > 1 ? (int?[])[null, 0, 1] : [null]
        let agreement = Compare(runs, station)
        select new CalibrationScore(runs.Key.Model, runs.Key.IsJudged, station, agreement.Flows, agreement.GoodGehPercent, agreement.MeanGeh, agreement.SpeedErrorKmh);

    private IEnumerable<string> Mishaps() =>
        from runs in _done.Select(each => each.Run).Where(run => run.Model != CalibrationModel.Unfitted).GroupBy(run => run.Model == CalibrationModel.FittedOnSumo)
        where runs.Any(run => run.Collisions + run.Teleports > 0)
        select Invariant($"The fitted runs on {(runs.Key ? "SUMO" : "the built-in engine")} had {runs.Sum(run => run.Collisions)} collisions and {runs.Sum(run => run.Teleports)} teleports.");

    private CalibrationResult Result(List<FittedParameter> parameters, int trials, string? sumoVersion) => new()
    {
        Scenario = plan.Scenario.Name,
        SumoVersion = sumoVersion,
        Lanes = plan.Demand.Lanes,
        Stations = plan.Stations,
        SlotSeconds = plan.Demand.Rule.SlotSeconds,
        ThresholdKmh = plan.Demand.Rule.ThresholdKmh,
        QueueDelayMinutes = plan.Request.QueueDelayMinutes,
        CountFactor = plan.Demand.CountFactor,
        Trials = trials,
        ScenarioDay = ShownDays[0].Name,
        Parameters = parameters,
        Scores = [.. Scores()],
        Warnings = [.. plan.Remarks.Warnings, .. _warnings, .. Mishaps()],
        Notes = plan.Remarks.Notes,
        Days = [.. plan.Days.Select(day => new CalibratedDay(
            day.Name,
            plan.JudgedDays.Contains(day),
            day.StartSeconds,
            plan.Demand.Mainline(day),
            Read(day.Stations),
            [.. _done.Where(each => each.Day == day).Select(each => each.Run)]))],
    };
}
