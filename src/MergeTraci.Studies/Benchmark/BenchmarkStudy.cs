using System.Collections;
using MergeTraci.Core;
using MergeTraci.Studies.External;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>A request held against the suite: the cases, seeds and controllers, and the runs that they need.</summary>
/// <example>
/// <code>
/// var request = new BenchmarkRequest { Settings = [Setting.Parse("controller=adaptive")], Quick = true };
/// var result = new BenchmarkStudy(request).Run(new Sweep("results/benchmark"));
/// </code>
/// </example>
internal sealed class BenchmarkStudy : ICaseRuns
{
    private const int MostSeeds = 1000;

    private readonly Setting[] _engine;

    /// <summary>Each is run with every seed. No control has the same runs with imperfect information as without, and they are listed once.</summary>
    private readonly Scenario[] _distinct;

    /// <exception cref="InputException">The request is wrong, or would change the suite.</exception>
    public BenchmarkStudy(BenchmarkRequest request)
    {
        var names = JsonFile.Within("--cases", () => NotEmpty(request.Cases));
        Suite = BenchmarkSuite.For(request.Suite, request.Draw, names, request.Quick);
        var tested = TestedOf(request);
        _engine = [new(OptionTree.Value("engine"), EngineKind.Builtin), .. request.Settings.Where(Entrant.IsOfEngine)];
        Engine = ChosenEngine.For(new ScenarioDraft(new Scenario()).With(_engine).Build());

        var file = Suite.File;
        var official = Engine.Kind == EngineKind.Sumo ? file.OnSumo : file.Whole;
        var part = !request.Quick ? official : Engine.Kind == EngineKind.Sumo ? file.QuickOnSumo : file.Quick;
        Cases = JsonFile.Within("--cases", () => Suite.Choose(names ?? part.Cases));
        Seeds = SeedsOf(request, part.Seeds);

        var officialRivals = OfficialRivals(tested[0]);
        var rivals = JsonFile.Within("--rivals", () => NotEmpty(request.Rivals)?.Select(RivalNamed).ToList()) ?? part.Rivals ?? officialRivals;
        var others = rivals.Prepend(Entrant.None).Distinct().Select(name => Entrant.Shipped(Suite, name)).Where(other => other.Identity != tested[0].Identity).ToList();
        Entrants = [.. WithOwnLabels(tested, others), .. others];
        Floor = file.Rules is null ? null : Entrant.Shipped(Suite, Entrant.None) with
        {
            Label = Entrant.Floor,
            Settings = [new(OptionTree.Controller, Entrant.None), new(OptionTree.Ramp, 0.0)],
        };
        var distinct = Cases
            .SelectMany(each => Runners.Select(entrant => (entrant.Label, Scenario: ScenarioOf(each, entrant))))
            .DistinctBy(each => RunKey.Of(each.Scenario))
            .ToArray();
        _distinct = Array.ConvertAll(distinct, each => each.Scenario);
        Suits = Array.ConvertAll(distinct, each => each.Label == Entrant.Floor ? Entrant.None : each.Label);

        Departures = [.. DeparturesFrom(official, officialRivals)];
        Warnings = [.. UnusedWarnings(request)];
    }

    public BenchmarkSuite Suite { get; }

    public ChosenEngine Engine { get; }

    public IReadOnlyList<BenchmarkCase> Cases { get; }

    public IReadOnlyList<string> Suits { get; }

    public IReadOnlyList<int> Seeds { get; }

    public Entrant Tested => Entrants[0];

    /// <summary>The tested controllers, no control, and the rivals.</summary>
    public IReadOnlyList<Entrant> Entrants { get; }

    /// <summary>All that have runs: the entrants, and the floor where the suite has one.</summary>
    public IEnumerable<Entrant> Runners => Floor is null ? Entrants : Entrants.Append(Floor);

    /// <summary>A sentence for each way in which this is not the official benchmark.</summary>
    public IReadOnlyList<string> Departures { get; }

    /// <summary>They name what was asked for and has no effect.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public int Count => _distinct.Length * Seeds.Count;

    public WantedRun this[int index] => new(Study.WithSeed(_distinct[index / Seeds.Count].Copy(), Seeds[index % Seeds.Count]));

    private Entrant? Floor { get; }

    /// <summary>Such as "1 to 10" or "3, 7".</summary>
    public static string Describe(IReadOnlyList<int> seeds) => seeds.Count > 2 && seeds.Zip(seeds.Skip(1)).All(pair => pair.Second - pair.First == 1)
        ? Invariant($"{seeds[0]} to {seeds[^1]}")
        : Spelling.List(seeds.Select(seed => Invariant($"{seed}")));

    public Scenario ScenarioOf(BenchmarkCase each, Entrant entrant) => each.Draft.With([.. _engine, .. entrant.Settings]).Build();

    /// <summary>Does the runs that the sweep's folder lacks, and stores the result there.</summary>
    public BenchmarkResult Run(Sweep sweep)
    {
        BenchmarkFolder.Claim(sweep.Folder);
        sweep.Execute(this);
        return BenchmarkFolder.Gather(this, sweep);
    }

