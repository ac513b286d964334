using System.Collections;
using System.Globalization;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>A design multiplied out and checked: its distinct cases, each with every seed. A run's scenario is made when it is asked for.</summary>
internal sealed class Study : ICaseRuns
{
    /// <summary>Each run's summary tells of its own demand file, so a study of many files repeats only the first sentences.</summary>
    private const int MostDemandSentences = 20;

    private readonly List<StudyCase> _cases = [];
    private readonly List<string> _suits = [];
    private readonly Dictionary<string, string> _distinctSuits = [];
    private readonly HashSet<(string Name, UInt128 Key)> _known = [];
    private readonly HashSet<ChosenEngine> _engines = [];
    private readonly HashSet<string> _controllers = [];
    private readonly UnusedOptions _unused = new();
    private readonly List<string> _demandNotes = [];
    private readonly List<string> _demandWarnings = [];

    /// <summary>Checking takes long where there are many cases, so <paramref name="progress"/> is told (what, done, total).</summary>
    /// <exception cref="InputException">A case is wrong, or there are too many.</exception>
    public Study(StudyDesign design, Action<string, double, double>? progress = null, CancellationToken cancellation = default)
    {
        Record = design.Record;
        Trace = design.Trace;
        var size = design.Grids.Sum(grid => grid.Size);
        var runs = size * (design.Seeds?.Count ?? design.SeedCount);
        if (runs > InputLimits.StudyRuns)
        {
            throw new InputException(FormattableString.Invariant($"The study has {runs:0} runs, more than the limit of {InputLimits.StudyRuns}. Split it: several studies may share one --out folder."));
        }

        if (design.Baseline?.Any(setting => setting.Option == OptionTree.Seed) == true)
        {
            throw new InputException("A baseline is paired by seed, so it cannot have a seed of its own.");
        }

        (Name, Baseline) = (design.Name, design.Baseline ?? []);
        Columns = new CaseColumns(design.Grids.SelectMany(grid => grid.Axes).Select(axis => axis.Option).Concat(Baseline.Select(setting => setting.Option)));
        foreach (var (index, each) in design.Grids.SelectMany(grid => grid.Cases()).Index())
        {
            cancellation.ThrowIfCancellationRequested();

            // A baseline that was asked for is run even where the grids lack it.
            if (Baseline.Count > 0)
            {
                Add(each.With(Baseline));
            }

            Add(each);
            progress?.Invoke("Checking cases", index + 1, size);
        }

        Seeds = [.. (design.Seeds ?? StudyDesign.CountOn(_cases[0].Draft.Build().Demand.Seed, design.SeedCount)).Distinct()];
        if (design.Baseline is null && _controllers.Count > 1)
        {
            Baseline = [new Setting(OptionTree.Controller, _controllers.Contains("none") ? "none" : _cases[0].Draft.Build().Controller.Name)];
        }
    }

    public string Name { get; }

    public IReadOnlyList<StudyCase> Cases => _cases;

    public IReadOnlyList<string> Suits => _suits;

    public IReadOnlyList<int> Seeds { get; }

    /// <summary>What turns a case into its baseline. Empty where there is nothing to compare.</summary>
    public IReadOnlyList<Setting> Baseline { get; }

    public CaseColumns Columns { get; }

    public IReadOnlyCollection<ChosenEngine> Engines => _engines;

    /// <summary>Whether every run keeps a recording.</summary>
    public bool Record { get; }

    /// <inheritdoc cref="PreparedRun.Trace"/>
    public bool Trace { get; }

    /// <summary>How the demand files were read.</summary>
    public IReadOnlyList<string> Notes => _demandNotes;

    /// <summary>They name the options that affect none of the cases, and what is doubtful in the demand files.</summary>
    public IReadOnlyList<string> Warnings => [.. _unused.Warnings, .. _demandWarnings];

    public int Count => _cases.Count * Seeds.Count;

    public WantedRun this[int index] => new(WithSeed(_cases[index / Seeds.Count].Draft.Build(), Seeds[index % Seeds.Count]), Record) { Trace = Trace };

    /// <summary>Changes the scenario and hands it back.</summary>
    public static Scenario WithSeed(Scenario scenario, int seed)
    {
        scenario.Demand.Seed = seed;
        return scenario;
    }

    /// <summary>The scenario that a case is compared with. Null if the study lacks it, or the case is its own baseline.</summary>
    public Scenario? BaselineOf(StudyCase each)
    {
        var baseline = each.With(Baseline).Draft.Build();
        return Identity(baseline) is var identity && identity != Identity(each.Draft.Build()) && _known.Contains(identity) ? baseline : null;
    }

    public IEnumerator<WantedRun> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static (string, UInt128) Identity(Scenario scenario) =>
        (scenario.Name, UInt128.Parse(RunKey.Of(WithSeed(scenario, 0)), NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    /// <summary>Cases that differ only in what cannot affect them, such as another controller's option, are one case.</summary>
    private void Add(StudyCase each)
    {
        var draft = each.Draft;
        var scenario = draft.Build();
        if (scenario.Engine.Gui)
        {
            throw new InputException("A sweep cannot be watched in sumo-gui. Turn Engine.Gui off, or use \"mergetraci run --gui\".");
        }

        _unused.Add(new Circumstances(scenario, ChosenEngine.For(scenario).Kind, Record));
        if (_known.Add(Identity(scenario)))
        {
            var suit = Deal.SuitOf(scenario);
            _distinctSuits.TryAdd(suit, suit);
            _suits.Add(_distinctSuits[suit]);
            _cases.Add(each);
            _engines.Add(ChosenEngine.For(scenario));
            _controllers.Add(scenario.Controller.Name);
            Columns.Note(scenario, draft);
            KeepNew(_demandNotes, scenario.DemandSource?.Notes ?? []);
            KeepNew(_demandWarnings, DemandSource.WarningsOf(scenario));
        }
    }

    private static void KeepNew(List<string> kept, IEnumerable<string> sentences) => kept.AddRange([.. sentences.Except(kept).Take(MostDemandSentences - kept.Count)]);
}
