using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>Options from environment variables, such as MERGETRACI_DEMAND__CAVSHARE or MERGETRACI_ENGINE.</summary>
internal static class EnvironmentSettings
{
    public const string Prefix = "MERGETRACI_";

    /// <summary>Reads variables whose prefix has been taken off. One that is empty, or is clearly not meant as an option, is passed over.</summary>
    public static IReadOnlyList<Setting> Read(IEnumerable<KeyValuePair<string, string?>> variables, Action<string> warn)
    {
        var settings = new List<Setting>();
        foreach (var (key, text) in variables.Where(variable => !string.IsNullOrEmpty(variable.Value)).OrderBy(variable => variable.Key, StringComparer.Ordinal))
        {
            var name = Prefix + key.Replace(":", "__", StringComparison.Ordinal);
            if (OptionTree.FindValue(key) is null && !key.Contains(':', StringComparison.Ordinal) && OptionTree.Find(key.Split('_')[0]) is null)
            {
                warn($"{name} is ignored. {OptionTree.Unknown(key)}");
                continue;
            }

            var setting = JsonFile.Within(name, () => Setting.FromText(OptionTree.Value(key), text!));
            if (settings.Exists(other => other.Option == setting.Option && !Equals(other.Value, setting.Value)))
            {
                throw new InputException($"{name} and another environment variable both set {setting.Option.Path}. Unset one.");
            }

            settings.Add(setting);
        }

        return settings;
    }
}
