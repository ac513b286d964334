namespace MergeTraci.Sumo;

/// <summary>
/// Works out a vehicle's place on its lane from its speeds, by SUMO's ballistic update, which saves a question. SUMO's own figure is
/// asked for wherever that update may not hold, and every few seconds. If the two ever part, the reckoning ends and the run says so.
/// </summary>
internal sealed class Reckoning(RunInputs inputs)
{
    private const int MostSteps = 25;
    private const double ToleranceMetres = 1e-6;

    private readonly double _stepSeconds = inputs.Setup.Engine.StepSeconds;

    private bool _isOn = inputs.Options["step-method.ballistic"] is true;

    /// <summary>The furthest that a reckoned place was found to be off, or null if none was.</summary>
    public double? WorstMetres { get; private set; }

    /// <summary>Whether the update is sure to hold in the next step: not for a vehicle that may stop within it, or be moved to another lane.</summary>
    public bool Holds(TrackedVehicle vehicle)
    {
        var stopping = 2 * vehicle.Facts.Abilities.EmergencyDeceleration * _stepSeconds;
        return vehicle.LanePosition is not null && vehicle.Told.Lane is null && vehicle.Speed > stopping && !(vehicle.Told.Speed <= stopping);
    }

    public bool MayGoOn(TrackedVehicle vehicle) => _isOn && vehicle.StepsReckoned < MostSteps;

    /// <summary>The operations are in SUMO's order, so that the last digit is SUMO's too.</summary>
    public double PlaceAt(TrackedVehicle vehicle, double speed)
    {
        var acceleration = (speed - vehicle.Speed) / _stepSeconds;
        return vehicle.LanePosition!.Value + ((vehicle.Speed + (0.5 * (acceleration * _stepSeconds))) * _stepSeconds);
    }

    /// <summary>Holds the reckoning against SUMO's figure, after a step in which the update held.</summary>
    public void Check(TrackedVehicle vehicle, double speed, double sumos)
    {
        var error = Math.Abs(PlaceAt(vehicle, speed) - sumos);
        if (vehicle.StepsReckoned > 0 && error > ToleranceMetres)
        {
            WorstMetres = Math.Max(WorstMetres ?? 0, error);
            _isOn = false;
        }
    }
}
