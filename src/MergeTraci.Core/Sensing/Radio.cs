using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>Carries a controller's commands, which may be late and rest on a false picture, to the vehicles as they really are.</summary>
internal sealed class Radio(double delaySeconds, double stepSeconds)
{
    private readonly DelayLine<Message> _messages = new(delaySeconds, stepSeconds, () => new Message());

    public double DelaySeconds => _messages.Seconds;

    /// <summary>Sends this step's commands, and puts those that are due into <paramref name="delivered"/>.</summary>
    public void Carry(Commands asked, Snapshot truth, Commands delivered)
    {
        _messages.Advance().Write(asked);
        var due = _messages.Due;
        delivered.BeginStep();
        delivered.RampSignalGreen = due.RampSignalGreen;
        delivered.MainlineSpeedLimit = due.MainlineSpeedLimit;
        delivered.RampSpeedLimit = due.RampSpeedLimit;
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(due.Speeds))
        {
            if (truth.TryFind(command.Vehicle.Id, out var vehicle))
            {
                delivered.Speeds.Add(command with { Vehicle = vehicle });
            }
        }

        foreach (ref readonly var command in CollectionsMarshal.AsSpan(due.Lanes))
        {
            if (truth.TryFind(command.Vehicle.Id, out var vehicle) && StillMakesSense(command, vehicle, truth.Lanes.Length - 1))
            {
                delivered.Lanes.Add(command with { Vehicle = vehicle });
            }
        }
    }

    /// <summary>A vehicle that has changed lane meanwhile is not sent back, nor across two lanes.</summary>
    private static bool StillMakesSense(in LaneCommand command, in Vehicle now, int mainlineLanes) =>
        command.Lane == now.Lane || (now.Lane == command.Vehicle.Lane && command.Lane > 0 && command.Lane <= mainlineLanes && Math.Abs(command.Lane - now.Lane) == 1);

    private sealed class Message
    {
        public List<SpeedCommand> Speeds { get; } = new(64);

        public List<LaneCommand> Lanes { get; } = new(64);

        public bool RampSignalGreen { get; private set; } = true;

        public SpeedZone? MainlineSpeedLimit { get; private set; }

        public SpeedZone? RampSpeedLimit { get; private set; }

        public void Write(Commands commands)
        {
            Speeds.Clear();
            Speeds.AddRange(CollectionsMarshal.AsSpan(commands.Speeds));
            Lanes.Clear();
            Lanes.AddRange(CollectionsMarshal.AsSpan(commands.Lanes));
            RampSignalGreen = commands.RampSignalGreen;
            MainlineSpeedLimit = commands.MainlineSpeedLimit;
            RampSpeedLimit = commands.RampSpeedLimit;
        }
    }
}
