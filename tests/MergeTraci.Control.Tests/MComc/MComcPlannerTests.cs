using MergeTraci.Control.MComc;
using MergeTraci.Control.Platooning;
using MergeTraci.Core;

namespace MergeTraci.Control.Tests.MComc;

public class MComcPlannerTests
{
    /// <summary>Table 4 of Zhu et al. (2024), less the two plans on the edge of Eq. 28.</summary>
    public static readonly TheoryData<int, int, double, int, double> Table4 = new()
    {
        { 1800, 500, 0.3, 6, 75.5 }, { 2000, 500, 0.3, 15, 75.0 },
        { 1800, 500, 0.5, 6, 84.0 }, { 1800, 600, 0.5, 10, 76.5 }, { 2000, 500, 0.5, 7, 75.2 },
        { 1800, 500, 0.7, 6, 88.2 }, { 1800, 600, 0.7, 8, 83.3 }, { 1800, 700, 0.7, 12, 75.7 }, { 2000, 500, 0.7, 7, 87.1 }, { 2000, 600, 0.7, 9, 75.9 },
        { 1800, 500, 0.9, 6, 92.0 }, { 1800, 600, 0.9, 7, 89.0 }, { 1800, 700, 0.9, 9, 82.2 },
        { 2000, 500, 0.9, 6, 91.8 }, { 2000, 600, 0.9, 8, 86.2 }, { 2000, 700, 0.9, 10, 75.7 },
    };

    [Theory]
    [MemberData(nameof(Table4))]
    public void Solving_gives_the_published_plan(int mainline, int ramp, double cav, int size, double speedKmh)
    {
        var plan = Solve(mainline, ramp, cav).Plan;

        Assert.Equal(size, plan.Size);
        Assert.Equal(speedKmh, Units.ToKmh(plan.Speed), 0.1001);
    }

    [Theory]
    [InlineData(1800, 600, 0.3)]
    [InlineData(1800, 700, 0.3)]
    [InlineData(2000, 600, 0.3)]
    [InlineData(2000, 700, 0.3)]
    [InlineData(1800, 700, 0.5)]
    [InlineData(2000, 700, 0.5)]
    public void The_cells_published_as_not_applicable_fail_on_recovery(int mainline, int ramp, double cav)
    {
        var result = Solve(mainline, ramp, cav);

        Assert.Null(result.Plan);
        Assert.StartsWith("Eq. 28 fails", result.Reason);
    }

    [Fact]
    public void The_printed_parameters_give_some_of_the_published_sizes()
    {
        var matches = Table4.Count(row => Solve(row.Data.Item1, row.Data.Item2, row.Data.Item3, new() { Reading = PaperReading.Text }).Plan?.Size == row.Data.Item4);

        Assert.NotEqual(0, matches);
    }

    [Fact]
    public void A_pinned_plan_is_used_where_solving_finds_none()
    {
        Assert.Null(Solve(2000, 700, 0.7).Plan);

        var plan = Solve(2000, 700, 0.7, new() { PlatoonSize = 19, SpeedKmh = 75 }).Plan;

        Assert.Equal((19, Units.FromKmh(75)), (plan.Size, plan.Speed));
    }

    [Fact]
    public void Pinning_only_the_size_still_solves_for_the_speed()
    {
        var (free, pinned) = (Solve(1800, 500, 0.9).Plan, Solve(1800, 500, 0.9, new() { PlatoonSize = 10 }).Plan);

        Assert.Equal(10, pinned.Size);
        Assert.True(pinned.DelayPerHour > free.DelayPerHour);
    }

    [Theory]
    [InlineData(3900, 500, 0.5, "would never clear")]
    [InlineData(1800, 500, 0.03, "Eq. 31")]
    [InlineData(1800, 500, 0, "Eq. 31")]
    [InlineData(50, 500, 0.9, "no gap has to be made")]
    [InlineData(1800, 0, 0.9, "no ramp traffic")]
    public void The_reason_names_the_constraint(int mainline, int ramp, double cav, string expected) =>
        Assert.Contains(expected, Solve(mainline, ramp, cav).Reason);

    [Theory]
    [InlineData(3000, 150, 120, "The ramp is 75 m too short")]
    [InlineData(200, 1500, 120, "The mainline is")]
    [InlineData(3000, 1500, 70, "Eq. 29")]
    public void A_road_that_is_too_small_is_named(double upstream, double rampLength, double limit, string expected) =>
        Assert.Contains(expected, Solve(2000, 500, 0.7, site: new() { UpstreamMetres = upstream, RampMetres = rampLength, MainlineSpeedKmh = limit }).Reason);

    private static PlanResult Solve(double mainline, double ramp, double cav, MComcOptions options = null, SiteOptions site = null) =>
        new MComcPlanner(options ?? new(), Site.From(site ?? new()), new()).Solve(new DemandLevel(0, mainline, ramp, cav));
}
