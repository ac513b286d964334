using System.Reflection;
using System.Runtime.CompilerServices;
using MergeTraci.Core;

namespace MergeTraci.Control.Tests;

public class PublicHelperTests
{
    [Fact]
    public void The_shipped_controllers_see_no_more_of_Core_than_a_users() => Assert.DoesNotContain(
        typeof(Snapshot).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>(),
        friend => friend.AssemblyName == typeof(ControllerOptions).Assembly.GetName().Name);

    [Theory]
    [InlineData(20, 1, -1, 19.5)]
    [InlineData(20, -9, 1, 18.0)]
    [InlineData(1, -3, 0, 0.0)]
    [InlineData(20, 1.5, 5, null)]
    public void The_limiter_sends_the_strictest_limit_once_within_its_bounds(double speed, double first, double second, double? expected)
    {
        var snapshot = new Snapshot(1);
        snapshot.OuterLane.Insert(7, -100, speed, 0, 5, isCav: true);
        var commands = new Commands(snapshot, Site.From(new()), new CycleMeter(null));
        var limiter = new AccelerationLimiter(0.5, maxAcceleration: 1.5, maxBraking: 4);

        limiter.Add(snapshot.OuterLane[0], first);
        limiter.Add(snapshot.OuterLane[0], second);
        limiter.Send(commands);
        Assert.Equal(expected, commands.Speeds.Select(command => (double?)command.Speed).SingleOrDefault());

        commands.BeginStep();
        limiter.Send(commands);
        Assert.Empty(commands.Speeds);
    }

    [Fact]
    public void The_newcomers_are_those_of_the_last_step_however_many()
    {
        var snapshot = new Snapshot(1);
        snapshot.Entered.AddRange(Enumerable.Range(0, 200).Select(id => new VehicleEntry(id, id < 199 ? Road.Mainline : Road.Ramp, id == 199, 0, 0)));

        Assert.Equal(200, snapshot.Newcomers.Length);
        Assert.Equal(new Newcomer(0, Road.Mainline, false), snapshot.Newcomers[0]);
        Assert.Equal(new Newcomer(199, Road.Ramp, true), snapshot.Newcomers[^1]);

        snapshot.BeginStep();
        Assert.True(snapshot.Newcomers.IsEmpty);
    }
}
