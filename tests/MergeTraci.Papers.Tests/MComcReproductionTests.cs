using MergeTraci.Core;
using MergeTraci.Papers.MComc;

namespace MergeTraci.Papers.Tests;

/// <summary>The runs' results are made up here, so that the tables can be checked by hand.</summary>
public sealed class MComcReproductionTests : IDisposable
{
    private static readonly RunSummary Blank = Runner.Run(Scenario.Load("shanghai-give-way").With("engine=builtin", "Demand.DurationSeconds=1")) with { Warnings = [] };

    private readonly TempFolder _folder = new();
    private readonly List<WantedRun> _asked = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_published_reductions_follow_from_the_published_delays_and_give_the_published_means()
    {
        foreach (var part in DelayTables.Parts)
        {
            Assert.All(PublishedTables.Delay.Values, row => Assert.Equal(part.Of(row.Change).Value, 100 * ((part.Of(row.Controlled).Value / part.Of(row.Base).Value) - 1), 0.2));
        }

        var means = PublishedTables.Delay.GroupBy(row => row.Key.Mainline).SelectMany(flow => DelayTables.Parts.Select(part => flow.Average(row => part.Of(row.Value.Change).Value)));
        Assert.Equal([-89.3, -96.0, -34.7, -90.3, -96.1, -9.0], means, (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void Its_runs_are_those_of_a_plain_sweep_and_only_two_plans_are_pinned()
    {
        Reproduce(run => Delayed(run, 10));

        Assert.Equal(((18 * 2) + (3 * 4) + (5 * 2)) * 5, _asked.Select(run => RunKey.Of(run.Scenario)).Distinct().Count());
        Assert.Equal(10, _asked.Count(run => run.Record));
        var pinned = _asked.Select(run => run.Scenario).Where(scenario => scenario.Controller.MComc.PlatoonSize is not null);
        Assert.Equal([(600, 0.5), (700, 0.7)], pinned.Select(scenario => (scenario.Demand.RampVehPerHour, scenario.Demand.CavShare)).Distinct());

        var plain = Scenario.Load("shanghai-give-way").With("engine=builtin", "mainline=2000", "ramp=500", "cav=0.7", "seed=5");
        string[] deadEnd =
        [
            "Site.LaneEnd=dead-end", "Engine.LockUpSeconds=10", "Drivers.Human.JunctionImpatience=0", "Drivers.Cav.JunctionImpatience=0",
            "Drivers.Human.JunctionMarginSeconds=1", "Drivers.Cav.JunctionMarginSeconds=1",
        ];
        string[][] treatments =
        [
            ["controller=none"], ["controller=m-comc"], ["controller=none", .. deadEnd], ["controller=m-comc", .. deadEnd, "Site.LaneEnd=zipper"],
            ["controller=alinea"], ["controller=alinea", "Controller.Alinea.SetPoint=fundamental-diagram"],
        ];
        Assert.Subset(_asked.Select(run => RunKey.Of(run.Scenario)).ToHashSet(), treatments.Select(changes => RunKey.Of(plain.With(changes))).ToHashSet());
    }

    [Fact]
    public void The_tables_hold_the_runs_numbers_and_judge_them()
    {
        // With seeds 1 to 5: M-CoMC 18 to 22 s, ten times that without control, and 5 s at the zipper end.
        var result = Reproduce(run => Delayed(run, run.Site.LaneEnd == LaneEnd.Zipper ? 5 : (17 + run.Demand.Seed) * (run.Controller.Name == "m-comc" ? 1 : 10)));

        var controlled = Table(result, "Table 5: delay under M-CoMC");
        Assert.Equal(("22.0", "20.0 ± 2.0", Verdict.Reproduced), Shown(controlled.Rows[0].Cells[0]));
        Assert.Equal(("14.4", "20.0 ± 2.0", Verdict.Differs), Shown(controlled.Rows[5].Cells[0]));
        Assert.Equal(("14.6", "20.0 ± 2.0", Verdict.Inconclusive), Shown(controlled.Rows[^1].Cells[0]));
        Assert.Equal(("90.3", "90.0 ± 0.0", Verdict.Reproduced), Shown(Table(result, "Table 5: M-CoMC's reduction in delay").Rows[^1].Cells[0]));
        Assert.Contains("is 200.0 s, and the paper's 180.", result.Findings.Headlines[1]);
        Assert.Contains("200.0 s and 20.0 s at a give-way end, 200.0 s and 20.0 s at a dead end, 5.0 s and 5.0 s at a zipper end", result.Findings.Headlines[3]);
        Assert.Contains("16 of the 18 published plans, and finds no plan in 6 of the 6", result.Findings.Headlines[4]);
        Assert.Contains(result.Findings.Notes, note => note.Contains("2000-600-0.5 and 2000-700-0.7", StringComparison.Ordinal));
        Assert.Equal(ResultJson.Write(result), ResultJson.Write(ReproductionResult.Read(_folder["m-comc"])));
    }

    [Fact]
    public void A_failed_run_is_warned_of_and_takes_its_partner_out_of_the_pairs()
    {
        var result = Reproduce(run => run is { Controller.Name: "m-comc", Demand.Seed: 1 }
            ? new FinishedRun(run, null, "SUMO crashed.", Failed: true)
            : Delayed(run, run.Controller.Name == "m-comc" ? 10 : run.Demand.Seed == 1 ? 9999 : 100));

        Assert.Equal(18 + (3 * 2), result.FailedRuns);
        Assert.Contains(result.Findings.Warnings, warning => warning.Contains("seed 1. SUMO crashed.", StringComparison.Ordinal));
        Assert.All(Table(result, "Table 5: M-CoMC's reduction in delay").Rows, row => Assert.Equal((90, 4), (Math.Round(row.Cells[0].OurValue.Mean, 6), row.Cells[0].OurValue.Count)));
    }

    [Fact]
    public void Warnings_are_added_up_by_controller_and_tell_of_a_road_that_no_one_passed()
    {
        var jammed = Blank with { DelaySeconds = new(30, null, 30), Vehicles = new(200, 150, 50, 20), Safety = new() { Teleports = 2 }, Warnings = ["Teleports: 2."] };

        var warning = Assert.Single(Reproduce(run => run.Controller.Name == "alinea" ? new FinishedRun(run, jammed) : Delayed(run, 10)).Findings.Warnings);

        Assert.StartsWith("Under alinea, 50 of 50 runs gave warnings. In all, collisions: 0, teleports: 100,", warning);
        Assert.Contains("25.0% never got onto the road and 50.0% had not left it at the end. In 50 runs all measured vehicles came by one road", warning);
    }

    [Fact]
    public void A_setting_that_is_not_the_papers_is_applied_and_declared()
    {
        var result = Reproduce(run => Delayed(run, 10), "Site.AccelerationLaneMetres=300");

        Assert.All(_asked, run => Assert.Equal(300, run.Scenario.Site.AccelerationLaneMetres));
        Assert.Equal("mergetraci reproduce m-comc --engine builtin --set Site.AccelerationLaneMetres=300", result.Command);
        Assert.Contains(result.Findings.Warnings, warning => warning.Contains("not the paper's", StringComparison.Ordinal));
    }

    [Fact]
    public void A_mean_whose_interval_has_no_bounds_cannot_be_said_to_differ()
    {
        Assert.Equal(Verdict.Inconclusive, new Tolerance(5).Judge(78, new Measured(94, null, 3)));
        Assert.Equal(Verdict.Differs, new Tolerance(5).Judge(78, Measured.Exact(94)));
    }

    private static FinishedRun Delayed(Scenario run, double seconds) => new(run, Blank with { Seed = run.Demand.Seed, DelaySeconds = new(seconds, seconds, seconds) });

    private static (string, string, Verdict) Shown(Compared cell) => (cell.Published, cell.Ours, cell.Verdict);

    private static ComparisonTable Table(ReproductionResult result, string title) => result.Findings.Exhibits.OfType<ComparisonTable>().Single(table => table.Title == title);

    private ReproductionResult Reproduce(Func<Scenario, FinishedRun> answer, params string[] settings) =>
        new Reproducer(_folder.Path) { Settings = [.. settings.Prepend("engine=builtin").Select(Setting.Parse)] }.Reproduce(MComcReproduction.Paper, runs =>
        {
            _asked.AddRange(runs);
            return [.. runs.Select(run => answer(run.Scenario))];
        });
}
