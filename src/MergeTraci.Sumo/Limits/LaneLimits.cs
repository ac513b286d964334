using System.Globalization;
using System.Text;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>A lane anywhere in the user's network, with its present limit.</summary>
internal sealed class LimitedLane : Named
{
    public double Limit { get; set; }
}

/// <summary>The present speed limit of every lane in SUMO's network. Variable speed signs and calibrators change those of their lanes.</summary>
internal sealed class LaneLimits
{
    private const byte SignLanes = 0x30;

    private readonly NamedPool<LimitedLane> _byId = new();
    private readonly TraciBatch _questions = new();
    private readonly SumoSession _session;

    public LaneLimits(SumoSession session)
    {
        _session = session;
        var lanes = IdsIn(TraciDomain.Lane);
        var speeds = Ask(TraciDomain.Lane, VariableId.MaxSpeed, lanes, value => value.ReadDouble());
        foreach (var (lane, speed) in lanes.Zip(speeds))
        {
            _byId.Add(Encoding.UTF8.GetBytes(lane)).Limit = speed;
        }
    }

    /// <summary>Has SUMO report at every step on the lanes whose limit can change.</summary>
    public void Subscribe(TraciBatch batch)
    {
        var signed = Ask(TraciDomain.VariableSpeedSign, SignLanes, IdsIn(TraciDomain.VariableSpeedSign), value => value.ReadStrings());
        var calibrated = Ask(TraciDomain.Calibrator, VariableId.RoadId, IdsIn(TraciDomain.Calibrator), value => value.ReadString());
        foreach (var lane in signed.SelectMany(lanes => lanes).Concat(calibrated.SelectMany(LanesOf)).Distinct())
        {
            batch.Subscribe(TraciDomain.Lane, lane, [VariableId.MaxSpeed]);
        }
    }

    public void Update(SubscriptionResult result)
    {
        var values = result.Values;
        Find(result.Id).Limit = values.Next().ReadDouble();
    }

    public LimitedLane Find(ReadOnlySpan<byte> laneId) =>
        _byId.Find(laneId) ?? throw new TraciProtocolException($"SUMO reported on the lane {Encoding.UTF8.GetString(laneId)}, which is not in its network.");

    private IEnumerable<string> LanesOf(string edge) => Enumerable.Range(0, int.MaxValue)
        .Select(index => string.Create(CultureInfo.InvariantCulture, $"{edge}_{index}"))
        .TakeWhile(lane => _byId.Find(Encoding.UTF8.GetBytes(lane)) is not null);

    private string[] IdsIn(TraciDomain domain) => Ask(domain, VariableId.IdList, [""], value => value.ReadStrings())[0];

    private T[] Ask<T>(TraciDomain domain, byte variable, string[] ids, Func<TraciReader, T> read)
    {
        if (ids.Length == 0)
        {
            return [];
        }

        foreach (var id in ids)
        {
            _questions.Get(domain, variable, id);
        }

        var reply = _session.Send(_questions);
        return [.. Enumerable.Range(0, ids.Length).Select(index => read(reply.Value(index)))];
    }
}
