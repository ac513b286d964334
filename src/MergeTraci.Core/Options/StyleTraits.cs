namespace MergeTraci.Core;

/// <summary>What a <see cref="DrivingStyle"/> means, habit by habit.</summary>
public sealed record StyleTraits
{
    private static readonly StyleTraits Papers = new() { TamesBoldDrivers = true };

    private static readonly StyleTraits Field = new()
    {
        KeepsLane = true,
        PassesOnEitherSide = true,
        EntersAtTrafficSpeed = true,
        RelaxesShortGaps = true,
        MatchesSpeedToMerge = true,
    };

    private StyleTraits()
    {
    }

    /// <summary>Drivers change lane for speed only. They do not return to the outer lanes.</summary>
    public bool KeepsLane { get; private init; }

    /// <summary>Drivers pass a slower vehicle on an inner lane.</summary>
    public bool PassesOnEitherSide { get; private init; }

    /// <summary>Drivers enter the mainline no faster than the traffic ahead. They do not wait for a gap at their desired speed.</summary>
    public bool EntersAtTrafficSpeed { get; private init; }

    /// <summary>Under Krauss's model, a gap that is too short opens slowly.</summary>
    public bool RelaxesShortGaps { get; private init; }

    /// <summary>A merging driver matches the speed of the lane beside it, and takes a short gap.</summary>
    public bool MatchesSpeedToMerge { get; private init; }

    /// <summary>The most assertive drivers do not overtake with their full assertiveness.</summary>
    public bool TamesBoldDrivers { get; private init; }

    /// <summary>The traits of a style.</summary>
    public static StyleTraits Of(DrivingStyle style) => style == DrivingStyle.Field ? Field : Papers;
}
