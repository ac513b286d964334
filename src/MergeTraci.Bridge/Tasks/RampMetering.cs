namespace MergeTraci.Bridge;

/// <summary>The agent sets the rate at which the ramp's signal lets vehicles pass, one at a time.</summary>
internal sealed class RampMetering : ILearningTask
{
    /// <summary>The rate just short of a steady green, in vehicles a second.</summary>
    private const double FullRate = 0.5;

    /// <summary>Unused green is saved up for this many vehicles, which makes up for the time that a queue takes to set off.</summary>
    private const double MostCredit = 2;

    private const double SmoothingSeconds = 30;
    private const double StretchMetres = 500;
    private const double QueueUnit = 100;

    private static readonly string[] Stretches = ["far", "near", "merge", "beyond"];

    private readonly Site _site;
    private readonly double _signal;
    private readonly double _stepSeconds;
    private readonly double _duration;
    private readonly double[] _bounds;
    private double _hold;
    private double _credit = MostCredit;
    private double _occupancy;
    private double _rampRate;
    private int _passed;

    public RampMetering(ControlContext context)
    {
        _site = context.Site;
        _signal = _site.RampSignal ?? throw new InfeasibleException(
            "ramp-metering needs a signal on the ramp, and this ramp has none. Add one with set={\"Network.AddMeter\": True}, or use cav-merge.");
        _stepSeconds = context.StepSeconds;
        _duration = context.DurationSeconds;
        var mergeEnd = Math.Max(_site.AccelerationLaneEnd, 100);
        _bounds = Array.ConvertAll([-2 * StretchMetres, -StretchMetres, 0, mergeEnd, mergeEnd + StretchMetres], bound => Math.Clamp(bound, _site.MainlineStart, _site.End));
    }

    public static TaskShape OneShape { get; } = new(
        Slots: 0,
        ObservationNames:
        [
            .. Stretches.SelectMany(stretch => new[] { $"{stretch}_outer_density", $"{stretch}_outer_speed", $"{stretch}_density", $"{stretch}_speed" }),
            "occupancy", "ramp_flow", "before_signal", "past_signal", "hold", "time",
        ],
        ActionNames: ["hold"],
        ActionLow: [0]);

    public TaskShape Shape => OneShape;

    public ReadOnlySpan<int> Ids => [];

    public void Watch(Snapshot snapshot)
    {
        var passed = snapshot.RampLoopCount - _passed;
        _passed = snapshot.RampLoopCount;
        _credit = _hold == 0 ? MostCredit : Math.Min(MostCredit, _credit + ((1 - _hold) * FullRate * _stepSeconds) - passed);
        _occupancy = double.Lerp(_occupancy, snapshot.LoopOccupancy, _stepSeconds / SmoothingSeconds);
        _rampRate = double.Lerp(_rampRate, passed / _stepSeconds, _stepSeconds / SmoothingSeconds);
    }

    public void Observe(Snapshot snapshot, Span<float> observation)
    {
        var mainline = snapshot.Lanes[1..];
        var next = 0;
        for (var i = 0; i < Stretches.Length; i++)
        {
            var (from, to) = (_bounds[i], _bounds[i + 1]);
            var count = 0;
            foreach (var lane in mainline)
            {
                count += Readings.Count(lane, from, to);
            }

            observation[next++] = Readings.Density(Readings.Count(snapshot.OuterLane, from, to), to - from);
            observation[next++] = Readings.Speed(mainline[..1], from, to, _site.MainlineSpeed);
            observation[next++] = Readings.Density(count, (to - from) * mainline.Length);
            observation[next++] = Readings.Speed(mainline, from, to, _site.MainlineSpeed);
        }

        var past = snapshot.Ramp.FirstBehind(_signal);
        observation[next++] = Readings.Clipped(_occupancy);
        observation[next++] = Readings.Clipped(_rampRate / FullRate);
        observation[next++] = Readings.Clipped((_site.RampSideLaneMetres > 0 ? snapshot.RampQueueCount : snapshot.Ramp.Count - past) / QueueUnit);
        observation[next++] = Readings.Clipped(past / QueueUnit);
        observation[next++] = (float)_hold;
        observation[next] = Readings.Clipped(snapshot.Time / _duration);
    }

    public void Decide(ReadOnlySpan<float> action) => _hold = Math.Clamp(action[0], 0, 1);

    public void Apply(Snapshot snapshot, Commands commands) => commands.RampSignalGreen = _hold == 0 || _credit >= 1;
}
