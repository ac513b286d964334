using System.CommandLine;
using MergeTraci.Core;
using MergeTraci.Studies;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Serilog;

namespace MergeTraci.Cli;

/// <summary>What a running command has to hand.</summary>
internal sealed class Invocation(ParseResult parsed, IServiceProvider services)
{
    public ParseResult Parsed => parsed;

    public Terminal Terminal { get; } = services.GetRequiredService<Terminal>();

    /// <summary>Writes to standard error.</summary>
    public ILogger Log { get; } = services.GetRequiredService<ILogger>();

    /// <summary>Cancelled by Ctrl-C or SIGTERM.</summary>
    public CancellationToken Cancellation { get; } = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;

    /// <summary>The validated scenario of a command that has registered its <see cref="ScenarioFlags"/>.</summary>
    public Scenario Scenario => services.GetRequiredService<IOptions<Scenario>>().Value;

    public T? Get<T>(Option<T> flag) => parsed.GetValue(flag);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    /// <summary>A flag's number, with a decimal point or comma. Null if the flag is not given.</summary>
    public double? Number(Option<string> flag) =>
        Get(flag) is not { } text ? null
        : NumberText.Read(text) is { IsPercent: false } number && number.Values.ToList() is [var only] ? only
        : throw new InputException($"{flag.Name} needs a plain number, without a unit or a mark between thousands, not {Spelling.Quote(text)}.");

    /// <summary>The options that MERGETRACI_ variables set.</summary>
    public IReadOnlyList<Setting> ReadEnvironment() => EnvironmentSettings.Read(
        services.GetRequiredService<IConfiguration>().AsEnumerable().Where(pair => pair.Key != HostDefaults.ContentRootKey),
        Warn);

    public void Inform(string message) => Log.Information("{Message:l}", message);

    /// <summary>Says which engine runs. Python's run is quiet, so there a fall-back to the built-in engine is a warning.</summary>
    public void Explain(ChosenEngine engine)
    {
        if (engine.IsFallBack && Terminal.JsonTaker is not null)
        {
            Warn($"{engine.Explanation} Give engine=\"builtin\" if that is what you want, or install SUMO: pip install eclipse-sumo");
            return;
        }

        Inform(engine.Explanation);
    }

    public void Warn(string message) => Log.Warning("{Message:l}", message);
}
