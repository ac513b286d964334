using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class StudyFileTests
{
    public static TheoryData<string> ShippedStudies => [.. StudyDesign.Shipped.Names];

    [Theory]
    [MemberData(nameof(ShippedStudies))]
    public void Every_shipped_study_loads(string name)
    {
        // This one's baseline is SUMO itself.
        if (name == "engines")
        {
            Needs.Sumo();
        }

        Assert.NotEmpty(new Study(StudyDesign.Load(name).With([GridAxis.Of(Setting.Parse("engine=builtin"))])).Cases);
    }

    [Fact]
    public void A_command_alone_chooses_the_program() =>
        Assert.Equal("external", Read("""{ "Set": { "command": "mine" } }""")[0].Scenario.Controller.Name);

    [Fact]
    public void Grids_and_cases_add_up_and_a_case_counts_once()
    {
        var study = Read("""
            {
              "Set": { "ramp": 300 },
              "Grid": [{ "cav": [0.3, 0.5], "Site": { "MainlineLanes": [1, 2] } }, { "cav": [0.5, 0.9], "Site.MainlineLanes": 2 }],
              "Cases": [{ "Scenario": "shanghai-outer-lane", "ramp": 700, "controller": "alinea" }],
              "Seeds": [4, 9, 4],
            }
            """);
        Assert.Equal(
            [(0.3, 1, 300), (0.3, 2, 300), (0.5, 1, 300), (0.5, 2, 300), (0.9, 2, 300), (0.7, 1, 700.0)],
            study.Cases.Select(each => each.Draft.Build()).Select(each => (each.Demand.CavShare, each.Site.MainlineLanes, each.Demand.RampVehPerHour)));
        Assert.Equal([4, 9, 4, 9], study.Take(4).Select(run => run.Scenario.Demand.Seed));
        Assert.Equal(["scenario", "mainline", "ramp", "cav", "Site.MainlineLanes"], study.Columns.Names);
    }

    [Fact]
    public void One_baseline_serves_every_value_of_another_controllers_option()
    {
        var study = Read("""{ "Controllers": ["m-comc", "none"], "Grid": { "Controller.MComc.PlatoonSize": [5, 6, null] } }""");
        Assert.Equal(["none", null, "none", "none"], study.Cases.Select(each => study.BaselineOf(each)?.Controller.Name));
    }

    [Fact]
    public void A_baseline_that_the_grid_lacks_is_added()
    {
        var study = Read("""{ "Baseline": { "controller": "none", "Site.LaneEnd": "zipper" } }""");
        Assert.Equal([("none", LaneEnd.Zipper), ("m-comc", LaneEnd.DeadEnd)], study.Cases.Select(each => each.Draft.Build()).Select(each => (each.Controller.Name, each.Site.LaneEnd)));
    }

    [Theory]
    [InlineData("""{ "Gird": {} }""", "Did you mean Grid?")]
    [InlineData("""{ "Grid": { "cav": [] } }""", "empty")]
    [InlineData("""{ "Grid": { "cav": [0.3, 70] } }""", "write 0.7")]
    [InlineData("""{ "Grid": { "seed": [1, 2] } }""", "under Seeds")]
    [InlineData("""{ "Grid": { "Engine.StepSeconds": [0.2, 1] } }""", "HeadwaySeconds")]
    [InlineData("""{ "Seeds": 0 }""", "from 1 to")]
    [InlineData("""{ "Seeds": 9000000, "Grid": { "cav": [0.3, 0.5] } }""", "limit of 10000000")]
    [InlineData("""{ "Scenario": "shanghia" }""", "Did you mean shanghai?")]
    public void A_wrong_study_is_refused_before_any_run(string text, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("cav", "0.3, 0.5", "0.3 0.5")]
    [InlineData("cav", "0,3;0,5", "0.3 0.5")]
    [InlineData("cav", "0,3", null)]
    [InlineData("mainline", "2,000", null)]
    public void A_flags_list_is_never_misread(string flag, string text, string? values)
    {
        string Parse() => OptionText.Format(GridAxis.FromText(OptionTree.Value(flag), text).Values.Select(setting => setting.Value));
        if (values is null)
        {
            Assert.Contains("separate", Assert.Throws<InputException>(Parse).Message);
        }
        else
        {
            Assert.Equal(values, Parse());
        }
    }

    internal static Study Read(string text) =>
        new(StudyFile.Read(JsonFile.Parse(text, "study"), "study", "").With([GridAxis.Of(Setting.Parse("engine=builtin"))]));
}
