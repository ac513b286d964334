using MergeTraci.Core;

namespace MergeTraci.Control.Adaptive;

/// <summary>The lane changes under way. A command holds for one step, and a change can take seconds, so each is repeated until it is done.</summary>
internal sealed class LaneMoves(Site site)
{
    private const double PatienceSeconds = 4;

    /// <summary>Two vehicles this near each other never move into one lane together, since each has counted on the same hole.</summary>
    private const double ApartMetres = 100;

    private readonly List<Move> _moves = new(64);

    /// <summary>Starts a change, unless the road forbids it or another is in its way.</summary>
    public void Start(in Vehicle cav, int lane, double time)
    {
        if (lane == 1 && cav.Position + (PatienceSeconds * cav.Speed) >= site.BanStart && cav.Position < site.AccelerationLaneEnd)
        {
            return;
        }

        foreach (var move in _moves)
        {
            if (move.Id == cav.Id || (move.To == lane && Math.Abs(move.Position - cav.Position) < ApartMetres))
            {
                return;
            }
        }

        _moves.Add(new Move(cav.Id, cav.Lane, lane, cav.Position, time + PatienceSeconds));
    }

    public void Send(Snapshot road, Commands commands)
    {
        for (var i = _moves.Count - 1; i >= 0; i--)
        {
            var move = _moves[i];
            if (road.Time < move.Until && road.TryFind(move.Id, out var cav) && cav.Lane == move.From)
            {
                commands.SetLane(move.Id, move.To);
                _moves[i] = move with { Position = cav.Position };
            }
            else
            {
                _moves.RemoveAt(i);
            }
        }
    }

    private readonly record struct Move(int Id, int From, int To, double Position, double Until);
}
