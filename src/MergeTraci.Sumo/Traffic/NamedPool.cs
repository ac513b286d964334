namespace MergeTraci.Sumo;

/// <summary>Something that SUMO knows by an id.</summary>
internal abstract class Named
{
    private byte[] _name = new byte[16];
    private int _nameLength;

    /// <summary>SUMO's id, as UTF-8.</summary>
    public ReadOnlySpan<byte> Name => _name.AsSpan(0, _nameLength);

    /// <summary>FNV-1a, which is the same in every process.</summary>
    public static int Hash(ReadOnlySpan<byte> name)
    {
        var hash = 2166136261;
        foreach (var each in name)
        {
            hash = (hash ^ each) * 16777619;
        }

        return (int)hash;
    }

    public void Rename(ReadOnlySpan<byte> name)
    {
        if (name.Length > _name.Length)
        {
            _name = new byte[2 * name.Length];
        }

        name.CopyTo(_name);
        _nameLength = name.Length;
    }
}

/// <summary>Finds objects by SUMO's id without making a string of it, and reuses those that have been removed.</summary>
internal sealed class NamedPool<T>
    where T : Named, new()
{
    private const int Capacity = 1024;

    private readonly HashSet<T>.AlternateLookup<ReadOnlySpan<byte>> _byName = new HashSet<T>(Capacity, new Names()).GetAlternateLookup<ReadOnlySpan<byte>>();
    private readonly Stack<T> _spare = new(Enumerable.Range(0, Capacity).Select(_ => new T()));

    public int Count => _byName.Set.Count;

    public HashSet<T>.Enumerator GetEnumerator() => _byName.Set.GetEnumerator();

    public T? Find(ReadOnlySpan<byte> name) => _byName.TryGetValue(name, out var item) ? item : null;

    /// <summary>The object may hold values from its last use.</summary>
    public T Add(ReadOnlySpan<byte> name)
    {
        var item = _spare.TryPop(out var spare) ? spare : new T();
        item.Rename(name);
        _byName.Set.Add(item);
        return item;
    }

    public void Remove(T item)
    {
        _byName.Set.Remove(item);
        _spare.Push(item);
    }

    private sealed class Names : IEqualityComparer<T>, IAlternateEqualityComparer<ReadOnlySpan<byte>, T>
    {
        public bool Equals(T? x, T? y) => ReferenceEquals(x, y);

        public bool Equals(ReadOnlySpan<byte> alternate, T other) => alternate.SequenceEqual(other.Name);

        public int GetHashCode(T obj) => Named.Hash(obj.Name);

        public int GetHashCode(ReadOnlySpan<byte> alternate) => Named.Hash(alternate);

        public T Create(ReadOnlySpan<byte> alternate) => throw new NotSupportedException("Objects are added whole.");
    }
}
