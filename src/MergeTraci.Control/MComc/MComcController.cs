using MergeTraci.Control.Platooning;
using MergeTraci.Core;

namespace MergeTraci.Control.MComc;

/// <summary>M-CoMC (Zhu et al. 2024): coordinated merging in traffic with human drivers.</summary>
internal sealed class MComcController(MComcOptions options) : PlatoonController("M-CoMC", "Controller.MComc")
{
    /// <summary>In metres: the furthest that the paper lets a speed change lie.</summary>
    private const double AmpleMainline = 1500;

    protected override bool NotesLateStart => true;

    protected override bool StandsAside => options.StandsAside;

    protected override IPlatoonPlanner CreatePlanner(ControlContext context) => options.FitToRoad
        ? new FittingPlanner(options, context.Site, context.Drivers)
        : new MComcPlanner(options, context.Site, context.Drivers);

    protected override PlatoonRules CreateRules(ControlContext context) => new(context, options.BrakingMps2, options.MaxWaitSeconds)
    {
        MaxPlatoonSize = options.MaxPlatoonSize,
        MainlineIsShort = options.FitToRoad && -context.Site.MainlineStart < AmpleMainline,
    };
}
