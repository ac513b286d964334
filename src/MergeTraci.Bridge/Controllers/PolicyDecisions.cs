using System.Buffers;
using System.Runtime.InteropServices;

namespace MergeTraci.Bridge;

/// <summary>Shows a policy what its environment would, and acts as the environment would. _policy.py has the same layout.</summary>
internal sealed class PolicyDecisions(TaskAgent agent) : IDecisions
{
    private readonly float[] _observation = new float[agent.Task.Shape.ObservationSize];

    public void Watch(Snapshot snapshot) => agent.Watch(snapshot);

    public void Ask(Snapshot snapshot, ArrayBufferWriter<byte> question)
    {
        var shape = agent.Task.Shape;
        agent.Task.Observe(snapshot, _observation);
        question.PutAll<int>([shape.Slots, shape.ObservationNames.Length]);
        question.PutAll<float>(_observation);
        question.PutAll(agent.Task.Ids);
        agent.Own?.Show(snapshot, question);
    }

    public void Take(ReadOnlySpan<byte> answer)
    {
        var actionBytes = agent.Task.Shape.ActionSize * sizeof(float);
        agent.Task.Decide(MemoryMarshal.Cast<byte, float>(answer[..actionBytes]));
        agent.Own?.Take(answer[actionBytes..]);
    }

    public void Apply(Snapshot snapshot, Commands commands) => agent.Apply(snapshot, commands);
}
