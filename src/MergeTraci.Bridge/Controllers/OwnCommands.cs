using System.Buffers;

namespace MergeTraci.Bridge;

/// <summary>Snapshots for Python and commands from it, in a run where a task or a shipped controller may command too.</summary>
internal sealed class OwnCommands(ControlContext context)
{
    private readonly SnapshotDecisions _decisions = new(context);

    /// <summary>What Python has last asked of the roadside.</summary>
    private Roadside _asked = Roadside.Untouched;

    public bool UsesRoadside => _asked != Roadside.Untouched;

    /// <inheritdoc cref="IDecisions.Watch"/>
    public void Watch(Snapshot snapshot) => _decisions.Watch(snapshot);

    /// <summary>Writes the snapshot, with the newcomers and the occupancy since the last one.</summary>
    public void Show(Snapshot snapshot, ArrayBufferWriter<byte> message) => _decisions.Ask(snapshot, message);

    public void Take(ReadOnlySpan<byte> commands) => _decisions.Take(commands);

    /// <summary>Python sends its whole roadside along with a mere note. So only what it has changed replaces what the others have set.</summary>
    public void Apply(Snapshot snapshot, Commands commands)
    {
        var others = Roadside.Of(commands);
        var before = _asked;
        before.ShowOn(commands);
        _decisions.Apply(snapshot, commands);
        _asked = Roadside.Of(commands);
        new Roadside(
            _asked.Green == before.Green ? others.Green : _asked.Green,
            _asked.MainlineLimit == before.MainlineLimit ? others.MainlineLimit : _asked.MainlineLimit,
            _asked.RampLimit == before.RampLimit ? others.RampLimit : _asked.RampLimit).ShowOn(commands);
    }

    private readonly record struct Roadside(bool Green, SpeedZone? MainlineLimit, SpeedZone? RampLimit)
    {
        public static Roadside Untouched => new(Green: true, null, null);

        public static Roadside Of(Commands commands) => new(commands.RampSignalGreen, commands.MainlineSpeedLimit, commands.RampSpeedLimit);

        public void ShowOn(Commands commands)
        {
            commands.RampSignalGreen = Green;
            commands.MainlineSpeedLimit = MainlineLimit;
            commands.RampSpeedLimit = RampLimit;
        }
    }
}
