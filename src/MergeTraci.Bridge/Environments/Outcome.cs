namespace MergeTraci.Bridge;

/// <summary>Why an episode has ended. envs/_wire.py has the same list.</summary>
internal enum Ending : long
{
    None,
    RunOver,
    Merged,
    Crashed,
    OutOfLane,
    TimedOut,
}

/// <summary>What came of one decision. envs/_wire.py reads the same layout.</summary>
/// <param name="Delay">What it has added to the summary's total delay.</param>
/// <param name="Risk">What it has added to the summary's time at high risk.</param>
/// <param name="FollowerBraking">What it has added to <see cref="EgoReferee.FollowerBraking"/>.</param>
/// <param name="Time">The time after it.</param>
/// <param name="Ending">Whether it was the last.</param>
internal readonly record struct Outcome(double Delay, double Risk, double FollowerBraking, double Time, Ending Ending)
{
    public static Outcome AtStart(double time) => new(0, 0, 0, time, Ending.None);

    /// <summary>From two running totals.</summary>
    public Outcome Since(Outcome before) => this with
    {
        Delay = Delay - before.Delay,
        Risk = Risk - before.Risk,
        FollowerBraking = FollowerBraking - before.FollowerBraking,
    };
}
