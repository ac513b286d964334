using MergeTraci.Control.Platooning;
using MergeTraci.Core;

namespace MergeTraci.Control.MComc;

/// <summary>
/// Finds the platoon size and cooperative speed with the least delay (Zhu et al. 2024, Eq. 9 under Eq. 28-32).
/// The cost jumps wherever Eq. 16 rounds up, so the search is exhaustive.
/// </summary>
internal sealed class MComcPlanner(MComcOptions options, Site site, DriverOptions drivers) : IPlatoonPlanner
{
    private const double SpeedStepKmh = 0.05;

    private readonly double _vehicleLength = options.VehicleLengthMetres ?? (options.Reading == PaperReading.Tables ? 4.5 : 4.37);

    /// <summary>In the order in which they are tried. The reason for having no plan is the first that no candidate passes.</summary>
    private enum Constraint
    {
        SpareCapacity,
        PlatoonSize,
        GapNeeded,
        Acceleration,
        Distance,
        Recovery,
        MainlineLength,
        RampLength,
    }

    public bool IsPinned => options.PlatoonSize is not null && options.SpeedKmh is not null;

    public double LowestSpeedKmh { get; init; } = options.SpeedKmh ?? options.CriticalSpeedKmh;

    public double MaxAcceleration { get; } = options.RampAccelerationMps2 ?? (options.Reading == PaperReading.Tables ? 1.5 : 2.75);

    public PlanResult Solve(DemandLevel demand)
    {
        if ((WhyNotThisRoad() ?? WhyNotThisDemand(demand)) is { } refusal)
        {
            return refusal;
        }

        var traffic = Traffic(demand);
        return IsPinned ? Pin(new MacroModel(traffic, Units.FromKmh(LowestSpeedKmh)), options.PlatoonSize!.Value) : Search(traffic);
    }

    public MacroTraffic Traffic(DemandLevel demand) => new(
        Units.SecondsPerHour / demand.MainlineVehPerHour, demand.RampVehPerHour / Units.SecondsPerHour, demand.CavShare,
        site.MainlineSpeed, site.RampSpeed, site.AccelerationLaneEnd, options.BrakingMps2,
        Idm.Of(drivers.Cav) with { Length = _vehicleLength }, Idm.Of(drivers.Human) with { Length = _vehicleLength });

    public PlanResult? WhyNotThisRoad()
    {
        var (speed, limitKmh) = (Units.FromKmh(LowestSpeedKmh), Units.ToKmh(site.MainlineSpeed));
        if (LowestSpeedKmh >= limitKmh - SpeedStepKmh)
        {
            var option = options.SpeedKmh is null ? nameof(options.CriticalSpeedKmh) : nameof(options.SpeedKmh);
            return PlanResult.None($"Eq. 29 fails: the cooperative speed, {LowestSpeedKmh:0.#} km/h at least, must be below the mainline's limit of {limitKmh:0.#} km/h. Lower Controller.MComc.{option}.");
        }

        var ramp = RampNeeded(speed * speed / (2 * MaxAcceleration), 1);
        return ramp > -site.RampStart ? Explain(new Breach(Constraint.RampLength, ramp, -site.RampStart)) : null;
    }

    public static PlanResult? WhyNotThisDemand(DemandLevel demand) =>
        demand.RampVehPerHour <= 0 ? PlanResult.None($"There is no ramp traffic to form platoons from.")
        : demand.MainlineVehPerHour <= 0 ? PlanResult.None($"Eq. 32 fails: there is no mainline traffic, so no gap has to be made.")
        : demand.CavShare <= 0 ? PlanResult.None($"Eq. 31 fails: without CAVs no platoon ever closes. Raise the CAV share.")
        : null;

    private static Breach? Exceeds(Constraint constraint, double value, double limit) => value > limit ? new Breach(constraint, value, limit) : null;

    private static PlanResult Explain(Breach breach)
    {
        var (value, limit) = (breach.Value, breach.Limit);
        var result = breach.Constraint switch
        {
            Constraint.SpareCapacity => PlanResult.None($"Eq. 28 fails: slowed traffic carries at most {limit:0} veh/h a lane, no more than the mainline's {value:0}, so its wave would never clear. Lower the mainline flow or raise the CAV share."),
            Constraint.PlatoonSize => PlanResult.None($"Eq. 31 fails: a platoon would hold {value:0.#} vehicles on average, over the limit of {limit:0}. Raise the CAV share or Controller.MComc.MaxPlatoonSize."),
            Constraint.GapNeeded => PlanResult.None($"Eq. 32 fails: the mainline's own gaps hold the largest platoon, so no gap has to be made. Use the controller none at this demand."),
            Constraint.Acceleration => PlanResult.None($"Eq. 30 fails: a platoon would have to accelerate at {value:0.##} m/s² or more, over the limit of {limit:0.##}. Raise Controller.MComc.RampAccelerationMps2."),
            Constraint.Distance => PlanResult.None($"Eq. 32 fails: the speed change would lie {value:0} m or more before the merge point, over the limit of {limit:0} m. Raise the CAV share or Controller.MComc.MaxDistanceMetres."),
            Constraint.Recovery => PlanResult.None($"Eq. 28 fails: at best the mainline needs {value:0.#} s to recover from a cycle, but a platoon forms every {limit:0.#} s. Lower a flow or raise the CAV share."),
            Constraint.MainlineLength => PlanResult.None($"The mainline is {value - limit:0} m too short: opening a gap takes {value:0} m before the merge point, and there are {limit:0} m. Lengthen it or use another controller."),
            _ => PlanResult.None($"The ramp is {value - limit:0} m too short: stopping, queueing and reaching the cooperative speed take {value:0} m, and there are {limit:0} m. Lengthen it or use another controller."),
        };
        return result with { RoadIsShort = breach.Constraint >= Constraint.MainlineLength };
    }

