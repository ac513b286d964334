namespace MergeTraci.Core;

/// <summary>Says what became of a controller's speed limits that were above the posted ones, where a rule decides that.</summary>
internal sealed class LiftNotes(Site site, LimitLifting lifting)
{
    private readonly PostedLimits _ramp = new(site, Road.Ramp);
    private readonly PostedLimits _mainline = new(site, Road.Mainline);
    private bool _rampWasLifted;
    private bool _rampWasHeld;
    private bool _mainlineWasHeld;

    public IEnumerable<string?> Notes =>
    [
        _rampWasLifted ? "The controller lifted the ramp's limit, except where a class limit or a sign holds. Controller.KeepRoadRules=true forbids that." : null,
        _rampWasHeld ? Held("ramp") : null,
        _mainlineWasHeld ? Held("mainline") : null,
    ];

    public void Observe(Commands commands)
    {
        if (commands.RampSpeedLimit is { } ramp && _ramp.IsRaisedBy(ramp))
        {
            _rampWasLifted |= commands.MayLift(Road.Ramp);
            _rampWasHeld |= !commands.MayLift(Road.Ramp);
        }

        _mainlineWasHeld |= commands.MainlineSpeedLimit is { } mainline && _mainline.IsRaisedBy(mainline);
    }

    private string Held(string road) =>
        $"{(lifting == LimitLifting.Nowhere ? "Controller.KeepRoadRules: the" : "The")} controller set a limit on the {road} above the posted one. "
        + "The posted limit held wherever it was the lower.";
}
