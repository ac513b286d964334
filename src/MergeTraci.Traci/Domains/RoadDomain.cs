namespace MergeTraci.Traci;

/// <summary>What edges and lanes share.</summary>
public abstract class RoadDomain : ObservingDomain
{
    private protected RoadDomain(TraciClient client, TraciDomain kind)
        : base(client, kind)
    {
    }

    /// <summary>The share of its length that vehicles covered.</summary>
    public Readable<double> LastStepOccupancy => field ??= new(this, 0x13);

    /// <summary>The number of vehicles below 0.1 m/s.</summary>
    public Readable<int> LastStepHaltingNumber => field ??= new(this, 0x14);

    /// <summary>The mean length of the vehicles.</summary>
    public Readable<double> LastStepLength => field ??= new(this, 0x15);

    /// <summary>The sum of the vehicles' waiting times.</summary>
    public Readable<double> WaitingTime => field ??= new(this, 0x7a);

    /// <summary>Its length over the mean speed.</summary>
    public Readable<double> TravelTime => field ??= new(this, 0x5a);

    /// <summary>The vehicles that wait to be inserted on it.</summary>
    public Readable<IReadOnlyList<string>> PendingVehicles => field ??= new(this, 0x94);

    /// <summary>The CO₂ emitted on it in the last step, in mg/s.</summary>
    public Readable<double> CO2Emission => field ??= new(this, 0x60);

    /// <summary>The CO emitted on it in the last step, in mg/s.</summary>
    public Readable<double> COEmission => field ??= new(this, 0x61);

    /// <summary>The hydrocarbons emitted on it in the last step, in mg/s.</summary>
    public Readable<double> HCEmission => field ??= new(this, 0x62);

    /// <summary>The particles emitted on it in the last step, in mg/s.</summary>
    public Readable<double> PMxEmission => field ??= new(this, 0x63);

    /// <summary>The nitrogen oxides emitted on it in the last step, in mg/s.</summary>
    public Readable<double> NOxEmission => field ??= new(this, 0x64);

    /// <summary>The fuel used on it in the last step, in mg/s.</summary>
    public Readable<double> FuelConsumption => field ??= new(this, 0x65);

    /// <summary>The noise made on it in the last step, in dB(A).</summary>
    public Readable<double> NoiseEmission => field ??= new(this, 0x66);

    /// <summary>The electricity used on it in the last step, in Wh/s.</summary>
    public Readable<double> ElectricityConsumption => field ??= new(this, 0x71);

    /// <summary>Its heading at a distance from its start or, without one, from its start to its end. From SUMO 1.18.</summary>
    public double GetAngle(string id, double position = Unset)
    {
        Require(Releases.V18);
        return Get<double>(0x43, id, position);
    }
}
