using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class FollowingAgreementTests
{
    private const int PlatoonSize = 10;

    /// <summary>By now the platoon is past the merge, on one long edge. Before the end of an edge, SUMO's drivers heed a second leader.</summary>
    private const double StartSeconds = 45;

    /// <summary>From each time on, the leader heads for a speed at 2.5 m/s² down or 1.5 m/s² up.</summary>
    private static readonly (double Seconds, double Speed)[] Script = [(0, 30), (10, 15), (30, 31), (55, 4), (70, 20), (85, 0), (100, 33)];

    [Theory]
    [InlineData(1, 0.4, 0.2)]
    [InlineData(0.5, 0.4, 0.2)]
    [InlineData(0.5, 1, 0.2)]
    [InlineData(1, 0.5, 0.5)]
    [InlineData(0.5, 0.2, 0.2, true)]
    public void A_platoon_behind_a_leader_that_brakes_and_speeds_up_moves_as_on_SUMO(double cavShare, double reactionSeconds, double stepSeconds, bool realDrivers = false)
    {
        // The first vehicle is a CAV, so that it can be commanded.
        var demand = new DemandOptions { Arrivals = ArrivalProcess.Even, DurationSeconds = StartSeconds + 120 };
        demand.Profile = [new DemandLevel(0, 1800, 0, 1), new DemandLevel(2, 1800, 0, cavShare), new DemandLevel(2 * PlatoonSize, 0, 0, 0)];
        var setup = new EngineSetup(new SiteOptions { MainlineLanes = 1, UpstreamMetres = 500, DownstreamMetres = 4000 }, demand, new DriverOptions(), new EngineOptions { StepSeconds = stepSeconds });
        setup.Drivers.Human.ReactionSeconds = reactionSeconds;
        if (realDrivers)
        {
            setup = setup with { Drivers = Scenario.Load("field").Drivers };
        }

        var pairs = Trajectories(EngineKind.Sumo, setup).Zip(Trajectories(EngineKind.Builtin, setup), (sumo, builtin) => (sumo, builtin)).ToList();

        var (speed, position) = (pairs.Max(pair => Math.Abs(pair.sumo.Speed - pair.builtin.Speed)), pairs.Max(pair => Math.Abs(pair.sumo.Position - pair.builtin.Position)));
        TestContext.Current.TestOutputHelper.WriteLine($"Greatest differences: {speed:G2} m/s, {position:G2} m");
        Assert.Equal(PlatoonSize * Math.Round(120 / stepSeconds), pairs.Count);
        Assert.InRange(speed, 0, 0.1);
        Assert.InRange(position, 0, 1);
    }

    private static List<Vehicle> Trajectories(EngineKind kind, EngineSetup setup)
    {
        using var drive = new AnyEngineDrive(kind, setup);
        var (seen, step) = (new List<Vehicle>(), setup.Engine.StepSeconds);
        drive.For(StartSeconds);
        drive.For(120, () =>
        {
            var (leader, target) = (drive.Snapshot.OuterLane[0], Script.Last(line => line.Seconds <= drive.Snapshot.Time - StartSeconds + 1e-6).Speed);
            drive.Commands.SetSpeed(leader.Id, Math.Clamp(target, leader.Speed - (2.5 * step), leader.Speed + (1.5 * step)));
            seen.AddRange(drive.Vehicles);
        });
        return seen;
    }
}
