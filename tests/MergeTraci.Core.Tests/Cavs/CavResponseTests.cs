namespace MergeTraci.Core.Tests;

/// <summary>What a CAV makes of a command, and how the fleets follow.</summary>
public sealed class CavResponseTests
{
    private const double Step = 0.2;

    [Fact]
    public void An_acceleration_comes_after_the_delay_and_builds_up_within_the_limit_on_jerk()
    {
        var fleet = Platoon.Fleet(CavPreset.MeasuredAcc);
        fleet.CavVehicle.LagSeconds = 0;
        var alone = Alone(fleet);
        var accelerations = new List<double>();

        alone.Run(3, commands =>
        {
            accelerations.Add(alone.Lane.Accelerations[1]);
            commands.SetAcceleration(1, -20, CommandMode.Exact);
        });

        // The delay is 0.6 s, a step of jerk is 0.5 m/s², and the hardest braking is 3.5 m/s².
        double[] expected = [0, 0, 0, 0, -0.5, -1, -1.5, -2, -2.5, -3, -3.5, -3.5];
        Assert.Equal(expected, accelerations.Take(expected.Length), (one, other) => Math.Abs(one - other) < 1e-4);
    }

    [Fact]
    public void The_lag_is_the_time_constant_of_the_answer()
    {
        var fleet = Platoon.Fleet(CavPreset.Human);
        fleet.CavVehicle.DelaySeconds = 0;
        fleet.CavVehicle.LagSeconds = 1;
        var alone = Alone(fleet);

        alone.Run(1, commands => commands.SetAcceleration(1, -1));

        Assert.Equal(-(1 - Math.Exp(-1)), alone.Lane.Accelerations[1], 1e-9);
    }

    [Theory]
    [InlineData(CommandMode.Guarded, 1.4, 2.4)]
    [InlineData(CommandMode.Exact, 1.4, 3.5)]
    [InlineData(CommandMode.Exact, 0, 3.5)]
    public void A_speed_that_is_held_is_reached_without_overshoot(CommandMode mode, double lag, double hardestBraking)
    {
        var fleet = Platoon.Fleet(CavPreset.MeasuredAcc);
        fleet.CavVehicle.LagSeconds = lag;
        var alone = Alone(fleet);
        var states = new List<Vehicle>();

        alone.Run(30, commands =>
        {
            states.Add(alone.Lane[1]);
            commands.SetSpeed(1, 10, mode);
        });

        Assert.InRange(states.Min(state => state.Speed), 9.99, 10.01);
        Assert.Equal(-hardestBraking, states.Min(state => state.Acceleration), 0.05);
    }

    [Fact]
    public void A_speed_that_is_worked_out_from_an_acceleration_at_each_step_gives_that_acceleration()
    {
        var alone = Alone(Platoon.Fleet(CavPreset.MeasuredAcc));

        alone.Run(25, commands => commands.SetSpeed(1, alone.Lane.Speeds[1] - (1.2 * Step)));

        Assert.Equal(-1.2, alone.Lane.Accelerations[1], 1e-6);
    }

    [Theory]
    [InlineData(CavPreset.Human)]
    [InlineData(CavPreset.MeasuredAcc)]
    [InlineData(CavPreset.Cacc)]
    public void Flat_out_commands_bring_no_CAV_closer_than_it_drives_by_itself(CavPreset fleet)
    {
        double[] GapsUnder(Action<Commands> control)
        {
            var platoon = new Platoon(Platoon.Fleet(fleet), Step, time => 20 + (4 * Math.Sin(time / 5)), (20, 30), (20, 30));
            platoon.Run(120, control);
            return [platoon.GapOf(1), platoon.GapOf(2)];
        }

        var pushed = GapsUnder(commands =>
        {
            commands.SetSpeed(1, 60, CommandMode.Exact);
            commands.SetAcceleration(2, 9, CommandMode.Exact);
        });

        Assert.Equal(GapsUnder(_ => { }), pushed, (own, commanded) => Math.Abs(own - commanded) < 1e-3);
    }

    [Theory]
    [InlineData(CavPreset.MeasuredAcc, 0.2, 1.0)]
    [InlineData(CavPreset.Cacc, 0.2, 0.6)]
    [InlineData(CavPreset.Cacc, 0.5, 0.7)]
    public void Only_cacc_follows_closely_and_only_behind_a_CAV(CavPreset fleet, double step, double timeGapBehindCav)
    {
        var platoon = new Platoon(Platoon.Fleet(fleet), step, _ => 25, (25, 40), (25, 40));

        var summary = platoon.Run(200, _ => { });

        Assert.Equal(3.5 + (1.0 * 25), platoon.GapOf(1), 0.05);
        Assert.Equal(3.5 + (timeGapBehindCav * 25), platoon.GapOf(2), 0.05);
        Assert.Equal(step > 0.4, summary.Notes.Any(note => note.Contains("keeps 0.7 s behind a CAV", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(CavPreset.MeasuredAcc, true)]
    [InlineData(CavPreset.Cacc, false)]
    public void A_wave_grows_along_measured_acc_and_not_along_cacc(CavPreset fleet, bool grows)
    {
        var platoon = new Platoon(Platoon.Fleet(fleet), Step, time => 20 + Math.Sin(time / 4), [.. Enumerable.Repeat((20.0, 23.5), 5)]);
        var (first, last) = (20.0, 20.0);

        platoon.Run(200, _ =>
        {
            if (platoon.Snapshot.Time > 100)
            {
                first = Math.Min(first, platoon.Lane.Speeds[1]);
                last = Math.Min(last, platoon.Lane.Speeds[5]);
            }
        });

        Assert.Equal(grows, 20 - last > 1.05 * (20 - first));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(8.5, true)]
    public void A_CAV_stops_behind_a_leader_that_stops_and_needs_an_emergency_only_if_that_brakes_hard(double braking, bool isEmergency)
    {
        var platoon = new Platoon(Platoon.Fleet(CavPreset.MeasuredAcc), Step, time => Math.Clamp(30 - (braking * (time - 5)), 0, 30), (30, 33.5));
        var leastGap = double.PositiveInfinity;

        var summary = platoon.Run(60, _ => leastGap = Math.Min(leastGap, platoon.GapOf(1)));

        Assert.InRange(leastGap, 0.1, 4);
        Assert.Equal(isEmergency, summary.Safety.EmergencyBrakings > 0);
    }

    /// <summary>A CAV at its desired speed, far behind a leader.</summary>
    private static Platoon Alone(DriverOptions fleet) => new(fleet, Step, _ => 40, (40, 900));
}
