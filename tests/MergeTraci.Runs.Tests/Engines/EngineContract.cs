using MergeTraci.Core;
using static MergeTraci.Tests.EngineDrive;

namespace MergeTraci.Studies.Tests;

public sealed class BuiltinEngineContract() : EngineContract(EngineKind.Builtin);

public sealed class SumoEngineContract() : EngineContract(EngineKind.Sumo);

/// <summary>What controllers and measures may count on, whichever engine runs.</summary>
public abstract partial class EngineContract(EngineKind kind)
{
    [Theory]
    [InlineData(LaneEnd.DeadEnd)]
    [InlineData(LaneEnd.Zipper)]
    public void Every_vehicle_due_enters_on_time_moves_ballistically_in_road_order_and_leaves_at_the_end(LaneEnd end)
    {
        var setup = Short(mainline: 500, ramp: 300, lanes: 2, seconds: 90);
        (setup.Site.LaneEnd, setup.Demand.Arrivals) = (end, ArrivalProcess.Even);
        setup.Demand.Profile = [new DemandLevel(0, 500, 300, 0.5), new DemandLevel(35, 0, 0, 0)];
        var due = ArrivalStream.Drain(ArrivalStream.ForLanes(setup.Demand, setup.Drivers, 2)).ToDictionary(arrival => arrival.Id);
        using var drive = Start(setup);
        var (site, before, left) = (drive.Engine.Site, new Dictionary<int, Vehicle>(), new List<int>());

        drive.For(90, () =>
        {
            foreach (var entry in drive.Snapshot.Entered)
            {
                var (arrival, vehicle) = (due[entry.Id], drive.Get(entry.Id));
                Assert.InRange(drive.Snapshot.Time - arrival.Time, -1e-6, 0.2);
                Assert.Equal((arrival.Lane, arrival.IsCav, arrival.Time), (vehicle.Lane, vehicle.IsCav, entry.DueTime));
                Assert.Equal(arrival.Lane == 0 ? site.RampStart : site.MainlineStart, vehicle.Position, 1e-6);
                Assert.Equal(site.SpeedLimit(entry.Origin, vehicle.Position), vehicle.Speed, 1e-5);
            }

            foreach (var vehicle in drive.Vehicles.Where(vehicle => before.ContainsKey(vehicle.Id)))
            {
                var last = before[vehicle.Id];
                Assert.Equal(last.Position + ((last.Speed + vehicle.Speed) * 0.1), vehicle.Position, 0.05);
                Assert.Equal((vehicle.Speed - last.Speed) / 0.2, vehicle.Acceleration, vehicle.Speed > 0 ? 1e-4 : 9);
                Assert.True(vehicle.Index == 0 || drive.Snapshot.Lanes[vehicle.Lane].Positions[vehicle.Index - 1] >= vehicle.Position);
            }

            Assert.All(drive.Snapshot.Exited, exit => Assert.InRange(exit.Position, site.End - 0.2, site.End + 7));
            left.AddRange(drive.Snapshot.Exited.Select(exit => exit.Id));
            before = drive.Vehicles.ToDictionary(vehicle => vehicle.Id);
        });

        Assert.True(due.Count > 8);
        Assert.Equal(due.Keys.Order(), left.Order());
        Assert.Equal(default, drive.Engine.Incidents);
    }

    [Fact]
    public void Those_who_cannot_enter_wait_in_order()
    {
        var setup = Short(mainline: 0, ramp: 3000, seconds: 60);
        using var drive = Start(setup);
        var entered = drive.Snapshot.Entered.Count;
        drive.Commands.RampSignalGreen = false;
        for (var step = 0; step < 300; step++)
        {
            drive.Step();
            entered += drive.Snapshot.Entered.Count;
        }

        var due = ArrivalStream.Drain(ArrivalStream.ForLanes(setup.Demand, setup.Drivers, 1)).Select(arrival => arrival.Time).ToList();
        Assert.InRange(entered, 15, due.Count - 10);
        Assert.Equal(due.Skip(entered), drive.DueTimesOfWaiting().Order());
    }

