using System.Collections.Concurrent;
using MergeTraci.Builtin;
using MergeTraci.Core;
using MergeTraci.Sumo;

namespace MergeTraci.Studies;

/// <summary>The engine that a scenario's options come down to on this machine.</summary>
internal sealed class ChosenEngine
{
    private static readonly ConcurrentDictionary<(EngineKind, string?, bool), ChosenEngine> Known = new();

    private readonly SumoInstallation? _sumo;

    private ChosenEngine(SumoInstallation? found, bool automatic)
    {
        var isTooOld = found?.IsTooOld == true;
        if (isTooOld && !automatic)
        {
            throw new RunFailedException(
                $"{found!.TooOld}. Install a newer one (https://eclipse.dev/sumo) and name its folder in SUMO_HOME or Engine.SumoPath, or use --engine builtin.");
        }

        _sumo = isTooOld ? null : found;
        IsAutomatic = automatic;
        TooOld = (isTooOld ? found : found?.PassedOver)?.TooOld;
    }

    /// <summary>Never <see cref="EngineKind.Auto"/>.</summary>
    public EngineKind Kind => _sumo is null ? EngineKind.Builtin : EngineKind.Sumo;

    public bool IsAutomatic { get; }

    /// <summary>Whether SUMO would have run, if there had been one.</summary>
    public bool IsFallBack => IsAutomatic && _sumo is null;

    /// <summary>A clause on a SUMO that was found and not taken, if there is one.</summary>
    public string? TooOld { get; }

    public EngineInfo Info => new(OptionText.NameOf(Kind), _sumo?.Version ?? Product.Version);

    /// <inheritdoc cref="SumoInstallation.Identity"/>
    public string? SumoIdentity => field ??= _sumo?.Identity;

    /// <summary>A sentence that says which engine was taken, and why.</summary>
    public string Explanation => _sumo is not null ? $"Engine: SUMO {_sumo.Version} at {_sumo.Program}, found by {_sumo.Source}.{(TooOld is null ? "" : $" {TooOld}.")}"
        : IsAutomatic ? $"Engine: builtin, because {TooOld ?? "SUMO was not found under SUMO_HOME or on PATH"}."
        : "Engine: builtin.";

    /// <summary>Only "auto" falls back, and only if nothing in the options asks for SUMO.</summary>
    public static ChosenEngine For(Scenario scenario) => For(scenario.Engine);

    /// <inheritdoc cref="For(Scenario)"/>
    public static ChosenEngine For(EngineOptions options) => Known.GetOrAdd((options.Name, options.SumoPath, options.Gui), _ => options.Name switch
    {
        EngineKind.Builtin => new ChosenEngine(null, automatic: false),
        EngineKind.Auto when !options.Gui && string.IsNullOrWhiteSpace(options.SumoPath) => new ChosenEngine(SumoInstallation.Find(null), automatic: true),
        _ => new ChosenEngine(SumoInstallation.Require(options.SumoPath), automatic: false),
    });

    /// <summary>Has the SUMO that would be found give its version ahead of the need, and loads the code that connects to it.</summary>
    public static void RehearseSumo()
    {
        SumoInstallation.Find(null);
        SumoSession.Rehearse();
    }

    /// <summary>SUMO keeps its files under <paramref name="runFolder"/>.</summary>
    public ITrafficEngine Start(EngineSetup setup, string runFolder, CancellationToken cancellation) =>
        _sumo is null ? new BuiltinEngine(setup) : SumoEngine.Start(setup, Path.Combine(runFolder, RunFiles.Sumo), cancellation);

    /// <summary>On the user's network. <paramref name="controlled"/> says whether the ramp's signal belongs to a controller.</summary>
    public ITrafficEngine Start(EngineSetup setup, OwnNetwork network, bool controlled, string runFolder, CancellationToken cancellation) =>
        _sumo is null ? BuiltinOnNetwork.Start(setup, network) : SumoEngine.Start(setup, network, controlled, Path.Combine(runFolder, RunFiles.Sumo), cancellation);
}
