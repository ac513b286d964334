using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>All the measures of one merge. They read snapshots alone, so they are the same code on every engine.</summary>
internal sealed class Meters(IMergeView view, MeasuredSection section, TripMeter trips, IRunObserver? observer)
{
    private const double ApproachMetres = 500;

    private readonly Site _site = view.Site;
    private readonly double _stepSeconds = view.StepSeconds;
    private readonly RiskMeter _rampRisk = new();
    private readonly RiskMeter _mainlineRisk = new();
    private readonly SeverityMeter _severity = new();
    private readonly FuelMeter _fuel = new();
    private readonly BrakingMeter _braking = new();
    private readonly JerkMeter _jerk = new(view.Site.MainlineLanes, view.StepSeconds);
    private readonly TimeGapMeter _timeGaps = new();

    /// <summary>Gaps change slowly, so they are read about once a second.</summary>
    private readonly int _stepsPerGapReading = Math.Max(1, (int)Math.Round(1 / view.StepSeconds));
    private long _steps;
    private Mean _approachSpeed;

    public RampWaitMeter RampWaits { get; } = new(view, section, trips);

    public SectionMeter Section { get; } = new(view.Site, section, view.StepSeconds, observer);

    public LaneCommandMeter LaneCommands { get; } = new();

    public CycleMeter Cycles { get; } = new(observer);

    public StandstillMeter Standstill { get; } = new();

    public long VehicleUpdates { get; private set; }

    public double FuelLitres => _fuel.Litres(_stepSeconds);

    public double TetHighSeconds => (_rampRisk.TetHighSteps + _mainlineRisk.TetHighSteps) * SecondsPerHourOfStep;

    /// <summary>What one counted step is worth, in seconds per measured hour.</summary>
    private double SecondsPerHourOfStep => section.MeasuredSeconds > 0 ? _stepSeconds * Units.SecondsPerHour / section.MeasuredSeconds : 0;

    public void Observe(Snapshot snapshot)
    {
        trips.Observe(snapshot);
        RampWaits.Observe(snapshot);
        Section.Observe(snapshot);
        LaneCommands.Observe(snapshot);
        Cycles.Observe(snapshot);
        Standstill.Observe(snapshot, _site);

        // A snapshot stands for the step that ended in it.
        var measuring = !Section.IsClosed && snapshot.Time > section.WarmUpSeconds + (_stepSeconds / 2);
        foreach (var lane in snapshot.Lanes)
        {
            VehicleUpdates += lane.Count;
            if (measuring)
            {
                ObserveSection(lane);
            }
        }

        _jerk.Remember(snapshot);
        _steps++;
    }

    public static ClassJerks Jerk(Meters[] merges) => JerkMeter.Pooled([.. merges.Select(merge => merge._jerk)], merges[0]._stepSeconds, merges[0].SecondsPerHourOfStep);

    public static TimeGaps CavTimeGaps(Meters[] merges) => TimeGapMeter.Pooled(merges.Select(merge => merge._timeGaps));

    public static double? ApproachSpeedKmh(Meters[] merges) =>
        merges.Select(merge => merge._approachSpeed).Aggregate((a, b) => a + b).Value is { } speed ? Units.ToKmh(speed) : null;

    public static SafetyMeasures Safety(Meters[] merges, Incidents incidents)
    {
        var scale = merges[0].SecondsPerHourOfStep;
        RiskLevels Sum(Func<Meters, RiskLevels> levels) => merges.Select(levels).Aggregate((a, b) => a.Plus(b));
        var ramp = Sum(merge => merge._rampRisk.Levels(scale));
        var mainline = Sum(merge => merge._mainlineRisk.Levels(scale));
        return new SafetyMeasures
        {
            TetLowSeconds = ramp.TetLowSeconds + mainline.TetLowSeconds,
            TetHighSeconds = ramp.TetHighSeconds + mainline.TetHighSeconds,
            MdracLowSeconds = ramp.MdracLowSeconds + mainline.MdracLowSeconds,
            MdracHighSeconds = ramp.MdracHighSeconds + mainline.MdracHighSeconds,
            MdracCriticalSeconds = ramp.MdracCriticalSeconds + mainline.MdracCriticalSeconds,
            Mainline = mainline,
            CavFollowers = Sum(merge => merge._rampRisk.CavLevels(scale).Plus(merge._mainlineRisk.CavLevels(scale))),
            Collisions = incidents.Collisions,
            Teleports = incidents.Teleports,
            Interventions = incidents.Interventions,
            LongestStandstillSeconds = Math.Round(merges.Max(merge => merge.Standstill.Longest), 3),
            SevereConflictSeconds = merges.Sum(merge => merge._severity.SevereSteps) * scale,
            PeakConflictSeverity = merges.Max(merge => merge._severity.Peak),
            HarshBrakingSeconds = merges.Sum(merge => merge._braking.HarshSteps) * scale,
        };
    }

    [MethodImpl(Hot.Loop)]
    private void ObserveSection(LaneVehicles lane)
    {
        var (from, to) = (lane.FirstBehind(section.EndMetres), lane.FirstBehind(section.StartOfLane(lane.Lane)));
        (lane.Lane == 0 ? _rampRisk : _mainlineRisk).Observe(lane, from, to);
        _severity.Observe(lane, from, to);
        _fuel.Observe(lane, from, to);
        _braking.Observe(lane, from, to);
        _jerk.Observe(lane, from, to);
        if (_steps % _stepsPerGapReading == 0)
        {
            _timeGaps.Observe(lane, from, to);
        }

        for (var i = lane.FirstBehind(0); lane.Lane > 0 && i < lane.Count && lane.PositionArray[i] >= -ApproachMetres; i++)
        {
            _approachSpeed.Add(lane.SpeedArray[i]);
        }
    }
}
