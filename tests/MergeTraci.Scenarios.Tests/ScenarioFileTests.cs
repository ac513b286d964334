using System.Text;
using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class ScenarioFileTests : IDisposable
{
    private const string Clean = """{ "Name": "Süd", "Site": { "LaneEnd": "zipper" }, "Demand": { "CavShare": 0.35 } }""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_defaults_are_the_shipped_shanghai() => Assert.Equal(new Scenario().ToJson(), Scenario.Load("shanghai").ToJson());

    [Fact]
    public void Every_shipped_scenario_loads()
    {
        Assert.Contains("shanghai-outer-lane", Scenario.ShippedNames);
        Assert.All(Scenario.ShippedNames, name => Assert.Equal(Scenario.Load(name).ToJson(), Scenario.Load(Repository.PathOf($"configs/{name}.json")).ToJson()));
    }

    [Fact]
    public void A_resolved_scenario_reads_back_unchanged_with_every_number_moved()
    {
        var scenario = new Scenario { Demand = { Profile = [new(0, 1000, 100, 0.1), new(60.5, 1.0 / 3, 0, 1)] } };
        foreach (var option in OptionTree.Values.Where(option => option.Range is not null && option.Get(scenario) is double))
        {
            option.Set(scenario, Math.Min(option.Range.Value.Maximum, Math.BitIncrement((double)option.Get(scenario))));
        }

        Assert.Equal(scenario.ToJson(), Load(scenario.ToJson()).ToJson());
    }

    [Theory]
    [InlineData("""{ "name": "Süd", "site": { "lane-end": "Zipper" }, "DEMAND": { "cav_share": 0.35 } }""")]
    [InlineData("// Why\r\n{ \"Name\": \"Süd\", /* here */ \"Site\": { \"LaneEnd\": \"zipper\", },\r\n\"Demand\": { \"CavShare\": \"0,35\" }, }")]
    [InlineData("""{ "$schema": "x", "FormatVersion": 1, "Name": "Süd", "Site.LaneEnd": " zipper ", "cav": "35 %" }""")]
    public void Other_spellings_give_the_clean_result(string text) => Assert.Equal(Load(Clean).ToJson(), Load(text).ToJson());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Other_encodings_give_the_clean_result(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(_folder["other.json"], [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
        var scenario = Scenario.Load(_folder["other.json"]);
        Assert.Equal(("Süd", LaneEnd.Zipper, 0.35), (scenario.Name, scenario.Site.LaneEnd, scenario.Demand.CavShare));
    }

    [Fact]
    public void A_code_page_is_refused_in_a_value_and_harmless_in_a_comment()
    {
        File.WriteAllText(_folder["value.json"], Clean, Encoding.Latin1);
        File.WriteAllText(_folder["comment.json"], "// Süd\n{ \"cav\": 0.2 }", Encoding.Latin1);
        Assert.Contains("UTF-8", Assert.Throws<InputException>(() => Scenario.Load(_folder["value.json"])).Message);
        Assert.Equal(0.2, Scenario.Load(_folder["comment.json"]).Demand.CavShare);
    }

    [Theory]
    [InlineData("""{ "Demand": { "CavShare": 70 } }""", "write 0.7")]
    [InlineData("""{ "Demand": { "CavShar": 0.7 } }""", "Did you mean Demand.CavShare?")]
    [InlineData("""{ "Site": { "CavShare": 0.7 } }""", "Did you mean Demand.CavShare?")]
    [InlineData("""{ "Demnad": { "CavShare": 0.7 } }""", "Did you mean Demand?")]
    [InlineData("""{ "Site": { "LaneEnd": 1 } }""", "dead-end, zipper")]
    [InlineData("""{ "Site": { "MainlineLanes": 2.5 } }""", "whole number")]
    [InlineData("""{ "Site": 3 }""", "is a section")]
    [InlineData("""{ "Controller": "mcomk" }""", "Did you mean m-comc?")]
    [InlineData("""{ "cav": 0.1, "Demand": { "CavShare": 0.2 } }""", "twice")]
    [InlineData("""{ "cav": 0.1, "CAV": 0.2 }""", "twice")]
    [InlineData("""{ "cav": null }""", "cannot be null")]
    [InlineData("""{ "cav": "NaN" }""", "must be a number")]
    [InlineData("""{ "cav": 1e999 }""", "too large")]
    [InlineData("""{ "cav": [0.1, 0.2] }""", "one value")]
    [InlineData("""{ "mainline": "2,000" }""", "may mean 2000 or 2")]
    [InlineData("{\n\"cav\": 0,7\n}", "line 2")]
    [InlineData("{ “cav”: 0.7 }", "typographic")]
    [InlineData("""{ "Name": "\ud800" }""", "surrogate")]
    [InlineData("""{ "FormatVersion": 2, "Whatever": 1 }""", "newer MergeTraci")]
    [InlineData("""{ "Demand": { "Profile": [{ "StartSeconds": 0 }] } }""", "MainlineVehPerHour")]
    [InlineData("[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]", "limit of 16 levels")]
    [InlineData("[]", "object")]
    [InlineData(" ", "empty")]
    public void A_wrong_file_is_refused_by_name_with_its_cause(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Load(text)).Message;
        Assert.Contains("given.json", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_file_over_the_limit_is_refused_unread()
    {
        using (var file = File.Create(_folder["huge.json"]))
        {
            file.SetLength(3L << 30);
        }

        Assert.Contains("limit of 64 MB", Assert.Throws<InputException>(() => Scenario.Load(_folder["huge.json"])).Message);
    }

    [Theory]
    [InlineData("Engine.StepSeconds=1", "Drivers.Cav.HeadwaySeconds")]
    [InlineData("Drivers.Human.EmergencyDecelerationMps2=2", "at least Drivers.Human.DecelerationMps2")]
    [InlineData("Drivers.Human.Cooperation=2:50", "value:weight")]
    [InlineData("Demand.Seed", "Section.Key=Value")]
    public void A_wrong_assignment_is_refused(string assignment, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new Scenario().With(assignment)).Message);

    [Fact]
    public void A_copy_shares_nothing_and_keeps_a_nullable_option_unset()
    {
        var original = new Scenario().With("Controller.MComc.PlatoonSize=7");
        var copy = original.With("Controller.MComc.PlatoonSize=", "Drivers.Human.HeadwaySeconds=1,125");
        Assert.Equal((7, 1), (original.Controller.MComc.PlatoonSize, original.Drivers.Human.HeadwaySeconds));
        Assert.Equal((null, 1.125), (copy.Controller.MComc.PlatoonSize, copy.Drivers.Human.HeadwaySeconds));
    }

    private Scenario Load(string text)
    {
        File.WriteAllText(_folder["given.json"], text);
        return Scenario.Load(_folder["given.json"]);
    }
}
