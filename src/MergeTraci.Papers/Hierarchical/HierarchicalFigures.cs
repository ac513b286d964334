using static System.FormattableString;

namespace MergeTraci.Papers.Hierarchical;

/// <summary>Figures 3 to 5 of Chen et al. (2020).</summary>
internal static class HierarchicalFigures
{
    private const double PlottedSeconds = 30;

    private static readonly Ink[] MainlineInks = [Ink.Black, Ink.Blue, Ink.Green, Ink.Orange, Ink.Purple];
    private static readonly Axis Time = new("Time (s)", 0, PlottedSeconds);

    public static Figure MergingTimes(IReadOnlyList<MergeCase> cases) => new()
    {
        Name = "figure-3",
        Title = "Figure 3: merging times when the ramp vehicle enters beside a mainline vehicle, at its speed",
        Panels =
        [
            new(null, new Axis("Desired time gap (s)") { Categories = [.. cases.Select(each => Invariant($"{each.Setting.TimeGap:0.0}"))] }, new Axis("Merging time (s)", 0),
            [
                new Bars("First in, first out", [.. cases.Select(each => each.Fifo.MergingTime ?? double.NaN)]),
                new Bars("Hierarchical", [.. cases.Select(each => each.Chosen.MergingTime ?? double.NaN)]),
            ]),
        ],
    };

    public static Figure Motion(int number, string method, MergeTrial trial)
    {
        Panel Plot(string label, Func<Sample[], int, double> value) => new(null, Time, new Axis(label), [.. trial.Numbers.Index().OrderBy(vehicle => vehicle.Item)
            .SelectMany(vehicle => Lines(trial, vehicle.Index, [.. trial.Samples.Select(all => value(all, vehicle.Index))]))]);

        return new Figure
        {
            Name = $"figure-{number}",
            Title = Invariant($"Figure {number}: scenario {PublishedMerges.Plotted} under {method} (rank {trial.Rank}, adapting from {trial.Decision.AdaptationDelay} s)"),
            Caption = "The ramp vehicle is dashed until it crosses the lane line. A gap is to the vehicle ahead in the merging order, so it is negative while the two are side by side.",
            Columns = 3,
            Panels =
            [
                Plot("Position (m)", (all, place) => all[place].Position),
                Plot("Speed (m/s)", (all, place) => all[place].Speed),
                Plot("Acceleration (m/s²)", (all, place) => all[place].Acceleration),
                Plot("Distance behind vehicle 1 (m)", (all, place) => all[0].Position - all[place].Position),
                Plot("Gap (m)", (all, place) => all[place].Gap),
                new(null, Time, new Axis("Lateral position (m)"), [.. Lines(trial, trial.Decision.Place, [.. trial.Lateral])]),
            ],
        };
    }

    private static Series[] Lines(MergeTrial trial, int place, double[] values)
    {
        var (times, end) = (trial.Times.ToArray(), trial.IndexOf(PlottedSeconds) + 1);
        if (place != trial.Decision.Place)
        {
            return [new($"Vehicle {trial.Numbers[place]}", times[..end], values[..end], Ink: MainlineInks[trial.Numbers[place] - 1])];
        }

        var crossing = Math.Min(end - 1, trial.IndexOf(trial.MergingTime));
        return
        [
            new(null, times[..(crossing + 1)], values[..(crossing + 1)], SeriesStyle.Dashed, Ink.Vermilion),
            new("Ramp vehicle", times[crossing..end], values[crossing..end], Ink: Ink.Vermilion),
        ];
    }
}
