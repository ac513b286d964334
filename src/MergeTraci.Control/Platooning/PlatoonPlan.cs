using MergeTraci.Core;

namespace MergeTraci.Control.Platooning;

/// <summary>The macro level's decision, in metres and seconds.</summary>
/// <param name="Size">The least number of vehicles in a platoon.</param>
/// <param name="Speed">The cooperative speed, at which platoon and gap meet.</param>
/// <param name="Distance">How far before the merge point the facilitating vehicle slows down, on average.</param>
/// <param name="WaitDistance">How far before the merge point the platoon waits.</param>
/// <param name="DelayPerHour">The model's total delay, in vehicle-seconds per hour.</param>
internal sealed record PlatoonPlan(int Size, double Speed, double Distance, double WaitDistance, double DelayPerHour)
{
    /// <summary>Gentle, so that a facilitating vehicle's followers do not overreact.</summary>
    public const double GentleBraking = 1.5;

    /// <summary>For a mainline that is too short for gentle braking.</summary>
    public const double FirmBraking = 2.5;

    /// <summary>How hard a facilitating vehicle slows to the cooperative speed.</summary>
    public double FacilitatorBraking { get; init; } = GentleBraking;

    /// <summary>Whether the road has no length to spare, so that the micro level cannot count on seeing a whole queue or a far gap.</summary>
    public bool IsSqueezed { get; init; }

    /// <summary>Whether it departs from the paper's in any way.</summary>
    public bool IsFitted { get; init; }

    public string InWords => FormattableString.Invariant(
        $"platoons of at least {Size} wait {WaitDistance:0} m before the merge point and merge at {Units.ToKmh(Speed):0.0} km/h");
}

/// <summary>A plan, or the reason why there is none.</summary>
internal sealed record PlanResult(PlatoonPlan? Plan, string? Reason)
{
    /// <summary>Whether there is no plan only because the ramp or the mainline is too short.</summary>
    public bool RoadIsShort { get; init; }

    /// <summary>The sentences that say how the plan departs from the paper's, or null if it does not.</summary>
    public string? Changes { get; private init; }

    public static PlanResult None(FormattableString reason) => new(null, FormattableString.Invariant(reason));

    public PlanResult With(string change) => this with
    {
        Plan = Plan is null ? null : Plan with { IsFitted = true },
        Changes = Changes is null ? change : $"{Changes} {change}",
    };
}
