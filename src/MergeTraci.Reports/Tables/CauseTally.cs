using MergeTraci.Core;
using MergeTraci.Studies;
using MergeTraci.Studies.Recordings;
using static System.FormattableString;

namespace MergeTraci.Reports;

/// <summary>Counts what became of a run's commands.</summary>
internal sealed class CauseTally : IRecordingReader
{
    private static readonly Causes[] Each = [Causes.Radio, Causes.Limits, Causes.Safety, Causes.Rule];
    private static readonly CommandKind[] Kinds = Enum.GetValues<CommandKind>();

    /// <summary>By kind, and by the combination of causes.</summary>
    private readonly long[][] _counts = Array.ConvertAll(Kinds, _ => new long[1 << Each.Length]);

    public void Read(Entry entry)
    {
        for (var i = 0; i < entry.Trace?.Ids.Count; i++)
        {
            if (entry.Trace[i] is { Asked: not null } command)
            {
                _counts[(int)command.Kind][(int)command.Causes]++;
            }
        }
    }

    /// <summary>The table, or none where no vehicle was commanded.</summary>
    public PlainTable[] ToTables()
    {
        var rows = Kinds.Where(kind => _counts[(int)kind].Sum() > 0).Select(Row).ToList();
        var table = new PlainTable
        {
            Title = "What changed the commands",
            Caption = "Shares of all commands to vehicles, at every step from the start of the run. A command may be changed in several ways. "
                + "The radio delays or loses it. The limits are those of the vehicle, such as its acceleration. Safety keeps it clear of other traffic. "
                + "A rule is a speed limit, a red signal, a solid line or the lock-up rule.",
            Headers = ["Command", "Given", "As asked (%)", .. Each.Select(cause => $"{cause} (%)")],
            Rows = rows,
        };
        return rows.Count > 0 ? [table] : [];
    }

    private string[] Row(CommandKind kind)
    {
        var counts = _counts[(int)kind];
        var changed = Each.Select(cause => counts.Where((_, causes) => ((Causes)causes).HasFlag(cause)).Sum());
        var shares = changed.Prepend(counts[(int)Causes.None]).Select(count => Measured.Exact(100.0 * count / counts.Sum()).Format(1));
        return [kind.ToString(), Invariant($"{counts.Sum()}"), .. shares];
    }
}
