using MergeTraci.Core;
using static MergeTraci.Tests.EngineDrive;

namespace MergeTraci.Studies.Tests;

// What commands do.
public abstract partial class EngineContract
{
    private const double Limit = 120 / 3.6;

    [Fact]
    public void A_guarded_speed_is_reached_comfortably_an_exact_one_at_once_and_both_end_with_the_command()
    {
        var setup = Short(mainline: 100, ramp: 0, cav: 1);
        setup.Demand.Arrivals = ArrivalProcess.Even;
        using var drive = Start(setup);
        drive.Until(() => drive.Snapshot.OuterLane.Count > 0);
        var id = drive.Snapshot.OuterLane.Ids[0];

        drive.For(1, () => drive.Commands.SetSpeed(id, 20));
        Assert.Equal(Limit - 3, drive.Get(id).Speed, 1e-5);
        drive.For(4, () => drive.Commands.SetSpeed(id, 20));
        Assert.Equal(20, drive.Get(id).Speed, 1e-9);
        drive.Step();
        Assert.InRange(drive.Get(id).Acceleration, 1, 2);

        drive.Step(() => drive.Commands.SetSpeed(id, 40, CommandMode.Exact));
        Assert.Equal(40, drive.Get(id).Speed, 1e-9);
        drive.For(5, () => drive.Commands.SetSpeed(id, 40));
        Assert.InRange(drive.Get(id).Speed, Limit - 1, Limit + 1);
    }

    [Fact]
    public void A_guarded_speed_gives_way_to_hard_braking()
    {
        var setup = Short(mainline: 2400, ramp: 0, cav: 1);
        setup.Demand.Arrivals = ArrivalProcess.Even;
        using var drive = Start(setup);
        drive.Until(() => drive.Snapshot.OuterLane.Count == 2);
        var (leader, follower, hardest) = (drive.Snapshot.OuterLane.Ids[0], drive.Snapshot.OuterLane.Ids[1], 0.0);
        drive.For(10, () =>
        {
            drive.Commands.SetSpeed(leader, Math.Max(0, drive.Get(leader).Speed - 1.4), CommandMode.Exact);
            drive.Commands.SetSpeed(follower, Limit);
            hardest = Math.Min(hardest, drive.Get(follower).Acceleration);
        });

        Assert.InRange(hardest, -9.001, -3.5);
        Assert.Equal(0, drive.Engine.Incidents.Collisions);
    }

    [Theory]
    [InlineData(LaneChangeModel.Sl2015, CommandMode.Guarded, 2.5)]
    [InlineData(LaneChangeModel.Sl2015, CommandMode.Exact, 0.21)]
    [InlineData(LaneChangeModel.Lc2013, CommandMode.Guarded, 0.21)]
    public void A_ramp_vehicle_keeps_its_lane_while_told_to_and_then_changes(LaneChangeModel model, CommandMode mode, double seconds)
    {
        var setup = Short(mainline: 0, ramp: 200, cav: 1);
        setup.Drivers.LaneChangeModel = model;
        using var drive = Start(setup);
        drive.Until(() => drive.Snapshot.Ramp.Count > 0);
        var id = drive.Snapshot.Ramp.Ids[0];
        drive.Until(() => drive.Get(id).Position > 100, () => drive.Commands.SetLane(id, 0));
        Assert.Equal(0, drive.Get(id).Lane);

        var (asked, before) = (drive.Snapshot.Time, drive.Get(id));
        drive.Until(() => drive.Get(id).Lane == 1, () => drive.Commands.SetLane(id, 1, mode));
        Assert.InRange(drive.Snapshot.Time - asked, 0, seconds);
        Assert.Equal(before.Speed, (drive.Get(id).Position - before.Position) / (drive.Snapshot.Time - asked), 3.0);
    }

