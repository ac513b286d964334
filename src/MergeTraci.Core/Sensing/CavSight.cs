namespace MergeTraci.Core;

/// <summary>Finds the vehicles that the CAVs report: themselves, and within their reach the next one ahead and behind on their own lane and on those beside it.</summary>
internal sealed class CavSight(double reachMetres, int mainlineLanes)
{
    private readonly bool[][] _seen = [.. Enumerable.Range(0, mainlineLanes + 1).Select(_ => new bool[1024])];

    /// <summary>Whether the vehicle at a place in a lane of the last snapshot is seen.</summary>
    public bool Sees(int lane, int index) => _seen[lane][index];

    public void Look(Snapshot truth)
    {
        foreach (var lane in truth.Lanes)
        {
            if (_seen[lane.Lane].Length < lane.Count)
            {
                _seen[lane.Lane] = new bool[2 * lane.Count];
            }

            lane.IsCav.CopyTo(_seen[lane.Lane]);
        }

        foreach (var lane in truth.Lanes)
        {
            for (var i = 0; i < lane.Count && reachMetres > 0; i++)
            {
                if (lane.IsCav[i])
                {
                    LookAround(lane[i], truth.Lanes);
                }
            }
        }
    }

    private void LookAround(in Vehicle cav, ReadOnlySpan<LaneVehicles> lanes)
    {
        Mark(cav, lanes[cav.Lane], cav.Index - 1);
        Mark(cav, lanes[cav.Lane], cav.Index + 1);
        foreach (var beside in (ReadOnlySpan<int>)[cav.Lane - 1, cav.Lane + 1])
        {
            // Before the merge point, the ramp and the mainline are out of each other's sight.
            if (beside >= 0 && beside < lanes.Length && (cav.Position >= 0 || (beside > 0 && cav.Lane > 0)))
            {
                var behind = lanes[beside].FirstBehind(cav.Position);
                Mark(cav, lanes[beside], behind - 1);
                Mark(cav, lanes[beside], behind);
            }
        }
    }

    private void Mark(in Vehicle cav, LaneVehicles lane, int index)
    {
        if (index >= 0 && index < lane.Count && Math.Max(lane[index].Rear - cav.Position, cav.Rear - lane.Positions[index]) <= reachMetres)
        {
            _seen[lane.Lane][index] = true;
        }
    }
}
