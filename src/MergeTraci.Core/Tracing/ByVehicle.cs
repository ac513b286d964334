using System.Runtime.InteropServices;

namespace MergeTraci.Core;

/// <summary>A short list with a value for each vehicle. Searches in the order of the list are the quickest.</summary>
internal sealed class ByVehicle<T>
    where T : struct
{
    private readonly List<int> _ids = new(256);
    private readonly List<T> _values = new(256);
    private int _next;

    public Span<T> Values => CollectionsMarshal.AsSpan(_values);

    public void Clear()
    {
        _ids.Clear();
        _values.Clear();
    }

    public ref T Add(int id, T value)
    {
        _ids.Add(id);
        _values.Add(value);
        return ref Values[^1];
    }

    /// <summary>The vehicle's place in <see cref="Values"/>, or -1.</summary>
    public int IndexOf(int id)
    {
        var ids = CollectionsMarshal.AsSpan(_ids);
        var index = _next < ids.Length && ids[_next] == id ? _next : ids.IndexOf(id);
        _next = index < 0 ? _next : index + 1;
        return index;
    }
}
