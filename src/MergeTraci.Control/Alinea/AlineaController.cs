using MergeTraci.Control.Prediction;
using MergeTraci.Core;

namespace MergeTraci.Control.Alinea;

/// <summary>ALINEA ramp metering with a fixed signal cycle, as in the appendix of Zhu et al. (2024).</summary>
internal sealed class AlineaController(AlineaOptions options) : IMergeController
{
    private ControlContext _context = null!;
    private FlowEstimator _flows = null!;
    private double _periodStart;
    private double _cycleStart;
    private double _green;
    private double _rate;
    private Mean _occupancy;
    private int _countAtPeriodStart;

    /// <summary>The loop occupancy, in percent, of steady IDM traffic at its greatest flow (Eq. 47-48).</summary>
    public static double OccupancyAtCapacity(DriverOptions drivers, double speedLimit, double cavShare)
    {
        var (cav, human) = (Idm.Of(drivers.Cav), Idm.Of(drivers.Human));
        var (shortest, bestSpeed) = (double.PositiveInfinity, 0.0);
        for (var speed = 1.0; speed < speedLimit; speed += 0.05)
        {
            var headway = double.Lerp(human.SteadyHeadway(speed, speedLimit), cav.SteadyHeadway(speed, speedLimit), cavShare);
            (shortest, bestSpeed) = headway < shortest ? (headway, speed) : (shortest, bestSpeed);
        }

        return 100 * double.Lerp(human.Length, cav.Length, cavShare) / (bestSpeed * shortest);
    }

    public void Start(ControlContext context)
    {
        if (context.Site.RampSignal is null)
        {
            throw new InfeasibleException("ALINEA needs a signal on the ramp, and this ramp has none. Add one with --set Network.AddMeter=true, or use another controller.");
        }

        (_context, _flows) = (context, new FlowEstimator(context.Site.MainlineLanes));
        (_rate, _green) = (options.SaturationVehPerHour, options.CycleSeconds);
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        _flows.Observe(snapshot);
        _occupancy.Add(100 * snapshot.LoopOccupancy);

        var now = snapshot.Time + (_context.StepSeconds / 2);
        if (now >= _periodStart + options.PeriodSeconds)
        {
            // Eq. A.1, from the flow that the ramp really had.
            var passed = snapshot.RampLoopCount - _countAtPeriodStart;
            _rate = (passed * Units.SecondsPerHour / options.PeriodSeconds) + (options.GainVehPerHour * (SetPoint() - _occupancy.Value!.Value));
            commands.Log(SeriesNames.Rate, _rate);
            commands.Log(SeriesNames.Occupancy, _occupancy.Value!.Value);
            _periodStart += options.PeriodSeconds;
            _countAtPeriodStart = snapshot.RampLoopCount;
            _occupancy = default;
        }

        if (now >= _cycleStart + options.CycleSeconds)
        {
            // Eq. A.2, with the latest rate.
            _cycleStart += options.CycleSeconds;
            _green = Math.Clamp(_rate / options.SaturationVehPerHour, options.MinGreenShare, 1) * options.CycleSeconds;
        }

        commands.RampSignalGreen = now < _cycleStart + _green;
    }

    private double SetPoint() => options.SetPoint == AlineaSetPoint.Fixed
        ? options.OccupancyPercent
        : OccupancyAtCapacity(_context.Drivers, _context.Site.MainlineSpeed, _flows.Estimate.CavShare);
}
