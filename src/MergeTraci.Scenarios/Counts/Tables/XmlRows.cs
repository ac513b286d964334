using System.Xml;
using MergeTraci.Core;

namespace MergeTraci.Studies.Counts;

/// <summary>The output of SUMO's detectors as a table: each element "interval" is a row, and its attributes are the columns.</summary>
internal sealed class XmlRows : TableRows
{
    private const string RowElement = "interval";

    private readonly XmlReader _xml;
    private string[] _names = [];

    private XmlRows(TableFile file) => _xml = XmlReader.Create(file.Open(), SafeSettings);

    /// <summary>They allow no DTD, so that a file can neither reach other files nor swell.</summary>
    public static XmlReaderSettings SafeSettings => new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, CloseInput = true };

    public override int Count => _names.Length;

    public override ReadOnlySpan<char> this[int column] => column < Count ? _xml.GetAttribute(_names[column]) : [];

    public static IEnumerable<Table> Candidates(TableFile file)
    {
        using var first = new XmlRows(file);
        if (!first.Next())
        {
            throw new InputException($"it is XML without an element <{RowElement}>. Of XML files, only the output of SUMO's induction loops holds counts that can be read.");
        }

        return [new Table(first._names, first.Line, "", _ => new XmlRows(file)) { Format = $"XML, with a row for each <{RowElement}>" }];
    }

    /// <summary>Whether the file's root element is that of SUMO's detector output.</summary>
    public static bool IsDetectorOutput(TableFile file)
    {
        try
        {
            using var xml = XmlReader.Create(file.Open(), SafeSettings);
            return xml.MoveToContent() == XmlNodeType.Element && xml.LocalName == "detector";
        }
        catch (XmlException)
        {
            return false;
        }
    }

    public override bool Next()
    {
        try
        {
            if (!_xml.ReadToFollowing(RowElement))
            {
                return false;
            }
        }
        catch (XmlException error)
        {
            throw new InputException(
                error.LineNumber == 0
                    ? "the XML has a DOCTYPE, which is not read, or no element. Give the file as SUMO writes it."
                    : $"the XML is damaged in line {error.LineNumber}. If SUMO was stopped while writing it, run SUMO to its end.",
                error);
        }

        Line = ((IXmlLineInfo)_xml).LineNumber;
        if (_names.Length == 0)
        {
            _names = [.. AttributeNames()];
        }

        return true;
    }

    public override void Dispose() => _xml.Dispose();

    private IEnumerable<string> AttributeNames()
    {
        while (_xml.MoveToNextAttribute())
        {
            yield return _xml.Name;
        }

        _xml.MoveToElement();
    }
}
