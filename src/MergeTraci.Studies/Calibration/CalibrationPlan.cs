using MergeTraci.Core;
using MergeTraci.Studies.Counts;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A checked plan for a calibration: its road and stations, its days and their demand, and what is fitted.</summary>
internal sealed class CalibrationPlan
{
    public const int LeastTrials = 5;

    private const int MostTrials = 10_000;
    private const int MostSeeds = 100;
    private const double JudgedShare = 0.4;
    private const double LongestDelayMinutes = 120;

    /// <exception cref="InputException">The counts, the scenario or the request do not suit a calibration.</exception>
    public CalibrationPlan(Scenario scenario, CalibrationRequest request)
    {
        ScenarioCorridor.RequireOneMerge(scenario, "calibrate");
        Check(scenario, request);
        Request = request;
        var counts = new FieldCounts(request, scenario.Demand.Counts);
        Scenario = Uncontrolled(scenario, counts);
        var site = ScenarioNetwork.SiteOf(Scenario);
        Stations = StationPlace.Of(counts, request, site, Remarks);
        Days = counts.Days(scenario.Demand.Counts, site.MainlineLanes, Remarks);
        JudgedDays = HeldBack();
        FittedDays = [.. Days.Except(JudgedDays)];
        Parameters = [.. Parameter.All.Where(IsFree).Select(parameter => parameter.BoundedBy(Scenario))];
        Demand = new DayDemand(
            new QueueRule(counts.SlotSeconds, Threshold(site)),
            site.MainlineLanes,
            CountFactor: 1 + (CountChecks.Imbalance(FittedDays) / 2),
            LeadSeconds: Math.Round(site.FreeFlowSeconds(Road.Mainline, site.MainlineStart, Stations[0].Metres)),
            QueueDelaySeconds: 60 * request.QueueDelayMinutes);
        CountChecks.Remark(this, counts);
        var found = request.ConfirmsOnSumo ? ChosenEngine.For(new EngineOptions { SumoPath = scenario.Engine.SumoPath }) : null;
        Sumo = found?.Kind == EngineKind.Sumo ? found : null;
        if (Sumo is null)
        {
            var reason = found is null ? "as was asked" : found.TooOld is null ? "which was not found" : $"because {found.TooOld}";
            Remarks.Note($"The fit is not confirmed on SUMO, {reason}. It holds for the built-in engine.");
        }
    }

    public CalibrationRequest Request { get; }

    /// <summary>The unfitted scenario, on the built-in engine and without control.</summary>
    public Scenario Scenario { get; }

    public IReadOnlyList<StationPlace> Stations { get; }

    public IReadOnlyList<FieldDay> Days { get; }

    public IReadOnlyList<FieldDay> FittedDays { get; }

    /// <summary>Nothing of these reaches the fit.</summary>
    public IReadOnlyList<FieldDay> JudgedDays { get; }

    /// <summary>Those that are not held.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    public DayDemand Demand { get; }

    /// <summary>Null where the fit is not confirmed on it.</summary>
    public ChosenEngine? Sumo { get; }

    /// <summary>What is known before any run.</summary>
    public Remarks Remarks { get; } = new();

    /// <summary>A copy of the scenario with a value for each parameter.</summary>
    public Scenario With(IEnumerable<double> values)
    {
        var copy = Scenario.Copy();
        foreach (var (parameter, value) in Parameters.Zip(values))
        {
            parameter.Set(copy, value);
        }

        return copy;
    }

    /// <summary>Each day and repeat has its own seed, which is the same whatever the parameters.</summary>
    public int SeedOf(FieldDay day, int repeat) => (int)((Scenario.Demand.Seed + ((long)repeat * Days.Count) + Days.TakeWhile(each => each != day).Count()) % int.MaxValue);

