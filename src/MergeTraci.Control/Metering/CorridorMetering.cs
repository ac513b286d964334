using MergeTraci.Core;

namespace MergeTraci.Control.Metering;

/// <summary>A controller that sets the rates of all meters of a corridor once in each period. A merge without a signal is left alone.</summary>
internal abstract class CorridorMetering(MeterOptions options) : ICorridorController
{
    private const string NoSignal = "Its ramp has no signal. Add one with --set Network.AddMeter=true.";

    private Meter[] _meters = [];
    private double _stepSeconds;
    private double _periodStart;

    /// <summary>In the order of the merges.</summary>
    protected IReadOnlyList<Meter> Meters => _meters;

    public void Start(CorridorContext context)
    {
        if (context.Merges is [{ Site.RampSignal: null }])
        {
            throw new InfeasibleException("This controller needs a signal on the ramp, and this ramp has none. Add one with --set Network.AddMeter=true, or use another controller.");
        }

        var meters = new List<Meter>();
        for (var merge = 0; merge < context.Merges.Count; merge++)
        {
            if (SignalFor(merge, context) is not { } signal)
            {
                context.LeaveAlone(merge, NoSignal);
            }
            else if (!meters.Exists(meter => meter.SignalMerge == signal))
            {
                meters.Add(new Meter(signal, merge, context.Merges[signal], options));
            }
        }

        _meters = [.. meters];
        _stepSeconds = context.StepSeconds;
        Prepare(context);
    }

    public void Control(CorridorSnapshot road, CorridorCommands commands)
    {
        foreach (var meter in _meters)
        {
            meter.Observe(road);
        }

        Observe(road);
        if (road.Time + (_stepSeconds / 2) >= _periodStart + options.PeriodSeconds)
        {
            _periodStart += options.PeriodSeconds;
            Array.ForEach(_meters, static meter => meter.EndPeriod());
            Decide(commands);
            foreach (var meter in _meters)
            {
                meter.Log(commands.Merges[meter.SignalMerge]);
            }
        }

        foreach (var meter in _meters)
        {
            meter.Apply(road.Merges[meter.SignalMerge], commands.Merges[meter.SignalMerge]);
        }
    }

    /// <summary>Once, when <see cref="Meters"/> are known.</summary>
    protected abstract void Prepare(CorridorContext context);

    /// <summary>At every step.</summary>
    protected virtual void Observe(CorridorSnapshot road)
    {
    }

    /// <summary>At the end of each period: gives each meter its rate.</summary>
    protected abstract void Decide(CorridorCommands commands);

    /// <summary>The merge whose signal meters a merge's ramp: its own, or else one that lies on that ramp.</summary>
    private static int? SignalFor(int merge, CorridorContext context)
    {
        var onRamp = Enumerable.Range(0, context.Places.Count).Where(other => context.Places[other].OnRampOf == context.Places[merge].Id);
        return onRamp.Prepend(merge).Where(each => context.Merges[each].Site.RampSignal is not null).Cast<int?>().FirstOrDefault();
    }
}
