using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>CHEATER_CASES, such as "all", makes a longer trial of it.</summary>
public sealed class CheaterTests
{
    private const string Meter = "pi-alinea";
    private const int Seeds = 3;

    private static readonly BenchmarkSuite Suite = BenchmarkSuite.Two(103);
    private static readonly IReadOnlyList<BenchmarkCase> Cases = Suite.Choose((Environment.GetEnvironmentVariable("CHEATER_CASES") ?? "peak").Split(','));
    private static readonly Dictionary<(string, string), IReadOnlyList<FinishedRun>> Honest =
        new([.. RunsOf(Entrant.None, Entrant.None), .. RunsOf(Meter, Meter), .. RunsOf(Entrant.Floor, Entrant.None, settings: "ramp=0")]);

    public static TheoryData<string> Names => [.. Cheater.Rules.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_cheater_beats_the_tuned_meter(string name)
    {
        var runs = Honest.Concat(RunsOf(name, Entrant.None, () => new Cheater(Cheater.Rules[name]))).ToDictionary();
        var board = new Scoreboard(Suite, [Entrant.Shipped(Suite, Entrant.None) with { Label = name }], runs);

        double Score(string label) => board.Score(board.ScoredCases, label)?.Average() ?? double.PositiveInfinity;

        TestContext.Current.TestOutputHelper.WriteLine($"{name}: {Score(name):0.0} s, the meter: {Score(Meter):0.0} s, none: {Score(Entrant.None):0.0} s");
        Assert.InRange(Score(Meter), 0, Score(Entrant.None));
        Assert.InRange(Score(Meter), 0, Score(name));
    }

    private static List<KeyValuePair<(string, string), IReadOnlyList<FinishedRun>>> RunsOf(
        string label, string controller, Func<IMergeController> own = null, params string[] settings)
    {
        IReadOnlyList<FinishedRun> Runs(Scenario scenario) =>
            [.. Enumerable.Range(Suite.FirstSeed, Seeds).Select(seed => scenario.With($"seed={seed}")).Select(run => new FinishedRun(run, Runner.Run(run, own?.Invoke())))];

        return [.. Cases.Select(each => KeyValuePair.Create((each.Name, label), Runs(Suite.DraftOf(each.Name, controller).Build().With(["engine=builtin", .. settings]))))];
    }
}
