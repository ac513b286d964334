using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace MergeTraci.Sumo;

/// <summary>Builds an <see cref="AddedMeter"/> into the run's copy of a network. All else stays as it is, which netconvert would not promise.</summary>
internal sealed class MeteredNetFile(AddedMeter meter)
{
    private const double GreenSeconds = 86_400;

    private Polyline _stopLine = new([]);
    private bool _hasJunction;
    private bool _hasConnections;

    public static void Rewrite(string path, AddedMeter meter, CancellationToken cancellation)
    {
        var next = path + ".next";
        using (var writer = XmlWriter.Create(next, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) }))
        {
            XmlInput.Read(path, XmlLimits.FileMegabytes, input => new MeteredNetFile(meter).Copy(input, writer, cancellation));
        }

        File.Move(next, path, overwrite: true);
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private bool Copy(XmlInput input, XmlWriter writer, CancellationToken cancellation)
    {
        writer.WriteStartElement(input.Reader.Name);
        writer.WriteAttributes(input.Reader, defattr: false);
        while (input.NextElement())
        {
            cancellation.ThrowIfCancellationRequested();
            using var subtree = input.Reader.ReadSubtree();
            foreach (var element in InPlaceOf(XElement.Load(subtree)))
            {
                element.WriteTo(writer);
            }
        }

        writer.WriteEndElement();
        return true;
    }

    /// <summary>SUMO needs edges, programs, junctions and connections in this order.</summary>
    private XElement[] InPlaceOf(XElement element) => element.Name.LocalName switch
    {
        "edge" when (string?)element.Attribute("id") == meter.Edge => PartsOf(element),
        "junction" => [.. ProgramAndJunctionOnce(), FedFromMeter(element)],
        "connection" => [.. ConnectionsOnce(), StartingAfterMeter(element)],
        _ => [element],
    };

    private XElement[] PartsOf(XElement before)
    {
        // The edge's own shape and length are optional, and so is the lane opposite, which would have to be cut too.
        before.Attributes().Where(attribute => attribute.Name.LocalName is "shape" or "length" or "bidi").Remove();
        before.Descendants("neigh").Remove();
        var after = new XElement(before);
        before.Descendants("stopOffset").Remove();
        before.SetAttributeValue("to", meter.Id);
        after.SetAttributeValue("id", meter.EdgeAfter);
        after.SetAttributeValue("from", meter.Id);

        var cuts = new List<Polyline.Point>();
        foreach (var (index, (first, second)) in before.Elements("lane").Zip(after.Elements("lane")).Index())
        {
            var (upstream, downstream) = Polyline.Parse((string?)first.Attribute("shape") ?? "").CutAt(meter.Cut / meter.EdgeLength);
            first.SetAttributeValue("length", XmlFile.Text(meter.Cut));
            first.SetAttributeValue("shape", upstream.ToString());
            second.SetAttributeValue("id", meter.LaneAfter(index));
            second.SetAttributeValue("length", XmlFile.Text(meter.EdgeLength - meter.Cut));
            second.SetAttributeValue("shape", downstream.ToString());
            cuts.Add(downstream.Points[0]);
        }

        _stopLine = new Polyline([cuts[0], cuts[^1]]);
        return [before, after];
    }

    private XElement[] ProgramAndJunctionOnce()
    {
        if (_hasJunction)
        {
            return [];
        }

        _hasJunction = true;
        var program = Element("tlLogic", ("id", meter.Id), ("type", "static"), ("programID", "0"), ("offset", 0));
        program.Add(Element("phase", ("duration", GreenSeconds), ("state", meter.State('G'))));

        var place = _stopLine.Points[0];
        var junction = Element(
            "junction",
            ("id", meter.Id),
            ("type", "traffic_light"),
            ("x", XmlFile.Text(place.X)),
            ("y", XmlFile.Text(place.Y)),
            ("incLanes", string.Join(' ', meter.Lanes.Select(lane => lane.Id))),
            ("intLanes", ""),
            ("shape", _stopLine.ToString()));
        var noFoes = meter.State('0');
        junction.Add(meter.Lanes.Select(lane => Element("request", ("index", lane.Index), ("response", noFoes), ("foes", noFoes), ("cont", 0))));
        return [program, junction];
    }

    private XElement[] ConnectionsOnce()
    {
        if (_hasConnections)
        {
            return [];
        }

        _hasConnections = true;
        return
        [
            .. meter.Lanes.Select(lane => Element(
                "connection",
                ("from", meter.Edge),
                ("to", meter.EdgeAfter),
                ("fromLane", lane.Index),
                ("toLane", lane.Index),
                ("tl", meter.Id),
                ("linkIndex", lane.Index),
                ("dir", "s"),
                ("state", "O"))),
        ];
    }

    private XElement FedFromMeter(XElement junction)
    {
        if (junction.Attribute("incLanes") is { } lanes)
        {
            lanes.Value = string.Join(' ', lanes.Value.Split(' ').Select(lane => meter.IndexOf(lane) is { } index ? meter.LaneAfter(index) : lane));
        }

        return junction;
    }

    private XElement StartingAfterMeter(XElement connection)
    {
        if ((string?)connection.Attribute("from") == meter.Edge)
        {
            connection.SetAttributeValue("from", meter.EdgeAfter);
        }

        return connection;
    }
}
