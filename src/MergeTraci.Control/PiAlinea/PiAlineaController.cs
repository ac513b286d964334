using MergeTraci.Control.Detectors;
using MergeTraci.Core;

namespace MergeTraci.Control.PiAlinea;

/// <summary>PI-ALINEA ramp metering with queue control, and one or two cars a green.</summary>
internal sealed class PiAlineaController(PiAlineaOptions options) : IMergeController
{
    /// <summary>A vehicle before the signal is in the queue below this many m/s.</summary>
    private const double QueueSpeed = 6;

    /// <summary>A queue that creeps forward is looser than a standing one, so only this share of the road's room counts.</summary>
    private const double UsableRoom = 0.8;

    private readonly CarsPerGreenSignal _signal = new(options.CarsPerGreen);
    private ControlContext _context = null!;
    private MeteringLaw _law = null!;
    private RampStorage _storage = null!;

    /// <summary>Null where the queue is read from the vehicles in sight.</summary>
    private double? _storageLimit;
    private double _rate = options.MaxRateVehPerHour;
    private double _periodStart;
    private Mean _occupancy;
    private int _countAtPeriodStart;
    private int _lastCount;

    public void Start(ControlContext context)
    {
        if (context.Site.RampSignal is not { } line)
        {
            throw new InfeasibleException("PI-ALINEA needs a signal on the ramp, and this ramp has none. Add one with --set Network.AddMeter=true, or use another controller.");
        }

        var car = context.Drivers.Human;
        var room = Math.Floor(UsableRoom * (line - context.Site.RampStart + context.Site.RampSideLaneMetres) / (car.LengthMetres + car.MinGapMetres));
        _storage = new RampStorage(context, line);
        _storageLimit = (options.StorageShare ?? (context.LoopSpacingMetres is null ? null : UsableRoom)) * _storage.Capacity;
        if (_storageLimit is null && room < options.QueueLimitVehicles)
        {
            context.Note(FormattableString.Invariant($"The road before the ramp's signal is short, so PI-ALINEA limits the queue to {room} vehicles."));
        }

        _context = context;
        _law = new MeteringLaw(options, Math.Min(_storageLimit ?? room, options.QueueLimitVehicles));
    }

    public void Control(Snapshot snapshot, Commands commands)
    {
        if (_storageLimit is not null || options.MaxWaitSeconds is not null)
        {
            _storage.Observe(snapshot);
        }

        _occupancy.Add(100 * snapshot.LoopOccupancy);
        if (snapshot.Time + (_context.StepSeconds / 2) >= _periodStart + options.PeriodSeconds)
        {
            var queue = _storageLimit is null ? Queue(snapshot) : _storage.Count;
            _rate = _law.Next(_occupancy.Value!.Value, queue, snapshot.RampLoopCount - _countAtPeriodStart);
            commands.Log(SeriesNames.Rate, _rate);
            commands.Log(SeriesNames.Occupancy, _occupancy.Value!.Value);
            commands.Log(SeriesNames.Queue, queue);
            _periodStart += options.PeriodSeconds;
            _countAtPeriodStart = snapshot.RampLoopCount;
            _occupancy = default;
        }

        var allowed = _rate * _context.StepSeconds / Units.SecondsPerHour;
        var isOverridden = _storage.Count > _storageLimit || _storage.LongestWaitSeconds > options.MaxWaitSeconds;
        commands.RampSignalGreen = _rate >= options.MaxRateVehPerHour || isOverridden || _signal.Advance(allowed, snapshot.RampLoopCount - _lastCount);
        _lastCount = snapshot.RampLoopCount;
    }

    /// <summary>All from the signal back to the last slow vehicle, so that those who are moving up count too. A ramp of several lanes is counted at its loops.</summary>
    private int Queue(Snapshot snapshot)
    {
        if (_context.Site.RampSideLaneMetres > 0)
        {
            return snapshot.RampQueueCount;
        }

        var ramp = snapshot.Ramp;
        var first = ramp.FirstBehind(_context.Site.RampSignal.GetValueOrDefault());
        var end = ramp.Count;
        while (end > first && ramp.Speeds[end - 1] >= QueueSpeed)
        {
            end--;
        }

        return end - first;
    }
}
