using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies;

/// <summary>
/// The total delays that one engine has given in a folder, kept so that the other engine's ranking can be held against them.
/// The stored runs would not do, because only the same code and the same SUMO can find them.
/// </summary>
/// <param name="FormatVersion">The version of the stored format.</param>
/// <param name="SuiteVersion">The suite that the cases are of.</param>
/// <param name="Engine">The engine that ran.</param>
/// <param name="Code">The <see cref="CodeStamp"/> that ran.</param>
/// <param name="Delays">By <see cref="KeyOf"/>, then by seed. Where the suite has a floor, they are those above it.</param>
internal sealed record DelayLedger(int FormatVersion, int SuiteVersion, EngineInfo Engine, string Code, Dictionary<string, Dictionary<int, double>> Delays)
{
    /// <summary>What the users' programs among them depend on, as <see cref="Dependencies"/> lists it.</summary>
    public Dictionary<string, string?> Files { get; init; } = [];

    public static string FileOf(EngineKind engine) => $"delays-{OptionText.NameOf(engine)}.json";

    public static string KeyOf(Entrant entrant, string caseName) => $"{entrant.Settings[0].Value}/{entrant.Identity[..12]}/{caseName}";

    /// <summary>The delays of a benchmark, added to the earlier ones if those are of the same suite, engine and code.</summary>
    public static DelayLedger Of(Scoreboard board, EngineInfo engine, DelayLedger? earlier)
    {
        var ledger = new DelayLedger(JsonFile.FormatVersion, board.Suite.File.Version, engine, CodeStamp.Current.ToString(), []);
        ledger = earlier is not null && earlier with { Delays = ledger.Delays, Files = ledger.Files } == ledger ? earlier : ledger;
        foreach (var (entrant, name) in board.Entrants.SelectMany(entrant => board.Cases.Select(name => (entrant, name))))
        {
            foreach (var (index, run) in board.Runs(name, entrant.Label).Index())
            {
                var floor = board.Referee is null ? 0 : board.Runs(name, Entrant.Floor)[index].Summary?.TotalDelaySeconds;
                if (run.Summary?.TotalDelaySeconds - floor is { } delay)
                {
                    ledger.Delays.TryAdd(KeyOf(entrant, name), []);
                    ledger.Delays[KeyOf(entrant, name)][run.Summary!.Seed] = delay;
                    foreach (var (path, hash) in Dependencies.Of(run.Folder!))
                    {
                        ledger.Files[path] = hash;
                    }
                }
            }
        }

        return ledger;
    }

    /// <summary>Without the delays of users' programs, if a file that one depends on has changed.</summary>
    public DelayLedger UpToDate() => Dependencies.FirstChanged(Files) is null
        ? this
        : this with { Files = [], Delays = Delays.Where(each => !each.Key.StartsWith(ExternalStrategy.Strategy.Name + "/", StringComparison.Ordinal)).ToDictionary() };

    public IEnumerable<int> SeedsOf(Entrant entrant, string caseName) => Delays.GetValueOrDefault(KeyOf(entrant, caseName))?.Keys.AsEnumerable() ?? [];

    /// <summary>A case's delay for each of the seeds. Null if one is lacking.</summary>
    public double[]? Of(Entrant entrant, string caseName, IReadOnlyList<int> seeds) =>
        Delays.GetValueOrDefault(KeyOf(entrant, caseName)) is { } known && seeds.All(known.ContainsKey) ? [.. seeds.Select(seed => known[seed])] : null;
}
