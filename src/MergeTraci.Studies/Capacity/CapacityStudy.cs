using MergeTraci.Core;
using MergeTraci.Studies.External;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A checked plan for measuring a scenario's capacity: its detectors, its threshold, its seeds and the outline of its demand.</summary>
internal sealed class CapacityStudy
{
    private const double UsualThresholdKmh = 70;
    private const double ThresholdShareOfLimit = 0.7;

    /// <summary>The time after the warm-up. In less, the demand rises so fast that the interval before a breakdown lags behind the flow that caused it.</summary>
    private const double UsualSeconds = 2100;

    private const double RisingShare = 0.8;

    private const double LeastSeconds = 900;
    private const double LongestRun = 86_400;

    /// <summary>On a shorter mainline a queue soon reaches the entry.</summary>
    private const double AmpleMetres = 600;

    private readonly List<string> _warnings = [];
    private readonly CapacityRequest _request;
    private readonly RisingDemand _outline;

    /// <exception cref="InputException">The scenario's capacity cannot be measured in this way.</exception>
    public CapacityStudy(Scenario scenario, CapacityRequest request)
    {
        if (ScenarioNetwork.HasOwnVehicles(scenario))
        {
            throw new InputException(
                "capacity has to raise the demand, but the vehicles come from route files. Add --set Network.UseRoutes=false to draw them, and --ramp for the ramp's flow.");
        }

        ScenarioCorridor.RequireOneMerge(scenario, "capacity");
        _request = request;
        Scenario = Uncontrolled(scenario);
        Engine = ChosenEngine.For(scenario);
        Seeds = StudyDesign.CountOn(scenario.Demand.Seed, StudyDesign.CheckedSeedCount(request.SeedCount));
        var site = ScenarioNetwork.SiteOf(scenario);
        Layout = DetectorLayout.For(site);
        ThresholdKmh = Threshold(site);
        _outline = Outline(site);
        CheckFlows();
        WarnOfUnused();
        if (-site.MainlineStart < AmpleMetres)
        {
            _warnings.Add(Invariant($"The mainline starts only {-site.MainlineStart:0} m before the merge point. A queue may wait unseen at the entry, or be shaped by it."));
        }
    }

    /// <summary>With the controller that runs, and still with its own demand.</summary>
    public Scenario Scenario { get; }

    public ChosenEngine Engine { get; }

    public IReadOnlyList<int> Seeds { get; }

    public DetectorLayout Layout { get; }

    public double ThresholdKmh { get; }

    /// <summary>What is known to be amiss before any run.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The whole minutes in which the first vehicles of both roads reach the line, with a quarter to spare.</summary>
    public static double FillSeconds(Site site, DetectorLayout layout) => WholeMinutes(1.25 * Math.Max(
        site.FreeFlowSeconds(Road.Mainline, site.MainlineStart, layout.LineMetres),
        site.FreeFlowSeconds(Road.Ramp, site.RampStart, layout.LineMetres)));

    /// <summary>Finds the demand, runs every seed, and sums up.</summary>
    public CapacityResult Run(int jobs, Action<string, double, double> progress, CancellationToken cancellation)
    {
        IReadOnlyList<SeedRun> RunSeeds(RisingDemand demand) => new SeedRuns(this, demand, progress).Execute(jobs, cancellation);

        if (_request is { FromVehPerHour: { } from, ToVehPerHour: { } to })
        {
            var given = _outline with { FromVehPerHour = from, ToVehPerHour = to };
            return CapacityResult.Of(this, given, RunSeeds(given));
        }

        var search = new DemandSearch(Scenario, Layout, ThresholdKmh) { Progress = progress, Cancellation = cancellation };
        var (found, runs) = search.Run(_outline, RunSeeds);
        var result = CapacityResult.Of(this, found, runs);
        return result with { Warnings = [.. result.Warnings, .. search.Warnings] };
    }

    private static double WholeMinutes(double seconds) => Math.Ceiling(seconds / QueueFinder.Minute) * QueueFinder.Minute;

