namespace MergeTraci.Papers.MComc;

/// <summary>The likely causes of values that do not reproduce, by what differs and whether ours is the higher.</summary>
internal static class Causes
{
    public const string Reduction = "A reduction is the ratio of two delays, and differs where they do; the tables of delays give the causes.";

    public const string Trend = "With many CAVs, either the mainline keeps flowing and the ramp stands, or it breaks down and discharges too little to recover. In the paper both roads keep flowing at 1800-500-0.9.";

    public static string ControlledDelay(Part part, bool higher) => (part.Name, higher) switch
    {
        ("Ramp", true) => "Ramp delay is mostly the wait for a platoon to fill and for a CAV that can open its gap. The paper leaves open what happens when none qualifies or a cycle is still under way; here the platoon waits.",
        ("Mainline", true) => "IDM drivers cannot hold 120 km/h at these flows, which costs 3 to 8 s with no ramp traffic at all, about as much as the paper reports in all. The gaps here also allow for a platoon that stretches as it starts from rest.",
        (_, true) => "Overall delay is the mean of the mainline's and the ramp's, weighted by their flows. The mainline's has a floor: IDM drivers cannot hold 120 km/h at these flows, which costs 3 to 8 s with no ramp traffic at all.",
        _ => "The paper's rules for the micro level are incomplete, and those chosen here cost less in this scenario.",
    };

    public static string UncontrolledDelay(Part part, bool higher) => part.IsRamp
        ? "How a jam's delay is shared between ramp and mainline depends on how readily ramp drivers get in, which the paper does not say. Here they cut into the crawling mainline, and the lock-up rule frees one who is stuck at the dead end."
        : higher
            ? "The mainline breaks down, and its delay then follows from how fast the queue discharges past the dead end. That depends on lane-change behaviour and on a lock-up rule, which the paper does not fully give. The mean also rises with the length of a run, which it does not give at all."
            : "The mainline breaks down later or less deeply here. When it does depends on lane-change behaviour at the dead end, and a short run spends more of its time before the queue has grown.";

    public static string FittedDelay(Part part, bool higher) => (part.IsRamp, higher) switch
    {
        (true, true) => "A CAV has no impatience, and often stands at the dead end until the lock-up rule lets it in. So the ramp's delay tends to grow with the CAV share.",
        (true, false) => "The paper's ramp delay is high where its mainline keeps flowing and leaves no gaps. Here the mainline breaks down, and ramp drivers cut into the queue.",
        _ => "The mainline breaks down in nearly every run, at a time that varies widely with the seed, and its queue still grows when the run ends. The fitted length of a run sets the level of the delay, but not how it varies between scenarios.",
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
        _ => "These times grow with the number and sharpness of stop-and-go waves, which follow from the baseline's lane changes at the dead end and from the human drivers' reaction time.",
    };
}
