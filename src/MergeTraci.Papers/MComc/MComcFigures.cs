using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Papers.MComc;

/// <summary>Figures 9 to 11, and one of the delays without control. A figure whose runs have no recording is null.</summary>
internal sealed class MComcFigures(Experiment experiment, CancellationToken cancellation)
{
    private const double TrajectorySeconds = 600;

    private static readonly (Treatment Treatment, string Name)[] Pictured = [(Treatment.None, "No control"), (Treatment.MComc, "M-CoMC")];

    public Figure? Trajectories()
    {
        // The last minutes, when the baseline's queue has had time to form.
        var from = Math.Max(experiment.WarmUpSeconds, experiment.DurationSeconds - TrajectorySeconds);
        var panels = Panels([Experiment.Showcase], (recording, _, name) =>
        {
            var chart = new TimeSpaceChart(recording.Header, from, experiment.DurationSeconds);
            recording.Play([chart], cancellation);
            return chart.ToPanel(name);
        });
        return panels is null ? null : new Figure
        {
            Name = "figure-9",
            Title = "Figure 9: trajectories",
            Caption = Invariant($"Scenario {experiment.Label(Experiment.Showcase)}, seed {experiment.Seeds[0]}. The paper shows stop-and-go waves without control, and under M-CoMC a slowdown behind each facilitating vehicle that fades before the next cycle."),
            Panels = panels,
        };
    }

    public Figure? Contours()
    {
        var panels = Panels(experiment.ContourCases, (recording, each, name) =>
        {
            var chart = new SpeedContourChart(recording.Header);
            recording.Play([chart], cancellation);
            return chart.ToPanel($"{name}, {each.Name}");
        });
        return panels is null ? null : new Figure
        {
            Name = "figure-11",
            Title = "Figure 11: speed on the mainline",
            Caption = Invariant($"At 2,000 veh/h on the mainline and 500 on the ramp, for each CAV share, with seed {experiment.Seeds[0]}. The dashed line is the merge point. ")
                + "Where the mainline flows throughout without control, the ramp may be standing at its give-way line.",
            Panels = panels,
            Columns = 2,
            Aspect = 0.5,
        };
    }

    public Figure Reductions() => new()
    {
        Name = "figure-10",
        Title = "Figure 10: M-CoMC's reduction in delay",
        Caption = "Against no control on the same road. Bars are ours, with 95% intervals; points are the published values.",
        Panels = BesidePublished(
            "Reduction (%)",
            (each, part) => experiment.Paired(each, Treatment.None, Treatment.MComc, part.OfRun).ReductionPercent,
            (each, part) => -part.Of(PublishedTables.Delay[each].Change)),
        Aspect = 0.22,
    };

    public Figure Baseline() => new()
    {
        Name = "baselines",
        Title = "Table 5 as a figure: delay without control",
        Caption = "Bars are ours, with 95% intervals; points are the published values.",
        Panels = BesidePublished("Delay (s)", (each, part) => experiment.Mean(each, Treatment.None, part.OfRun), (each, part) => part.Of(PublishedTables.Delay[each].Base)),
        Aspect = 0.22,
    };

    /// <summary>A panel for each of the three delays, with a bar and a point for each case.</summary>
    private Panel[] BesidePublished(string quantity, Func<Case, Part, Measured?> ours, Func<Case, Part, double?> published)
    {
        var cases = experiment.Cases;
        return [.. DelayTables.Parts.Select(part => new Panel($"{part.Name} delay", Scenarios(part.IsRamp), new Axis(quantity),
        [
            Bars.Of("Ours", [.. cases.Select(each => ours(each, part))], Ink.SkyBlue),
            new Series("Published", [.. cases.Select((_, i) => (double)i)], [.. cases.Select(each => published(each, part)!.Value)], SeriesStyle.Points, Ink.Vermilion),
        ]))];
    }

    private Axis Scenarios(bool labelled) =>
        new(labelled ? "Mainline (veh/h a lane) - ramp (veh/h) - CAV share" : "") { Categories = [.. experiment.Cases.Select(each => each.Name)] };

    private List<Panel>? Panels(IEnumerable<Case> cases, Func<Recording, Case, string, Panel> draw)
    {
        var runs = (from each in cases from shown in Pictured select (Case: each, shown.Name, Path: experiment.RecordingOf(each, shown.Treatment))).ToList();
        return runs.Exists(run => run.Path is null) ? null : [.. runs.Select(run => draw(Recording.Open(run.Path!), run.Case, run.Name))];
    }
}
