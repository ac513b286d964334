using System.Runtime.InteropServices;
using static System.FormattableString;

namespace MergeTraci.Core;

/// <summary>All that lies between the road and the controller: the sensors one way, and the radio the other. Where both are perfect, nothing is copied.</summary>
internal sealed class ControlLink
{
    private readonly Snapshot _truth;
    private readonly RunSetup _setup;
    private readonly double _stepSeconds;
    private readonly RampLoop? _rampLoop;
    private readonly Sensors? _sensors;
    private readonly Radio? _radio;

    public ControlLink(IMergeView view, RunSetup setup, CycleMeter cycles)
    {
        var (site, step) = (view.Site, view.StepSeconds);
        _truth = view.Snapshot;
        _setup = setup;
        _stepSeconds = step;
        _rampLoop = view.CountsRamp ? null : new RampLoop(site);
        _sensors = setup.Sensing.IsPerfect() ? null : new Sensors(setup.Sensing, site, step, setup.Traffic.Demand.Seed);
        _radio = _sensors is null && setup.CommandDelaySeconds == 0 ? null : new Radio(setup.CommandDelaySeconds, step);
        Delivered = new Commands(_truth, site, cycles) { Lifting = setup.Lifting };
        Asked = _radio is null ? Delivered : new Commands(Seen, site, cycles) { Truth = _truth };
    }

    /// <summary>What the controller sees.</summary>
    public Snapshot Seen => _sensors?.Seen ?? _truth;

    /// <summary>What the controller asks for.</summary>
    public Commands Asked { get; }

    /// <summary>What reaches the road.</summary>
    public Commands Delivered { get; }

    /// <summary>The time from a reading until a command that rests on it arrives.</summary>
    public double LatencySeconds => (_sensors?.DelaySeconds ?? 0) + (_radio?.DelaySeconds ?? 0);

    /// <summary>A sentence for each delay that is no whole number of steps.</summary>
    public IEnumerable<string?> Notes =>
    [
        Rounding("Controller.Sensing.DelaySeconds", _setup.Sensing.DelaySeconds, _sensors?.DelaySeconds),
        Rounding("Controller.CommandDelaySeconds", _setup.CommandDelaySeconds, _radio?.DelaySeconds),
    ];

    /// <summary>Takes in the road after a step, and clears the last step's commands.</summary>
    public void BeginStep()
    {
        _rampLoop?.Observe(_truth);
        _sensors?.Observe(_truth);
        Asked.BeginStep();
        Delivered.BeginStep();
    }

    public void Send()
    {
        _radio?.Carry(Asked, _truth, Delivered);
        foreach (ref var command in CollectionsMarshal.AsSpan(Delivered.Speeds))
        {
            if (command.Acceleration is { } acceleration)
            {
                command = command with { Speed = Math.Max(0, command.Vehicle.Speed + (acceleration * _stepSeconds)) };
            }
        }
    }

    public static string? Rounding(string option, double asked, double? used) =>
        used - asked > 1e-6 ? Invariant($"{option} was rounded up to whole steps, from {asked} s to {used:0.###} s.") : null;
}
