using System.Xml;
using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>The user's .sumocfg. A bare network counts as one that names only the network.</summary>
internal sealed class SumoConfig
{
    private readonly OrderedDictionary<string, string> _values = [];

    private SumoConfig(string path) => (Path, Network) = (path, path);

    public string Path { get; }

    public string Network { get; private set; }

    /// <summary>Every option, by SUMO's long name. One that is not in <see cref="OptionTable"/> keeps the user's spelling.</summary>
    public IReadOnlyDictionary<string, string> Values => _values;

    public static SumoConfig Read(string path)
    {
        var config = new SumoConfig(System.IO.Path.GetFullPath(path));
        var root = XmlInput.Read(config.Path, XmlLimits.FileMegabytes, input => input.Reader.Name);
        if (root == "net")
        {
            return config;
        }

        XmlInput.Read(config.Path, root.EndsWith("configuration", StringComparison.OrdinalIgnoreCase) || root.Equals("input", StringComparison.OrdinalIgnoreCase)
            ? XmlLimits.ConfigMegabytes
            : throw new InputException($"{config.Path} is neither a SUMO network nor a SUMO configuration: it starts with <{root}>. Name a .net.xml or a .sumocfg."), config.ReadOptions);
        config.Network = config.Files("net-file") is [var network]
            ? config.Existing(network, "network", "")
            : throw new InputException($"{config.Path} must name one network, as in <net-file value=\"road.net.xml\"/>.");
        return config;
    }

    /// <summary>The full paths of the files that an option names.</summary>
    public IReadOnlyList<string> Files(string option) => _values.TryGetValue(option, out var list) ? [.. InputPath.ResolveAll(list, Path)] : [];

    public string Existing(string file, string what, string otherMend) => System.IO.Path.Exists(file)
        ? file
        : throw new InputException($"{Path} names the {what} \"{file}\", which does not exist. Put it there, or correct the name.{otherMend}");

    /// <summary>Whether an option that is false by default is set to true.</summary>
    public bool IsOn(string option) => SumoValue.AreSame(_values.GetValueOrDefault(option), true);

    /// <summary>A time or another number. Null if the option is not set.</summary>
    public double? Number(string option) => !_values.TryGetValue(option, out var text) ? null
        : SumoTime.IsAmbiguous(text) ? throw new InputException($"{Path}: {option} is \"{text}\", where the comma may mark thousands or decimals. Write {text.Replace(",", "", StringComparison.Ordinal)} or {text.Replace(',', '.')}.")
        : SumoTime.Parse(SumoTime.WithPoint(text)) ?? throw new InputException($"{Path}: {option} is \"{text}\". Write a plain number, or a time as hours:minutes:seconds.");

    private static string? ValueAttribute(XmlReader reader)
    {
        string? value = null;
        while (reader.MoveToNextAttribute())
        {
            value = reader.Name.ToLowerInvariant() is "value" or "v" ? reader.Value : value;
        }

        return value;
    }

    private bool ReadOptions(XmlInput input)
    {
        var name = "";
        while (input.Next())
        {
            var isElement = input.Reader.NodeType == XmlNodeType.Element;
            name = isElement ? OptionTable.Find(input.Reader.Name)?.Name ?? input.Reader.Name : name;
            var value = isElement ? ValueAttribute(input.Reader) : input.Reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? input.Reader.Value : null;
            if (!string.IsNullOrWhiteSpace(value) && !_values.TryAdd(name, value.Trim()))
            {
                throw input.Error($"the option {name} is set a second time. Keep one.");
            }
        }

        return true;
    }
}
