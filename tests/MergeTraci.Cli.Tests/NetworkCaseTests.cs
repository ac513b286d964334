namespace MergeTraci.Cli.Tests;

/// <summary>Networks of tests/Cases, as a user runs them.</summary>
public sealed class NetworkCaseTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void A_mesoscopic_configuration_is_refused_by_name() =>
        _tool.Run("run --controller none --out out", Repository.PathOf("tests/Cases/mesosim/c.sumocfg")).Expect(2, "sets mesosim");

    [Fact]
    public void A_straight_connection_that_is_marked_as_a_turnaround_hides_no_merge()
    {
        var found = _tool.Run("inspect --json", Repository.PathOf("tests/Cases/straight-marked-turnaround/n.net.xml")).Expect(0).Json;

        var merge = Assert.Single(found.GetProperty("merges").EnumerateArray());
        Assert.Equal("ramp", merge.GetProperty("id").GetString());
        Assert.Equal("dead-end", merge.GetProperty("laneEnd").GetString());
        Assert.Equal(2, merge.GetProperty("mainlineLanes").GetInt32());
        Assert.Equal(260, merge.GetProperty("accelerationLaneMetres").GetDouble(), 0.5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_meter_on_two_lanes_that_join_causes_no_collision(int seed)
    {
        Needs.Sumo();
        var words = $"run --controller alinea --seed {seed} --set Measure.WarmUpSeconds=60 --no-report --json --out out";
        var summary = _tool.Run(words, Repository.PathOf("tests/Cases/two-lane-meter-collides/c.sumocfg")).Expect(0).Json;
        Assert.Equal(0, summary.GetProperty("safety").GetProperty("collisions").GetInt32());
    }
}
