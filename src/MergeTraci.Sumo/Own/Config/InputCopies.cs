using System.Text;
using System.Xml;

namespace MergeTraci.Sumo;

/// <summary>
/// Copies the user's files into a run's folder, as plain UTF-8, with every output that they ask for sent to that folder too.
/// SUMO then never touches the user's folder, and the run's folder stays whole when the originals change.
/// </summary>
internal sealed class InputCopies(string folder, CancellationToken cancellation)
{
    private readonly Dictionary<string, string> _inputs = [];
    private readonly Dictionary<string, string> _outputs = [];
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Where meters have been added to the network, these fit the files that are copied from now on to them.</summary>
    public List<MeteredReferences> References { get; } = [];

    /// <summary>Copies an XML file and those that it includes, and gives the copy's name.</summary>
    public string Xml(string path) => Once(path, copy => XmlInput.Read(path, XmlLimits.FileMegabytes, input => Rewrite(input, copy)));

    /// <summary>Copies any other file, and gives the copy's name.</summary>
    public string Bytes(string path) => Once(path, copy =>
    {
        using var from = File.OpenRead(path);
        using var to = File.Create(copy);
        from.CopyTo(to);
    });

    /// <summary>The name in the run's folder of an output that <paramref name="namedIn"/> asks for.</summary>
    public string Output(string name, string namedIn)
    {
        if (name.Trim() is "" or "NUL" or "nul" or "/dev/null")
        {
            return "NUL";
        }

        var path = Path.GetFullPath(name.Replace('\\', '/'), Path.GetDirectoryName(namedIn)!);
        return _outputs.TryGetValue(path, out var known) ? known : _outputs[path] = FreeName("out-", Path.GetFileName(path));
    }

    private string Once(string path, Action<string> copyTo)
    {
        if (!_inputs.TryGetValue(path, out var name))
        {
            _inputs[path] = name = FreeName("own-", Path.GetExtension(path).Equals(".gz", StringComparison.OrdinalIgnoreCase) ? Path.GetFileNameWithoutExtension(path) : Path.GetFileName(path));
            copyTo(Path.Combine(folder, name));
        }

        return name;
    }

    /// <summary>SUMO reads a comma as a separator and a colon as a network address, and on Windows it garbles other letters than ASCII.</summary>
    private string FreeName(string prefix, string wanted)
    {
        var plain = string.Concat(wanted.TakeLast(100).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' ? letter : '_'));
        var name = prefix + plain;
        for (var number = 2; !_taken.Add(name); number++)
        {
            name = FormattableString.Invariant($"{prefix}{number}-{plain}");
        }

        return name;
    }

    private bool Rewrite(XmlInput input, string copy)
    {
        using var writer = XmlWriter.Create(copy, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        var reader = input.Reader;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.NodeType == XmlNodeType.EndElement)
            {
                writer.WriteEndElement();
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                RewriteElement(input, writer);
            }
        }
        while (input.Next());
        return true;
    }

    private void RewriteElement(XmlInput input, XmlWriter writer)
    {
        var (reader, element, key, isEmpty) = (input.Reader, input.Reader.LocalName, input["key"], input.Reader.IsEmptyElement);
        var attributes = new OrderedDictionary<string, string>();
        while (reader.MoveToNextAttribute())
        {
            // Attributes of a namespace only point to SUMO's schemas.
            if (reader.NamespaceURI.Length == 0)
            {
                attributes[reader.Name] = reader.Value;
            }
        }

        References.ForEach(references => references.Apply(input, element, attributes));
        writer.WriteStartElement(element);
        foreach (var (name, value) in attributes)
        {
            writer.WriteAttributeString(name, value.Length == 0 ? value : TrafficFile.RoleOf(element, name, key) switch
            {
                TrafficFile.Role.Include => Xml(InputPath.Resolve(value, input.Path)),
                TrafficFile.Role.List => Bytes(InputPath.Resolve(value, input.Path)),
                TrafficFile.Role.Output => Output(value, input.Path),
                _ => value,
            });
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }
}
