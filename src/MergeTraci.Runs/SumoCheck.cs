using MergeTraci.Core;
using MergeTraci.Sumo;

namespace MergeTraci.Studies;

/// <summary>Whether SUMO is installed, and whether it gets through a short run.</summary>
internal sealed record SumoCheck(bool Found, string? Path = null, string? FoundBy = null, string? Version = null, bool Answers = false, string? Problem = null)
{
    public bool TooOld { get; init; }

    /// <inheritdoc cref="SumoInstallation.Untried"/>
    public string? Untried { get; init; }

    public static SumoCheck Run(EngineOptions options, CancellationToken cancellation)
    {
        var check = new SumoCheck(Found: false);
        try
        {
            var sumo = SumoInstallation.Require(options.SumoPath);
            check = new SumoCheck(Found: true, sumo.Program, sumo.Source);
            check = check with { Version = sumo.Version, TooOld = sumo.IsTooOld, Untried = sumo.Untried };

            var trial = new Scenario().With("engine=sumo", "controller=none", "duration=5");
            (trial.Engine.SumoPath, trial.Engine.TimeoutSeconds) = (options.SumoPath, options.TimeoutSeconds);
            new PreparedRun(trial).Run(cancellation);
            return check with { Answers = true };
        }
        catch (MergeTraciException error)
        {
            return check with { Problem = error.Message };
        }
    }
}
