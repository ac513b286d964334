using MergeTraci.Core;

namespace MergeTraci.Builtin.Tests;

/// <summary>What holds on every site and under every demand.</summary>
public class InvariantTests
{
    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("PROPERTY_CASES"), out var cases) ? cases : 150;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_vehicle_overlaps_reverses_jumps_or_is_lost_or_made(bool commanded) => RandomSetups.ForEach(Cases, setup =>
    {
        var (audit, meddler) = (new Audit(setup), new Meddler(setup));
        var summary = Runs.Run(setup, (snapshot, commands) =>
        {
            audit.Check(snapshot);
            if (commanded)
            {
                meddler.Control(snapshot, commands);
            }
        });

        Assert.Equal(0, summary.Safety.Collisions);
        Assert.Equal(ArrivalStream.Drain(ArrivalStream.ForLanes(setup.Demand, setup.Drivers, setup.Site.MainlineLanes)).Count(), summary.Vehicles.Demanded);
    });

    [Fact]
    public void The_road_empties_once_demand_ends() => RandomSetups.ForEach(Cases, setup =>
    {
        var demand = setup.Demand;
        demand.Profile = [new DemandLevel(0, demand.MainlineVehPerHour, demand.RampVehPerHour, demand.CavShare), new DemandLevel(90, 0, 0, 0)];
        demand.DurationSeconds = 4000;

        var vehicles = Runs.Run(setup, (_, _) => { }).Vehicles;

        Assert.Equal(vehicles.Demanded, vehicles.Finished);
    });

    [Theory]
    [InlineData(1, LaneEnd.DeadEnd)]
    [InlineData(3, LaneEnd.DeadEnd)]
    [InlineData(1, LaneEnd.Zipper)]
    [InlineData(1, LaneEnd.GiveWay)]
    public void The_ramp_keeps_moving_beside_a_full_mainline(int lanes, LaneEnd end)
    {
        for (var seed = 1; seed <= 5; seed++)
        {
            var demand = new DemandOptions { MainlineVehPerHour = 2400, RampVehPerHour = 900, CavShare = seed / 5.0, Seed = seed, DurationSeconds = 900 };

            var summary = Runs.Run(new EngineSetup(new SiteOptions { MainlineLanes = lanes, LaneEnd = end }, demand, new(), new()), (_, _) => { });

            Assert.InRange(summary.Safety.LongestStandstillSeconds, 0, 40);
        }
    }

    /// <summary>Follows every vehicle from snapshot to snapshot, without the engine's own counts.</summary>
    private sealed class Audit(EngineSetup setup)
    {
        private readonly Dictionary<int, Vehicle> _onRoad = [];
        private readonly HashSet<int> _seen = [];

        public void Check(Snapshot snapshot)
        {
            foreach (var exit in snapshot.Exited)
            {
                Require(_onRoad.Remove(exit.Id) && exit.Position >= Site.From(setup.Site).End, "left early or twice", exit);
            }

            foreach (var entry in snapshot.Entered)
            {
                Require(_seen.Add(entry.Id) && entry.DueTime <= snapshot.Time + 1e-6, "entered early or twice", entry);
            }

            var count = 0;
            foreach (var lane in snapshot.Lanes)
            {
                for (var i = 0; i < lane.Count; i++, count++)
                {
                    Check(lane[i], i > 0 ? lane[i - 1].Rear : double.PositiveInfinity);
                }
            }

            Require(count == _onRoad.Count && count == _onRoad.Keys.Count(_seen.Contains), "were lost or made", snapshot.Time);
        }

        private static void Require<T>(bool holds, string otherwise, T subject)
        {
            if (!holds)
            {
                Assert.Fail($"Vehicles {otherwise}: {subject}");
            }
        }

        private void Check(Vehicle vehicle, double rearAhead)
        {
            Require(vehicle.Position <= rearAhead, "overlap", vehicle);
            Require(vehicle.Speed >= 0 && double.IsFinite(vehicle.Speed), "reverse", vehicle);
            Require(vehicle.Lane > 0 || vehicle.Position <= setup.Site.AccelerationLaneMetres, "ran off the acceleration lane", vehicle);
            if (_onRoad.TryGetValue(vehicle.Id, out var before))
            {
                var (driver, step) = (setup.Drivers.Of(vehicle.IsCav), setup.Engine.StepSeconds);
                var (change, hardest) = ((vehicle.Speed - before.Speed) / step, Math.Max(driver.DecelerationMps2, driver.EmergencyDecelerationMps2));
                Require(Math.Abs(vehicle.Position - before.Position - ((vehicle.Speed + before.Speed) * step / 2)) < 1e-9, "jumped", vehicle);
                Require(change <= driver.AccelerationMps2 + 1e-9 && change >= -hardest - 1e-9, "changed speed faster than they can", vehicle);
                Require(vehicle.Lane > 0 || before.Lane == 0, "went onto the ramp", vehicle);
            }

            _onRoad[vehicle.Id] = vehicle;
        }
    }
}
