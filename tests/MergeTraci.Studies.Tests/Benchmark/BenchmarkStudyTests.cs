using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class BenchmarkStudyTests
{
    [Fact]
    public void Suite_1_has_its_official_cases_seeds_and_rivals_on_the_builtin_engine()
    {
        var study = new BenchmarkStudy(Request("controller=adaptive"));

        Assert.Equal((EngineKind.Builtin, 32), (study.Engine.Kind, study.Cases.Count));
        Assert.Equal(Enumerable.Range(1, 10), study.Seeds);
        Assert.Equal(["adaptive", "none", "alinea", "pi-alinea", "speed-limits", "virtual-platoon", "barrier"], study.Entrants.Select(entrant => entrant.Label));
        Assert.Empty(study.Departures);

        // No control does not run again for imperfect information.
        Assert.Equal(((32 * study.Entrants.Count) - 4) * 10, study.Count);
    }

    [Fact]
    public void On_sumo_a_part_stands_for_the_suite_and_the_whole_is_official_too()
    {
        Needs.Sumo();
        var request = Request("controller=adaptive", "engine=sumo");
        var (part, whole) = (new BenchmarkStudy(request), new BenchmarkStudy(request with { Cases = ["all"] }));

        Assert.Equal((8, 3, 32), (part.Cases.Count, part.Seeds.Count, whole.Cases.Count));
        Assert.Empty(part.Departures.Concat(whole.Departures));
    }

    [Fact]
    public void Other_cases_seeds_and_rivals_are_each_named()
    {
        var study = new BenchmarkStudy(Request("controller=adaptive") with { Cases = ["peak"], Seeds = [101], SeedCount = 3, Rivals = ["none"] });

        Assert.Equal(["adaptive", "none"], study.Entrants.Select(entrant => entrant.Label));
        Assert.Collection(
            study.Departures,
            cases => Assert.Contains("11 of the suite's 32", cases),
            seeds => Assert.Contains("101 to 103", seeds),
            rivals => Assert.Contains("no rivals", rivals));
    }

    [Fact]
    public void Only_a_users_controller_has_adaptive_for_a_rival()
    {
        Assert.Contains(new BenchmarkStudy(Request("command=mine") with { Cases = ["cav-0"] }).Entrants, entrant => entrant.Label == "adaptive");
        Assert.DoesNotContain(new BenchmarkStudy(Request("controller=alinea") with { Cases = ["cav-0"] }).Entrants, entrant => entrant.Label == "adaptive");
    }

    [Fact]
    public void A_rival_keeps_its_defaults_when_it_is_also_under_test()
    {
        var study = new BenchmarkStudy(Request("controller=alinea", "Controller.Alinea.OccupancyPercent=7") with { Cases = ["cav-0-near"], Rivals = ["alinea"] });

        Assert.Equal(["alinea-set", "none", "alinea"], study.Entrants.Select(entrant => entrant.Label));
        Assert.Equal([true, false, false], study.Entrants.Select(entrant => study.ScenarioOf(study.Cases[0], entrant).Controller.Alinea.OccupancyPercent == 7));
    }

    [Theory]
    [InlineData("cav=0.9", "would change the suite")]
    [InlineData("Measure.RunOn=false", "would change the suite")]
    [InlineData("Engine.StepSeconds=0.5", "would change the suite")]
    [InlineData("Controller.KeepRoadRules=false", "would change the suite")]
    [InlineData("Controller.Sensing.DelaySeconds=0", "would change the suite")]
    [InlineData("Controller.Alinea.OccupancyPercent=50", "Rivals always run with the suite's options")]
    public void What_is_not_the_tested_controllers_own_is_refused(string setting, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => new BenchmarkStudy(Request("controller=adaptive", setting))).Message);

    [Fact]
    public void A_controller_without_a_plan_has_no_score_and_the_next_finds_the_baseline_stored()
    {
        using var folder = new TempFolder();
        var sweep = new Sweep(folder.Path) { Jobs = 1 };
        BenchmarkStudy Of(string controller) => new(Request($"controller={controller}") with { Cases = ["2-lanes-light"], Rivals = ["none"], Seeds = [101], SeedCount = 1 });

        var result = Of("fifo").Run(sweep);

        Assert.Equal([("none", 1), ("fifo", (int?)null)], result.Leaderboard.Select(standing => (standing.Controller, standing.Rank)));
        Assert.Contains("CAV share", result.Cases[0].Controllers["fifo"].Reason);
        Assert.All(result.Measures.Values, contest => Assert.NotNull(contest.None));
        Assert.InRange(result.Measures["fuelMillilitresPerVehicle"].None.Value.Mean, 100, 250);
        Assert.Equal(ResultJson.Write(result), ResultJson.Write(BenchmarkFolder.Read(folder.Path)));
        Assert.Equal([0], sweep.Outstanding(Of("alinea")));
    }

    private static BenchmarkRequest Request(params string[] settings) => new() { Suite = 1, Settings = [.. settings.Select(Setting.Parse)] };
}
