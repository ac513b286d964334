using MergeTraci.Control.Comc;
using MergeTraci.Control.Platooning;
using MergeTraci.Core;

namespace MergeTraci.Control.Tests.Comc;

public class ComcPlannerTests
{
    private static readonly SiteOptions PaperSite = new() { MainlineLanes = 2, UpstreamMetres = 2000, RampMetres = 700, AccelerationLaneMetres = 240 };

    /// <summary>Mainline and ramp flow, mainline weight and rho, then the plan of Zhu, Tasic and Qu (2022): Table 3 at each change, and Tables 4 and 5.</summary>
    [Theory]
    [InlineData(2000, 500, 0.0, 0.5, 11, 85.4, 1044)]
    [InlineData(2000, 500, 0.8, 0.5, 11, 85.4, 1044)]
    [InlineData(2000, 500, 0.9, 0.5, 12, 88.0, 1260)]
    [InlineData(2000, 500, 1.0, 0.5, 13, 89.6, 1458)]
    [InlineData(2200, 500, 0.0, 0.5, 14, 81.1, 1136)]
    [InlineData(2200, 500, 0.7, 0.5, 14, 81.1, 1136)]
    [InlineData(2200, 500, 0.8, 0.5, 15, 84.8, 1391)]
    [InlineData(2200, 500, 0.9, 0.5, 15, 84.8, 1391)]
    [InlineData(2200, 500, 1.0, 0.5, 16, 86.6, 1593)]
    [InlineData(2000, 500, 0.5, 0.1, 17, 80.1, 1331)]
    [InlineData(2000, 500, 0.5, 0.2, 15, 83.5, 1324)]
    [InlineData(2000, 500, 0.5, 0.3, 13, 83.3, 1142)]
    [InlineData(2000, 500, 0.5, 0.4, 12, 85.0, 1120)]
    [InlineData(2000, 500, 0.5, 0.6, 10, 84.9, 930)]
    [InlineData(2000, 500, 0.5, 0.7, 9, 82.9, 781)]
    [InlineData(2000, 500, 0.5, 0.8, 9, 86.1, 878)]
    [InlineData(2000, 500, 0.5, 0.9, 8, 82.8, 692)]
    [InlineData(2000, 500, 0.5, 1.0, 8, 85.5, 765)]
    [InlineData(2000, 300, 0.5, 0.5, 4, 98.5, 687)]
    [InlineData(2000, 400, 0.5, 0.5, 7, 92.9, 909)]
    [InlineData(2000, 500, 0.5, 0.5, 11, 85.4, 1044)]
    [InlineData(2200, 300, 0.5, 0.5, 5, 100.0, 934)]
    [InlineData(2200, 400, 0.5, 0.5, 8, 90.1, 917)]
    [InlineData(2200, 500, 0.5, 0.5, 14, 81.1, 1137)]
    public void Solving_gives_the_published_plan(int mainline, int ramp, double weight, double rho, int size, double speedKmh, double distance)
    {
        var plan = Solve(mainline, ramp, new() { MainlineWeight = weight, LaneChangeShare = rho }).Plan;

        Assert.Equal(size, plan.Size);
        Assert.Equal(speedKmh, Units.ToKmh(plan.Speed), 0.2);
        Assert.Equal(distance, plan.Distance, 5.0);
    }

    [Theory]
    [InlineData(0.2, 551)]
    [InlineData(0.8, 690)]
    public void Plans_end_at_the_published_ramp_flow(double rho, int flow)
    {
        var options = new ComcOptions { LaneChangeShare = rho };
        var greatest = new ComcPlanner(options, Site.From(PaperSite)).GreatestRampFlow(2000).Value;

        Assert.Equal(flow, greatest, 1.0);
        Assert.NotNull(Solve(2000, Math.Floor(greatest), options).Plan);
        Assert.StartsWith("Eq. 8", Solve(2000, Math.Ceiling(greatest), options).Reason);
    }

    [Fact]
    public void Without_lane_changes_there_is_no_plan_and_one_lane_allows_none()
    {
        Assert.StartsWith("Eq. 8", Solve(2000, 500, new() { LaneChangeShare = 0 }).Reason);
        Assert.StartsWith("Eq. 8", Solve(2000, 500, new(), new() { MainlineLanes = 1 }).Reason);
    }

    [Fact]
    public void The_printed_equations_give_another_plan()
    {
        var plan = Solve(2000, 500, new() { Reading = PaperReading.Text }).Plan;

        Assert.Equal(7, plan.Size);
        Assert.Equal(84.1, Units.ToKmh(plan.Speed), 0.2);
        Assert.Equal(507, plan.Distance, 5.0);
    }

    [Fact]
    public void A_pinned_plan_is_kept_where_the_mainline_cannot_recover()
    {
        var plan = Solve(2200, 900, new() { PlatoonSize = 6, SpeedKmh = 80 }).Plan;

        Assert.Equal((6, Units.FromKmh(80)), (plan.Size, plan.Speed));
    }

    [Fact]
    public void On_a_short_ramp_the_platoon_waits_nearer()
    {
        var (usual, near) = (Solve(2000, 500, new()).Plan, Solve(2000, 500, new(), new() { RampMetres = 300 }).Plan);

        Assert.Equal(usual.Size, near.Size);
        Assert.InRange(near.WaitDistance, near.Speed * near.Speed / (2 * 2.75), 300 - (near.Size * 5.87));
    }

    [Theory]
    [InlineData(900, 500, 120, 700, 2000, "Eq. 16")]
    [InlineData(3600, 300, 120, 700, 2000, "never clear")]
    [InlineData(2000, 0, 120, 700, 2000, "no ramp traffic")]
    [InlineData(2000, 500, 72, 700, 2000, "Eq. 9")]
    [InlineData(2000, 500, 120, 100, 2000, "m of ramp")]
    [InlineData(2000, 500, 120, 700, 100, "mainline starts")]
    public void A_refusal_names_its_cause(int mainline, int ramp, int limitKmh, int rampMetres, int upstreamMetres, string cause) =>
        Assert.Contains(cause, Solve(mainline, ramp, new(), new() { MainlineSpeedKmh = limitKmh, RampMetres = rampMetres, UpstreamMetres = upstreamMetres }).Reason);

    [Theory]
    [InlineData(1044)]
    [InlineData(1120)]
    public void The_speed_change_is_that_of_equation_17_less_the_braking(double metresAway)
    {
        var (distance, speed, free) = (1044, 23.7, 33.0);
        var equation17 = distance - ((metresAway - distance) * speed / (free - speed));
        var braking = free * (free - speed) / (2 * PlatoonPlan.GentleBraking);

        var position = GapChoice.SpeedChangePosition(new Vehicle(1, 1, 0, -metresAway, free, 0, 4.37, true), distance / speed, new PlatoonPlan(1, speed, 0, 0, 0));

        Assert.Equal(Math.Min(metresAway, equation17 + braking), -position, 1e-6);
    }

    private static PlanResult Solve(double mainline, double ramp, ComcOptions options, SiteOptions site = null) =>
        new ComcPlanner(options, Site.From(site ?? PaperSite)).Solve(new DemandLevel(0, mainline, ramp, 1));
}
