namespace MergeTraci.Bridge;

/// <summary>What Python says of the whole run. It follows the merges' parts as JSON, and only when it is new.</summary>
internal sealed record CorridorNews(string[] Notes, string[] Warnings, Dictionary<string, double> Measures)
{
    public static void Take(ReadOnlySpan<byte> json, CorridorContext context)
    {
        if (json.IsEmpty)
        {
            return;
        }

        var news = BridgeJson.Read<CorridorNews>(json);
        Array.ForEach(news.Notes, context.Note);
        Array.ForEach(news.Warnings, context.Warn);
        foreach (var (name, value) in news.Measures)
        {
            context.Report(name, value);
        }
    }
}
