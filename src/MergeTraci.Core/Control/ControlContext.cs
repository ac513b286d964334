namespace MergeTraci.Core;

/// <summary>What a controller knows before the first vehicle comes.</summary>
public sealed class ControlContext
{
    private const int MostSentences = 100;
    private const int MostMeasures = 100;
    private const int LongestName = 60;

    private readonly SortedDictionary<string, double> _measures = new(StringComparer.Ordinal);
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];

    internal ControlContext(Site site, DriverOptions drivers, double stepSeconds, DemandLevel? statedDemand) =>
        (Site, Drivers, StepSeconds, StatedDemand) = (site, drivers, stepSeconds, statedDemand);

    /// <summary>The road.</summary>
    public Site Site { get; }

    /// <summary>The two classes of driver. What was drawn for each single driver is not known.</summary>
    public DriverOptions Drivers { get; }

    /// <summary>Time between two calls of the controller.</summary>
    public double StepSeconds { get; }

    /// <summary>The flows that the scenario states for the present moment, or null where it states none or Controller.KnowsDemand is false.</summary>
    public DemandLevel? StatedDemand { get; internal set; }

    /// <summary>Whether <see cref="StatedDemand"/> is given and stays the same for the whole run.</summary>
    public bool DemandIsConstant { get; internal init; }

    /// <summary>
    /// Whether commands are held to the road's rules: a speed zone can only lower the posted limit, an exact speed stays within the
    /// vehicle's own desired speed, acceleration and hardest braking, and no lane command crosses a solid line.
    /// </summary>
    public bool KeepsRoadRules { get; internal init; }

    /// <summary>The delay, the lag and the limits with which every CAV drives. Null where commands act at once.</summary>
    public CavVehicleOptions? CavVehicle => Drivers.HasCavVehicle ? Drivers.CavVehicle : null;

    /// <summary>What the speed signs can show.</summary>
    public SignOptions Signs { get; internal init; } = new();

    /// <summary>Where vehicles are seen only as they pass a loop: the distance between the mainline's loops, of which one is at the merge point. Otherwise null.</summary>
    public double? LoopSpacingMetres => Sensing.LoopSpacingMetres;

    /// <summary>The position of the ramp's first loop, near its top, by which a meter can tell how long its queue is.</summary>
    public double RampQueueLoop => LoopSight.QueueLoopOf(Site);

    /// <summary>For a controller that draws random numbers: Controller.Seed, or else the run's seed.</summary>
    public int Seed { get; internal init; }

    /// <summary>The time up to which traffic is measured, the warm-up included. With Measure.RunOn the run goes on past it.</summary>
    public double DurationSeconds { get; internal init; }

    /// <summary>The time from which traffic is measured.</summary>
    public double WarmUpSeconds { get; internal init; }

    /// <summary>The sensors' rated errors, for a <see cref="Tracker"/>.</summary>
    internal SensingOptions Sensing { get; init; } = new();

    /// <summary>The time from a reading until a command that rests on it arrives.</summary>
    internal double LatencySeconds { get; init; }

    /// <summary>The controller's own parameters. Read them in <see cref="IMergeController.Start"/>.</summary>
    public ControllerParameters Parameters { get; internal init; } = new();

    internal Action<string>? OnDependency { get; init; }

    /// <summary>Told where nothing would show that the controller has changed, so that no later sweep may reuse this run.</summary>
    internal Action? OnUnversioned { get; init; }

    /// <summary>The values that the controller was made with, as it describes them.</summary>
    internal IReadOnlyDictionary<string, string>? OwnParameters { get; set; }

    internal IReadOnlyDictionary<string, double>? Measures => _measures.Count > 0 ? _measures : null;

    internal IReadOnlyList<string> Notes => _notes;

    internal IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Adds a sentence to the summary's notes, such as the plan in use. The first 100 distinct ones are kept.</summary>
    public void Note(string sentence) => Keep(_notes, sentence);

    /// <summary>Adds a sentence to the summary's warnings: a reason to read the numbers with care. The first 100 distinct ones are kept.</summary>
    public void Warn(string sentence) => Keep(_warnings, sentence);

    /// <summary>
    /// Sets a measure of the controller's own, such as its solver's failures. The last value of each name goes into the summary,
    /// and a sweep gives it means and paired intervals. A name is made of letters, digits and underscores.
    /// </summary>
    public void Report(string name, double value)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!_measures.ContainsKey(name))
        {
            CheckNewMeasure(name);
        }

        _measures[name] = double.IsFinite(value)
            ? value
            : throw new RunFailedException(FormattableString.Invariant($"The controller reported {value} as its measure {name}. Report a finite number, or nothing."));
    }

    /// <summary>Takes back a warning that no longer holds.</summary>
    public void WithdrawWarning(string sentence) => _warnings.Remove(sentence);

    /// <summary>Says that the results depend on a file, such as a module or weights. A sweep does the run again once that file has changed.</summary>
    public void DependsOn(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        OnDependency?.Invoke(path);
    }

    private void CheckNewMeasure(string name)
    {
        if (name.Length is 0 or > LongestName || !name.All(letter => char.IsLetterOrDigit(letter) || letter == '_'))
        {
            throw new RunFailedException($"The controller reported a measure named \"{name[..Math.Min(name.Length, LongestName)]}\". Use up to {LongestName} letters, digits and underscores.");
        }

        if (_measures.Count == MostMeasures)
        {
            throw new RunFailedException($"The controller reported more than {MostMeasures} measures. A measure is one number for the whole run.");
        }
    }

    private static void Keep(List<string> sentences, string sentence)
    {
        if (sentences.Count < MostSentences && !sentences.Contains(sentence))
        {
            sentences.Add(sentence);
        }
    }
}
