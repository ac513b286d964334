using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace MergeTraci.Bridge;

/// <summary>Copies a run field by field, so that no part of an engine or a meter has to list its state, or can forget some.</summary>
internal sealed class DeepCopy
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Links = new();

    private readonly Dictionary<object, object> _copies = new(512, ReferenceEqualityComparer.Instance);
    private readonly Action<object> _onCopy;

    private DeepCopy(Action<object> onCopy) => _onCopy = onCopy;

    /// <summary>Only reads the original, so several threads may copy it at once. <paramref name="onCopy"/> is shown each new object.</summary>
    public static T Of<T>(T original, Action<object> onCopy)
        where T : class => (T)new DeepCopy(onCopy).Copy(original)!;

    /// <summary>What a run only reads.</summary>
    private static bool IsShared(object part) =>
        part is IImmutable or string or Type or CancellationTokenSource or PreparedRun or RunSetup or EngineSetup or Site or DriverOptions or DriverClass or DemandOptions or TaskShape;

    /// <summary>The fields that lead to other objects.</summary>
    private static FieldInfo[] LinksOf(Type type) => Links.GetOrAdd(type, static type =>
    [
        .. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Where(field => Leads(field.FieldType)),
        .. type.BaseType is { } inherited ? LinksOf(inherited) : [],
    ]);

    private static bool Leads(Type type) => !type.IsPrimitive && !type.IsPointer && (!type.IsValueType || LinksOf(type).Length > 0);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    private static extern object ShallowCopy(object original);

    private object? Copy(object? original)
    {
        if (original is null || IsShared(original))
        {
            return original;
        }

        if (_copies.TryGetValue(original, out var known))
        {
            return known;
        }

        var copy = ShallowCopy(original);
        _copies.Add(original, copy);
        switch (copy)
        {
            case Delegate:
                throw new InvalidOperationException($"A run holds a {copy.GetType()}, which would go on acting on the original of a copy.");
            case object?[] items:
                for (var i = 0; i < items.Length; i++)
                {
                    items[i] = Copy(items[i]);
                }

                break;
            case Array values when Leads(values.GetType().GetElementType()!):
                for (var i = 0; i < values.Length; i++)
                {
                    values.SetValue(Copy(values.GetValue(i)), i);
                }

                break;
            default:
                foreach (var field in LinksOf(copy.GetType()))
                {
                    field.SetValue(copy, Copy(field.GetValue(copy)));
                }

                break;
        }

        _onCopy(copy);
        return copy;
    }
}
