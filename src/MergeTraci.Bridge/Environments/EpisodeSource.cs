using static System.FormattableString;

namespace MergeTraci.Bridge;

/// <summary>Starts the episode of a seed, which is the same whatever came before.</summary>
internal sealed class EpisodeSource
{
    /// <summary>The shared warm-ups have seeds from here up, far from any that results are reported on.</summary>
    private const int FirstWarmSeed = 2_000_000_000;

    private static readonly OptionNode[] NotForEpisodes = [OptionTree.Controller, OptionTree.Value("command"), OptionTree.Seed];

    private readonly ScenarioLoader _loader;
    private readonly Scenario _scenario;
    private readonly EnvironmentOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly Episode[] _warmed;

    public EpisodeSource(EnvironmentOptions options, ScenarioLoader loader, Crew crew, CancellationToken cancellation)
    {
        _loader = loader;
        _options = options;
        _cancellation = cancellation;
        _scenario = Build(options.Scenario);
        Engine = ChosenEngine.For(_scenario);
        var shares = options.WarmStart && _scenario.Measure.WarmUpSeconds > 0 && Engine.Kind == EngineKind.Builtin;
        _warmed = new Episode[shares ? options.WarmStates : 0];
        crew.Run(_warmed.Length, state => _warmed[state] = Own(_scenario, FirstWarmSeed + state));
    }

    public ChosenEngine Engine { get; }

    /// <summary>The ids of the merges that have an agent.</summary>
    public IReadOnlyList<string> Meters()
    {
        using var episode = new Episode(_scenario, _options.Task, FirstWarmSeed, _cancellation);
        return episode.Agent.Meters;
    }

    /// <summary>The scenario for a single episode.</summary>
    /// <exception cref="InputException">It is wrong, or has another engine.</exception>
    public Scenario Vary(ScenarioRequest request)
    {
        var scenario = Build(request);
        return ChosenEngine.For(scenario).Kind == Engine.Kind
            ? scenario
            : throw new InputException($"This environment runs on {Engine.Info.Name}, and an episode cannot change that. Give engine to make.");
    }

    /// <summary>An episode with a scenario of its own warms up for itself, since the shared warm-ups had other traffic.</summary>
    public Episode Start(int seed, Scenario? varied) =>
        varied is null && _warmed.Length > 0 ? _warmed[seed % _warmed.Length].Branch(seed) : Own(varied ?? _scenario, seed);

    /// <summary>As the command line does, except that "auto" takes the built-in engine wherever that can run.</summary>
    private Scenario Build(ScenarioRequest request)
    {
        foreach (var (name, _) in request.Settings.Select(Setting.Split))
        {
            if (NotForEpisodes.Contains(OptionTree.FindValue(name)))
            {
                throw new InputException($"{name} has no effect here: the agent is the controller, and reset takes the seed.");
            }
        }

        var scenario = _loader.Draft(request).Build();
        if (scenario.Engine is { Name: EngineKind.Auto, Gui: false, SumoPath: null } && scenario.Network.File is null)
        {
            scenario.Engine.Name = EngineKind.Builtin;
        }

        var warmUp = scenario.Measure.WarmUpSeconds;
        if (warmUp + scenario.Engine.StepSeconds > scenario.Demand.DurationSeconds)
        {
            throw new InputException(Invariant(
                $"The duration of {scenario.Demand.DurationSeconds} s ends within the warm-up of {warmUp} s, so nothing would be rewarded. Raise duration, or lower Measure.WarmUpSeconds."));
        }

        return scenario;
    }

    private Episode Own(Scenario scenario, int seed)
    {
        var episode = new Episode(scenario, _options.Task, seed, _cancellation);
        try
        {
            if (_options.WarmStart)
            {
                episode.WarmUp();
            }

            if (episode.Agent.Task is EgoMerge task)
            {
                episode.WaitForEgo(task, _options.Task.Safety);
            }

            return episode;
        }
        catch
        {
            episode.Dispose();
            throw;
        }
    }
}
