using System.IO.Enumeration;
using MergeTraci.Core;
using static System.FormattableString;

namespace MergeTraci.Studies;

/// <summary>One case of a suite.</summary>
internal sealed record BenchmarkCase(string Name, ScenarioDraft Draft)
{
    /// <summary>The name of the case that differs from it only in having perfect information.</summary>
    public string? PerfectTwin { get; init; }

    /// <summary>Whether it is reported apart from the score.</summary>
    public bool IsApart { get; init; }

    /// <summary>What was drawn for it, in words.</summary>
    public string? Description { get; init; }
}

/// <summary>A suite's cases, and the names by which they are chosen.</summary>
internal sealed class BenchmarkSuite
{
    public const int OfficialDraw = 1;

    private const int MostDraws = 1_000_000;
    private const int SeedsPerDraw = 1000;
    private const string All = "all";
    private const string SumoPart = "sumo";

    private static readonly Lazy<BenchmarkSuite> Fixed = new(() =>
    {
        var file = SuiteFile.Read<FixedSuiteFile>("suite-1");
        return new BenchmarkSuite(file, file.Cases(), draw: null);
    });

    private static readonly DrawnSuiteFile Drawn = SuiteFile.Read<DrawnSuiteFile>("suite-2");

    private readonly Dictionary<string, IReadOnlyList<string>> _groups;

    private BenchmarkSuite(SuiteFile file, IReadOnlyList<BenchmarkCase> cases, int? draw)
    {
        File = file;
        Cases = cases;
        Draw = draw;
        _groups = new(Spelling.Alike) { [All] = file.Whole.Cases, [SumoPart] = file.OnSumo.Cases };
        foreach (var group in file.Groups)
        {
            _groups.Add(group.Name, group.Cases);
        }
    }

    public static BenchmarkSuite One => Fixed.Value;

    public SuiteFile File { get; }

    /// <summary>Null for a suite with fixed cases.</summary>
    public int? Draw { get; }

    /// <summary>Each draw has traffic of its own too.</summary>
    public int FirstSeed => 1 + (SeedsPerDraw * ((Draw ?? OfficialDraw) - OfficialDraw));

    public IReadOnlyList<BenchmarkCase> Cases { get; }

    public IEnumerable<string> GroupNames => _groups.Keys;

    /// <exception cref="InputException">There is no such draw.</exception>
    public static BenchmarkSuite Two(int draw = OfficialDraw) => draw is < 1 or > MostDraws
        ? throw new InputException(Invariant($"--draw must be from 1 to {MostDraws}, not {draw}. The official draw is {OfficialDraw}."))
        : new BenchmarkSuite(Drawn, Drawn.Cases(draw), draw);

    /// <summary>Suite 2, unless suite 1 is asked for or only that one knows the names of the cases. A first look has a draw of its own.</summary>
    /// <exception cref="InputException">There is no such suite or draw.</exception>
    public static BenchmarkSuite For(int? version, int? draw, IReadOnlyList<string>? names, bool quick = false)
    {
        if (version is not (null or 1 or 2))
        {
            throw new InputException(Invariant($"There is no suite {version}. Give --suite 2, which is the default, or --suite 1."));
        }

        if (version == 1)
        {
            return draw is null ? One : throw new InputException("Suite 1 has fixed cases, so --draw does not go with it. Leave out one of the two flags.");
        }

        var two = Two(draw ?? (quick ? Drawn.Quick.Draw : null) ?? OfficialDraw);
        var isOnlyInOne = version is null && draw is null && names is not null && names.Any(name => !two.Knows(name) && One.Knows(name));
        return isOnlyInOne ? One : two;
    }

    /// <summary>The cases that any of the names stands for, in the suite's order. A name is a case's, a group's, or a pattern with * and ?.</summary>
    /// <exception cref="InputException">A name stands for no case.</exception>
    public IReadOnlyList<BenchmarkCase> Choose(IEnumerable<string> names)
    {
        var chosen = names.SelectMany(name => Knows(name) ? Named(name) : throw Unknown(name)).ToHashSet();
        return [.. Cases.Where(chosen.Contains)];
    }

    /// <summary>One case as the benchmark runs it under a controller, with the first seed.</summary>
    /// <exception cref="InputException">The name does not stand for exactly one case.</exception>
    public ScenarioDraft DraftOf(string name, string controller)
    {
        var cases = Choose([name]);
        if (cases is not [var only])
        {
            throw new InputException($"{Spelling.Quote(name)} stands for several cases. Name one of them: {Spelling.List(cases.Select(each => each.Name))}.");
        }

        Setting[] start = [new(OptionTree.Seed, FirstSeed), new(OptionTree.Controller, controller)];
        return only.Draft.With([.. start, .. TunedOptions(controller)]).AsDefaults();
    }

    /// <summary>The options that a shipped controller has in this suite.</summary>
    public IReadOnlyList<Setting> TunedOptions(string controller) => File.Tuned.TryGetValue(controller, out var options) ? SuiteFile.SettingsIn(options) : [];

    private bool Knows(string name) => Named(name).Count > 0;

    private IReadOnlyList<BenchmarkCase> Named(string name)
    {
        if (name.AsSpan().ContainsAny('*', '?'))
        {
            return [.. Cases.Where(each => FileSystemName.MatchesSimpleExpression(name, each.Name))];
        }

        return _groups.TryGetValue(name, out var members) ? Choose(members) : [.. Cases.Where(each => Spelling.Alike.Equals(name, each.Name))];
    }

    private InputException Unknown(string name)
    {
        var caseNames = Cases.Select(each => each.Name).ToList();
        var hint = Spelling.Nearest(name, GroupNames.Concat(caseNames), known => known) is { } likely ? $"Did you mean {likely}? " : "";
        return new InputException(Invariant(
            $"Suite {File.Version} has no case or group {Spelling.Quote(name)}. {hint}The groups are {Spelling.List(GroupNames)}. The cases are {Spelling.List(caseNames)}."));
    }
}