    [Fact]
    public void Occupancy_adds_up_to_the_time_that_vehicles_take_to_pass_the_loop()
    {
        var setup = Short(mainline: 600, ramp: 0, cav: 1, lanes: 2);
        (setup.Demand.Arrivals, setup.Demand.Profile) = (ArrivalProcess.Even, [new DemandLevel(0, 600, 0, 1), new DemandLevel(20, 0, 0, 1)]);
        using var drive = Start(setup);
        var (covered, passed) = (0.0, 0);

        drive.For(70, () =>
        {
            drive.Vehicles.ToList().ForEach(vehicle => drive.Commands.SetSpeed(vehicle.Id, 20));
            drive.Vehicles.ToList().ForEach(vehicle => drive.Commands.SetLane(vehicle.Id, vehicle.Lane));
            (covered, passed) = (covered + (drive.Snapshot.LoopOccupancy * 0.2), passed + drive.Snapshot.Exited.Count);
        });

        Assert.True(passed > 3 && !drive.Vehicles.Any());
        Assert.Equal(passed * 4.37 / 20 / 2, covered, 0.01);
    }

    [Fact]
    public void A_vehicle_that_is_driven_into_another_is_one_collision()
    {
        var setup = Short(mainline: 1800, ramp: 0, cav: 1);
        (setup.Demand.Arrivals, setup.Demand.Profile) = (ArrivalProcess.Even, [new DemandLevel(0, 1800, 0, 1), new DemandLevel(4, 0, 0, 1)]);
        using var drive = Start(setup);
        drive.Until(() => drive.Snapshot.OuterLane.Count == 2);
        void Close(double speed)
        {
            drive.Commands.SetSpeed(1, 10, CommandMode.Exact);
            drive.Commands.SetSpeed(11, 10 + speed, CommandMode.Exact);
        }

        drive.Until(() => drive.Get(1).Rear - drive.Get(11).Position < 1.2, () => Close(5));
        Assert.Equal(0, drive.Engine.Incidents.Collisions);
        drive.For(2, () => Close(1.5));

        Assert.Equal(1, drive.Engine.Incidents.Collisions);
    }

    [Fact]
    public void A_driver_wants_its_own_share_of_the_limit_and_keeps_its_acceleration_for_a_reaction_time()
    {
        var setup = Short(mainline: 0, ramp: 100, cav: 0);
        (setup.Drivers.Human.ReactionSeconds, setup.Drivers.Human.SpeedDeviation, setup.Site.LaneEnd) = (0.8, 0.1, LaneEnd.Zipper);
        var arrival = new ArrivalStream(setup.Demand, setup.Drivers, 0).Next;
        using var drive = Start(setup);
        var accelerations = new List<double>();

        drive.Until(() => drive.Snapshot.Ramp.Count > 0 && drive.Snapshot.Ramp.Positions[0] > -100);
        Assert.NotEqual(1, arrival.SpeedFactor);
        Assert.Equal(arrival.SpeedFactor * 60 / 3.6, drive.Get(arrival.Id).Speed, 0.01);
        drive.Until(() => drive.Get(arrival.Id).Position > 100);
        drive.For(4, () => accelerations.Add(Math.Round(drive.Get(arrival.Id).Acceleration, 4)));

        Assert.Equal(4, accelerations.CountBy(value => value).Max(run => run.Value));
        Assert.InRange(accelerations.Distinct().Count(), 5, 6);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void Only_those_who_ignore_the_ban_move_into_the_outer_lane_within_it(double ignoring, bool expected)
    {
        var setup = Short(mainline: 150, ramp: 0, cav: 0, lanes: 2, seconds: 150);
        (setup.Site.UpstreamMetres, setup.Site.LaneChangeBanMetres, setup.Drivers.BanIgnoringShare) = (2000, 2000, ignoring);
        using var drive = Start(setup);
        var moved = false;

        drive.For(150, () => moved |= drive.Vehicles.Any(vehicle => vehicle is { Lane: 1, Position: < 230 } && vehicle.Id % 10 == 2));

        Assert.Equal(expected, moved);
    }

    private AnyEngineDrive Start(EngineSetup setup) => new(kind, setup);
}
