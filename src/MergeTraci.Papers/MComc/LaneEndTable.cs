using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Papers.MComc;

/// <summary>How M-CoMC's reduction in delay depends on the end of the acceleration lane, which the paper does not describe.</summary>
internal sealed class LaneEndTable(Experiment experiment)
{
    private static readonly End[] Ends =
    [
        new("give-way end", Treatment.None, Treatment.MComc),
        new("dead end", Treatment.NoneDeadEnd, Treatment.MComcDeadEnd),
        new("zipper end", Treatment.NoneZipper, Treatment.MComcZipper),
    ];

    public PlainTable Table() => new()
    {
        Title = "Not in the paper: other ends of the acceleration lane",
        Caption = "Overall delay, with both sides of a row on the same road. At a dead end a driver who has found no gap must stop, and the lock-up rule is on. "
            + "At a zipper end drivers take turns. A negative reduction is an increase.",
        Headers = ["Scenario", "Lane end", "Discharge without control (veh/h)", "No control (s)", "M-CoMC (s)", "Reduction (%)"],
        Rows = [.. from each in Experiment.ShortList from end in Ends select Row(each, end)],
    };

    public string Headline()
    {
        var pairs = Ends.Select(end => Invariant($"{Average(end.None):0.0} s and {Average(end.MComc):0.0} s at a {end.Name}"));
        return Invariant($"The result depends on the lane's end. Over {Experiment.ShortList.Count} scenarios, ")
            + $"mean overall delay without control and under M-CoMC is {string.Join(", ", pairs)}.";

        double? Average(Treatment treatment) => Experiment.ShortList.Average(each => experiment.Mean(each, treatment, Overall)?.Mean);
    }

    private static double? Overall(RunSummary run) => run.DelaySeconds.Overall;

    private static string Text(Measured? value, int decimals) => value?.Format(decimals) ?? Compared.Absent;

    private string[] Row(Case each, End end) =>
    [
        experiment.Label(each),
        end.Name,
        Text(experiment.Mean(each, end.None, run => run.ThroughputVehPerHour), 0),
        Text(experiment.Mean(each, end.None, Overall), 1),
        Text(experiment.Mean(each, end.MComc, Overall), 1),
        Text(experiment.Paired(each, end.None, end.MComc, Overall).ReductionPercent, 1),
    ];

    private sealed record End(string Name, Treatment None, Treatment MComc);
}
