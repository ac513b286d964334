using MergeTraci.Control.Platooning;
using MergeTraci.Control.Prediction;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Control.MComc;

/// <summary>
/// Plans for a ramp or a mainline that is too short for the paper's plan. The cost and Eq. 28, 31 and 32 are the paper's.
/// The waiting position comes from the road instead of Eq. 25, and the platoon starts as early as its run-up needs, which settles Eq. 30.
/// </summary>
/// <param name="options">The user's settings.</param>
/// <param name="site">The road.</param>
/// <param name="drivers">The drivers.</param>
/// <param name="lowestKmh">The lowest cooperative speed.</param>
/// <param name="mayGoSlower">Whether a lower one may be taken where the road leaves no other way.</param>
internal sealed class ShortRoadPlanner(MComcOptions options, Site site, DriverOptions drivers, double lowestKmh, bool mayGoSlower)
{
    private const double SpeedStepKmh = 0.5;

    /// <summary>Below this a mainline is jammed, not slowed.</summary>
    private const double SlowestKmh = 30;

    /// <summary>Of the limit. Nearer to it a gap takes so long to open that a short ramp overflows. The paper's own plans reach 77%.</summary>
    private const double HighestShare = 0.8;

    /// <summary>A platoon that passes the acceleration lane in less time does not get off it.</summary>
    private const double LaneChangeSeconds = 3.5;

    private readonly MComcPlanner _paper = new(options, site, drivers);
    private readonly RampRoom _ramp = new(site, drivers, options.BrakingMps2);

    /// <summary>The greatest cooperative speed that the acceleration lane allows, unless the user asks for more.</summary>
    private double FastestKmh => Math.Max(mayGoSlower ? SlowestKmh : lowestKmh, Units.ToKmh(site.AccelerationLaneEnd / LaneChangeSeconds));

    public PlanResult? WhyNotThisRoad()
    {
        var wait = mayGoSlower ? RampRoom.NearestWait : LeastWait(Units.FromKmh(lowestKmh));
        return wait > _ramp.FurthestWait ? RampIsShort(wait) : null;
    }

    /// <summary>Why a plan that keeps the paper's constraints would still work badly on this road, or null.</summary>
    public string? Objection(PlatoonPlan plan, DemandLevel demand)
    {
        var queue = Queue(_paper.Traffic(demand), plan.Speed, plan.Size);
        return _paper.IsPinned ? null
            : plan.Speed > Units.FromKmh(FastestKmh + 0.01) ? Invariant($"At the model's {Units.ToKmh(plan.Speed):0.0} km/h the acceleration lane would be too short to change lane.")
            : _ramp.Holds(plan.WaitDistance) < queue ? Invariant($"Behind the model's waiting position, {plan.WaitDistance:0} m, the ramp would not hold those who come while a gap is made.")
            : null;
    }

    public PlanResult Solve(DemandLevel demand)
    {
        if (WhyNotThisRoad() is { } refusal)
        {
            return refusal;
        }

        var traffic = _paper.Traffic(demand);
        var plan = Search(traffic, PlatoonPlan.GentleBraking, out _) ?? Search(traffic, PlatoonPlan.FirmBraking, out _);
        return plan is null ? Explain(traffic) : Describe(plan, Queue(traffic, plan.Speed, plan.Size));
    }

    /// <summary>The best plan from the lowest speed up, or else the fastest below it.</summary>
    private PlatoonPlan? Search(MacroTraffic traffic, double braking, out double leastMainline)
    {
        PlatoonPlan? best = null;
        leastMainline = double.PositiveInfinity;
        var highestKmh = options.SpeedKmh ?? Math.Min(FastestKmh, Math.Max(lowestKmh, HighestShare * Units.ToKmh(site.MainlineSpeed)));
        for (var kmh = lowestKmh; kmh <= highestKmh; kmh += SpeedStepKmh)
        {
            TrySizes(traffic, Units.FromKmh(kmh), braking, ref best, ref leastMainline);
        }

        for (var kmh = Math.Min(lowestKmh - SpeedStepKmh, highestKmh); mayGoSlower && best is null && kmh >= SlowestKmh; kmh -= SpeedStepKmh)
        {
            TrySizes(traffic, Units.FromKmh(kmh), braking, ref best, ref leastMainline);
        }

        return best;
    }

    private void TrySizes(MacroTraffic traffic, double speed, double braking, ref PlatoonPlan? best, ref double leastMainline)
    {
        var model = new MacroModel(traffic, speed);
        for (var size = options.PlatoonSize ?? 1; size <= (options.PlatoonSize ?? options.MaxPlatoonSize); size++)
        {
            var meanSize = model.MeanSize(size);
            if (!(_paper.IsPinned || KeepsToThePaper(traffic, model, size)) || Wait(speed, Queue(traffic, speed, size)) is not { } wait)
            {
                continue;
            }

            var mainline = MainlineNeeded(traffic, model, meanSize, wait, braking);
            if (mainline > -site.MainlineStart && braking == PlatoonPlan.FirmBraking)
            {
                // From nearer, the platoon needs less notice of its gap.
                wait = LeastWait(speed);
                mainline = MainlineNeeded(traffic, model, meanSize, wait, braking);
            }

            leastMainline = Math.Min(leastMainline, mainline);
            if (mainline <= -site.MainlineStart && Delay(traffic, model, size) is var delay && (best is null || delay < best.DelayPerHour))
            {
                best = new PlatoonPlan(size, speed, Math.Max(0, model.Distance(meanSize)), wait, delay) { IsSqueezed = true, FacilitatorBraking = braking };
            }
        }
    }

