using MergeTraci.Control.Metering;
using MergeTraci.Core;

namespace MergeTraci.Control.Hero;

/// <summary>
/// HERO (Papamichail et al. 2010). Each ramp runs ALINEA with queue control. One whose queue grows at a busy merge becomes a master,
/// and ramps upstream become its slaves: they hold queues that fill as much of their storage as the cluster's do on average.
/// </summary>
internal sealed class HeroController(HeroOptions options) : CorridorMetering(options.Meter)
{
    /// <summary>A ramp becomes a master only above this share of the target occupancy.</summary>
    private const double BusyShare = 0.9;

    /// <summary>It stops being one below this share.</summary>
    private const double CalmShare = 0.8;

    private CorridorContext _context = null!;
    private FeedbackRate[] _alinea = [];

    /// <summary>For each meter: how many slaves it has as a master, or null if it is none.</summary>
    private int?[] _slaves = [];
    private int _periods;
    private int _coordinatedPeriods;

    protected override void Prepare(CorridorContext context)
    {
        _context = context;
        _alinea = [.. Meters.Select(meter => new FeedbackRate(meter))];
        _slaves = new int?[Meters.Count];
    }

    protected override void Decide(CorridorCommands commands)
    {
        var isCoordinated = false;
        for (var master = Meters.Count - 1; master >= 0;)
        {
            _slaves[master] = SlavesOf(master);
            var first = master - (_slaves[master] ?? 0);
            var fill = FillOf(first, master);
            Meters[master].Release(LocalRate(master));
            for (var slave = first; slave < master; slave++)
            {
                var meter = Meters[slave];
                meter.Release(Math.Min(LocalRate(slave), meter.RateForQueueOf(fill * meter.Storage)));
                _slaves[slave] = null;
                isCoordinated = true;
            }

            master = first - 1;
        }

        _coordinatedPeriods += isCoordinated ? 1 : 0;
        _context.Report("coordinated_share", (double)_coordinatedPeriods / ++_periods);
    }

    /// <summary>ALINEA: r(k) = r(k-1) + K (target - o(k)).</summary>
    private double LocalRate(int meter) => _alinea[meter].Add(options.GainVehPerHour * (options.OccupancyPercent - Meters[meter].Occupancy));

    /// <summary>A master recruits one more ramp in each period in which its cluster is still too full.</summary>
    private int? SlavesOf(int master)
    {
        var load = Meters[master].Occupancy / options.OccupancyPercent;
        var fill = FillOf(master, master);
        var slaves = _slaves[master];
        var isMaster = slaves is null
            ? fill > options.MasterQueueShare && load > BusyShare
            : fill >= options.MasterQueueShare / 2 && load >= CalmShare;
        if (!isMaster)
        {
            return null;
        }

        var count = slaves ?? 0;
        var next = master - count - 1;
        var isInReach = count < options.MaxSlaves && next >= 0 && MainlineOf(next) == MainlineOf(master);
        return isInReach && FillOf(master - count, master) > options.MasterQueueShare ? count + 1 : count;
    }

    private int MainlineOf(int meter) => _context.Places[Meters[meter].Merge].Mainline;

    /// <summary>The queues of some neighbouring ramps over their storage.</summary>
    private double FillOf(int first, int last)
    {
        var (queue, storage) = (0.0, 0.0);
        for (var meter = first; meter <= last; meter++)
        {
            queue += Meters[meter].Queue;
            storage += Meters[meter].Storage;
        }

        return queue / storage;
    }
}
