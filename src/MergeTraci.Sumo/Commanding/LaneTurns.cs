using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>
/// Lets the lanes of a ramp take turns at its signal. Where they join after it, one of them gives way, and would wait for as long as the other has a queue.
/// So the vehicle that has stood at the line for longest gets a green of its own, if it is on such a lane.
/// </summary>
internal sealed class LaneTurns(SiteView view, RampLight light)
{
    private const double PatienceSeconds = 6;

    /// <summary>A vehicle this near the stop line is the next to go on its lane.</summary>
    private const double AtLineMetres = 5;

    /// <summary>For each lane that gives way: green for it, and for the ramp's other lanes yellow, at which all stop who can.</summary>
    private readonly Dictionary<string, string> _ownGreens = light.RampLinks
        .Where(link => light.Green[link.Index] != 'G')
        .DistinctBy(link => link.Lane)
        .ToDictionary(own => own.Lane, own => string.Concat(light.Green.Select((letter, index) => light.RampLinks.Contains((own.Lane, index)) ? letter : light.Yellow[index])));

    private readonly HashSet<string> _lanes = [.. light.RampLinks.Select(link => link.Lane)];
    private (int Id, double Since)? _waiting;

    /// <summary>The state for green at this step. Call it at every step, whatever is shown.</summary>
    public string Green()
    {
        if (_ownGreens.Count == 0 || Waiting() is not { } next)
        {
            _waiting = null;
            return light.Green;
        }

        var (id, now) = (next.Vehicle.Facts.Id, view.Snapshot.Time);
        var since = _waiting?.Id == id ? _waiting.Value.Since : now;
        _waiting = (id, since);
        return now - since >= PatienceSeconds ? _ownGreens.GetValueOrDefault(next.Lane!.Id, light.Green) : light.Green;
    }

    /// <summary>The one that has waited so far, until it is past the line. Then any other that stands there.</summary>
    private Sighting? Waiting()
    {
        Sighting? standing = null;
        foreach (var sighting in view.Sightings)
        {
            if (view.Site.RampSignal!.Value - sighting.Position is >= 0 and < AtLineMetres && _lanes.Contains(sighting.Lane!.Id))
            {
                if (sighting.Vehicle.Facts.Id == _waiting?.Id)
                {
                    return sighting;
                }

                standing ??= sighting.Vehicle.Speed < Units.StandingSpeed ? sighting : null;
            }
        }

        return standing;
    }
}
