namespace MergeTraci.Core.Tests;

public sealed class SpeedSignTests
{
    private static readonly SignOptions Real = new() { StepKmh = 10, MinKmh = 40, MaxFallKmh = 20, HoldSeconds = 30 };
    private static readonly Site Site = Site.From(new SiteOptions { MainlineSpeedKmh = 110 });

    [Fact]
    public void A_limit_falls_in_steps_holds_after_each_and_stops_at_the_floor()
    {
        var sign = new SpeedSign(Real, Site, Road.Mainline);

        var shown = Enumerable.Range(0, 10).Select(k => Kmh(sign.Show(Zone(5), now: 15 * k)));

        Assert.Equal([90, 90, 70, 70, 50, 50, 40, 40, 40, 40], shown);
        Assert.NotNull(sign.Note);
    }

    [Fact]
    public void It_rounds_to_a_step_and_rises_or_goes_blank_once_it_has_held()
    {
        var sign = new SpeedSign(Real, Site, Road.Mainline);

        Assert.Equal(90, Kmh(sign.Show(Zone(93), now: 0)));
        Assert.Equal(90, Kmh(sign.Show(null, now: 29.8)));
        Assert.Equal(100, Kmh(sign.Show(Zone(97), now: 30)));
        Assert.Null(sign.Show(null, now: 60));
    }

    [Fact]
    public void A_zone_that_takes_in_new_road_falls_from_the_posted_limit_again()
    {
        var sign = new SpeedSign(Real, Site, Road.Mainline);
        sign.Show(Zone(50), now: 0);
        sign.Show(Zone(50), now: 30);

        Assert.Equal(90, Kmh(sign.Show(Zone(50) with { From = -2000 }, now: 60)));
    }

    [Fact]
    public void The_controller_keeps_what_it_asked_for_and_is_told_what_is_shown()
    {
        (SpeedZone? Asked, SpeedZone? Shown) last = default;

        new ScriptedEngine().Run(10, adjust: setup => setup with { Signs = Real }, control: (snapshot, commands) =>
        {
            last = (commands.MainlineSpeedLimit, snapshot.ShownMainlineLimit);
            commands.MainlineSpeedLimit = Zone(50);
        });

        Assert.Equal((50, 90), (Kmh(last.Asked), Kmh(last.Shown)));
    }

    private static SpeedZone Zone(double kmh) => new(-1000, -200, kmh / 3.6);

    private static double Kmh(SpeedZone? zone) => Math.Round(zone.Value.Speed * 3.6, 6);
}
