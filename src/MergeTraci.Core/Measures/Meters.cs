using System.Runtime.CompilerServices;

namespace MergeTraci.Core;

/// <summary>All the measures of one run. They read snapshots alone, so they are the same code on every engine.</summary>
internal sealed class Meters(ITrafficEngine engine, MeasuredSection section, IRunObserver? observer)
{
    private const double ApproachMetres = 500;

    private readonly Site _site = engine.Site;
    private readonly double _stepSeconds = engine.StepSeconds;
    private readonly RiskMeter _rampRisk = new();
    private readonly RiskMeter _mainlineRisk = new();
    private readonly SeverityMeter _severity = new();
    private readonly FuelMeter _fuel = new();
    private readonly BrakingMeter _braking = new();
    private readonly JerkMeter _jerk = new(engine.Site.MainlineLanes, engine.StepSeconds);
    private readonly TimeGapMeter _timeGaps = new();

    /// <summary>Gaps change slowly, so they are read about once a second.</summary>
    private readonly int _stepsPerGapReading = Math.Max(1, (int)Math.Round(1 / engine.StepSeconds));
    private long _steps;
    private Mean _approachSpeed;

    public TripMeter Trips { get; } = new(section, engine.StepSeconds);

    public RampWaitMeter RampWaits => field ??= new(engine, section, Trips);

    public SectionMeter Section { get; } = new(engine.Site, section, engine.StepSeconds, observer);

    public LaneCommandMeter LaneCommands { get; } = new();

    public CycleMeter Cycles { get; } = new(observer);

    public StandstillMeter Standstill { get; } = new();

    public long VehicleUpdates { get; private set; }

    public double FuelLitres => _fuel.Litres(_stepSeconds);

    public ClassJerks Jerk => _jerk.Measures(SecondsPerHourOfStep);

    public TimeGaps CavTimeGaps => _timeGaps.Measures;

    public double? ApproachSpeedKmh => _approachSpeed.Value is { } speed ? Units.ToKmh(speed) : null;

    public double TetHighSeconds => (_rampRisk.TetHighSteps + _mainlineRisk.TetHighSteps) * SecondsPerHourOfStep;

    /// <summary>What one counted step is worth, in seconds per measured hour.</summary>
    private double SecondsPerHourOfStep => section.MeasuredSeconds > 0 ? _stepSeconds * Units.SecondsPerHour / section.MeasuredSeconds : 0;

    public void Observe(Snapshot snapshot)
    {
        Trips.Observe(snapshot);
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

    public SafetyMeasures Safety(Incidents incidents)
    {
        var (ramp, mainline) = (_rampRisk.Levels(SecondsPerHourOfStep), _mainlineRisk.Levels(SecondsPerHourOfStep));
        return new SafetyMeasures
        {
            TetLowSeconds = ramp.TetLowSeconds + mainline.TetLowSeconds,
            TetHighSeconds = ramp.TetHighSeconds + mainline.TetHighSeconds,
            MdracLowSeconds = ramp.MdracLowSeconds + mainline.MdracLowSeconds,
            MdracHighSeconds = ramp.MdracHighSeconds + mainline.MdracHighSeconds,
            MdracCriticalSeconds = ramp.MdracCriticalSeconds + mainline.MdracCriticalSeconds,
            Mainline = mainline,
            CavFollowers = _rampRisk.CavLevels(SecondsPerHourOfStep).Plus(_mainlineRisk.CavLevels(SecondsPerHourOfStep)),
            Collisions = incidents.Collisions,
            Teleports = incidents.Teleports,
            Interventions = incidents.Interventions,
            LongestStandstillSeconds = Math.Round(Standstill.Longest, 3),
            SevereConflictSeconds = _severity.SevereSteps * SecondsPerHourOfStep,
            PeakConflictSeverity = _severity.Peak,
            HarshBrakingSeconds = _braking.HarshSteps * SecondsPerHourOfStep,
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
