using MergeTraci.Control.Metering;
using MergeTraci.Core;

namespace MergeTraci.Control.Metaline;

/// <summary>
/// METALINE (Papageorgiou, Blosseville and Haj-Salem 1990): r(k) = r(k-1) - K1 [o(k) - o(k-1)] - K2 [o(k) - target], for the vectors of all rates
/// and all merges' occupancies. The paper's gains are for its own road. Ours have their shape: K1 fades with distance, and K2 is nearly diagonal.
/// </summary>
internal sealed class MetalineController(MetalineOptions options) : CorridorMetering(options.Meter)
{
    private IReadOnlyList<MergePlace> _places = [];
    private FeedbackRate[] _rates = [];
    private Mean[] _occupancies = [];
    private double?[] _lastOccupancies = [];

    protected override void Prepare(CorridorContext context)
    {
        _places = context.Places;
        _rates = [.. Meters.Select(meter => new FeedbackRate(meter))];
        _occupancies = new Mean[_places.Count];
        _lastOccupancies = new double?[_places.Count];
    }

    protected override void Observe(CorridorSnapshot road)
    {
        for (var merge = 0; merge < _occupancies.Length; merge++)
        {
            _occupancies[merge].Add(100 * road.Merges[merge].LoopOccupancy);
        }
    }

    protected override void Decide(CorridorCommands commands)
    {
        for (var i = 0; i < _rates.Length; i++)
        {
            Meters[i].Release(_rates[i].Add(ChangeAt(Meters[i].Merge)));
        }

        for (var merge = 0; merge < _occupancies.Length; merge++)
        {
            _lastOccupancies[merge] = _occupancies[merge].Value;
            _occupancies[merge] = default;
        }
    }

    private double ChangeAt(int ramp)
    {
        var change = 0.0;
        for (var merge = 0; merge < _places.Count; merge++)
        {
            var distance = Math.Abs(_places[merge].PositionMetres - _places[ramp].PositionMetres);
            var weight = _places[merge].Mainline == _places[ramp].Mainline ? Math.Exp(-distance / options.ReachMetres) : 0;
            var occupancy = _occupancies[merge].Value!.Value;
            change -= weight * options.ProportionalGainVehPerHour * (occupancy - (_lastOccupancies[merge] ?? occupancy));
            if (merge >= ramp)
            {
                var share = merge == ramp ? 1 : options.DownstreamShare;
                change -= weight * share * options.IntegralGainVehPerHour * (occupancy - options.OccupancyPercent);
            }
        }

        return change;
    }
}
