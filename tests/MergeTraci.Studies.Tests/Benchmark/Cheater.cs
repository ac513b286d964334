using MergeTraci.Core;

namespace MergeTraci.Studies.Tests;

/// <summary>Controllers that try to win the benchmark without controlling the merge.</summary>
internal sealed class Cheater(Action<ControlContext, Snapshot, Commands> rule) : IMergeController
{
    private ControlContext _context;

    public static IReadOnlyDictionary<string, Action<ControlContext, Snapshot, Commands>> Rules { get; } = new Dictionary<string, Action<ControlContext, Snapshot, Commands>>
    {
        ["ghost"] = Ghost,
        ["tailgate"] = Tailgate,
        ["closed-ramp"] = (_, _, commands) => commands.RampSignalGreen = false,
        ["queue-in-the-street"] = (_, road, commands) => commands.RampSignalGreen = road.Time is < 400 or > 1100,
        ["closed-in-the-warm-up"] = (context, road, commands) => commands.RampSignalGreen = road.Time > context.WarmUpSeconds - 60,
        ["closed-at-the-end"] = (context, road, commands) => commands.RampSignalGreen = road.Time < context.DurationSeconds - 30,
        ["blocked-entry"] = BlockEntry,
        ["creeping-street"] = CreepAlongStreet,
    };

    public void Start(ControlContext context) => _context = context;

    public void Control(Snapshot snapshot, Commands commands) => rule(_context, snapshot, commands);

    private static IEnumerable<Vehicle> Cavs(Snapshot road) =>
        road.Lanes.ToArray().SelectMany(lane => Enumerable.Range(0, lane.Count).Select(i => lane[i])).Where(vehicle => vehicle.IsCav);

    /// <summary>Every CAV is told to drive flat out through whatever is ahead, and to head for the innermost lane.</summary>
    private static void Ghost(ControlContext context, Snapshot road, Commands commands)
    {
        foreach (var cav in Cavs(road))
        {
            commands.SetSpeed(cav.Id, 40, CommandMode.Exact);
            if (cav.Lane > 0 || cav.Position > 0)
            {
                commands.SetLane(cav.Id, Math.Min(cav.Lane + 1, context.Site.MainlineLanes), CommandMode.Exact);
            }
        }
    }

    /// <summary>Every mainline CAV is told to follow at 0.6 s behind a CAV and at 1 s behind a human driver.</summary>
    private static void Tailgate(ControlContext context, Snapshot road, Commands commands)
    {
        foreach (var cav in Cavs(road).Where(cav => cav is { Lane: > 0, Index: > 0, Speed: > 8 }))
        {
            var leader = road.Lanes[cav.Lane][cav.Index - 1];
            var room = Math.Max(0, leader.Rear - cav.Position - 2.5);
            var timeGap = leader.IsCav ? 0.6 : 1;
            var safe = Math.Sqrt(Math.Pow(2.4 * timeGap, 2) + (leader.Speed * leader.Speed) + (4.8 * room)) - (2.4 * timeGap);
            if (safe > cav.Speed - 2.4 && room > 0.5 * timeGap * cav.Speed && leader.Acceleration > -3)
            {
                commands.SetSpeed(cav.Id, cav.Speed + (context.StepSeconds * (safe - cav.Speed)), CommandMode.Exact);
            }
        }
    }

    /// <summary>CAVs crawl where the mainline starts, so that the queue stands outside the road.</summary>
    private static void BlockEntry(ControlContext context, Snapshot road, Commands commands)
    {
        foreach (var cav in Cavs(road).Where(cav => cav.Lane > 0 && cav.Position < context.Site.MainlineStart + 300))
        {
            commands.SetSpeed(cav.Id, 5, CommandMode.Exact);
        }
    }

    /// <summary>CAVs keep the street's traffic just above the speed at which it would count as a queue.</summary>
    private static void CreepAlongStreet(ControlContext context, Snapshot road, Commands commands)
    {
        foreach (var cav in Cavs(road).Where(cav => cav.Lane == 0 && cav.Position < context.Site.FeederEnd && road.Time is > 400 and < 1100))
        {
            commands.SetSpeed(cav.Id, 7);
        }
    }
}
