using MergeTraci.Control.Hierarchical;

namespace MergeTraci.Papers.Hierarchical;

/// <summary>One vehicle at the start of a control period. The first vehicle's gap is NaN.</summary>
internal readonly record struct Sample(double Position, double Speed, double Acceleration, double Gap);

/// <summary>One run of the paper's point-mass model, recorded.</summary>
internal sealed class MergeTrial
{
    /// <summary>The vehicles are in equilibrium once every speed stays this close to the first one's, in m/s.</summary>
    public const double SettledWithin = 0.1;

    public MergeTrial(MergeSetting setting, Decision decision)
    {
        var merge = new PointMassMerge(setting).Under(decision);
        (Decision, Numbers) = (decision, [.. merge.Order.Select(vehicle => vehicle.Id)]);
        while (merge.Time < PointMassMerge.Duration)
        {
            Times.Add(merge.Time);
            Lateral.Add(merge.Lateral);
            var order = merge.Order;
            Sample[] before = [.. order.Select((vehicle, i) => new Sample(vehicle.Position, vehicle.Speed, 0, i == 0 ? double.NaN : order[i - 1].Position - order[i - 1].Length - vehicle.Position))];
            merge.Step();
            Samples.Add([.. before.Zip(order, (sample, vehicle) => sample with { Acceleration = vehicle.Accelerations[0] })]);
        }

        (Start, MergingTime) = (merge.Ramp.LaneChangeStart, merge.MergingTime);
    }

    public Decision Decision { get; }

    public int Rank => Decision.Place + 1;

    /// <summary>The vehicles' numbers in the merging order. The mainline's are 1 to 5.</summary>
    public int[] Numbers { get; }

    public List<double> Times { get; } = [];

    public List<double> Lateral { get; } = [];

    /// <summary>For each time, the vehicles in the merging order.</summary>
    public List<Sample[]> Samples { get; } = [];

    /// <summary>When the lane change started.</summary>
    public double? Start { get; }

    public double? MergingTime { get; }

    public double SettlingTime => Times[Math.Min(Times.Count - 1, 1 + Samples.FindLastIndex(all => all.Any(sample => Math.Abs(sample.Speed - all[0].Speed) > SettledWithin)))];

    /// <summary>The least gap between any two neighbours in the order from the start of the lane change on.</summary>
    public double LeastGap => Samples.Skip(IndexOf(Start)).SelectMany(all => all.Skip(1)).Select(sample => sample.Gap).DefaultIfEmpty(double.NaN).Min();

    /// <summary>The smaller of the ramp vehicle's two gaps at a time.</summary>
    public double GapAt(double? time) => Samples.ElementAtOrDefault(IndexOf(time))?.Skip(Decision.Place).Take(2).Min(sample => sample.Gap) ?? double.NaN;

    /// <summary>The number of samples before a time, or of all where there is none.</summary>
    public int IndexOf(double? time) => Times.Count(each => !(each >= time));
}

/// <summary>One of the 25 scenarios under both methods.</summary>
internal sealed class MergeCase
{
    public MergeCase(int number)
    {
        (Number, Setting) = (number, MergeSetting.All[number - 1]);
        var model = new PointMassMerge(Setting);
        var decision = model.Decide();
        Predicted = model.Predict(decision);
        EquallyGood = [.. new DecisionMaker(model.Rules).Delays.Where(delay => model.Predict(decision with { AdaptationDelay = delay }) == Predicted)];
        Fifo = new MergeTrial(Setting, PointMassMerge.FirstInFirstOut);
        Chosen = decision == Fifo.Decision ? Fifo : new MergeTrial(Setting, decision);
    }

    public int Number { get; }

    public MergeSetting Setting { get; }

    /// <summary>When the decision-maker expects the lane change to start.</summary>
    public double? Predicted { get; }

    /// <summary>The speed-adaptation instants that give the same prediction at the chosen rank.</summary>
    public double[] EquallyGood { get; }

    public MergeTrial Chosen { get; }

    public MergeTrial Fifo { get; }

    public double? Gain => Fifo.MergingTime - Chosen.MergingTime;

    public MergeTrial Under(int rank, double adaptation) => new(Setting, new Decision(rank - 1, adaptation));
}
