using MergeTraci.Core;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Works the ramp's traffic light. Unless it is held, it runs the network's own program until a controller first asks for red.</summary>
internal sealed class RampSignal(SiteView view, bool isControlled)
{
    /// <summary>All lanes of these edges stop at the light, not only the one that merges.</summary>
    private readonly HashSet<string> _rampEdges = [.. view.SiteRoad.Lanes.Where(lane => lane.Lane == 0 && lane.Start < 0).Select(lane => lane.Edge)];
    private readonly LaneTurns? _turns = view is { CountsRamp: true, SiteRoad.Light: { } light } ? new LaneTurns(view, light) : null;
    private string? _shown;

    public void Write(Commands commands, TraciBatch batch)
    {
        var isHeld = isControlled && commands.HoldsSignal;
        if (view.SiteRoad.Light is not { } light || (!isHeld && _shown is null && commands.RampSignalGreen))
        {
            return;
        }

        var green = _turns?.Green() ?? light.Green;

        // At yellow, SUMO's drivers stop if they comfortably can. At red, the others would make an emergency stop.
        var state = commands.RampSignalGreen ? green : _shown != light.Red && SomeoneCannotStop() ? light.Yellow : light.Red;
        if (state != _shown || light.IsSwitched)
        {
            batch.Set(TraciDomain.TrafficLight, VariableId.SignalState, light.Id).WriteString(state);
            _shown = state;
        }
    }

    private bool SomeoneCannotStop()
    {
        // SUMO's drivers stop this far short of a signal.
        const double StopShort = 1;
        foreach (var sighting in view.Sightings)
        {
            var vehicle = sighting.Vehicle;
            var distance = view.Site.RampSignal!.Value - sighting.Position;
            if (distance >= 0 && _rampEdges.Contains(sighting.Lane!.Edge) && vehicle.Speed > Units.StandingSpeed
                && vehicle.Speed * vehicle.Speed > 2 * vehicle.Facts.Deceleration * (distance - StopShort))
            {
                return true;
            }
        }

        return false;
    }
}
