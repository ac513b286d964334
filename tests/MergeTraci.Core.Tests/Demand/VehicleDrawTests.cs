namespace MergeTraci.Core.Tests.Demand;

public class VehicleDrawTests
{
    private static readonly DriverOptions Mixed = new() { TruckShare = 0.2, CavPreset = CavPreset.Human, Human = { HeadwaySeconds = 1.5, HeadwayDeviation = 0.2 } };

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.8, 0)]
    [InlineData(0.9, 0.1)]
    [InlineData(1, 0.2)]
    public void Both_shares_hold_and_trucks_are_the_last_to_be_automated(double cavShare, double automatedTrucks)
    {
        var kinds = Kinds(cavShare);

        Assert.Equal(cavShare, Share(kind => kind.IsCav), 0.01);
        Assert.Equal(0.2, Share(kind => kind.IsTruck), 0.01);
        Assert.Equal(automatedTrucks, Share(kind => kind is { IsCav: true, IsTruck: true }), 0.01);

        double Share(Func<VehicleKind, bool> counts) => (double)kinds.Count(counts) / kinds.Count;
    }

    [Fact]
    public void A_vehicle_keeps_its_body_and_gap_whatever_the_CAV_share_and_not_whatever_the_seed()
    {
        Assert.Equal(Kinds(0), Kinds(0.6).Select(kind => kind with { IsCav = false }));
        Assert.NotEqual(Kinds(0), Kinds(0, seed: 2));
    }

    [Fact]
    public void Time_gaps_have_their_mean_and_spread_and_are_cut_off()
    {
        var gaps = Kinds(0).Where(kind => !kind.IsTruck).Select(kind => VehicleType.Of(Mixed, kind, 0.2).TimeGap).ToList();

        Assert.Equal(1.5, gaps.Average(), 0.01);
        Assert.Equal(0.3, Math.Sqrt(gaps.Average(gap => (gap - 1.5) * (gap - 1.5))), 0.02);
        Assert.Equal((0.9, 2.1), (gaps.Min(), gaps.Max()));
        Assert.Subset(VehicleKind.AllOf(new EngineSetup(new(), new(), Mixed, new())).ToHashSet(), Kinds(0.9).ToHashSet());
    }

    [Fact]
    public void No_time_gap_is_shorter_than_a_step() =>
        Assert.Equal(1, VehicleType.Of(Mixed, new VehicleKind(IsCav: false, GapLevel: -VehicleKind.HighestLevel), stepSeconds: 1).TimeGap);

    [Theory]
    [InlineData(10, 0.8)]
    [InlineData(50, 2)]
    public void A_trucks_power_gives_its_acceleration_up_to_a_cars(double power, double acceleration)
    {
        var drivers = new DriverOptions { Truck = { PowerKwPerTonne = power, TopSpeedKmh = 90 } };

        Assert.Equal(acceleration, VehicleType.Of(drivers, new VehicleKind(IsCav: false, IsTruck: true), 0.2).Acceleration, 1e-9);
    }

    private static List<VehicleKind> Kinds(double cavShare, int seed = 1)
    {
        var draw = new DriverDraw(Mixed, seed);
        return [.. Enumerable.Range(0, 20_000).Select(id => draw.Draw(id, 0, 1, cavShare).Kind)];
    }
}
