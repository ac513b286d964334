using System.Globalization;
using Attributes = System.Collections.Generic.OrderedDictionary<string, string>;

namespace MergeTraci.Sumo;

/// <summary>Keeps the user's routes, signs, detectors and stops where they were, once an <see cref="AddedMeter"/> has cut their edge in two.</summary>
internal sealed class MeteredReferences(AddedMeter meter)
{
    private const string Mend = "Move the meter with Network.MeterMetres, or add a signal with netedit.";

    /// <summary>The attributes that give a place on the element's lane or edge.</summary>
    private static readonly string[] Places = ["pos", "position", "startPos", "endPos"];

    /// <summary>Changes the attributes of the present element of a route or additional file.</summary>
    public void Apply(XmlInput input, string element, Attributes attributes)
    {
        switch (element)
        {
            case "route" or "walk" or "edgeData" or "laneData":
                ReplaceIn(attributes, "edges", edge => edge == meter.Edge ? [edge, meter.EdgeAfter] : [edge]);
                break;
            case "variableSpeedSign":
                ReplaceIn(attributes, "lanes", BothParts);
                break;
            case "vehicle" or "trip" or "flow":
                RefuseEdgeNumbers(input, attributes);
                MoveArrival(attributes);
                break;
            case "laneAreaDetector" or "e2Detector":
                MoveAreaDetector(attributes);
                break;
            case "calibrator" when IsOnCutEdge(attributes):
                throw input.Error($"a calibrator works the whole of edge {meter.Edge}, which Network.AddMeter would cut in two. {Mend}");
            case not ("interval" or "edge" or "lane") when IsOnCutEdge(attributes):
                MovePlaces(input, element, attributes);
                break;
        }
    }

    private static void ReplaceIn(Attributes attributes, string name, Func<string, string[]> replace)
    {
        if (attributes.TryGetValue(name, out var list))
        {
            attributes[name] = string.Join(' ', Words(list).SelectMany(replace));
        }
    }

    private static string[] Words(string list) => list.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static double? Number(Attributes attributes, string name) =>
        double.TryParse(attributes.GetValueOrDefault(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static void RefuseEdgeNumbers(XmlInput input, Attributes attributes)
    {
        if (Number(attributes, "departEdge") > 0 || Number(attributes, "arrivalEdge") is not null)
        {
            throw input.Error("departEdge and arrivalEdge count a route's edges, and Network.AddMeter adds one. Shorten the route instead, or add a signal with netedit.");
        }
    }

    private string[] BothParts(string lane) => meter.IndexOf(lane) is { } index ? [lane, meter.LaneAfter(index)] : [lane];

    private bool IsOnCutEdge(Attributes attributes) => attributes.GetValueOrDefault("edge") == meter.Edge || meter.IndexOf(attributes.GetValueOrDefault("lane")) is not null;

    /// <summary>A place on the whole edge. SUMO counts a negative one back from the end.</summary>
    private double? PlaceOf(Attributes attributes, string name) => Number(attributes, name) is { } place ? (place < 0 ? meter.EdgeLength + place : place) : null;

    private void MoveArrival(Attributes attributes)
    {
        if (attributes.GetValueOrDefault("to") != meter.Edge)
        {
            return;
        }

        var place = PlaceOf(attributes, "arrivalPos");
        var isAfterMeter = !(place <= meter.Cut);
        attributes["to"] = isAfterMeter ? meter.EdgeAfter : meter.Edge;
        if (place is { } arrival)
        {
            attributes["arrivalPos"] = XmlFile.Text(isAfterMeter ? arrival - meter.Cut : arrival);
        }
    }

    /// <summary>A loop, a stop or a stopping place lies wholly on one part. Without an end of its own, it ends with the edge.</summary>
    private void MovePlaces(XmlInput input, string element, Attributes attributes)
    {
        var places = Places.Where(name => PlaceOf(attributes, name) is not null).ToDictionary(name => name, name => PlaceOf(attributes, name)!.Value);
        var isPoint = places.ContainsKey("pos") || places.ContainsKey("position");
        var end = isPoint ? places.Values.Max() : places.GetValueOrDefault("endPos", meter.EdgeLength);
        var start = isPoint || element == "stop" ? places.Values.Append(end).Min() : places.GetValueOrDefault("startPos", 0);
        if (start < meter.Cut && end > meter.Cut)
        {
            throw input.Error($"this <{element}> reaches across the stop line that Network.AddMeter would put on edge {meter.Edge}. {Mend}");
        }

        var isAfterMeter = end > meter.Cut;
        foreach (var (name, place) in places)
        {
            attributes[name] = XmlFile.Text(isAfterMeter ? place - meter.Cut : place);
        }

        if (isAfterMeter && meter.IndexOf(attributes.GetValueOrDefault("lane")) is { } index)
        {
            attributes["lane"] = meter.LaneAfter(index);
        }

        if (isAfterMeter && attributes.ContainsKey("edge"))
        {
            attributes["edge"] = meter.EdgeAfter;
        }
    }

    /// <summary>Such a detector may cover several lanes in a row, from pos on the first to endPos on the last.</summary>
    private void MoveAreaDetector(Attributes attributes)
    {
        List<string> lanes = [.. Words(attributes.GetValueOrDefault("lanes") ?? attributes.GetValueOrDefault("lane") ?? "")];
        if (lanes.All(lane => meter.IndexOf(lane) is null))
        {
            return;
        }

        var length = lanes.Count == 1 ? Number(attributes, "length") : null;
        double? start = meter.IndexOf(lanes[0]) is null ? null : PlaceOf(attributes, "pos") ?? (PlaceOf(attributes, "endPos") - length) ?? 0;
        double? end = meter.IndexOf(lanes[^1]) is null ? null : PlaceOf(attributes, "endPos") ?? (start + length) ?? meter.EdgeLength;
        lanes = [.. lanes.SelectMany(BothParts)];
        if (start is { } first)
        {
            lanes.RemoveRange(0, first >= meter.Cut ? 1 : 0);
            attributes["pos"] = XmlFile.Text(first >= meter.Cut ? first - meter.Cut : first);
        }

        if (end is { } last)
        {
            lanes.RemoveRange(lanes.Count - 1, last <= meter.Cut ? 1 : 0);
            attributes["endPos"] = XmlFile.Text(last <= meter.Cut ? last : last - meter.Cut);
        }

        attributes.Remove("lane");
        attributes.Remove("lanes");
        attributes.Remove("length");

        // SUMO continues a detector on one lane by itself, where its length reaches beyond that lane.
        var reachesOn = length is not null && (start < 0 || end > meter.EdgeLength);
        if (reachesOn)
        {
            attributes["lane"] = start < 0 ? lanes[^1] : lanes[0];
            attributes["length"] = XmlFile.Text(length!.Value);
            attributes.Remove(start < 0 ? "pos" : "endPos");
        }
        else
        {
            attributes[lanes.Count == 1 ? "lane" : "lanes"] = string.Join(' ', lanes);
        }
    }
}
