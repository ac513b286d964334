using System.Globalization;
using System.Text;
using MergeTraci.Traci;

namespace MergeTraci.Sumo;

/// <summary>The present speed limit of every lane in SUMO's network. Variable speed signs and calibrators change those of their lanes.</summary>
internal sealed class LaneLimits
{
    private const byte SignLanes = 0x30;

    private readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> _byLane;
    private readonly TraciBatch _questions = new();
    private readonly SumoSession _session;

    public LaneLimits(SumoSession session)
    {
        _session = session;
        var lanes = IdsIn(TraciDomain.Lane);
        var speeds = Ask(TraciDomain.Lane, VariableId.MaxSpeed, lanes, value => value.ReadDouble());
        _byLane = lanes.Zip(speeds).ToDictionary().GetAlternateLookup<ReadOnlySpan<char>>();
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
        _byLane.Dictionary[Find(result.Id)] = values.Next().ReadDouble();
    }

    /// <summary>A lane's id as text, without making a new string.</summary>
    public string Find(ReadOnlySpan<byte> laneId)
    {
        var letters = laneId.Length <= 512 ? stackalloc char[laneId.Length] : new char[laneId.Length];
        return _byLane.TryGetValue(letters[..Encoding.UTF8.GetChars(laneId, letters)], out var lane, out _)
            ? lane
            : throw new TraciProtocolException($"SUMO reported on the lane {Encoding.UTF8.GetString(laneId)}, which is not in its network.");
    }

    public double Of(string lane) => _byLane.Dictionary[lane];

    private IEnumerable<string> LanesOf(string edge) => Enumerable.Range(0, int.MaxValue)
        .Select(index => string.Create(CultureInfo.InvariantCulture, $"{edge}_{index}"))
        .TakeWhile(_byLane.Dictionary.ContainsKey);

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
