using System.CommandLine;
using MergeTraci.Studies;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace MergeTraci.Cli;

/// <summary>The SCENARIO argument and the flags that change it, for a command that works on one scenario.</summary>
internal sealed class ScenarioFlags
{
    private readonly SettingFlags _settings;
    private readonly Argument<string> _scenario = new("SCENARIO")
    {
        Description = $"A scenario file, a .sumocfg, a .net.xml, or a shipped scenario: {Spelling.List(ShippedFiles.Scenarios.Names)}.",
        DefaultValueFactory = _ => ShippedFiles.DefaultScenario,
    };

    /// <inheritdoc cref="SettingFlags(Command, string[])"/>
    public ScenarioFlags(Command command, params string[] only)
    {
        command.Add(_scenario);
        _settings = new SettingFlags(command, only);
    }

    public bool IsNamed(ParseResult parsed) => parsed.GetResult(_scenario) is { Implicit: false };

    /// <summary>Makes the scenario the host's options, built and checked at its start.</summary>
    /// <param name="services">The host's.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="further">The command's own flags.</param>
    /// <param name="start">Given all that the user has set, it gives the draft to start from in place of SCENARIO, or null.</param>
    public void Register(IServiceCollection services, ParseResult parsed, Func<IEnumerable<Setting>>? further = null, Func<IReadOnlyList<Setting>, ScenarioDraft?>? start = null)
    {
        services.AddSingleton<IOptionsFactory<Scenario>>(provider => new Factory(() =>
        {
            var environment = new Invocation(parsed, provider).ReadEnvironment();
            List<Setting> flags = [.. _settings.Settings(parsed), .. further?.Invoke() ?? []];
            var draft = start?.Invoke([.. environment, .. flags]) ?? ScenarioDraft.Load(parsed.GetValue(_scenario)!);
            return draft.With(environment).With(flags).Build();
        }));
        services.AddOptions<Scenario>().ValidateOnStart();
    }

    private sealed class Factory(Func<Scenario> build) : IOptionsFactory<Scenario>
    {
        private Scenario? _built;

        public Scenario Create(string name) => _built ??= build();
    }
}
