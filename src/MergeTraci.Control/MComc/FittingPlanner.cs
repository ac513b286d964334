using MergeTraci.Control.Platooning;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Control.MComc;

/// <summary>Takes the paper's plan where the road allows one. Elsewhere it changes as little as it must, and says what.</summary>
internal sealed class FittingPlanner(MComcOptions options, Site site, DriverOptions drivers) : IPlatoonPlanner
{
    /// <summary>In metres. Eq. 28 has the mainline stay slow to the lane's end, but a platoon has merged by here however long the lane is.</summary>
    private const double LongestLane = 300;

    private static readonly double PaperLimitKmh = new SiteOptions().MainlineSpeedKmh;
    private static readonly double PaperCriticalKmh = new MComcOptions().CriticalSpeedKmh;

    private readonly MComcPlanner _paper = new(options, site, drivers);

    public bool IsPinned => _paper.IsPinned;

    /// <summary>Whether the user has left the cooperative speed to the planner.</summary>
    private bool SpeedIsFree => options.SpeedKmh is null && options.CriticalSpeedKmh == PaperCriticalKmh;

    private double LowestKmh => SpeedIsFree
        ? PaperCriticalKmh * Math.Min(1, Math.Round(Units.ToKmh(site.MainlineSpeed), 1) / PaperLimitKmh)
        : options.SpeedKmh ?? options.CriticalSpeedKmh;

    public PlanResult Solve(DemandLevel demand)
    {
        var result = _paper.Solve(demand);
        if (result.Plan is { } plan && Squeezed(site).Objection(plan, demand) is null)
        {
            return result;
        }

        return site.AccelerationLaneEnd < LongestLane + 1
            ? Fit(site, demand)
            : Fit(site with { AccelerationLaneEnd = LongestLane }, demand)
                .With(Invariant($"The plan counts only the first {LongestLane} m of the acceleration lane's {site.AccelerationLaneEnd:0} m."));
    }

    public PlanResult? WhyNotThisRoad()
    {
        var refusal = Scaled(site).WhyNotThisRoad();
        return refusal is { RoadIsShort: true } ? Squeezed(site).WhyNotThisRoad() : refusal;
    }

    private PlanResult Fit(Site road, DemandLevel demand)
    {
        var squeezed = Squeezed(road);
        var result = Scaled(road).Solve(demand);
        if (result.RoadIsShort)
        {
            // Where no length of road would help, the paper's constraint is the reason to give.
            result = MComcPlanner.WhyNotThisDemand(demand) ?? squeezed.Solve(demand);
            var endless = road with { RampStart = double.NegativeInfinity, MainlineStart = double.NegativeInfinity };
            result = result.Plan is null && Scaled(endless).Solve(demand) is { Plan: null } hopeless ? hopeless : result;
        }
        else if (result.Plan is { } model && squeezed.Objection(model, demand) is { } objection && squeezed.Solve(demand) is { Plan: not null } better)
        {
            result = better.With(objection);
        }

        if (!SpeedIsFree || result.Plan is not { } plan || plan.Speed >= Units.FromKmh(PaperCriticalKmh))
        {
            return result;
        }

        var change = $"The lowest cooperative speed (Controller.MComc.{nameof(options.CriticalSpeedKmh)}) is lowered";
        return result.With(plan.Speed >= Units.FromKmh(LowestKmh)
            ? Invariant($"{change} from {PaperCriticalKmh:0} to {LowestKmh:0.#} km/h, in proportion to the limit of {Units.ToKmh(site.MainlineSpeed):0} km/h.")
            : Invariant($"{change} from {PaperCriticalKmh:0} to {Units.ToKmh(plan.Speed):0.#} km/h, because the road is too short for more."));
    }

    private MComcPlanner Scaled(Site road) => new(options, road, drivers) { LowestSpeedKmh = LowestKmh };

    private ShortRoadPlanner Squeezed(Site road) => new(options, road, drivers, LowestKmh, SpeedIsFree);
}
