namespace MergeTraci.Bridge;

/// <summary>A batch of environments as Python asks for it.</summary>
/// <param name="Task">What the agent sees and does.</param>
/// <param name="Scenario">That of every episode which is given no other.</param>
/// <param name="Ranged">The options that Python draws anew for each episode.</param>
/// <param name="Count">How many environments.</param>
/// <param name="Jobs">How many threads step them, or null for one a core.</param>
/// <param name="WarmStart">Whether an episode starts at the end of the warm-up.</param>
/// <param name="WarmStates">How many warmed-up runs the episodes are copied from. With 0 each warms up for itself.</param>
/// <param name="ObservationFile">An empty file, through which the observations are to be shared.</param>
internal sealed record EnvironmentOptions(
    TaskOptions Task, ScenarioRequest Scenario, string[] Ranged, int Count, int? Jobs, bool WarmStart, int WarmStates, string ObservationFile)
{
    /// <exception cref="InputException">One is unknown, or has a fixed value or another range too.</exception>
    public RangedOption[] DescribeRanged()
    {
        var taken = Scenario.Settings.Select(setting => Setting.Parse(setting).Option.Path).ToHashSet();
        var options = Array.ConvertAll(Ranged, OptionTree.Value);
        if (Array.Find(options, option => !taken.Add(option.Path)) is { } twice)
        {
            throw new InputException($"{twice.Path} has a range and is also given elsewhere. Keep one.");
        }

        return Array.ConvertAll(options, option => new RangedOption(
            Spellings: [Spelling.Plain(option.Path), .. OptionTree.ShortNames.Where(name => name.Value == option.Path).Select(name => Spelling.Plain(name.Key))],
            IsWhole: option.Type == typeof(int)));
    }
}

/// <summary>What Python must know to draw an option.</summary>
/// <param name="Spellings">The letters and digits of each of its names.</param>
/// <param name="IsWhole">Whether it takes only whole numbers.</param>
internal sealed record RangedOption(string[] Spellings, bool IsWhole);
