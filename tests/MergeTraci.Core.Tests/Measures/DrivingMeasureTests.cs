namespace MergeTraci.Core.Tests.Measures;

/// <summary>Jerk, time gaps, delay by class and the ramp's waits, on paths for which they can be worked out by hand.</summary>
public sealed class DrivingMeasureTests
{
    [Fact]
    public void Jerk_is_each_vehicles_own_change_of_acceleration_and_follows_it_across_lanes()
    {
        // The CAV's acceleration rises by 0.5 m/s³. The human driver's jumps by 1 m/s² in the very step in which it merges.
        var cav = new Script(1, Road.Mainline, 0, t => -50 + (20 * t)) { IsCav = true, AccelerationAfter = t => 0.5 * t };
        var human = new Script(2, Road.Ramp, 0, t => 10 * t) { AccelerationAfter = t => t > 4.9 ? 1 : 0, MergesAt = 49 };

        var jerk = new ScriptedEngine(cav, human).Run(10).Jerk;

        Assert.Equal(0.5, jerk.Cav.RmsMps3, 1e-9);
        Assert.Equal(0, jerk.Cav.HarshSeconds);
        Assert.Equal(5, jerk.Human.PeakMps3, 1e-9);
        Assert.Equal(5 / Math.Sqrt(50), jerk.Human.RmsMps3, 1e-9);
        Assert.Equal(0.2 * 360, jerk.Human.HarshSeconds, 1e-9);
    }

    [Fact]
    public void Jerk_counts_every_vehicle_of_a_long_lane_once()
    {
        var scripts = Enumerable.Range(0, 256).Select(id => new Script(id, Road.Mainline, 0, t => 400 - (7 * id) + t)
        {
            IsCav = id % 3 == 0,
            AccelerationAfter = t => id * t / 100,
        });

        var jerk = new ScriptedEngine([.. scripts]).Run(2).Jerk;

        double Rms(bool isCav) => Math.Sqrt(Enumerable.Range(0, 256).Where(id => id % 3 == 0 == isCav).Average(id => id * id / 1e4));
        Assert.Equal(Rms(isCav: true), jerk.Cav.RmsMps3, 1e-9);
        Assert.Equal(Rms(isCav: false), jerk.Human.RmsMps3, 1e-9);
    }

    [Fact]
    public void Time_gaps_are_those_of_CAVs_that_follow()
    {
        static Script At(int id, double start, bool isCav) => new(id, Road.Mainline, 0, t => start + (20 * t)) { IsCav = isCav };

        // Gaps of 0.3 s behind which a human drives, then 0.8, 1.2 and 1.5 s, and 5 s, which is not following.
        var summary = new ScriptedEngine(At(0, -500, true), At(1, -511, false), At(2, -532, true), At(3, -561, true), At(4, -596, true), At(5, -701, true)).Run(10);

        Assert.Equal(1.2, summary.CavTimeGapSeconds.Median.Value, 0.002);
        Assert.Equal(0.8, summary.CavTimeGapSeconds.Percentile5.Value, 0.002);
    }

    [Fact]
    public void A_CAV_followers_risk_is_counted_apart()
    {
        var leader = new Script(1, Road.Mainline, 0, t => -1000 + (10 * t));
        var follower = new Script(2, Road.Mainline, 0, t => -1105.5 + (20 * t));

        var human = new ScriptedEngine(leader, follower).Run(9.6).Safety;
        var cav = new ScriptedEngine(leader, follower with { IsCav = true }).Run(9.6).Safety;

        Assert.Equal(human.Mainline, cav.CavFollowers);
        Assert.Equal(new RiskLevels(0, 0, 0, 0, 0), human.CavFollowers);
    }

    [Fact]
    public void A_ramp_wait_runs_from_when_a_vehicle_is_due_until_it_merges_or_the_run_ends()
    {
        // The limits are 20 m/s on the ramp and 30 m/s beside the mainline. The first vehicle enters 25 s late and then loses nothing.
        var late = new Script(1, Road.Ramp, 30, t => t < 5 ? -100 + (20 * t) : 30 * (t - 5)) { Due = 5 };
        var standing = new Script(2, Road.Ramp, 40, _ => -300);

        var merged = new ScriptedEngine(late).Run(100).RampWait;
        var both = new ScriptedEngine(late, standing).Run(100).RampWait;

        Assert.Equal(25, merged.LongestSeconds.Value, 1e-6);
        Assert.Equal(60, both.LongestSeconds.Value, 1e-6);
        Assert.Equal(25 - 10, merged.SpillbackSeconds);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void A_percentile_stays_right_when_the_bins_have_widened(double scale)
    {
        var histogram = new Histogram(binWidth: 0.05);
        for (var value = 1; value <= 100; value++)
        {
            histogram.Add(value * scale);
        }

        Assert.Equal(95 * scale, histogram.Percentile(0.95).Value, 0.03 * scale);
    }
}
