using MergeTraci.Control.MetanetMpc;

namespace MergeTraci.Control.Tests;

/// <summary>On the benchmark of Hegyi, De Schutter and Hellendoorn (2005): six segments of 1 km, a ramp before the fifth, and signs on the third and fourth.</summary>
public sealed class MetanetTests
{
    private const int Steps = 900;
    private const double WithoutControl = 1433.7877;

    private static readonly MetanetInputs[] Inputs = [.. Enumerable.Range(0, Steps + 42).Select(step => InputsAt(step * 10 / 3600.0))];

    [Fact]
    public void Without_control_the_total_time_is_that_of_an_independent_implementation() =>
        Assert.Equal(WithoutControl, Drive(RoadWith(signs: false), (_, _) => [1]).Hours, 0.00005);

    [Fact]
    public void Metering_lowers_it_and_speed_limits_lower_it_further_while_the_queue_keeps_its_limit()
    {
        var metered = UnderMpc(RoadWith(signs: false));
        var limited = UnderMpc(RoadWith(signs: true));
        TestContext.Current.TestOutputHelper.WriteLine($"{metered} {limited}");

        Assert.InRange(metered.Hours / WithoutControl, 0.9, 0.97);
        Assert.InRange(limited.Hours / WithoutControl, 0.8, 0.9);
        Assert.InRange(Math.Max(metered.LongestQueue, limited.LongestQueue), 90, 103);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_gradient_is_that_of_finite_differences(int seed)
    {
        const double Nudge = 1e-6;
        var dice = new Random(seed);
        var road = RoadWith(signs: true) with { Constants = new() { Merging = 0.8 } };
        var inputs = new MetanetInputs([3800, 1500], [0, 0, 0.1, 0, 0, -0.05]);
        var cost = new PlanCost(road, new PlanShape(StepsOfMove: 6, Moves: 3, HorizonSteps: 42, ChangeWeight: 0.4)) { InputsAt = _ => inputs };
        new MetanetState([.. Enumerable.Range(0, 6).Select(_ => 15 + (45 * dice.NextDouble()))], Start().Speed, [20, 8]).CopyTo(cost.Start);
        cost.QueueLimits[1] = 10;
        double[] plan = [.. Enumerable.Range(0, 9).Select(_ => 0.2 + (0.7 * dice.NextDouble()))];
        var (gradient, unused) = (new double[9], new double[9]);

        cost.Of(plan, gradient);

        double Nudged(int k, double by) => cost.Of([.. plan.Select((value, i) => i == k ? value + by : value)], unused);
        Assert.All(gradient, (value, k) => Assert.Equal((Nudged(k, Nudge) - Nudged(k, -Nudge)) / (2 * Nudge), value, 1e-4));
    }

    private static MetanetRoad RoadWith(bool signs) => new(
        [.. Enumerable.Range(0, 6).Select(i => new Segment(1, 2, 102) { Sign = signs && i is 2 or 3 ? i - 2 : null })],
        [new Origin(0, 4000), new Origin(4, 2000) { Meter = 0 }],
        new MetanetConstants());

    private static MetanetState Start() => new([22, 22, 22.5, 24, 30, 32], [80, 80, 78, 72.5, 66, 62], [0, 0]);

    private static MetanetInputs InputsAt(double hours)
    {
        double Rise(double from, double to) => Math.Clamp((hours - from) / (to - from), 0, 1);
        return new([3500 - (2500 * Rise(2, 2.25)), 500 + (1000 * (Rise(0, 0.15) - Rise(0.35, 0.5)))], new double[6]);
    }

    private static (double Hours, double LongestQueue) UnderMpc(MetanetRoad road)
    {
        var cost = new PlanCost(road, new PlanShape(StepsOfMove: 6, Moves: 5, HorizonSteps: 42, ChangeWeight: 0.4)) { InputsAt = null };
        cost.QueueLimits[1] = 100;
        var planner = new MetanetPlanner(cost, [0, .. Enumerable.Repeat(20 / 102.0, road.Signs)], moves: 5);
        return Drive(road, (step, state) =>
        {
            state.CopyTo(cost.Start);
            cost.InputsAt = ahead => Inputs[step + ahead];
            return step % 6 == 0 ? planner.NextMove().ToArray() : cost.LastMove;
        });
    }

    private static (double Hours, double LongestQueue) Drive(MetanetRoad road, Func<int, MetanetState, double[]> control)
    {
        var model = new Metanet(road);
        var (state, hours, longestQueue) = (Start(), 0.0, 0.0);
        for (var step = 0; step < Steps; step++)
        {
            var next = MetanetState.EmptyOf(road);
            model.Step(state, Inputs[step], control(step, state), next);
            state = next;
            hours += road.Constants.Step * model.Vehicles(state);
            longestQueue = Math.Max(longestQueue, state.Queue[1]);
        }

        return (hours, longestQueue);
    }
}
