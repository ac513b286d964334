using MergeTraci.Control.MComc;
using MergeTraci.Control.Platooning;
using MergeTraci.Core;

namespace MergeTraci.Control.Tests.MComc;

public class FittingPlannerTests
{
    [Fact]
    public void On_the_papers_road_every_plan_and_every_refusal_is_the_papers()
    {
        var site = Site.From(new());
        var demands =
            from mainline in new[] { 1800, 2000 }
            from ramp in new[] { 500, 600, 700 }
            from cav in new[] { 0.3, 0.5, 0.7, 0.9 }
            select new DemandLevel(0, mainline, ramp, cav);

        Assert.All(demands, demand => Assert.Equal(new MComcPlanner(new(), site, new()).Solve(demand), new FittingPlanner(new(), site, new()).Solve(demand)));
    }

    [Theory]
    [InlineData(100, 120, 230)]
    [InlineData(165, 130, 230)]
    [InlineData(165, 80, 100)]
    [InlineData(250, 100, 1500)]
    public void A_fitted_platoon_can_stop_on_the_ramp_and_reach_its_speed_in_the_first_half_of_the_lane(double ramp, double limit, double lane)
    {
        var result = Solve(new() { RampMetres = ramp, MainlineSpeedKmh = limit, AccelerationLaneMetres = lane });

        var (stopping, runUp) = (Math.Pow(60 / 3.6, 2) / (2 * 2.75), Math.Pow(result.Plan.Speed, 2) / (2 * 1.5));
        Assert.InRange(result.Plan.WaitDistance, runUp - (lane / 2), ramp - stopping);
        Assert.Contains("sets the waiting position", result.Changes);
        Assert.Equal(runUp > result.Plan.WaitDistance + 0.5, result.Changes.Contains("The run-up ends"));
    }

    [Fact]
    public void The_lowest_speed_is_scaled_to_the_limit_unless_the_user_set_it()
    {
        var slow = new SiteOptions { MainlineSpeedKmh = 72 };

        Assert.Contains("from 75 to 45 km/h", Solve(slow).Changes);
        Assert.StartsWith("Eq. 29 fails", Solve(slow, new() { CriticalSpeedKmh = 74 }).Reason);
        Assert.InRange(Solve(new() { RampMetres = 130 }, new() { CriticalSpeedKmh = 80 }).Plan.Speed * 3.6, 79.999, 120);
    }

    [Fact]
    public void A_pinned_plan_keeps_its_size_and_speed_or_is_refused()
    {
        var pinned = new MComcOptions { PlatoonSize = 9, SpeedKmh = 90 };
        var result = Solve(new() { RampMetres = 200 }, pinned);

        Assert.Equal((9, 25), (result.Plan.Size, Math.Round(result.Plan.Speed, 9)));
        Assert.Contains("leaves short", result.Changes);
        Assert.StartsWith("The ramp is 39 m too short", Solve(new() { RampMetres = 120 }, pinned).Reason);
    }

    [Theory]
    [InlineData(60, 3000, 1400, "The ramp is 6 m too short")]
    [InlineData(165, 100, 1400, "The mainline is")]
    [InlineData(165, 3000, 3900, "would never clear")]
    [InlineData(165, 3000, 50, "no gap has to be made")]
    public void What_cannot_be_fitted_is_refused_with_its_cause(double ramp, double upstream, double mainline, string cause) =>
        Assert.Contains(cause, Solve(new() { RampMetres = ramp, UpstreamMetres = upstream }, mainline: mainline).Reason);

    private static PlanResult Solve(SiteOptions site, MComcOptions options = null, double mainline = 1400) =>
        new FittingPlanner(options ?? new(), Site.From(site), new()).Solve(new DemandLevel(0, mainline, 350, 0.7));
}
