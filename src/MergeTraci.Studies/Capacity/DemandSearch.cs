using MergeTraci.Core;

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

    private const double FromShareOfPeak = 0.8;
    private const double ToShareOfPeak = 1.1;

    /// <summary>No queue lasts at a flow below the discharge, so the demand starts there at the most.</summary>
    private const double FromShareOfDischarge = 0.9;

    private const double RampStep = 400;
    private const int RampSteps = 3;
    private const double LeastFlow = 100;

    public required Action<string, double, double> Progress { get; init; }

    public required CancellationToken Cancellation { get; init; }

    /// <summary>Fills in the mainline's flows. Where no flow that the entry lets in brings a breakdown, a ramp flow that <paramref name="mayRaiseRamp"/> is raised.</summary>
    public RisingDemand Find(RisingDemand outline, bool mayRaiseRamp)
    {
        var first = Pilot(outline);
        for (var step = 1; !first.HasQueue && mayRaiseRamp && step <= RampSteps; step++)
        {
            var raised = outline with { RampVehPerHour = Math.Min(GreatestFlow, outline.RampVehPerHour + (step * RampStep)) };
            if (Pilot(raised) is { HasQueue: true } reading)
            {
                return Around(reading, raised);
            }
        }

        return Around(first, outline);
    }

    private RisingDemand Around(RunReading pilot, RisingDemand outline)
    {
        double Mainline(double throughMerge) => Math.Round((throughMerge - (outline.RampVehPerHour / layout.Lanes)) / 10) * 10;

        var peak = pilot.HighestFlow(PeakSeconds);
        var from = Math.Max(LeastFlow, Mainline(Math.Min(FromShareOfPeak * peak, FromShareOfDischarge * (pilot.Discharge ?? peak))));

        // Where the ramp holds its own flow back, the mainline has to make up for it.
        var to = Math.Max(Mainline(ToShareOfPeak * peak), Math.Round(pilot.HighestApproachFlow(PeakSeconds) * ToShareOfPeak / 10) * 10);
        return outline with { FromVehPerHour = Math.Min(from, GreatestFlow - LeastFlow), ToVehPerHour = Math.Clamp(to, Math.Min(from + LeastFlow, GreatestFlow), GreatestFlow) };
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
        var what = FormattableString.Invariant($"Pilot run with {demand.RampVehPerHour:0} veh/h on the ramp, simulated seconds");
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
