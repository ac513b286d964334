using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>What the tests of count files share.</summary>
public abstract class CountsTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Case(string name) => Repository.PathOf("tests/Cases/counts/" + name);

    protected static Scenario Load(string path, params string[] settings) => new Scenario().With(["demand=" + path, .. settings]);

    protected static double[] Mainline(Scenario scenario) => [.. scenario.Demand.Profile.Select(level => level.MainlineVehPerHour)];

    protected static double[] Ramp(Scenario scenario) => [.. scenario.Demand.Profile.Select(level => level.RampVehPerHour)];

    protected static double[] Starts(Scenario scenario) => [.. scenario.Demand.Profile.Select(level => level.StartSeconds)];

    protected static string Notes(Scenario scenario) => string.Join('\n', scenario.DemandSource.Notes);

    protected static string Warnings(Scenario scenario) => string.Join('\n', DemandSource.WarningsOf(scenario));

    protected static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;

    protected Scenario Read(string text, params string[] settings) => Load(Write(text), settings);

    protected string Write(string text, string name = "counts.csv")
    {
        File.WriteAllText(Folder[name], text);
        return Folder[name];
    }
}
