using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

public sealed class CavPresetTests
{
    [Theory]
    [InlineData("shanghai", "seed=1", 0.6)]
    [InlineData("shanghai", "Drivers.CavPreset=acc", 1.5)]
    [InlineData("shanghai", "Drivers.CavPreset=human", 1)]
    [InlineData("shanghai", "Drivers.Cav.HeadwaySeconds=0.8 Drivers.CavPreset=acc", 0.8)]
    [InlineData("shanghai", "Drivers.CavPreset=acc Drivers.Cav.HeadwaySeconds=0.6", 0.6)]
    [InlineData("shanghai", "Drivers.Cav.HeadwaySeconds=0.6 Drivers.CavPreset=acc", 0.6)]
    [InlineData("field", "Drivers.CavPreset=papers", 0.6)]
    [InlineData("field", "Drivers.Human.HeadwaySeconds=1.1", 1.1)]
    [InlineData("field", "Drivers.Cav.HeadwaySeconds=0.8 Drivers.Human.HeadwaySeconds=1.1", 0.8)]
    [InlineData("freeway", "seed=1", 1)]
    [InlineData("freeway", "Drivers.CavPreset=human", 1.33)]
    public void A_preset_gives_the_gaps_that_are_not_set(string name, string settings, double headway) =>
        Assert.Equal(headway, Scenario.Load(name).With(settings.Split(' ')).With().Drivers.Cav.HeadwaySeconds);

    [Fact]
    public void A_limit_on_braking_beyond_the_hardest_is_refused() => Assert.Contains(
        "MaxDecelerationMps2 (3.5) must not exceed",
        Assert.Throws<InputException>(() => Scenario.Load("freeway").With("Drivers.Cav.EmergencyDecelerationMps2=3")).Message);

    [Fact]
    public void A_stored_scenario_still_follows_its_preset()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["stored.json"], Scenario.Load("field").ToJson());

        var drivers = Scenario.Load(folder["stored.json"]).With("Drivers.Human.MinGapMetres=4").Drivers;

        Assert.Equal((CavPreset.Human, 4), (drivers.CavPreset, drivers.Cav.MinGapMetres));
    }
}
