using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Without control the traffic is the same whatever is seen, so a perfect run beside an imperfect one gives the truth.</summary>
public sealed class SensingTests
{
    private static readonly string[] Everything =
    [
        "Controller.Sensing.RangeMetres=1600", "Controller.Sensing.PositionErrorMetres=1", "Controller.Sensing.SpeedErrorMps=0.5", "Controller.Sensing.MissedShare=0.05",
        "Controller.Sensing.DelaySeconds=0.3", "Controller.Sensing.CavsOnly=true", "Controller.CommandDelaySeconds=0.2",
    ];

    private static readonly Scenario Free = Scenario.Load("shanghai").With(
        "engine=builtin", "controller=none", "mainline=1200", "ramp=300", "cav=0.3", "duration=200", "Measure.WarmUpSeconds=0");

    public static TheoryData<string> Controllers => [.. ControllerCatalog.All.Select(strategy => strategy.Name)];

    [Fact]
    public void Errors_and_misses_have_the_stated_sizes_and_the_lanes_stay_in_order()
    {
        var (truth, seen) = (Watch(), Watch("PositionErrorMetres=2", "SpeedErrorMps=0.5", "MissedShare=0.1"));
        var errors = seen.Zip(truth).SelectMany(frame => frame.First.Join(frame.Second, Id, Id, (a, b) => (Position: a.Position - b.Position, Speed: a.Speed - b.Speed))).ToList();

        Assert.Equal(0.9, (double)errors.Count / truth.Sum(frame => frame.Count), 0.01);
        Assert.Equal(0, errors.Average(error => error.Position), 0.05);
        Assert.Equal(2, Math.Sqrt(errors.Average(error => error.Position * error.Position)), 0.05);
        Assert.Equal(0.5, Math.Sqrt(errors.Average(error => error.Speed * error.Speed)), 0.02);
        Assert.All(seen, frame => Assert.Equal(frame.OrderBy(vehicle => vehicle.Lane).ThenByDescending(vehicle => vehicle.Position), frame));
    }

    [Fact]
    public void What_is_seen_is_the_road_within_range_some_steps_ago()
    {
        var (truth, seen) = (Watch(), Watch("RangeMetres=400", "DelaySeconds=0.5"));

        Assert.NotEmpty(seen[^1]);
        Assert.All(seen[3..].Zip(truth), frame => Assert.Equal(
            frame.Second.Where(vehicle => vehicle.Position is >= -400 and < 400).Select(vehicle => (vehicle.Id, vehicle.Position)),
            frame.First.Select(vehicle => (vehicle.Id, vehicle.Position))));
    }

    [Fact]
    public void CAVs_report_themselves_and_their_neighbours()
    {
        var (truth, alone, around) = (Watch()[^1], Watch("CavsOnly=true", "NeighbourMetres=0")[^1], Watch("CavsOnly=true", "NeighbourMetres=60")[^1]);
        bool IsNeighbour(Vehicle human, Vehicle cav) =>
            (human.Lane == cav.Lane || (Math.Abs(human.Lane - cav.Lane) == 1 && (cav.Position >= 0 || human.Lane * cav.Lane > 0)))
            && Math.Abs(human.Position - cav.Position) - human.Length <= 60
            && !truth.Exists(other => other.Lane == human.Lane && (other.Position - human.Position) * (other.Position - cav.Position) < 0);

        Assert.Equal(truth.Where(vehicle => vehicle.IsCav).Select(Id), alone.Select(Id));
        Assert.Equal(truth.Where(vehicle => vehicle.IsCav || alone.Exists(cav => IsNeighbour(vehicle, cav))).Select(Id), around.Select(Id));
        Assert.InRange(around.Count, alone.Count + 1, truth.Count - 1);
    }

    [Fact]
    public void The_measures_use_the_truth_and_so_do_the_loops()
    {
        var metered = Free.With("controller=alinea", "Controller.Alinea.OccupancyPercent=3", "duration=600");
        var (perfect, blind) = (Runner.Run(metered), Runner.Run(metered.With("Controller.Sensing.MissedShare=1")));

        Assert.True(perfect.DelaySeconds.Ramp > 20);
        Assert.Equal(ResultJson.Write(perfect), ResultJson.Write(blind with { Timing = perfect.Timing }));
    }

    [Fact]
    public void A_late_command_acts_late_even_on_a_CAV_that_is_not_seen()
    {
        var cav = Watch()[100].First(vehicle => vehicle.IsCav);
        using var run = Runner.Start(Free.With("Controller.CommandDelaySeconds=0.5", "Controller.Sensing.MissedShare=0.5"), new Idle());
        var speeds = new List<double?>();
        for (var step = 0; step < 140; step++)
        {
            if (step >= 100)
            {
                run.Commands.SetSpeed(cav.Id, 12, CommandMode.Exact);
                speeds.Add(run.Snapshot.TryFind(cav.Id, out var seen) ? seen.Speed : null);
            }

            run.Step();
        }

        Assert.All(speeds[..4], speed => Assert.NotEqual(12, speed));
        Assert.Equal([null, 12], speeds[4..].Distinct().Order());
        Assert.Contains("Controller.CommandDelaySeconds was rounded up to whole steps, from 0.5 s to 0.6 s.", run.Finish().Notes);
    }

    [Fact]
    public void The_draws_come_from_the_seed()
    {
        double Delay(int seed) => Runner.Run(Free.With([.. Everything, "controller=adaptive", "Demand.Arrivals=even", $"seed={seed}"])).TotalDelaySeconds.Value;
        Assert.Equal(Delay(1), Delay(1));
        Assert.NotEqual(Delay(1), Delay(2));
    }

    [Theory]
    [MemberData(nameof(Controllers))]
    public void Every_controller_gets_through_a_run_with_every_fault(string controller)
    {
        var scenario = controller switch { "comc" => "comc", "hierarchical" or "fifo" => "hierarchical", "mainline-priority" or "ramp-priority" => "spatiotemporal", _ => "shanghai-outer-lane" };
        var summary = Runner.Run(Scenario.Load(scenario).With([.. Everything, "engine=builtin", "controller=" + controller, "duration=150", "Measure.WarmUpSeconds=0"]));

        Assert.True(summary.Vehicles.Finished > 0, ResultJson.Write(summary));
    }

    [Fact]
    public void A_steady_step_allocates_nothing()
    {
        using var run = Runner.Start(Free.With([.. Everything, "controller=alinea", "duration=900"]));
        long AllocatedIn(int steps)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < steps; step++)
            {
                run.Step();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedIn(2000);
        Assert.Equal(0, AllocatedIn(1000));
    }

    private static int Id(Vehicle vehicle) => vehicle.Id;

    private static List<List<Vehicle>> Watch(params string[] sensing)
    {
        using var run = Runner.Start(Free.With(sensing.Select(setting => "Controller.Sensing." + setting)), new Idle());
        var frames = new List<List<Vehicle>>();
        for (; !run.IsOver; run.Step())
        {
            frames.Add([.. run.Snapshot.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => lane[i]))]);
        }

        return frames;
    }

    private sealed class Idle : IMergeController
    {
        public void Start(ControlContext context)
        {
        }

        public void Control(Snapshot snapshot, Commands commands)
        {
        }
    }
}
