using System.Globalization;

namespace MergeTraci.Core.Tests;

/// <summary>The fleet measured-acc against the Open ACC Database. It was fitted to run 9, and not to run 7.</summary>
public sealed class OpenAccTests(ITestOutputHelper output)
{
    private const int RowsPerSecond = 10;
    private const int Followers = 4;

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.2)]
    [InlineData(0.5)]
    public void Behind_each_measured_leader_of_a_run_that_it_was_not_fitted_to_the_gap_error_is_under_5_m(double step)
    {
        var run = Read(7, from: 60, to: 860);

        var errors = Enumerable.Range(0, Followers).Select(leader => GapError(run, leader, step)).ToList();

        output.WriteLine($"Gap RMSE: {string.Join(", ", errors.Select(error => $"{error:0.0}"))} m");
        Assert.All(errors, error => Assert.InRange(error, 0, 5));
    }

    [Theory]
    [InlineData(7, 60, 860)]
    [InlineData(9, 490, 560)]
    public void A_dip_in_speed_grows_along_the_string(int number, int from, int to)
    {
        var run = Read(number, from, to);
        var start = Enumerable.Range(1, Followers).Select(car => (run[0].Speeds[car], run[0].Gaps[car - 1])).ToArray();
        var platoon = new Platoon(Platoon.Fleet(CavPreset.MeasuredAcc), 0.2, time => At(run, time).Speeds[0], start);
        var lowest = Enumerable.Repeat(double.PositiveInfinity, Followers + 1).ToArray();

        var summary = platoon.Run(to - from, _ => lowest = [.. lowest.Select((speed, id) => Math.Min(speed, platoon.Lane.Speeds[id]))]);

        var measured = Enumerable.Range(0, Followers + 1).Select(car => run.Min(row => row.Speeds[car])).ToArray();
        output.WriteLine($"Lowest speeds: {string.Join(", ", lowest.Zip(measured, (ours, theirs) => $"{ours:0.0} ({theirs:0.0})"))} m/s");
        Assert.All(lowest.Zip(lowest.Skip(1)), pair => Assert.True(pair.Second < pair.First - 0.3));
        Assert.InRange((lowest[0] - lowest[^1]) / (measured[0] - measured[^1]), 0.5, 1.5);
        Assert.Equal(0, summary.Safety.EmergencyBrakings);
    }

    private static double GapError(Row[] run, int leader, double step)
    {
        var platoon = new Platoon(Platoon.Fleet(CavPreset.MeasuredAcc), step, time => At(run, time).Speeds[leader], (run[0].Speeds[leader + 1], run[0].Gaps[leader]));
        var errors = new List<double>();
        platoon.Run((run.Length - 1.0) / RowsPerSecond, _ => errors.Add(platoon.GapOf(1) - At(run, platoon.Snapshot.Time).Gaps[leader]));
        return Math.Sqrt(errors.Average(error => error * error));
    }

    private static Row At(Row[] run, double time) => run[(int)Math.Round(time * RowsPerSecond)];

    private static Row[] Read(int number, int from, int to)
    {
        var path = Repository.PathOf($"../shared/field/openacc/platoon{number}.csv");
        Assert.SkipUnless(File.Exists(path), "The OpenACC runs are not part of this repository.");
        return
        [
            .. File.ReadLines(path).Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
                .Where(cells => cells[0] >= from && cells[0] <= to)
                .Select(cells => new Row(cells[1..6], cells[6..])),
        ];
    }

    private sealed record Row(double[] Speeds, double[] Gaps);
}
