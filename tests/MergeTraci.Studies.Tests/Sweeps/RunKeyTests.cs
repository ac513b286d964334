using MergeTraci.Control;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class RunKeyTests
{
    private static Scenario Defaults => new Scenario().With("engine=builtin");

    [Fact]
    public void Only_the_code_the_engine_and_what_differs_from_the_defaults_are_hashed() => Assert.Equal(
        $"mergetraci {CodeStamp.Current}\nbuiltin {Product.Version}\nnone\nDemand.CavShare=0.3\nSite.LaneEnd=zipper\n",
        RunKey.Describe(Defaults.With(
            "controller=NONE", "Site.LaneEnd=zipper", "cav=30%", "ramp=500.0", "Name=other", "Engine.SumoPath=/nowhere", "Measure.RecordEverySeconds=5", "Controller.MComc.PlatoonSize=3")));

    [Fact]
    public void Every_number_that_a_run_may_read_changes_its_key()
    {
        var key = RunKey.Of(Defaults);
        foreach (var option in OptionTree.Values.Where(option => option.Range is not null))
        {
            var scenario = Defaults;
            var (least, most) = option.Range.Value;
            option.Set(scenario, OptionText.FromNumber(option, option.Type, OptionText.Format(option.Get(scenario)) == OptionText.Format(most) ? least : most));
            var unread = option.IsIncidental || option.UsedBy?.Contains("m-comc") == false;
            Assert.True(unread == (RunKey.Of(scenario) == key), option.Path);
        }
    }

    [Fact]
    public void Each_level_of_a_profile_counts()
    {
        var (one, other) = (Defaults, Defaults);
        one.Demand.Profile = [new(0, 1, 1, 1), new(60, 1, 1, 0.5)];
        other.Demand.Profile = [new(0, 1, 1, 1), new(60, 1, 1, 0.6)];
        Assert.NotEqual(RunKey.Of(one), RunKey.Of(other));
    }

    [Theory]
    [InlineData("motorway.sumocfg")]
    [InlineData("motorway.net.xml")]
    [InlineData("motorway.rou.xml")]
    [InlineData("motorway.add.xml")]
    public void A_stored_run_does_not_serve_once_any_of_the_files_has_changed(string file)
    {
        using var folder = new TempFolder();
        foreach (var fixture in Directory.GetFiles(Repository.PathOf("tests/MergeTraci.Sumo.Tests/Fixtures")))
        {
            File.Copy(fixture, folder[Path.GetFileName(fixture)]);
        }

        var scenario = Scenario.Load(folder["motorway.sumocfg"]).With("engine=builtin");
        var before = RunKey.Of(scenario);
        File.AppendAllText(folder[file], "<!-- changed -->");
        Assert.NotEqual(before, RunKey.Of(scenario));
    }

    [Fact]
    public void No_controller_reads_a_section_that_its_key_leaves_out()
    {
        // The external controller needs a program, and the options that it reads are its own section's.
        foreach (var strategy in ControllerCatalog.All.Where(strategy => strategy.Name != "external"))
        {
            var scenario = Brief.Scenario.With("cav=1", "mainline=1600", "duration=90");
            foreach (var section in OptionTree.Controller.Parent.Children.Where(section => section.IsSection && !RunKey.Affects(section, strategy.Name)))
            {
                section.Set(scenario, null);
            }

            var error = Record.Exception(() => Runner.RunCorridor(Brief.Scenario.With("cav=1", "mainline=1600", "duration=90"), strategy.Create(scenario.Controller)));
            Assert.True(error is null or InfeasibleException, $"{strategy.Name} reads a section whose [UsedBy] does not name it: {error}");
        }
    }
}
