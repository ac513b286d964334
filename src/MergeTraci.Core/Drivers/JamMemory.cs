using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>
/// Each driver's memory of slow traffic, after Treiber and Helbing (2003). It runs from 0 to 1, and lengthens the time gap in proportion.
/// It is kept apart from the following model, so it works with any model and on both engines.
/// </summary>
internal sealed class JamMemory(IMergeView view, RunSetup setup, Dictionary<int, double> memories)
{
    /// <summary>The engines are told the memory in this many levels above 0, so that SUMO gets few commands.</summary>
    public const int Levels = 10;

    private const double UpdateSeconds = 2;

    private readonly JamMemoryOptions _options = setup.Traffic.Drivers.JamMemory;
    private readonly bool _cavsRemember = setup.Traffic.Drivers.RemembersJams(isCav: true);
    private readonly bool _isCorridor = setup.IsCorridor;
    private double _lastUpdate;

    public int LevelOf(int id) => memories.TryGetValue(id, out var memory) ? Level(memory) : 0;

    /// <summary>Call it at every step.</summary>
    public void Update()
    {
        var snapshot = view.Snapshot;
        foreach (var exit in CollectionsMarshal.AsSpan(snapshot.Exited))
        {
            if (!exit.StaysInSight)
            {
                memories.Remove(exit.Id);
            }
        }

        var seconds = snapshot.Time - _lastUpdate;
        if (seconds < UpdateSeconds - (view.StepSeconds / 2))
        {
            return;
        }

        _lastUpdate = snapshot.Time;
        foreach (var lane in snapshot.Lanes)
        {
            Update(lane, Math.Min(1, seconds / _options.BuildSeconds), Math.Min(1, seconds / _options.FadeSeconds));
        }
    }

    private static int Level(double memory) => (int)((memory * Levels) + 0.5);

    /// <summary>A wait on the ramp, as at its signal, is no jam.</summary>
    [MethodImpl(Hot.Loop)]
    private void Update(LaneVehicles lane, double buildShare, double fadeShare)
    {
        var slowSpeed = Units.FromKmh(_options.SlowKmh);
        var count = lane.Lane == 0 ? lane.FirstBehind(0) : lane.Count;
        for (var i = 0; i < count; i++)
        {
            var isSlow = lane.SpeedArray[i] < slowSpeed;
            var canRemember = !lane.IsCavArray[i] || _cavsRemember;
            if (!canRemember || (_isCorridor && !view.Owns(lane[i])) || (!isSlow && !memories.ContainsKey(lane.IdArray[i])))
            {
                continue;
            }

            ref var memory = ref CollectionsMarshal.GetValueRefOrAddDefault(memories, lane.IdArray[i], out _);
            var before = Level(memory);
            memory += isSlow ? (1 - memory) * buildShare : -memory * fadeShare;
            if (Level(memory) != before)
            {
                view.SetMemoryLevel(lane[i], Level(memory));
            }
        }
    }
}
