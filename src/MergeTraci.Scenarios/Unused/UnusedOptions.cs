using System.Collections;

namespace MergeTraci.Studies;

/// <summary>Finds the options that the user has set and that affect none of some runs.</summary>
internal sealed class UnusedOptions
{
    private static readonly Scenario Defaults = new();

    private static readonly Dictionary<string, Lazy<Scenario>> Shipped =
        ShippedFiles.Scenarios.Names.ToDictionary(name => name, name => new Lazy<Scenario>(() => ScenarioDraft.Shipped(name).Build()));

    private readonly Dictionary<OptionNode, Disuse> _unused = [];
    private readonly HashSet<OptionNode> _used = [];
    private int _runs;

    /// <summary>A sentence for each reason.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. OptionTree.Values.Where(_unused.ContainsKey).GroupBy(option => _unused[option]).Select(same => Sentence([.. same], same.Key))];

    /// <summary>The warnings of a single run.</summary>
    public static IReadOnlyList<string> In(Circumstances run)
    {
        var unused = new UnusedOptions();
        unused.Add(run);
        return unused.Warnings;
    }

    public void Add(Circumstances run) => Add(run, OptionTree.Values.Where(option => !_used.Contains(option) && IsSet(option, run.Scenario)));

    /// <summary>Looks at these options only.</summary>
    public void Add(Circumstances run, IEnumerable<OptionNode> options)
    {
        _runs++;
        foreach (var option in options)
        {
            if (!_used.Contains(option) && UnusedRules.Why(option, run) is { } disuse)
            {
                _unused.TryAdd(option, disuse);
            }
            else
            {
                _used.Add(option);
                _unused.Remove(option);
            }
        }
    }

    /// <summary>A stored scenario lists every option, so in a file only a value of the user's own counts: neither the default nor its shipped scenario's.</summary>
    private static bool IsSet(OptionNode option, Scenario scenario) => scenario.Assigned.Contains(option)
        || (Differs(option, scenario, Defaults) && (!Shipped.TryGetValue(scenario.Name, out var shipped) || Differs(option, scenario, shipped.Value)));

    private static bool Differs(OptionNode option, Scenario one, Scenario other) => (option.Get(one), option.Get(other)) switch
    {
        (IEnumerable first and not string, IEnumerable second) => !first.Cast<object>().SequenceEqual(second.Cast<object>()),
        var (first, second) => !Equals(first, second),
    };

    private static string NameOf(OptionNode option) =>
        OptionTree.ShortNames.FirstOrDefault(name => name.Value == option.Path).Key is { } flag ? $"{option.Path} (--{flag})" : option.Path;

    private string Sentence(OptionNode[] options, Disuse disuse)
    {
        var claim = $"{Spelling.List(options.Select(NameOf))} {(options.Length == 1 ? "has" : "have")} no effect{(disuse.On is null ? "" : " on " + disuse.On)}";
        return _runs == 1 ? $"{claim}: {disuse.Reason}." : $"{claim} in any of the cases. In the first, {disuse.Reason}.";
    }
}