    /// <summary>A merge is measured without control unless a controller is asked for by a flag.</summary>
    private Scenario Uncontrolled(Scenario scenario)
    {
        var copy = scenario.Copy();
        if (!scenario.Assigned.Any(option => option == OptionTree.Controller || option.Path == CommandWords.Option))
        {
            copy.Controller.Name = "none";
            if (scenario.Controller.Name != "none" && scenario.Controller.Name != new Scenario().Controller.Name)
            {
                _warnings.Add($"The merge is measured without control. For the scenario's controller, add --controller {scenario.Controller.Name}.");
            }
        }

        return copy;
    }

    private double Threshold(Site site)
    {
        var around = site.MainlineLimits.Where(zone => zone.To > Layout.Approach.FromMetres && zone.From < Layout.Merge.ToMetres);
        var limit = Units.ToKmh(around.Select(zone => zone.Speed).Append(site.MainlineSpeed).Min());
        return _request.ThresholdKmh switch
        {
            null => Math.Round(Math.Min(UsualThresholdKmh, ThresholdShareOfLimit * limit)),
            > 0 and var given when given < Math.Round(limit, 1) => given,
            var given => throw new InputException(Invariant($"--threshold must be above 0 and below the limit at the merge, {limit:0} km/h, not {given}.")),
        };
    }

    private RisingDemand Outline(Site site)
    {
        var busiest = new DemandProfile(Scenario.Demand).Levels.ToArray().MaxBy(level => (level.MainlineVehPerHour * site.MainlineLanes) + level.RampVehPerHour);
        if (Scenario.Demand.Profile.Count > 0)
        {
            _warnings.Add(Invariant($"Demand.Profile gives way to a rising demand, with the ramp flow and the CAV share of its busiest level, at {busiest.StartSeconds} s."));
        }

        if (busiest.RampVehPerHour == 0)
        {
            throw new InputException("The ramp's flow is 0, so nobody merges. Give a flow with --ramp.");
        }

        var warmUp = Math.Max(FillSeconds(site, Layout), WholeMinutes(Scenario.Measure.WarmUpSeconds));
        var duration = Scenario.Assigned.Contains(OptionTree.Duration) ? Scenario.Demand.DurationSeconds : warmUp + UsualSeconds;
        if (duration < warmUp + LeastSeconds || duration > LongestRun)
        {
            throw new InputException(Invariant(
                $"A run of {duration} s does not suit capacity: it needs {LeastSeconds} s after its warm-up of {warmUp} s, and may last {LongestRun} s. Change --duration or Measure.WarmUpSeconds."));
        }

        var riseMinutes = (int)Math.Round(RisingShare * (duration - warmUp) / QueueFinder.Minute);
        return new RisingDemand(0, 0, busiest.RampVehPerHour, busiest.CavShare, warmUp, riseMinutes, duration);
    }

    private void CheckFlows()
    {
        var (from, to) = (_request.FromVehPerHour, _request.ToVehPerHour);
        if (from is null != to is null)
        {
            throw new InputException("Give both --from and --to, or neither to have them found.");
        }

        if (from is not null && !(from >= 0 && from <= to && to <= DemandSearch.GreatestFlow))
        {
            throw new InputException(Invariant($"--from and --to must rise within 0 to {DemandSearch.GreatestFlow} veh/h a lane, not from {from} to {to}."));
        }
    }

    private void WarnOfUnused()
    {
        var replaced = OptionTree.Values
            .Where(option => Scenario.Assigned.Contains(option))
            .Where(option => option == OptionTree.Mainline || option is { Parent.Name: nameof(Scenario.Measure), Name: not nameof(MeasureOptions.WarmUpSeconds) })
            .ToList();
        if (replaced.Count > 0)
        {
            _warnings.Add($"capacity does not read {Spelling.List(replaced.Select(option => option.Path))}: it has its own detectors, and its own mainline flows (--from, --to).");
        }

        _warnings.AddRange(UnusedOptions.In(new Circumstances(Scenario, Engine.Kind, recorded: false)));
    }
}
