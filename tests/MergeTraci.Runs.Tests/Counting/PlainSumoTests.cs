namespace MergeTraci.Studies.Tests;

/// <summary>Without control the user's vehicles drive as in SUMO alone, unless they lock up for good.</summary>
public sealed class PlainSumoTests
{
    [Theory]
    [InlineData]
    [InlineData("Engine.LockUpSeconds=10")]
    public void A_red_light_is_no_lock_up(params string[] settings)
    {
        using var run = new CaseRun("red-meter-stops-mainline");
        var summary = run.Run(settings);

        Assert.Equal(0, summary.Safety.Interventions);
        Assert.True(summary.Safety.LongestStandstillSeconds > 20);
        run.AssertTripsAreThoseOfPlainSumo();
    }

    [Fact]
    public void Nor_is_a_queue_from_further_on()
    {
        using var run = new CaseRun("teleport-counted-twice").Replace("r.rou.xml", "vehsPerHour=\"40\"", "vehsPerHour=\"300\"");
        run.Replace("r.rou.xml", "<flow id=\"main\"", "<vehicle id='blocker' depart='0'><route edges='down'/><stop lane='down_0' endPos='60' duration='200'/></vehicle><flow id=\"main\"");
        var summary = run.Replace("c.sumocfg", "900", "200").Run("Engine.LockUpSeconds=10");

        Assert.Equal(0, summary.Safety.Interventions);
        Assert.True(summary.Safety.LongestStandstillSeconds > 60);
    }

    [Fact]
    public void A_vehicle_that_would_wait_for_ever_is_let_in()
    {
        using var run = Starved().WithOption("time-to-teleport", "-1");
        var safety = run.Run().Safety;

        Assert.Equal((1, 0), (safety.Interventions, safety.Collisions));
        Assert.InRange(safety.LongestStandstillSeconds, 300, 330);
    }

    [Fact]
    public void Unless_SUMO_frees_it_by_itself()
    {
        using var run = Starved();
        var safety = run.Run().Safety;

        Assert.Equal((0, 1), (safety.Interventions, safety.Teleports));
        run.AssertTripsAreThoseOfPlainSumo();
    }

    [Fact]
    public void Without_an_end_or_a_seed_the_run_is_SUMOs_to_the_last_trip()
    {
        using var run = new CaseRun("max-depart-delay").Replace("r.rou.xml", "end=\"600\"", "end=\"150\"");
        File.WriteAllText(run["c.sumocfg"], "<configuration><net-file value='n.net.xml'/><route-files value='r.rou.xml'/></configuration>");
        run.Replace("r.rou.xml", "<route edges=\"r1 r2 acc down\"/>", "<route edges='r1 r2 acc down'/><stop lane='r1_0' endPos='100' duration='10'/>");
        var summary = run.Run();

        Assert.True(summary.Section.RunOnSeconds > 0);
        Assert.Equal(summary.Vehicles.Demanded, summary.Vehicles.Finished);
        run.AssertTripsAreThoseOfPlainSumo();
    }

    /// <summary>A ramp that gives way to a mainline without a gap.</summary>
    private static CaseRun Starved() => new CaseRun("red-meter-stops-mainline")
        .Replace("a.add.xml", "state=\"yG\"", "state=\"gG\"")
        .Replace("a.add.xml", "state=\"rG\"", "state=\"gG\"")
        .Replace("r.rou.xml", "vehsPerHour=\"300\"", "vehsPerHour=\"2000\"");
}
