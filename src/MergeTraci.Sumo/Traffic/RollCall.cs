using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>
/// Has SUMO report on every vehicle of a generated road after a step. It answers a question in less than half the time that it takes over a subscribed
/// variable, but logs an error for a vehicle that has gone. So a vehicle is asked for as long as it is sure to stay, and then subscribed to.
/// </summary>
internal sealed class RollCall(RunInputs inputs)
{
    private readonly List<Question> _asked = new(1024);
    private readonly double _stepSeconds = inputs.Setup.Engine.StepSeconds;
    private readonly double _end = inputs.Places[^1].PositionMetres + inputs.Roads[^1].Site.End;

    public int Count => _asked.Count;

    /// <summary>Adds the step to a batch, with the subscriptions before it and the questions after it.</summary>
    public void Step(ReadOnlySpan<TrackedVehicle> vehicles, TraciBatch batch)
    {
        foreach (var vehicle in vehicles)
        {
            if (!vehicle.IsSubscribed && !IsSureToStay(vehicle))
            {
                batch.Subscribe(TraciDomain.Vehicle, vehicle.Name, Reading.Variables);
                vehicle.IsSubscribed = true;
            }
        }

        batch.StepFirst();
        _asked.Clear();
        foreach (var vehicle in vehicles)
        {
            if (!vehicle.IsSubscribed)
            {
                Ask(vehicle, batch);
            }
        }
    }

    /// <summary>The answers on one of those who were asked. False if it has gone.</summary>
    public bool TryRead(int index, TraciReply reply, out TrackedVehicle vehicle, out Reading reading)
    {
        var question = _asked[index];
        vehicle = question.Vehicle;
        var isThere = !reply.IsRefused(question.Command);
        reading = isThere ? Read(reply, question) : default;
        return isThere;
    }

    /// <summary>Adds every question on a vehicle of which nothing is known yet.</summary>
    public static void AskAll(TrackedVehicle vehicle, TraciBatch batch) => Add(new Question(vehicle, batch.Count), batch);

    /// <summary>The answers to <see cref="AskAll"/>, which start at a command.</summary>
    public static Reading ReadAll(TrackedVehicle vehicle, TraciReply reply, int command) => Read(reply, new Question(vehicle, command));

    private bool IsSureToStay(TrackedVehicle vehicle) =>
        vehicle.Lane is not null && vehicle.Home.View!.Offset + Furthest(vehicle) < (vehicle.Facts.ExitMetres ?? _end);

    private void Ask(TrackedVehicle vehicle, TraciBatch batch)
    {
        var staysOnEdge = Furthest(vehicle) < vehicle.Lane!.End;
        var question = new Question(vehicle, batch.Count) { KnowsLane = staysOnEdge && vehicle.Lane.IsSingle };
        _asked.Add(question);
        Add(question, batch);
    }

    private static void Add(in Question question, TraciBatch batch)
    {
        foreach (var variable in Reading.Variables)
        {
            if (variable != VariableId.LaneId || !question.KnowsLane)
            {
                batch.Get(TraciDomain.Vehicle, variable, question.Vehicle.Name);
            }
        }
    }

    private static Reading Read(TraciReply reply, scoped in Question question)
    {
        var (vehicle, command) = question;
        return new Reading
        {
            LaneId = question.KnowsLane ? vehicle.Lane!.Utf8Id : reply.Value(command++).ReadUtf8(),
            LanePosition = reply.Value(command++).ReadDouble(),
            Speed = reply.Value(command).ReadDouble(),
        };
    }

    /// <summary>A place that it cannot reach in the next step: twice as far as its driver or a command can take it.</summary>
    private double Furthest(TrackedVehicle vehicle)
    {
        const double MarginMetres = 1;
        var fastest = Math.Max(vehicle.Speed + (vehicle.Facts.Abilities.Acceleration * _stepSeconds), vehicle.Told.Speed ?? 0);
        return vehicle.Position + (2 * fastest * _stepSeconds) + MarginMetres;
    }

    /// <summary>What is asked about a vehicle, from a command of the batch on.</summary>
    private readonly record struct Question(TrackedVehicle Vehicle, int Command)
    {
        public bool KnowsLane { get; init; }
    }
}
