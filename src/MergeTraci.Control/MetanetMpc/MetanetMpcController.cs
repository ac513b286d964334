using MergeTraci.Control.Metering;
using MergeTraci.Core;

namespace MergeTraci.Control.MetanetMpc;

/// <summary>Model predictive control of metering rates and speed limits on METANET (Hegyi, De Schutter and Hellendoorn 2005). Each mainline has its own model.</summary>
internal sealed class MetanetMpcController(MetanetMpcOptions options) : CorridorMetering(options.Meter)
{
    private Mainline[] _mainlines = [];

    protected override void Prepare(CorridorContext context)
    {
        if (context.Merges[0].LoopSpacingMetres is not null)
        {
            throw new InfeasibleException("metanet-mpc measures densities along the road, and here it would see vehicles only at loops. Use hero or metaline, which need no more than loops.");
        }

        _mainlines =
        [
            .. from meter in Meters
               group meter by context.Places[meter.Merge].Mainline into meters
               let merges = Enumerable.Range(0, context.Places.Count).Where(merge => context.Places[merge].Mainline == meters.Key)
               select new Mainline(context, [.. merges], [.. meters], options),
        ];
    }

    protected override void Observe(CorridorSnapshot road)
    {
        foreach (var mainline in _mainlines)
        {
            mainline.Estimate.Observe(road);
        }
    }

    protected override void Decide(CorridorCommands commands)
    {
        foreach (var mainline in _mainlines)
        {
            mainline.Decide(commands);
        }
    }

    private sealed class Mainline
    {
        private const double LowestLimitKmh = 40;

        /// <summary>A rate or a limit above this share of its range is taken off.</summary>
        private const double OffShare = 0.9;

        private readonly Meter[] _meters;
        private readonly MetanetMpcOptions _options;
        private readonly MainlineModel _model;
        private readonly double[] _signSpeeds;
        private readonly PlanCost _cost;
        private readonly MetanetPlanner _planner;

        public Mainline(CorridorContext context, int[] merges, Meter[] meters, MetanetMpcOptions options)
        {
            _meters = meters;
            _options = options;
            _model = new MainlineModel(context, merges, meters, options);
            Estimate = new TrafficEstimate(context, _model);
            var road = _model.Road;
            _signSpeeds = [.. road.Segments.Where(segment => segment.Sign is not null).Select(segment => segment.FreeSpeed)];

            var horizonSteps = (int)Math.Ceiling(options.HorizonSeconds / options.Meter.PeriodSeconds * _model.StepsOfPeriod);
            var lowestLimit = Math.Max(LowestLimitKmh, context.Merges[0].Signs.MinKmh);
            _cost = new PlanCost(road, new PlanShape(_model.StepsOfPeriod, options.Moves, horizonSteps, options.ChangeWeight)) { InputsAt = _ => Estimate.Inputs };
            _planner = new MetanetPlanner(
                _cost, [.. meters.Select(meter => meter.MinRate / meter.MaxRate), .. _signSpeeds.Select(free => Math.Min(OffShare, lowestLimit / free))], options.Moves);
        }

        public TrafficEstimate Estimate { get; }

        public void Decide(CorridorCommands commands)
        {
            Estimate.Update(_cost.Start);
            foreach (var (origin, at) in _model.Road.Origins.Index())
            {
                if (at.Meter is { } index)
                {
                    // The meter's own count has the lanes that a snapshot lacks.
                    var meter = _meters[index];
                    Estimate.Inputs.Demand[origin] = meter.Demand;
                    _cost.Start.Queue[origin] = meter.Queue;
                    _cost.QueueLimits[origin] = Math.Min(meter.Storage, meter.Demand * _options.Meter.MaxWaitSeconds / Units.SecondsPerHour);
                }
            }

            var move = _planner.NextMove();
            foreach (var (index, meter) in _meters.Index())
            {
                meter.Release(move[index] > OffShare ? meter.MaxRate : move[index] * meter.MaxRate);
            }

            foreach (var (sign, zone) in _model.Signs.Index())
            {
                var share = move[_meters.Length + sign];
                commands.Merges[zone.Merge].MainlineSpeedLimit = share >= OffShare ? null : new SpeedZone(zone.From, zone.To, Units.FromKmh(share * _signSpeeds[sign]));
            }
        }
    }
}
