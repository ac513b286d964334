using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Counts the pairs of vehicles that collide anywhere in the network. SUMO lists a pair again when the one has slid past the other, so each counts once.</summary>
internal sealed class CollisionCount(SumoSession session, Fleet fleet, CruiseControlCheck? cruiseControl)
{
    private const byte CollisionsVariable = 0x23;

    private readonly HashSet<(string, string)> _listed = [];
    private readonly HashSet<(string, string)> _collided = [];
    private readonly TraciBatch _questions = new();

    public int Count => _collided.Count;

    /// <summary>By default SUMO also calls a gap below minGap a collision. These are the pairs that had no more than that, and were drawing apart.</summary>
    public int ShortGaps => _listed.Count - _collided.Count;

    /// <summary>The same pair, whichever ran into the other.</summary>
    public static (string, string) Pair(string one, string other) => string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);

    /// <summary>Takes the collisions of the last step.</summary>
    public void ReadStep()
    {
        _questions.Get(TraciDomain.Simulation, CollisionsVariable, "");
        var reader = session.Send(_questions).Value(0);
        foreach (var collision in Codecs.DecoderOf<IReadOnlyList<Collision>>()(ref reader))
        {
            var pair = Pair(collision.Collider, collision.Victim);
            _listed.Add(pair);
            if (!_collided.Contains(pair) && !IsOnlyClose(collision))
            {
                _collided.Add(pair);
                cruiseControl?.Check(collision, fleet);
            }
        }
    }

    private bool IsOnlyClose(Collision collision)
    {
        if (collision.ColliderSpeed >= collision.VictimSpeed)
        {
            return false;
        }

        foreach (var variable in (ReadOnlySpan<byte>)[VariableId.LaneId, VariableId.LanePosition, VariableId.Length])
        {
            _questions.Get(TraciDomain.Vehicle, variable, collision.Victim);
        }

        var victim = session.Send(_questions);
        return victim.RefusedCount == 0
            && victim.Value(0).ReadString() == collision.LaneId
            && victim.Value(1).ReadDouble() - victim.Value(2).ReadDouble() > collision.Position;
    }
}
