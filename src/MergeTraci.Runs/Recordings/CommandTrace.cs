using MergeTraci.Core;

namespace MergeTraci.Studies.Recordings;

/// <summary>The one place that knows how a trace's columns encode a command.</summary>
internal sealed partial class CommandTrace
{
    private const uint CausesMask = 15;
    private const uint ExactFlag = 16;
    private const uint UnaskedFlag = 32;
    private const int KindShift = 6;

    internal bool IsConsistent => Flags.Count == Ids.Count && Asked.Count == Ids.Count && Done.Count == Ids.Count;

    internal TracedCommand this[int index]
    {
        get
        {
            var flags = Flags[index];
            var asked = (flags & UnaskedFlag) == 0 ? Asked[index] / Frame.Centi : (double?)null;
            var kind = (CommandKind)(flags >> KindShift);
            return new TracedCommand(Ids[index], kind, asked, Done[index] / Frame.Centi, (flags & ExactFlag) != 0, (Causes)(flags & CausesMask));
        }
    }

    internal IEnumerable<TracedCommand> Commands => Enumerable.Range(0, Ids.Count).Select(index => this[index]);

    /// <summary>Replaces its contents, and keeps its buffers.</summary>
    internal void Fill(double time, ReadOnlySpan<TracedCommand> commands)
    {
        Time = time;
        Ids.Clear();
        Flags.Clear();
        Asked.Clear();
        Done.Clear();
        foreach (ref readonly var command in commands)
        {
            var marks = (command.IsExact ? ExactFlag : 0) | (command.Asked is null ? UnaskedFlag : 0);
            Ids.Add(command.Id);
            Flags.Add((uint)command.Causes | marks | ((uint)command.Kind << KindShift));
            Asked.Add(Frame.Hundredths(command.Asked ?? 0));
            Done.Add(Frame.Hundredths(command.Done));
        }
    }
}
