using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A mainline flow, a lane, that holds through the warm-up, rises minute by minute, and holds again. The ramp's flow is constant.</summary>
internal sealed record RisingDemand(
    double FromVehPerHour, double ToVehPerHour, double RampVehPerHour, double CavShare, double WarmUpSeconds, int RiseMinutes, double DurationSeconds)
{
    /// <summary>A copy of a scenario with this demand.</summary>
    public Scenario ApplyTo(Scenario scenario, int seed)
    {
        var copy = scenario.Copy();
        copy.Demand.Seed = seed;
        copy.Demand.DurationSeconds = DurationSeconds;
        copy.Demand.Profile = [.. Enumerable.Range(0, RiseMinutes + 1).Select(Level)];
        copy.Measure.WarmUpSeconds = WarmUpSeconds;
        copy.Measure.RunOn = false;
        return copy;
    }

    private DemandLevel Level(int step) => new(
        step == 0 ? 0 : WarmUpSeconds + (step * QueueFinder.Minute),
        Math.Round(FromVehPerHour + ((ToVehPerHour - FromVehPerHour) * step / RiseMinutes)),
        RampVehPerHour,
        CavShare);
}
