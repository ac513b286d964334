using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>Puts a step's commands into the recording's message. The message and its parts are reused.</summary>
internal sealed class AskedEntries
{
    private readonly Entry _entry = new() { Asked = new() };
    private readonly List<AskedOfVehicle> _spare = [];
    private readonly Limit _mainlineAsked = new();
    private readonly Limit _mainlineShown = new() { Shown = true };
    private readonly Limit _rampAsked = new() { Ramp = true };
    private readonly Limit _rampShown = new() { Ramp = true, Shown = true };

    /// <summary>Null where there is nothing to record. The run's own commands, which free a lock-up or make a human driver brake, are left out.</summary>
    public Entry? Of(Snapshot snapshot, Commands commands)
    {
        var asked = _entry.Asked;
        asked.Time = Math.Round(snapshot.Time, 6);
        asked.Vehicles.Clear();
        asked.Limits.Clear();
        foreach (var command in commands.Speeds)
        {
            if (command is { Vehicle.IsCav: true, IsIntervention: false, Acceleration: { } acceleration })
            {
                Add(command.Vehicle, command.Mode).Acceleration = acceleration;
            }
            else if (command is { Vehicle.IsCav: true, IsIntervention: false })
            {
                Add(command.Vehicle, command.Mode).Speed = command.Speed;
            }
        }

        foreach (var command in commands.Lanes)
        {
            if (!command.IsIntervention)
            {
                Add(command.Vehicle, command.Mode).Lane = command.Lane;
            }
        }

        Add(_mainlineAsked, commands.MainlineSpeedLimit);
        Add(_mainlineShown, snapshot.ShownMainlineLimit);
        Add(_rampAsked, commands.RampSpeedLimit);
        Add(_rampShown, snapshot.ShownRampLimit);
        return asked.Vehicles.Count + asked.Limits.Count > 0 ? _entry : null;
    }

    private AskedOfVehicle Add(in Vehicle vehicle, CommandMode mode)
    {
        var vehicles = _entry.Asked.Vehicles;
        if (vehicles.Count == _spare.Count)
        {
            _spare.Add(new AskedOfVehicle());
        }

        var message = _spare[vehicles.Count];
        message.Id = vehicle.Id;
        message.Exact = mode == CommandMode.Exact;
        vehicles.Add(message);
        return message;
    }

    private void Add(Limit limit, SpeedZone? zone)
    {
        if (zone is { } stretch)
        {
            limit.Start = stretch.From;
            limit.End = stretch.To;
            limit.Speed = stretch.Speed;
            _entry.Asked.Limits.Add(limit);
        }
    }
}
