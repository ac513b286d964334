using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>Finds a demand that rises through a scenario's capacity, by a pilot run whose flow rises fast until a queue stands.</summary>
internal sealed class DemandSearch(Scenario scenario, DetectorLayout layout, double thresholdKmh)
{
    /// <summary>The greatest flow that a lane's demand may have.</summary>
    public static readonly double GreatestFlow = OptionTree.Mainline.Range!.Value.Maximum;

    /// <summary>The pilot's own seed, so that the demand does not hang on which seeds are measured.</summary>
    private const int PilotSeed = 0;

    private const double PilotFrom = 300;
    private const double PilotTo = 3600;
    private const int PilotRiseMinutes = 22;
    private const int PilotHoldMinutes = 8;

    /// <summary>The pilot's capacity is its highest flow over this time.</summary>
    private const double PeakSeconds = 180;

    private const double ToShareOfPeak = 1.1;

    /// <summary>No queue lasts at a flow below the discharge, so the demand starts there, as far as <see cref="FromShareOfPeak"/> allows.</summary>
    private const double FromShareOfDischarge = 0.9;

    private const double RampStep = 400;
    private const int RampSteps = 3;
    private const double LeastFlow = 100;

    /// <summary>A demand that starts too high is lowered to this share, at most <see cref="Lowerings"/> times.</summary>
    private const double LoweredShare = 0.7;

    private const int Lowerings = 2;

    private static readonly (double Least, double Most) FromShareOfPeak = (0.65, 0.8);

    private readonly List<string> _warnings = [];

    public required Action<string, double, double> Progress { get; init; }

    public required CancellationToken Cancellation { get; init; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Fills in the mainline's flows and has the seeds run. It starts them again lower if one breaks down at once, or the controller has no plan for the first flow.</summary>
    public (RisingDemand Demand, IReadOnlyList<SeedRun> Runs) Run(RisingDemand outline, Func<RisingDemand, IReadOnlyList<SeedRun>> runSeeds)
    {
        var demand = Find(outline);
        for (var lowered = 0; ; lowered++)
        {
            var isLast = lowered == Lowerings || demand.FromVehPerHour <= LeastFlow;
            try
            {
                var runs = runSeeds(demand);
                if (isLast || runs.All(run => run.Measures.Outcome != RunOutcome.EarlyBreakdown))
                {
                    return (demand, runs);
                }
            }
            catch (InfeasibleException) when (!isLast)
            {
                // The pilot had a plan, at a lower flow.
            }

            demand = demand with { FromVehPerHour = Math.Max(LeastFlow, Rounded(LoweredShare * demand.FromVehPerHour)) };
        }
    }

    private static double Rounded(double flow) => Math.Round(flow / 10) * 10;

    /// <summary>Where no flow that the entry lets in brings a breakdown, the ramp's flow is raised, unless the user has asked for it.</summary>
    private RisingDemand Find(RisingDemand outline)
    {
        var first = Pilot(outline);
        if (first.HasQueue || scenario.Assigned.Contains(OptionTree.Ramp))
        {
            return Around(first, outline);
        }

        var raised = outline;
        for (var step = 0; step < RampSteps && raised.RampVehPerHour + RampStep <= GreatestFlow; step++)
        {
            raised = raised with { RampVehPerHour = raised.RampVehPerHour + RampStep };
            if (Pilot(raised) is { HasQueue: true } reading)
            {
                _warnings.Add(Invariant($"The ramp's flow was raised from {outline.RampVehPerHour:0} to {raised.RampVehPerHour:0} veh/h. ")
                    + "With less, no mainline flow that the entry lets in broke the pilot run down. Give --ramp to hold it.");
                return Around(reading, raised);
            }
        }

        _warnings.Add(Invariant($"No pilot run broke down, with up to {raised.RampVehPerHour:0} veh/h on the ramp and all that the mainline's entry lets in."));
        return Around(first, outline);
    }

    private RisingDemand Around(RunReading pilot, RisingDemand outline)
    {
        var peak = pilot.HighestFlow(PeakSeconds);
        var rampPart = outline.RampVehPerHour / layout.Lanes;
        var from = Math.Clamp(FromShareOfDischarge * (pilot.Discharge ?? peak), FromShareOfPeak.Least * peak, FromShareOfPeak.Most * peak) - rampPart;
        from = Math.Clamp(Rounded(from), LeastFlow, GreatestFlow - LeastFlow);

        // Where the ramp holds its own flow back, the mainline has to make up for it.
        var to = Math.Max((ToShareOfPeak * peak) - rampPart, ToShareOfPeak * pilot.HighestApproachFlow(PeakSeconds));
        return outline with { FromVehPerHour = from, ToVehPerHour = Math.Clamp(Rounded(to), from + LeastFlow, GreatestFlow) };
    }

    private RunReading Pilot(RisingDemand outline)
    {
        var lead = CapacityStudy.FillSeconds(ScenarioNetwork.SiteOf(scenario), layout);
        var demand = outline with
        {
            FromVehPerHour = PilotFrom,
            ToVehPerHour = PilotTo,
            WarmUpSeconds = 0,
            RiseMinutes = PilotRiseMinutes,
            DurationSeconds = lead + ((PilotRiseMinutes + PilotHoldMinutes) * QueueFinder.Minute),
        };
        var what = Invariant($"Pilot run with {demand.RampVehPerHour:0} veh/h on the ramp, simulated seconds");
        var data = new DetectorData(layout, demand.DurationSeconds);
        var prepared = new PreparedRun(demand.ApplyTo(scenario, PilotSeed)) { Observer = new VirtualDetectors(data), NamesUnusedOptions = false };
        using var run = prepared.Start(null, Cancellation);
        for (var until = QueueFinder.Minute; ; until += QueueFinder.Minute)
        {
            while (!run.IsOver && run.Snapshot.Time < until)
            {
                run.Step();
            }

            var reading = new RunReading(data, thresholdKmh, new Period(0, until));
            var done = reading.HasQueue || run.IsOver;
            Progress(what, done ? demand.DurationSeconds : until, demand.DurationSeconds);
            if (done)
            {
                return reading;
            }
        }
    }
}
