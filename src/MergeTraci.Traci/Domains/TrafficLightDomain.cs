namespace MergeTraci.Traci;

/// <summary>The traffic lights and rail signals.</summary>
public sealed class TrafficLightDomain : ObjectDomain
{
    internal TrafficLightDomain(TraciClient client)
        : base(client, TraciDomain.TrafficLight)
    {
    }

    /// <summary>The lights, a letter a link, such as "GrGr". A state that is set holds until a program is chosen.</summary>
    public Writable<string> RedYellowGreenState => field ??= new(this, 0x20);

    /// <summary>The program that runs.</summary>
    public Writable<string> Program => field ??= new(this, 0x29) { SetId = 0x23 };

    /// <summary>The index of the present phase.</summary>
    public Writable<int> Phase => field ??= new(this, 0x28) { SetId = 0x22 };

    /// <summary>The name of the present phase.</summary>
    public Writable<string> PhaseName => field ??= new(this, 0x1b);

    /// <summary>The whole duration of the present phase.</summary>
    public Readable<double> PhaseDuration => field ??= new(this, 0x24);

    /// <summary>The time for which the present phase has run. From SUMO 1.20.</summary>
    public Readable<double> SpentDuration => field ??= new(this, 0x38) { Since = Releases.V20 };

    /// <summary>The time at which the phase is due to end.</summary>
    public Readable<double> NextSwitch => field ??= new(this, 0x2d);

    /// <summary>The incoming lane of each link.</summary>
    public Readable<IReadOnlyList<string>> ControlledLanes => field ??= new(this, 0x26);

    /// <summary>The links of each letter of the state.</summary>
    public Readable<IReadOnlyList<IReadOnlyList<SignalLink>>> ControlledLinks => field ??= new(this, 0x27);

    /// <summary>Its programs.</summary>
    public Readable<IReadOnlyList<SignalProgram>> AllProgramLogics => field ??= new(this, 0x2b);

    /// <summary>Sets the time that is left of the present phase.</summary>
    public void SetPhaseDuration(string id, double remaining) => Set(0x24, id, remaining);

    /// <summary>Adds or replaces a program.</summary>
    public void SetProgramLogic(string id, SignalProgram program) => Set(0x2c, id, Codecs.Encode(program));

    /// <summary>The number of waiting persons that a phase would let cross.</summary>
    public int GetServedPersonCount(string id, int phaseIndex) => Get<int>(0x67, id, phaseIndex);

    /// <summary>The vehicles that block the way beyond a rail signal.</summary>
    public IReadOnlyList<string> GetBlockingVehicles(string id, int linkIndex) => Get<IReadOnlyList<string>>(0x25, id, linkIndex);

    /// <summary>The vehicles that also ask for the way beyond a rail signal.</summary>
    public IReadOnlyList<string> GetRivalVehicles(string id, int linkIndex) => Get<IReadOnlyList<string>>(0x30, id, linkIndex);

    /// <summary>The rivals that go first.</summary>
    public IReadOnlyList<string> GetPriorityVehicles(string id, int linkIndex) => Get<IReadOnlyList<string>>(0x31, id, linkIndex);

    /// <summary>A rail signal's constraints, for one trip or for all.</summary>
    public IReadOnlyList<SignalConstraint> GetConstraints(string id, string tripId = "") => Get<IReadOnlyList<SignalConstraint>>(0x2f, id, tripId);

    /// <summary>The constraints that wait for trips to pass a rail signal.</summary>
    public IReadOnlyList<SignalConstraint> GetConstraintsByFoe(string foeSignal, string foeId = "") =>
        Get<IReadOnlyList<SignalConstraint>>(0x34, foeSignal, foeId);

    /// <summary>Reverses a constraint, and gives those that were made to avoid a deadlock.</summary>
    public IReadOnlyList<SignalConstraint> SwapConstraints(string id, string tripId, string foeSignal, string foeId) =>
        GetCompound<IReadOnlyList<SignalConstraint>>(0x32, id, tripId, foeSignal, foeId);

    /// <summary>Has a train wait at a rail signal until another has passed a signal. From SUMO 1.19.</summary>
    public void AddConstraint(string id, string tripId, string foeSignal, string foeId, int type = 0, int limit = 0)
    {
        Require(Releases.V19);
        SetCompound(0x37, id, tripId, foeSignal, foeId, type, limit);
    }

    /// <summary>Removes the constraints that match; an empty text matches all.</summary>
    public void RemoveConstraints(string id, string tripId, string foeSignal, string foeId) => SetCompound(0x35, id, tripId, foeSignal, foeId);

    /// <summary>Drops the constraints that a rerouted train can no longer meet.</summary>
    public void UpdateConstraints(string vehicleId, string tripId = "") => Set(0x36, vehicleId, tripId);

    /// <summary>The calls on each phase of a NEMA controller.</summary>
    public IReadOnlyList<string> GetNemaPhaseCalls(string id) => Parameter("NEMA.phaseCall")[id].Split(',');

    /// <summary>Sets a NEMA controller's splits from its next cycle on.</summary>
    public void SetNemaSplits(string id, IReadOnlyList<double> splits) => Parameter("NEMA.splits")[id] = SumoText.Of(splits);

    /// <summary>Sets a NEMA controller's longest greens from its next cycle on.</summary>
    public void SetNemaMaxGreens(string id, IReadOnlyList<double> maxGreens) => Parameter("NEMA.maxGreens")[id] = SumoText.Of(maxGreens);

    /// <summary>Sets a NEMA controller's cycle length from its next cycle on.</summary>
    public void SetNemaCycleLength(string id, double cycleLength) => Parameter("NEMA.cycleLength")[id] = SumoText.Of(cycleLength);

    /// <summary>Sets a NEMA controller's offset.</summary>
    public void SetNemaOffset(string id, double offset) => Parameter("NEMA.offset")[id] = SumoText.Of(offset);

    /// <summary>Sets one letter of the state that SUMO has now.</summary>
    public void SetLinkState(string id, int linkIndex, char state)
    {
        var letters = RedYellowGreenState[id].ToCharArray();
        ArgumentOutOfRangeException.ThrowIfNegative(linkIndex);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(linkIndex, letters.Length);
        letters[linkIndex] = state;
        RedYellowGreenState[id] = new string(letters);
    }
}
