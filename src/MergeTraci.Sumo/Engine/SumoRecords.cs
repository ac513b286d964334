using MergeTraci.Core;

namespace MergeTraci.Sumo;

/// <summary>What SUMO's own trip, statistics and collision outputs say of a run that has ended.</summary>
internal sealed class SumoRecords
{
    private Mean _delay;
    private Mean _earlyDue;

    /// <exception cref="InputException">A file is missing or cut short.</exception>
    public SumoRecords(RunInputs inputs, string folder)
    {
        void Read(string option, Action<XmlInput> take) => XmlInput.Read(Path.Combine(folder, (string)inputs.Options[option]!), int.MaxValue, input =>
        {
            while (input.NextElement())
            {
                take(input);
            }

            return true;
        });

        Read("tripinfo-output", input => TakeTrip(input, inputs.Begin, inputs.Setup.Engine.StepSeconds));
        Read("statistic-output", TakeTotals);
        HashSet<(string, string)> pairs = [];
        Read("collision-output", input => pairs.Add(CollisionCount.Pair(input.Required("collider"), input.Required("victim"))));
        CollidedPairs = pairs.Count;
    }

    public int Finished { get; private set; }

    public int Running { get; private set; }

    public int Waiting { get; private set; }

    public int Teleports { get; private set; }

    public int CollidedPairs { get; }

    /// <summary>Time loss plus depart delay, as a mean over the finished trips that began within the run.</summary>
    public double? Delay => _delay.Value;

    /// <summary>The mean time from when a vehicle was due until the first step in which it could enter.</summary>
    public double EarlyDueSeconds => _earlyDue.Value ?? 0;

    private static double Seconds(XmlInput input, string name) => SumoTime.Parse(input.Required(name)) ?? throw input.Error($"{name} is not a time.");

    private void TakeTrip(XmlInput input, double begin, double stepSeconds)
    {
        // A trip that has not ended arrives at -1.
        if (input.Reader.Name != "tripinfo" || input.Required("arrival").StartsWith('-'))
        {
            return;
        }

        Finished++;
        if (Seconds(input, "depart") >= begin)
        {
            var wait = Seconds(input, "departDelay");
            _delay.Add(Seconds(input, "timeLoss") + wait);
            _earlyDue.Add((double)((decimal)wait % (decimal)stepSeconds));
        }
    }

    private void TakeTotals(XmlInput input)
    {
        if (input.Reader.Name == "vehicles")
        {
            Running = (int)input.Number("running");
            Waiting = (int)input.Number("waiting");
        }
        else if (input.Reader.Name == "teleports")
        {
            Teleports = (int)input.Number("total");
        }
    }
}
