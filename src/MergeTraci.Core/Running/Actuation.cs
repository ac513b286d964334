using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// Turns what a controller asked for into what is done: by the signs, the CAVs and the drivers' own habits.
/// Where the scenario has none of these, the two are one object.
/// </summary>
internal sealed class Actuation
{
    private readonly Snapshot _truth;
    private readonly Commands _asked;
    private readonly SpeedSign _mainlineSign;
    private readonly SpeedSign _rampSign;
    private readonly JamMemory? _memory;
    private readonly MergeReadiness? _readiness;

    public Actuation(IMergeView view, RunSetup setup, Commands asked, CycleMeter cycles, VehicleStates states)
    {
        var traffic = setup.Traffic;
        var drivers = traffic.Drivers;
        var isDrawn = !view.HasOwnVehicles;
        _truth = view.Snapshot;
        _asked = asked;
        _mainlineSign = new SpeedSign(setup.Signs, view.Site, Road.Mainline);
        _rampSign = new SpeedSign(setup.Signs, view.Site, Road.Ramp);
        _memory = isDrawn && drivers.RemembersJams(isCav: false) ? new JamMemory(view, setup, states.JamMemories) : null;
        if (isDrawn && view.Site.AccelerationLaneEnd > 0 && drivers.MergeSpeedToleranceKmh is { } tolerance)
        {
            _readiness = new MergeReadiness(view, Units.FromKmh(tolerance), traffic.Demand.Seed);
        }

        Cavs = drivers.HasCavVehicle ? new CavFleet(view, setup, states.Cavs, _memory, _readiness) : null;
        var doesAsAsked = Cavs is null && _readiness is null && setup.Signs.ShowAnything();
        Done = doesAsAsked ? asked : new Commands(_truth, view.Site, cycles) { Lifting = asked.Lifting };
        if (Cavs is not null)
        {
            Done.Speeds.EnsureCapacity(CavFleet.UsualSize);
            Done.Lanes.EnsureCapacity(CavFleet.UsualSize);
        }
    }

    /// <summary>What the engine is to carry out.</summary>
    public Commands Done { get; }

    /// <summary>Null where commands act at once.</summary>
    public CavFleet? Cavs { get; }

    public IEnumerable<string?> Notes => [.. Cavs?.Notes ?? [], _mainlineSign.Note, _rampSign.Note];

    /// <summary>Sets the signal and the signs of <see cref="Done"/> for the next step.</summary>
    public void SetRoadside()
    {
        if (Done != _asked)
        {
            Done.RampSignalGreen = _asked.RampSignalGreen;
            Done.MainlineSpeedLimit = _mainlineSign.Show(_asked.MainlineSpeedLimit, _truth.Time);
            Done.RampSpeedLimit = _rampSign.Show(_asked.RampSpeedLimit, _truth.Time);
        }
    }

    /// <summary>Then fills in what the vehicles do.</summary>
    public void Drive(CommandTracer? tracer)
    {
        _memory?.Update();
        if (Done == _asked)
        {
            return;
        }

        Done.BeginStep();
        _readiness?.KeepLanes(Done);
        Cavs?.Drive(_asked, Done, tracer);
        PassOnOtherCommands();
    }

    /// <summary>Those that the fleet has not taken: the run's own to human drivers, and the lock-up rule's lane change.</summary>
    private void PassOnOtherCommands()
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(_asked.Speeds))
        {
            if (Cavs is null || !command.Vehicle.IsCav)
            {
                Done.Speeds.Add(command);
            }
        }

        foreach (ref readonly var command in CollectionsMarshal.AsSpan(_asked.Lanes))
        {
            if (Cavs is null || command.IsIntervention)
            {
                Done.Impose(command);
            }
        }
    }
}
