using System.Text.Json;
using CsCheck;
using MergeTraci.Core;

namespace MergeTraci.Builtin.Tests;

/// <summary>Sites, demands and drivers from all over the ranges that the options allow, on roads short enough to run quickly.</summary>
internal static class RandomSetups
{
    private static readonly Gen<SiteOptions> Sites = Gen.Select(
        Gen.Int[1, 5], Gen.Double[100, 900], Gen.Double[50, 500], Gen.Double[-60, 400], Gen.Int[20, 200], Gen.Int[10, 200], Gen.Enum<LaneEnd>(), Gen.Int[0, 2],
        (lanes, upstream, ramp, accelerationLane, mainlineSpeed, rampSpeed, end, ban) => new SiteOptions
        {
            MainlineLanes = lanes,
            UpstreamMetres = upstream,
            RampMetres = ramp,
            AccelerationLaneMetres = accelerationLane < 20 ? 0 : accelerationLane,
            DownstreamMetres = 50 + (upstream / 4),
            MainlineSpeedKmh = mainlineSpeed,
            RampSpeedKmh = rampSpeed,
            LaneEnd = end,
            LaneChangeBanMetres = 200 * ban,
        });

    private static readonly Gen<DemandOptions> Demands = Gen.Select(
        Gen.Int[0, 4000], Gen.Int[0, 2000], Gen.Int[0, 10], Gen.Int[0, 1_000_000], Gen.Enum<ArrivalProcess>(), Gen.Int[0, 2],
        (mainline, ramp, cavTenths, seed, arrivals, minHeadway) => new DemandOptions
        {
            MainlineVehPerHour = mainline,
            RampVehPerHour = ramp,
            CavShare = cavTenths / 10.0,
            Seed = seed,
            Arrivals = arrivals,
            MinHeadwaySeconds = minHeadway,
            DurationSeconds = 240,
        });

    // The lock-up rule counts on brakes that can do 2.5 m/s².
    private static readonly Gen<DriverClass> Classes = Gen.Select(
        Gen.Int[2, 25], Gen.Int[1, 50], Gen.Int[2, 25], Gen.Int[0, 30], Gen.Int[3, 40], Gen.Int[5, 60], Gen.Int[3, 15], Gen.Int[0, 3],
        (length, minGap, headway, reaction, acceleration, deceleration, emergency, noise) => new DriverClass
        {
            LengthMetres = length,
            MinGapMetres = minGap / 10.0,
            HeadwaySeconds = headway / 10.0,
            ReactionSeconds = reaction / 10.0,
            AccelerationMps2 = acceleration / 10.0,
            DecelerationMps2 = deceleration / 10.0,
            EmergencyDecelerationMps2 = emergency,
            Imperfection = noise / 3.0,
            SpeedDeviation = noise / 10.0,
            Assertiveness = "0.1:1 1:4 5:2 20:1",
            Cooperation = "0:1 0.5:1 1:1",
            Impatience = noise - 1 > 1 ? 1 : noise - 1,
            TimeToImpatienceSeconds = 20 * noise,
            JunctionImpatience = reaction % 3 / 2.0,
        });

    private static readonly Gen<DriverOptions> Drivers = Gen.Select(
        Gen.Enum<FollowingModel>(), Gen.Enum<LaneChangeModel>(), Gen.Bool, Classes, Classes,
        (following, changing, usual, human, cav) => usual
            ? new DriverOptions { FollowingModel = following, LaneChangeModel = changing }
            : new DriverOptions { FollowingModel = following, LaneChangeModel = changing, Human = human, Cav = cav, BanIgnoringShare = 0.3, LimitCompliance = 0.7 });

    private static readonly Gen<EngineSetup> Uniform = Gen.Select(
        Sites, Demands, Drivers, Gen.Int[0, 4].Select(i => new[] { 0.1, 0.2, 0.2, 0.5, 1.0 }[i]),
        (site, demand, drivers, step) => new EngineSetup(site, demand, drivers, new EngineOptions { StepSeconds = step }));

    private static readonly Gen<TruckOptions> Trucks = Gen.Select(
        Gen.Int[5, 25], Gen.Int[3, 50], Gen.Int[40, 140], Gen.Int[10, 30],
        (length, power, topSpeed, headway) => new TruckOptions { LengthMetres = length, PowerKwPerTonne = power, TopSpeedKmh = topSpeed, HeadwayFactor = headway / 10.0 });

    public static Gen<EngineSetup> Any { get; } = Gen.Select(
        Uniform, Gen.Enum<DrivingStyle>(), Trucks, Gen.Int[-3, 3], Gen.Int[-4, 4], Gen.Int[0, 1], Gen.Int[0, 1],
        (setup, style, truck, trucks, spread, solidLine, feeder) =>
        {
            setup.Drivers.Style = style;
            setup.Drivers.Truck = truck;
            setup.Drivers.TruckShare = Math.Max(0, trucks) / 3.0;
            setup.Drivers.Human.HeadwayDeviation = Math.Max(0, spread) / 10.0;
            setup.Site.SolidLineMetres = 100 * solidLine;
            setup.Site.FeederMetres = 150 * feeder;
            return setup;
        });

    /// <summary>The same setups on every run. A failure names its setup.</summary>
    public static void ForEach(int count, Action<EngineSetup> check)
    {
        for (var i = 0; i < count; i++)
        {
            var setup = Any.Generate(new PCG(1, (ulong)i * 0x9E3779B97F4A7C15), null, out _);
            try
            {
                check(setup);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Setup {i}: {JsonSerializer.Serialize(setup)}", error);
            }
        }
    }
}
