namespace MergeTraci.Core;

/// <summary>Says that an option, or each one in a section, has no effect where all these circumstances hold. A user who sets it there is told so.</summary>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true)]
internal sealed class UnusedWhenAttribute(params Circumstance[] circumstances) : Attribute
{
    /// <summary>For an option that a controller may still read.</summary>
    public const string Vehicles = "the vehicles";

    public IReadOnlyList<Circumstance> Circumstances => circumstances;

    /// <summary>What it has no effect on, where that is less than the whole run.</summary>
    public string? On { get; set; }
}

/// <summary>A fact about a run that leaves some options without effect.</summary>
internal enum Circumstance
{
    BuiltinEngine,
    SumoEngine,
    NoRecording,
    NoRunOn,
    NoNetwork,
    OwnNetwork,
    OneMainlineLane,
    NoLaneChangeBan,
    NoFeeder,
    RampLengthsListed,
    RampFlowsCounted,
    NoAccelerationLane,
    NoGiveWay,
    NoGiveWayEnd,
    OwnVehicles,
    DrawnVehicles,
    CavsByType,
    NoCavs,
    NoHumans,
    NoTrucks,
    CavsHaveOwnGaps,
    CruiseControl,
    NotCacc,
    CavVehicle,
    NoCavVehicle,
    NoJamMemory,
    EvenArrivals,
    ReplacedByProfile,
    NoDemandFile,
    IdmModel,
    W99Model,
    NotW99Model,
    Lc2013Model,
    FullImpatience,
    NoSuddenBraking,
    AllVehiclesSeen,
    NoControl,
    PythonObject,
    DemandUnread,
    LoopsUnread,
    NoVehicleCommands,
    NoLoweredLimit,
    NoSigns,
    SetPointFromDiagram,
    SpeedPinned,
    PlanPinned,
    ReadingOverridden,
    FirstInFirstOut,
}
