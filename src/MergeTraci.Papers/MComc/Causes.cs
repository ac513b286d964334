namespace MergeTraci.Papers.MComc;

/// <summary>The likely causes of values that do not reproduce, by what differs and whether ours is the higher.</summary>
internal static class Causes
{
    public const string Reduction = "A reduction is the ratio of two delays, and differs where they do; the tables of delays give the causes.";

    public const string Trend = "With many CAVs the demand is close to the jam's discharge. "
        + "A few per cent less discharge then decides whether the mainline recovers, as the paper's does, or its queue grows.";

    public const string Discharge = "Our throughput also covers the time before the mainline breaks down, which varies widely with the seed. "
        + "The published value holds only if the ramp was served in full.";

    public static string ControlledDelay(Part part, bool higher) => (part.Name, higher) switch
    {
        ("Ramp", true) => "Ramp delay is mostly the wait for a platoon to fill and for a CAV that can open its gap. The paper leaves open what happens when none qualifies or a cycle is still under way; here the platoon waits.",
        ("Mainline", true) => "IDM drivers cannot hold 120 km/h at these flows, which costs 3 to 8 s with no ramp traffic at all, about as much as the paper reports in all. "
            + "This road's Poisson arrivals bunch them, which adds about 1 s. The gaps here also allow for a platoon that stretches as it starts from rest.",
        (_, true) => "Overall delay is the mean of the mainline's and the ramp's, weighted by their flows. The mainline's has a floor: IDM drivers cannot hold 120 km/h at these flows, which costs 3 to 8 s with no ramp traffic at all.",
        _ => "The paper's rules for the micro level are incomplete, and those chosen here cost less in this scenario.",
    };

    public static string UncontrolledDelay(Part part, bool higher) => (part.IsRamp, higher) switch
    {
        (true, false) => "Once the mainline crawls, impatient ramp drivers pass its queue and push in at the lane's end with little wait. "
            + "Patient drivers would wait hardly longer, and the merge then carries far less than the paper's.",
        (true, true) => "While a dense mainline flows at full speed, a driver who has stopped at the give-way line can wait minutes for a gap. "
            + "How long that lasts varies widely with the seed.",
        (false, true) => "The ramp is served almost without a wait, so the mainline bears the whole shortfall of the merge. "
            + "Where demand is near the discharge, a jam that forms early in a run also stays to its end.",
        (false, false) => "The mainline breaks down at a time that varies widely with the seed, and in a few runs not at all. "
            + "Until then the ramp waits, and those who are still waiting at the end are left out of the delay.",
    };

    public static string AlineaDelay(Part part, bool higher) => (part.IsRamp, higher) switch
    {
        (true, false) or (false, true) => "The printed set-point of 28% lies above these drivers' occupancy at capacity, about 20%. So the meter holds traffic back only once the mainline has broken down.",
        _ => "The paper places neither the signal nor the detector. Where they lie, and how the merge behind the signal behaves, decide how the delay is shared between ramp and mainline.",
    };

    public static string Risk(Treatment treatment, bool higher) => (treatment, higher) switch
    {
        (Treatment.MComc, true) => "Human drivers close in on a facilitating vehicle as it slows, and on the wave behind it. The paper names the first effect, but finds it smaller.",
        (Treatment.MComc, false) => "The few seconds that the paper reports come from single events.",
        _ => "These times grow with the number and sharpness of stop-and-go waves, which follow from the baseline's merging at the lane's end and from the human drivers' reaction time.",
    };
}