    // Eq. 28, 31 and 32.
    private bool KeepsToThePaper(MacroTraffic traffic, MacroModel model, int size) =>
        model.Headway < traffic.MainlineHeadway
        && model.MeanSize(size) <= options.MaxPlatoonSize + 1e-9
        && model.Distance(model.MeanSize(size)) is > 0 and var distance
        && distance <= options.MaxDistanceMetres
        && model.RecoverySeconds(size) <= model.CycleSeconds(size);

    /// <summary>How far before the merge point to wait, or null if the speed is out of reach. Only a speed that the user asked for may take the queue's room.</summary>
    private double? Wait(double speed, double queue)
    {
        var roomy = _ramp.WaitWithRoomFor(queue);
        var least = LeastWait(speed);
        var furthest = !mayGoSlower && speed <= Units.FromKmh(lowestKmh) ? _ramp.FurthestWait : roomy;
        return least <= furthest ? Math.Max(least, Math.Min(roomy, RunUp(speed))) : null;
    }

    /// <summary>The facilitating vehicle must be in sight before the platoon starts, and have room to slow down and to open the gap.</summary>
    private static double MainlineNeeded(MacroTraffic traffic, MacroModel model, double meanSize, double wait, double braking)
    {
        var excess = traffic.FreeSpeed - model.Speed;
        var seconds = Kinematics.LeastSeconds(wait, 0, model.Speed) + ((meanSize + 1) * model.Headway);
        return Math.Max(
            (model.Speed * seconds) + (excess * excess / (2 * braking)),
            model.Distance(meanSize) + (traffic.FreeSpeed * excess / (2 * braking)));
    }

    /// <summary>Eq. 9, and the time by which the run-up outlasts Eq. 23's.</summary>
    private double Delay(MacroTraffic traffic, MacroModel model, int size)
    {
        var longer = Math.Max(0, (model.Speed / _paper.MaxAcceleration) - model.LeaderSeconds(size));
        return model.DelayPerHour(size, options.MainlineWeight, options.RampWeight) + (options.RampWeight * traffic.RampRate * Units.SecondsPerHour * longer);
    }

    /// <summary>The vehicles that wait as a platoon leaves: itself, the next leader, and those who came while its gap was made.</summary>
    private static double Queue(MacroTraffic traffic, double speed, int size)
    {
        var model = new MacroModel(traffic, speed);
        return model.MeanSize(size) + 1 + (traffic.RampRate * Math.Max(0, model.Distance(model.MeanSize(size))) / speed);
    }

    private double LeastWait(double speed) => Math.Max(RampRoom.NearestWait, RunUp(speed) - _ramp.RunOut);

    private double RunUp(double speed) => speed * speed / (2 * _paper.MaxAcceleration);

    private PlanResult Describe(PlatoonPlan plan, double queue)
    {
        var result = new PlanResult(plan, null).With("The road's length sets the waiting position, not Eq. 25 and 30, and a platoon takes in all who wait up to the last CAV.");
        if (RunUp(plan.Speed) - plan.WaitDistance is >= 0.5 and var beyond)
        {
            result = result.With(Invariant($"The run-up ends {beyond:0} m past the merge point, along the acceleration lane."));
        }

        if (_ramp.Holds(plan.WaitDistance) is var held && held < Math.Floor(queue))
        {
            result = result.With(Invariant(
                $"The ramp holds a queue of {held}: the rest wait on the feeding road or to enter, and a platoon leaves short once the ramp is full."));
        }

        return plan.FacilitatorBraking > PlatoonPlan.GentleBraking
            ? result.With(Invariant($"The facilitating vehicle brakes at {plan.FacilitatorBraking} m/s², not {PlatoonPlan.GentleBraking}, because the mainline is short."))
            : result;
    }

    private PlanResult Explain(MacroTraffic traffic)
    {
        Search(traffic, PlatoonPlan.FirmBraking, out var needed);
        var there = -site.MainlineStart;
        return double.IsFinite(needed)
            ? PlanResult.None($"The mainline is {Math.Ceiling(needed - there)} m too short: even with the plan fitted to the road, opening a gap takes {needed:0} m before the merge point, and there are {there:0} m. Lengthen it, lower a flow or use another controller.")
            : PlanResult.None($"Eq. 28 fails: at the speeds that a platoon can reach on this ramp and acceleration lane, the mainline cannot recover between cycles. Lower a flow, raise the CAV share or lengthen the ramp.");
    }

    private PlanResult RampIsShort(double wait)
    {
        var missing = Math.Ceiling(wait - _ramp.FurthestWait);
        var mend = wait > RampRoom.NearestWait ? "Lengthen it, lower the cooperative speed" : "Lengthen it, lower its limit";
        return PlanResult.None($"The ramp is {missing} m too short: even with the plan fitted to the road, stopping {wait:0} m before the merge point takes {missing - site.RampStart:0} m, and there are {-site.RampStart:0} m. {mend} or use another controller.");
    }
}
