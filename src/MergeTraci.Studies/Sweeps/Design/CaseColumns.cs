using MergeTraci.Core;
using MergeTraci.Studies.External;

namespace MergeTraci.Studies;

/// <summary>The columns that tell a study's cases apart: the scenario, its demand, and every other option whose value varies.</summary>
internal sealed class CaseColumns(IEnumerable<OptionNode> swept)
{
    private static readonly OptionNode Label = OptionTree.Value(nameof(Scenario.Name));
    private static readonly OptionNode Engine = OptionTree.Value("engine");
    private static readonly OptionNode[] Always = [Label, OptionTree.Mainline, OptionTree.Ramp, OptionTree.CavShare];

    private readonly OptionNode[] _candidates = [.. swept.Prepend(OptionTree.Profile).Except([.. Always, Engine, OptionTree.Controller, OptionTree.Seed])];
    private readonly Dictionary<OptionNode, string> _firstValues = [];
    private readonly HashSet<OptionNode> _shown = [];

    /// <summary>A flag's name where the option has one, and else its path.</summary>
    public IReadOnlyList<string> Names => [.. Options.Select(NameOf)];

    private IEnumerable<OptionNode> Options => Always.Concat(_candidates.Where(_shown.Contains));

    public static string NameOf(OptionNode option) =>
        option == Label ? "scenario" : OptionTree.ShortNames.FirstOrDefault(name => name.Value == option.Path).Key ?? option.Path;

    /// <summary>Takes note of a case, to learn what varies.</summary>
    public void Note(Scenario scenario, ScenarioDraft draft)
    {
        foreach (var option in _candidates.Where(option => RunKey.Affects(option, scenario.Controller.Name)))
        {
            var value = OptionText.Format(ValueOf(option, scenario, draft));
            if ((!_firstValues.TryAdd(option, value) && _firstValues[option] != value) || (option == OptionTree.Profile && value.Length > 0))
            {
                _shown.Add(option);
            }
        }
    }

    /// <summary>A case's cells. One is null where the option does not apply, changes in the course of the run, or only stands for a Python object.</summary>
    public IReadOnlyList<object?> Values(Scenario scenario, ScenarioDraft draft) =>
        [.. Options.Select(option => option == Label || RunKey.Affects(option, scenario.Controller.Name) ? ValueOf(option, scenario, draft) : null)];

    private static object? ValueOf(OptionNode option, Scenario scenario, ScenarioDraft draft)
    {
        var profile = scenario.Demand.Profile;
        object? Steady(Func<DemandLevel, double> column) => profile.All(level => column(level) == column(profile[0])) ? column(profile[0]) : null;
        return option == OptionTree.Profile ? (profile.Count == 0 ? null : draft.DemandFileName ?? $"{profile.Count} levels")
            : (option == OptionTree.Mainline || option == OptionTree.Ramp) && !ScenarioNetwork.StatesFlows(scenario) ? null
            : option == OptionTree.CavShare && scenario.Network.CavTypes.Count > 0 ? null
            : option.Path == CommandWords.Option && ControllerLabel.NamesPythonObject(scenario.Controller.External.Command) ? null
            : profile.Count == 0 ? option.Get(scenario)
            : option == OptionTree.Mainline ? Steady(level => level.MainlineVehPerHour)
            : option == OptionTree.Ramp ? Steady(level => level.RampVehPerHour)
            : option == OptionTree.CavShare ? Steady(level => level.CavShare)
            : option.Get(scenario);
    }
}