    private static void Check(Scenario scenario, CalibrationRequest request)
    {
        var fault = ScenarioNetwork.HasOwnVehicles(scenario) ? "calibrate takes the demand from the counts, but the vehicles come from route files. Add --set Network.UseRoutes=false."
            : request.Trials is < LeastTrials or > MostTrials ? Invariant($"--trials must be from {LeastTrials} to {MostTrials}, not {request.Trials}.")
            : request.SeedCount is < 1 or > MostSeeds ? Invariant($"--seeds must be from 1 to {MostSeeds}, not {request.SeedCount}.")
            : request.QueueDelayMinutes is not (>= 0 and <= LongestDelayMinutes) ? Invariant($"--queue-delay must be from 0 to {LongestDelayMinutes} minutes, not {request.QueueDelayMinutes}.")
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private static IReadOnlySet<DateOnly> DatesOf(string text)
    {
        try
        {
            return CountWindow.Of(new CountOptions { Day = text }).Days!;
        }
        catch (InputException error)
        {
            throw new InputException($"--judge cannot read {Spelling.Quote(text)}. Write it like 2025-03-31,2025-04-02 or 2025-03-31..2025-04-04.", error);
        }
    }

    private Scenario Uncontrolled(Scenario scenario, FieldCounts counts)
    {
        var copy = scenario.Copy();
        copy.Engine.Name = EngineKind.Builtin;
        copy.Engine.Gui = false;
        copy.Controller.Name = "none";
        copy.Demand.Counts = new();
        copy.Demand.Profile = [];

        var lanes = ScenarioNetwork.SiteOf(scenario).MainlineLanes;
        var statesLanes = scenario.Network.File is not null || scenario.Assigned.Contains(OptionTree.Value("Site.MainlineLanes"));
        if (counts.Stations[0].Series.LaneCount is not { } counted)
        {
            var sentence = Invariant($"The counts do not show the number of lanes, and the scenario's {lanes} are taken (Site.MainlineLanes).");
            Remarks.Add(sentence, isWarning: !statesLanes);
        }
        else if (counted != lanes)
        {
            if (statesLanes)
            {
                throw new InputException(Invariant($"The road has {Spelling.Count(lanes, "mainline lane")}, but {counts.Stations[0].Series.Name} has {counted}. Choose a station and a road that agree."));
            }

            copy.Site.MainlineLanes = counted;
            Remarks.Note(Invariant($"The road gets the {Spelling.Count(counted, "lane")} of {counts.Stations[0].Series.Name}, in place of the scenario's {lanes}."));
        }

        var unread = OptionTree.Values.Where(scenario.Assigned.Contains).Where(IsReplaced).Select(option => option.Path).ToList();
        if (unread.Count > 0)
        {
            Remarks.Warn($"calibrate does not read {Spelling.List(unread)}: it runs the counts' days on the built-in engine, without control.");
        }

        if (copy.Drivers.CavPreset != CavPreset.Human && copy.Demand.CavShare > 0)
        {
            Remarks.Warn(Invariant($"{100 * copy.Demand.CavShare:0}% of the vehicles are CAVs with gaps of their own, which are not fitted. For today's traffic add --cav 0."));
        }

        return copy.With();

        static bool IsReplaced(OptionNode option) => option.Path.StartsWith("Controller.", StringComparison.Ordinal) || option.Path
            is "Engine.Name" or "Engine.Gui" or "Measure.WarmUpSeconds" or "Measure.RunOn"
            or "Demand.MainlineVehPerHour" or "Demand.RampVehPerHour" or "Demand.DurationSeconds" or "Demand.Profile";
    }

    private List<FieldDay> HeldBack()
    {
        if (Request.JudgedDays is not { } text)
        {
            return [.. Days.TakeLast((int)Math.Round(JudgedShare * Days.Count))];
        }

        var judged = new HashSet<FieldDay>();
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            var dates = DatesOf(part);
            var named = Days.Where(day => day.Date is { } date && dates.Contains(date)).ToList();
            judged.UnionWith(named.Count > 0 ? named : throw new InputException($"--judge names {part}, but the usable days are {Spelling.Few(Days.Select(day => day.Name), 8)}."));
        }

        return judged.Count < Days.Count ? [.. Days.Where(judged.Contains)] : throw new InputException("--judge names every day. Leave at least one to fit on.");
    }

    private bool IsFree(Parameter parameter)
    {
        var reason = Scenario.Assigned.Contains(parameter.Option) ? "it was set"
            : parameter.Is(Parameter.FreeSpeed) && Scenario.Network.File is not null ? "the network has its own limits"
            : parameter.In(Scenario) is null ? "it is a list of values"
            : null;
        if (reason is not null)
        {
            Remarks.Note($"{parameter.Option.Path} is not fitted, since {reason}.");
        }

        return reason is null;
    }

    private double Threshold(Site site)
    {
        var limit = Units.ToKmh(site.SpeedLimit(Road.Mainline, Stations[0].Metres));
        return Request.ThresholdKmh switch
        {
            null => Math.Round(Math.Min(70, 0.7 * limit)),
            > 0 and var given when given < Math.Round(limit, 1) => given,
            var given => throw new InputException(Invariant($"--threshold must be above 0 and below the limit, {limit:0} km/h, not {given}.")),
        };
    }
}
