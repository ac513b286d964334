using MergeTraci.Core;

namespace MergeTraci.Control.Detectors;

/// <summary>When each vehicle between the ramp's first loop and its signal came, the earliest first.</summary>
internal sealed class RampArrivals
{
    private double _now;

    public Queue<double> Times { get; } = new(256);

    public int Count => Times.Count;

    /// <summary>The time for which the first vehicle has been there.</summary>
    public double LongestWaitSeconds => Count > 0 ? _now - Times.Peek() : 0;

    /// <summary>The vehicles that have passed the signal since the start.</summary>
    public int Passed { get; private set; }

    /// <summary>Takes out those who have passed the signal since the last step, and gives their number.</summary>
    public int CountOut(Snapshot snapshot)
    {
        var passed = snapshot.RampLoopCount - Passed;
        Passed = snapshot.RampLoopCount;
        _now = snapshot.Time;
        KeepLast(Math.Max(0, Count - passed));
        return passed;
    }

    public void CountIn() => Times.Enqueue(_now);

    /// <summary>Brings the count to that of the loops, which know of all lanes of the ramp.</summary>
    public void MatchLoops(Snapshot snapshot)
    {
        KeepLast(snapshot.RampQueueCount);
        while (Count < snapshot.RampQueueCount)
        {
            CountIn();
        }
    }

    private void KeepLast(int count)
    {
        while (Count > count)
        {
            Times.Dequeue();
        }
    }
}