    [Fact]
    public void A_released_lane_command_leaves_the_driver_to_merge_and_a_held_lane_holds_across_edges()
    {
        var setup = Short(mainline: 100, ramp: 100, cav: 1, lanes: 2, seconds: 200);
        (setup.Demand.Arrivals, setup.Site.LaneChangeBanMetres, setup.Site.UpstreamMetres) = (ArrivalProcess.Even, 0, 2000);
        using var drive = Start(setup);
        drive.Until(() => drive.Snapshot.Lanes[2].Count > 0);
        var inner = drive.Snapshot.Lanes[2].Ids[0];
        drive.Until(() => drive.Get(inner).Position > 360, () => drive.Commands.SetLane(inner, drive.Get(inner).Lane == 2 ? 2 : throw new InvalidOperationException("It left its lane.")));
        Assert.Contains(drive.Vehicles, vehicle => vehicle.Id == inner + 10 && vehicle.Lane == 1);

        drive.Until(() => drive.Snapshot.Ramp.Count > 0 && drive.Snapshot.Ramp.Positions[0] < 0);
        var id = drive.Snapshot.Ramp.Ids[0];
        drive.Until(() => drive.Get(id).Position > 20, () => drive.Commands.SetLane(id, 0));
        drive.For(6);
        Assert.Equal(1, drive.Get(id).Lane);
    }

    [Fact]
    public void An_exact_change_waits_while_a_vehicle_is_alongside()
    {
        var setup = Short(mainline: 100, ramp: 0, cav: 1, lanes: 2);
        setup.Demand.Arrivals = ArrivalProcess.Even;
        using var drive = Start(setup);
        void Park(double position)
        {
            foreach (var vehicle in drive.Vehicles.Where(vehicle => vehicle.Id < 10))
            {
                drive.Commands.SetSpeed(vehicle.Id, Math.Clamp(position - vehicle.Position, 0, 30), CommandMode.Exact);
                drive.Commands.SetLane(vehicle.Id, vehicle.Lane);
            }
        }

        drive.Until(() => drive.Vehicles.Count(vehicle => vehicle.Position > -251) == 2, () => Park(-250));
        drive.For(2, () =>
        {
            Park(-250);
            drive.Commands.SetLane(1, 2, CommandMode.Exact);
        });
        Assert.Equal(1, drive.Get(1).Lane);

        drive.For(2, () =>
        {
            drive.Commands.SetSpeed(1, 0, CommandMode.Exact);
            drive.Commands.SetSpeed(2, 10, CommandMode.Exact);
            drive.Commands.SetLane(1, 2, CommandMode.Exact);
        });
        Assert.Equal((2, 0), (drive.Get(1).Lane, drive.Engine.Incidents.Collisions));
    }

    [Fact]
    public void Speed_zones_hold_for_everyone_and_only_within_them()
    {
        using var drive = Start(Short(mainline: 400, ramp: 400, seconds: 80));
        (drive.Commands.RampSpeedLimit, drive.Commands.MainlineSpeedLimit) = (new SpeedZone(-200, 0, Limit), new SpeedZone(-450, -100, 20));
        var seen = new List<Vehicle>();
        drive.For(80, () => seen.AddRange(drive.Vehicles));
        IEnumerable<double> Speeds(int lane, double from, double to) => seen.Where(each => each.Lane == lane && each.Position > from && each.Position < to).Select(each => each.Speed);

        Assert.InRange(Speeds(0, -300, -200).Max(), 16, (60 / 3.6) + 1e-5);
        Assert.InRange(Speeds(0, -50, 0).Average(), 22, Limit);
        Assert.InRange(Speeds(1, -250, -100).Average(), 18.5, 20.01);
        Assert.InRange(Speeds(1, 300, 380).Average(), 27, Limit);
        Assert.InRange(seen.Max(each => each.Speed), 33, Limit + 1e-5);
        Assert.InRange(seen.Where(each => each.Position < 0 && each.Lane == 1).Min(each => each.Acceleration), -4.5, -2);
    }

    [Fact]
    public void Red_stops_those_who_can_stop_and_lets_the_others_through()
    {
        using var drive = Start(Short(mainline: 0, ramp: 900));
        var (line, hardest) = (drive.Engine.Site.RampSignal.Value, 0.0);
        drive.Until(() => drive.Snapshot.Ramp.Count > 0 && drive.Snapshot.Ramp.Positions[0] > line - 20);
        var first = drive.Snapshot.Ramp.Ids[0];
        drive.Commands.RampSignalGreen = false;
        drive.For(50, () => hardest = Math.Min(hardest, drive.Vehicles.Min(vehicle => vehicle.Acceleration)));

        Assert.DoesNotContain(drive.Vehicles, vehicle => vehicle.Id == first || vehicle.Position > line);
        Assert.InRange(drive.Snapshot.Ramp.Positions[0], line - 3, line);
        Assert.InRange(hardest, -4.5, 0);

        drive.Commands.RampSignalGreen = true;
        drive.For(5);
        Assert.True(drive.Snapshot.Ramp.Positions[0] > line);
    }
}
