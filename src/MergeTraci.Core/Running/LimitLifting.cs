namespace MergeTraci.Core;

/// <summary>Where a controller's speed limit may replace a lower posted one.</summary>
internal enum LimitLifting
{
    Anywhere,

    /// <summary>On the user's own road: only a limit on the ramp that is meant as a lift, as M-CoMC's is.</summary>
    RampOnly,

    Nowhere,
}