    public IEnumerator<WantedRun> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IReadOnlyList<string>? NotEmpty(IReadOnlyList<string>? names) => names is null || (names.Count > 0 && !names.Any(string.IsNullOrWhiteSpace))
        ? names
        : throw new InputException("a name is missing. Give names with commas between them, or leave it out.");

    /// <summary>No two controllers on a board may have one label.</summary>
    private static IEnumerable<Entrant> WithOwnLabels(List<Entrant> tested, List<Entrant> others)
    {
        HashSet<string> taken = [Entrant.Floor, .. others.Select(other => other.Label)];
        foreach (var entrant in tested)
        {
            var label = others.Exists(other => other.Label == entrant.Label) ? $"{entrant.Label}-set" : entrant.Label;
            for (var number = 2; !taken.Add(label); number++)
            {
                label = Invariant($"{entrant.Label}-{number}");
            }

            yield return entrant with { Label = label };
        }
    }

    private List<Entrant> TestedOf(BenchmarkRequest request) =>
    [
        .. request.FurtherCommands
            .Select(command => Entrant.Tested(Suite, [.. request.Settings, new Setting(OptionTree.Value("command"), command)]))
            .Prepend(Entrant.Tested(Suite, request.Settings))
            .DistinctBy(entrant => entrant.Identity),
    ];

    private IReadOnlyList<int> SeedsOf(BenchmarkRequest request, int byDefault)
    {
        if (request is { Seeds.Count: > 1, SeedCount: not null })
        {
            throw new InputException("Give either a list to --seed or a count to --seeds. With --seeds, one --seed is the first.");
        }

        var count = request.Seeds is { Count: not 1 } ? request.Seeds.Count : request.SeedCount ?? byDefault;
        return count is < 1 or > MostSeeds ? throw new InputException($"The number of seeds must be from 1 to {MostSeeds}, not {count}.")
            : request.Seeds is { Count: > 1 } listed ? [.. listed.Distinct().Order()]
            : StudyDesign.CountOn(request.Seeds?[0] ?? Suite.FirstSeed, count);
    }

    private List<string> OfficialRivals(Entrant tested) =>
    [
        .. Suite.File.Rivals,
        .. Equals(tested.Settings[0].Value, ExternalStrategy.Strategy.Name) ? Suite.File.RivalsOfOwnControllers : [],
    ];

    private static string RivalNamed(string name) => ScenarioChecks.StrategyNamed(name) is var strategy && strategy != ExternalStrategy.Strategy
        ? strategy.Name
        : throw new InputException("a rival is a shipped controller. Give your own programs to --command, with semicolons between them.");

    private IEnumerable<string> DeparturesFrom(SuitePart official, List<string> officialRivals)
    {
        if (Suite.Draw is { } draw and not BenchmarkSuite.OfficialDraw)
        {
            yield return Invariant($"The draw is {draw}, and the official one is {BenchmarkSuite.OfficialDraw}.");
        }

        // The whole suite is official on SUMO too.
        var officialCases = Suite.Choose(official.Cases);
        if (Cases.Count < Suite.Cases.Count && !Cases.SequenceEqual(officialCases))
        {
            var part = officialCases.Count < Suite.Cases.Count ? Invariant($", and are not the {officialCases.Count} that stand for it on SUMO") : "";
            yield return Invariant($"The cases are {Cases.Count} of the suite's {Suite.Cases.Count}{part}.");
        }

        var officialSeeds = StudyDesign.CountOn(Suite.FirstSeed, official.Seeds);
        if (!Seeds.SequenceEqual(officialSeeds) && !Seeds.SequenceEqual(StudyDesign.CountOn(Suite.FirstSeed, Suite.File.Whole.Seeds)))
        {
            yield return $"The {(Seeds.Count == 1 ? "seed is" : "seeds are")} {Describe(Seeds)}, and the official ones are {Describe(officialSeeds)}.";
        }

        var rivals = Entrants.Where(entrant => entrant.Role == EntrantRole.Rival).Select(entrant => entrant.Label).ToList();
        officialRivals = officialRivals.FindAll(name => Entrant.Shipped(Suite, name).Identity != Tested.Identity);
        if (!rivals.ToHashSet().SetEquals(officialRivals))
        {
            yield return $"{(rivals.Count == 0 ? "There are no rivals" : $"The rivals are {Spelling.List(rivals)}")}, and the official ones are {Spelling.List(officialRivals)}.";
        }
    }

    private IEnumerable<string> UnusedWarnings(BenchmarkRequest request)
    {
        var unused = new UnusedOptions();
        OptionNode[] given = [.. request.Settings.Select(setting => setting.Option)];
        foreach (var each in Cases)
        {
            unused.Add(new Circumstances(ScenarioOf(each, Tested), Engine.Kind, recorded: false), given);
        }

        return Suite.Draw is null && request is { Quick: true, Cases: not null } and ({ SeedCount: not null } or { Seeds.Count: > 1 })
            ? unused.Warnings.Append("--quick has no effect: the cases and the seeds are both given.")
            : unused.Warnings;
    }
}
