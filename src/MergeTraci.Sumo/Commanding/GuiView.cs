using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>Points sumo-gui at the merge. It starts on the whole network, where vehicles are too small to see.</summary>
internal static class GuiView
{
    private const byte ShapeVariable = 0x4e;
    private const byte BoundaryVariable = 0xa3;
    private const double HalfWidthMetres = 300;

    public static void ShowMerge(SiteRoad road, SumoSession session)
    {
        var batch = new TraciBatch();
        batch.Get(TraciDomain.Lane, ShapeVariable, road.Along(1).First(lane => lane.Start >= 0).Id);
        var (x, y) = session.Send(batch).Value(0).ReadShape()[0];

        // A refusal costs only the view.
        batch.Set(TraciDomain.Gui, BoundaryVariable, "View #0").WriteShape([new(x - HalfWidthMetres, y - (HalfWidthMetres / 3)), new(x + HalfWidthMetres, y + (HalfWidthMetres / 3))]);
        session.Send(batch);
    }
}
