using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>Applies <see cref="OptionTable"/> to the user's configuration.</summary>
internal sealed class CarriedOptions
{
    private readonly SumoConfig _config;
    private readonly Setting[] _settings;

    /// <exception cref="InputException">The configuration has an option that is refused.</exception>
    public CarriedOptions(SumoConfig config, bool ownVehicles)
    {
        _config = config;
        _settings = [.. config.Values.Select(option => Decide(option.Key, option.Value, ownVehicles))];
        if (Array.Find(_settings, setting => setting.Fate == OptionFate.Refused && !setting.SaysNothing) is { } refused)
        {
            throw new InputException($"{config.Path} sets {refused.Name}, but {refused.Known!.Rule.Why}. Remove the option.");
        }
    }

    /// <summary>The files that options have SUMO read, beside the network, the routes and the additional files.</summary>
    public IEnumerable<string> Inputs => Carried.Where(setting => setting.Kind is OptionKind.XmlFiles or OptionKind.OtherFiles).SelectMany(FilesOf).Where(File.Exists);

    private IEnumerable<Setting> Carried => _settings.Where(setting => setting.Fate == OptionFate.Carried && !setting.SaysNothing);

    /// <summary>The options that go to SUMO, with their files in the run's folder.</summary>
    public SumoOptions Write(InputCopies copies)
    {
        var options = new SumoOptions();
        foreach (var setting in Carried)
        {
            options[setting.Name] = setting.Kind switch
            {
                OptionKind.XmlFiles => string.Join(',', FilesOf(setting).Select(copies.Xml)),
                OptionKind.OtherFiles => string.Join(',', FilesOf(setting).Select(file => Directory.Exists(file) ? file + "/" : copies.Bytes(file))),
                OptionKind.Output => string.Join(',', setting.Text.Split(',').Select(file => copies.Output(file, _config.Path))),
                OptionKind.Value when SumoTime.WithPoint(setting.Text) != setting.Text => _config.Number(setting.Name),
                _ => setting.Text,
            };
        }

        return options;
    }

    /// <summary>Names the options that do not hold as the user gave them, given those that SUMO <paramref name="gets"/>, and those that the table lacks.</summary>
    public IEnumerable<string> Notes(SumoOptions gets)
    {
        var overridden = _settings.Where(setting =>
            setting.Fate == OptionFate.Overridden && !SumoValue.AreSame(setting.Text, gets[setting.Name] ?? setting.Known!.WhenLeftOut));
        foreach (var alike in overridden.GroupBy(setting => setting.Known!.Rule.Why, setting => setting.Name))
        {
            yield return $"The configuration's {string.Join(", ", alike)} {(alike.Count() == 1 ? "is" : "are")} overridden: {alike.Key}.";
        }

        foreach (var unknown in _settings.Where(setting => setting.Known is null))
        {
            yield return $"The configuration's {unknown.Name} is new to MergeTraci, and went to SUMO unchecked.";
        }
    }

    private Setting Decide(string name, string text, bool ownVehicles) => OptionTable.Find(name) is { } known
        ? new Setting(name, text, known.Rule.Kind, known.Rule.FateWith(ownVehicles), known)
        : new Setting(name, text, KindOfUnknown(name), OptionFate.Carried, null);

    /// <summary>An option of a later SUMO must find its input, and must not write into the user's folder.</summary>
    private OptionKind KindOfUnknown(string name)
    {
        bool EndsIn(string word) => name.EndsWith(word, StringComparison.OrdinalIgnoreCase);
        return EndsIn("output") ? OptionKind.Output
            : _config.Files(name) is { Count: > 0 } files && files.All(File.Exists) ? OptionKind.OtherFiles
            : EndsIn("file") || EndsIn("files") ? OptionKind.Output
            : OptionKind.List;
    }

    private IEnumerable<string> FilesOf(Setting setting) => _config.Files(setting.Name).Select(file => _config.Existing(file, setting.Name, ""));

    /// <summary>An option as the user gave it. <paramref name="Known"/> is null if the table lacks it.</summary>
    private sealed record Setting(string Name, string Text, OptionKind Kind, OptionFate Fate, KnownOption? Known)
    {
        /// <summary>Whether leaving it out comes to the same, as with most options of a saved template.</summary>
        public bool SaysNothing => SumoValue.AreSame(Text, Known?.WhenLeftOut);
    }
}