    private PlanResult Search(MacroTraffic traffic)
    {
        PlatoonPlan? best = null;
        Breach? nearest = null;
        var speeds = options.SpeedKmh is null ? (int)((Units.ToKmh(site.MainlineSpeed) - LowestSpeedKmh) / SpeedStepKmh) : 1;
        for (var step = 0; step < speeds; step++)
        {
            var model = new MacroModel(traffic, Units.FromKmh(LowestSpeedKmh + (step * SpeedStepKmh)));
            for (var size = options.PlatoonSize ?? 1; size <= (options.PlatoonSize ?? options.MaxPlatoonSize); size++)
            {
                if (FirstBreach(model, size, traffic) is { } breach)
                {
                    nearest = nearest is { } other && !breach.IsNearerThan(other) ? other : breach;
                }
                else if (model.DelayPerHour(size, options.MainlineWeight, options.RampWeight) < (best?.DelayPerHour ?? double.PositiveInfinity))
                {
                    best = Describe(model, size);
                }
            }
        }

        var gapsSuffice = new MacroModel(traffic, Units.FromKmh(LowestSpeedKmh)).Distance(options.PlatoonSize ?? options.MaxPlatoonSize) <= 0;
        return best is not null ? new PlanResult(best, null) : Explain(gapsSuffice ? new Breach(Constraint.GapNeeded, 1, 1) : nearest!.Value);
    }

    /// <summary>A pinned plan may break the paper's constraints, but it must still fit the road and let the platoon reach its speed.</summary>
    private PlanResult Pin(MacroModel model, int size)
    {
        var plan = Describe(model, size);
        plan = plan with { Distance = Math.Max(0, plan.Distance), WaitDistance = Math.Max(plan.WaitDistance, model.Speed * model.Speed / (2 * MaxAcceleration)) };
        return RoadBreach(plan.Distance, plan.WaitDistance, model.MeanSize(size)) is { } breach ? Explain(breach) : new PlanResult(plan, null);
    }

    private PlatoonPlan Describe(MacroModel model, int size) => new(
        size, model.Speed, model.Distance(model.MeanSize(size)), model.WaitDistance(size), model.DelayPerHour(size, options.MainlineWeight, options.RampWeight));

    private Breach? FirstBreach(MacroModel model, int size, MacroTraffic traffic)
    {
        var meanSize = model.MeanSize(size);
        var distance = model.Distance(meanSize);
        return Exceeds(Constraint.SpareCapacity, (Units.SecondsPerHour / traffic.MainlineHeadway) + 1e-6, Units.SecondsPerHour / model.Headway)
            ?? Exceeds(Constraint.PlatoonSize, meanSize, options.MaxPlatoonSize + 1e-9)
            ?? (distance <= 0 || model.LeaderSeconds(size) <= 0 ? (Breach?)new Breach(Constraint.GapNeeded, 1, 1) : null)
            ?? Exceeds(Constraint.Acceleration, model.RampAcceleration(size), MaxAcceleration)
            ?? Exceeds(Constraint.Distance, distance, options.MaxDistanceMetres)
            ?? Exceeds(Constraint.Recovery, model.RecoverySeconds(size), model.CycleSeconds(size))
            ?? RoadBreach(distance, model.WaitDistance(size), meanSize);
    }

    private Breach? RoadBreach(double distance, double waitDistance, double meanSize) =>
        Exceeds(Constraint.MainlineLength, distance, -site.MainlineStart) ?? Exceeds(Constraint.RampLength, RampNeeded(waitDistance, meanSize), -site.RampStart);

    private double RampNeeded(double waitDistance, double size) =>
        waitDistance + (size * (drivers.Human.LengthMetres + drivers.Human.MinGapMetres)) + Idm.Of(drivers.Human).RoomToStop(site.RampSpeed);

    private readonly record struct Breach(Constraint Constraint, double Value, double Limit)
    {
        public bool IsNearerThan(Breach other) => Constraint != other.Constraint ? Constraint > other.Constraint : Value * other.Limit < other.Value * Limit;
    }
}
