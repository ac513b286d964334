using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MergeTraci.Bridge;

/// <summary>Environments that one message resets or steps together. envs/_wire.py reads and writes the same layout.</summary>
internal sealed class EnvironmentBatch : IDisposable
{
    /// <summary>In place of a seed to reset with. Any other negative number leaves the environment as it is.</summary>
    private const int Step = -1;

    private static readonly int OutcomeBytes = Unsafe.SizeOf<Outcome>();

    private readonly TaskShape _shape;
    private readonly IReadOnlyList<string> _meters;
    private readonly bool _hasOwnParts;
    private readonly RangedOption[] _ranged;
    private readonly Crew _crew;
    private readonly EpisodeSource _source;
    private readonly Member[] _members;
    private readonly Action<int> _advance;
    private readonly SharedFloats _observations;

    /// <summary>All the outcomes, then all the slots' ids.</summary>
    private readonly byte[] _answer;

    /// <summary>With own parts, each environment's snapshot after its length. Then any news, as JSON.</summary>
    private readonly ArrayBufferWriter<byte> _more = new();

    /// <summary>All the seeds. If any steps, all the actions follow and, with own parts, each environment's commands after their length.</summary>
    private ReadOnlyMemory<byte> _request;

    public EnvironmentBatch(EnvironmentOptions options, ScenarioLoader loader, CancellationToken cancellation)
    {
        _hasOwnParts = options.Task.HasOwnParts;
        _ranged = options.DescribeRanged();
        _crew = new Crew(options.Jobs ?? Environment.ProcessorCount);
        _source = new EpisodeSource(options, loader, _crew, cancellation);
        _meters = options.Task.HasAgentForEachMeter ? _source.Meters() : [];
        _shape = options.Task.HasAgentForEachMeter ? options.Task.Shape with { Slots = _meters.Count, IdCount = 0 } : options.Task.Shape;
        _members = [.. Enumerable.Range(0, options.Count).Select(_ => new Member())];
        _advance = Advance;
        _answer = new byte[options.Count * (OutcomeBytes + (_shape.IdCount * sizeof(int)))];
        _observations = new SharedFloats(options.ObservationFile, Math.Max(1, (long)options.Count * _shape.ObservationSize));
    }

    public object Description => new
    {
        _shape.Slots,
        _shape.IdCount,
        Meters = _meters,
        _shape.ObservationNames,
        _shape.ActionNames,
        _shape.ActionLow,
        Engine = _source.Engine.Info.Name,
        Ranged = _ranged,
    };

    /// <summary>Checks scenarios, and keeps the n-th for the n-th environment until the next advance. If one is wrong, nothing changes.</summary>
    public void Vary(ScenarioRequest?[] requests)
    {
        var scenarios = new Scenario?[requests.Length];
        _crew.Run(requests.Length, index => scenarios[index] = requests[index] is { } request ? _source.Vary(request) : null);
        foreach (var (member, scenario) in _members.Zip(scenarios))
        {
            member.Varied = scenario;
        }
    }

    public void Advance(ReadOnlyMemory<byte> request, Channel channel)
    {
        _request = request;
        _more.ResetWrittenCount();
        if (_hasOwnParts)
        {
            ShareOutCommands();
        }

        _crew.Run(_members.Length, _advance);
        if (_hasOwnParts)
        {
            GatherSnapshots();
        }

        if (Array.Exists(_members, member => member.News is not null))
        {
            _more.Write(BridgeJson.Write(Array.ConvertAll(_members, member => member.News)));
        }

        channel.Send(MessageKind.Answer, _answer, _more.WrittenSpan);
    }

    public RoadPicture Picture(int index) => RoadPicture.Of(_members[index].Episode!);

    public void Dispose()
    {
        Array.ForEach(_members, member => member.Episode?.Dispose());
        _crew.Dispose();
        _observations.Dispose();
    }

    private void ShareOutCommands()
    {
        var start = _members.Length * (sizeof(int) + (_shape.ActionSize * sizeof(float)));
        for (var index = 0; start < _request.Length; index++)
        {
            var length = BitConverter.ToInt32(_request.Span[start..]);
            _members[index].Commands = _request.Slice(start + sizeof(int), length);
            start += sizeof(int) + length;
        }
    }

    private void GatherSnapshots()
    {
        foreach (var member in _members)
        {
            _more.Put((long)member.Snapshot.WrittenCount);
            _more.Write(member.Snapshot.WrittenSpan);
            member.Snapshot.ResetWrittenCount();
        }
    }

    private void Advance(int index)
    {
        var count = _members.Length;
        var member = _members[index];
        var seed = MemoryMarshal.Cast<byte, int>(_request.Span)[index];
        var varied = member.Varied;
        member.Varied = null;
        member.News = null;
        ref var outcome = ref MemoryMarshal.Cast<byte, Outcome>(_answer.AsSpan())[index];
        Episode episode;
        if (seed >= 0)
        {
            member.Episode?.Dispose();
            member.Episode = episode = _source.Start(seed, varied);
            if (_meters.Count > 0 && episode.Agent.Meters.Count != _meters.Count)
            {
                throw new InputException($"This environment has {_meters.Count} meters, and an episode cannot change their number. Make another for that corridor.");
            }

            member.News = _hasOwnParts ? new News(episode.Context(), null) : null;
            outcome = Outcome.AtStart(episode.Snapshot.Time);
        }
        else if (seed == Step)
        {
            episode = member.Episode!;
            var actions = MemoryMarshal.Cast<byte, float>(_request.Span[(count * sizeof(int))..]);
            episode.Agent.Own?.Take(member.Commands.Span);
            outcome = episode.Act(actions.Slice(index * _shape.ActionSize, _shape.ActionSize));
            member.News = episode.Summary is { } summary ? new News(null, BridgeJson.Of(summary)) : null;
        }
        else
        {
            outcome = Outcome.AtStart(outcome.Time);
            return;
        }

        var scratch = ArrayPool<float>.Shared.Rent(_shape.ObservationSize);
        var observation = scratch.AsSpan(0, _shape.ObservationSize);
        episode.Agent.Observe(episode.Simulation.Road, observation);
        _observations.Write((long)index * observation.Length, observation);
        ArrayPool<float>.Shared.Return(scratch);
        episode.Agent.Task.Ids.CopyTo(MemoryMarshal.Cast<byte, int>(_answer.AsSpan(count * OutcomeBytes))[(index * _shape.IdCount)..]);
        episode.Agent.Own?.Show(episode.Snapshot, member.Snapshot);
    }

    /// <summary>What is rare: the context of an episode with own parts at its start, and a run's summary at its end.</summary>
    private sealed record News(JsonNode? Context, JsonElement? Summary);

    /// <summary>One environment.</summary>
    private sealed class Member
    {
        public Episode? Episode { get; set; }

        public Scenario? Varied { get; set; }

        public ReadOnlyMemory<byte> Commands { get; set; }

        public ArrayBufferWriter<byte> Snapshot { get; } = new();

        public News? News { get; set; }
    }
}
