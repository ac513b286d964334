namespace MergeTraci.Traci;

internal delegate T Decoder<out T>(ref TraciReader reader);

/// <summary>How each C# type of a variable is read and written. The constructors' arguments are in the order of the wire.</summary>
internal static class Codecs
{
    private static readonly Dictionary<Type, Delegate> Decoders = new[]
    {
        Of((ref r) => r.ReadValue()),
        Of((ref r) => r.ReadDouble()),
        Of(Integer),
        Of(Flag),
        Of((ref r) => r.ReadString()),
        Of<IReadOnlyList<string>>((ref r) => r.ReadStrings()),
        Of<IReadOnlyList<double>>((ref r) => r.ReadDoubles()),
        Of<IReadOnlyList<Position2D>>((ref r) => r.ReadShape()),
        Of((ref r) => r.ReadColor()),
        Of((ref r) => r.ReadPosition2D()),
        Of((ref r) => r.ReadPosition3D()),
        Of((ref r) => r.ReadGeoPosition()),
        Of((ref r) => r.ReadRoadPosition()),
        Of((ref r) => (StopStates)Integer(ref r)),
        Of((ref r) => (RoutingMode)Integer(ref r)),
        Of((ref r) => new GeoPosition3D(r.ReadTagged(TypeTag.LonLatAlt), r.RawDouble(), r.RawDouble())),
        Of<Neighbor?>((ref r) => new Neighbor(r.Enter().ReadString(), r.ReadDouble()) is { Id: not "" } found ? found : null),
        Of((ref r) => new LaneChangeState((LaneChangeActions)r.Enter().ReadInt(), (LaneChangeActions)r.ReadInt())),
        Of(Stage),
        Items(Stage),
        Items((ref r) => new Neighbor(r.RawString(), r.RawDouble())),
        Items(Logic),
        Items((ref r) => new Reservation(
            r.Enter().ReadString(), r.ReadStrings(), r.ReadString(), r.ReadString(), r.ReadString(),
            r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadInt())),
        Rows((ref r) => new BestLane(r.ReadString(), r.ReadDouble(), r.ReadDouble(), r.ReadByte(), Flag(ref r), r.ReadStrings())),
        Rows((ref r) => new UpcomingSignal(r.ReadString(), r.ReadInt(), r.ReadDouble(), (char)r.ReadByte())),
        Rows((ref r) => new VehicleStop(
            r.ReadString(), r.ReadDouble(), r.ReadString(), r.ReadInt(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(),
            r.ReadDouble(), r.ReadDouble(), r.ReadString(), r.ReadString(), r.ReadString(), r.ReadString(), r.ReadString(), r.ReadDouble())),
        Rows((ref r) => new Collision(
            r.ReadString(), r.ReadString(), r.ReadString(), r.ReadString(), r.ReadDouble(), r.ReadDouble(), r.ReadString(), r.ReadString(), r.ReadDouble())),
        Rows((ref r) => new LaneLink(r.ReadString(), r.ReadString(), Flag(ref r), Flag(ref r), Flag(ref r), r.ReadString(), r.ReadString(), r.ReadDouble())),
        Rows((ref r) => new JunctionFoe(
            r.ReadString(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadString(), r.ReadString(), Flag(ref r), Flag(ref r))),
        Rows((ref r) => new LoopPassage(r.ReadString(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadString())),
        Rows<IReadOnlyList<SignalLink>>((ref r) => Repeat(ref r, r.ReadInt(), Link)),
        Rows((ref r) => new SignalConstraint(
            r.ReadString(), r.ReadString(), r.ReadString(), r.ReadString(), r.ReadInt(), r.ReadInt(), Flag(ref r), Flag(ref r), Pairs(r.ReadStrings()))),
    }.ToDictionary();

    public static Decoder<T> DecoderOf<T>() => Decoders.GetValueOrDefault(typeof(T)) as Decoder<T>
        ?? throw new NotSupportedException($"TraCI has no value of type {typeof(T).Name}. A variable of type object reads any value.");

    public static Func<T, Argument> EncoderOf<T>() =>
        Encoder<T, double>(value => value)
        ?? Encoder<T, int>(value => value)
        ?? Encoder<T, bool>(value => value ? 1 : 0)
        ?? Encoder<T, string>(value => value)
        ?? Encoder<T, TraciColor>(value => value)
        ?? Encoder<T, Position2D>(value => value)
        ?? Encoder<T, IReadOnlyList<string>>(Argument.Strings)
        ?? Encoder<T, IReadOnlyList<Position2D>>(Argument.Shape)
        ?? Encoder<T, RoutingMode>(value => (int)value)
        ?? throw new NotSupportedException($"A value of type {typeof(T).Name} cannot be set as a variable. TraciBatch.Set writes any value.");

    public static Argument Encode(Stage stage) => Argument.Compound(
        (int)stage.Type, stage.VehicleType, stage.Line, stage.DestinationStop, Argument.Strings(stage.Edges), stage.TravelTime, stage.Cost,
        stage.Length, stage.Intended, stage.Depart, stage.DepartPosition, stage.ArrivalPosition, stage.Description);

    public static Argument Encode(SignalProgram program) => Argument.Compound(
        program.ProgramId,
        program.Type,
        program.CurrentPhase,
        Each(program.Phases, phase => Argument.Compound(
            phase.Duration, phase.State, phase.MinDuration, phase.MaxDuration, Each(phase.Next, next => next), phase.Name)),
        Each(program.Parameters, pair => Argument.Strings([pair.Key, pair.Value])));

    private static Argument Each<T>(IEnumerable<T> items, Func<T, Argument> encode) => Argument.Compound([.. items.Select(encode)]);

    private static Func<T, Argument>? Encoder<T, TKnown>(Func<TKnown, Argument> encode) => encode as Func<T, Argument>;

    private static (Type, Delegate) Of<T>(Decoder<T> decode) => (typeof(T), decode);

    /// <summary>A list whose length is that of the compound.</summary>
    private static (Type, Delegate) Items<T>(Decoder<T> item) => Of<IReadOnlyList<T>>((ref r) => Repeat(ref r, r.ReadCompound(), item));

    /// <summary>A flat compound that starts with its number of rows. Its own declared length is often wrong, and is ignored.</summary>
    private static (Type, Delegate) Rows<T>(Decoder<T> row) => Of<IReadOnlyList<T>>((ref r) => Repeat(ref r, r.Enter().ReadInt(), row));

    private static T[] Repeat<T>(ref TraciReader reader, int count, Decoder<T> item)
    {
        var items = new T[reader.Plausible(count)];
        for (var i = 0; i < count; i++)
        {
            items[i] = item(ref reader);
        }

        return items;
    }

    private static int Integer(ref TraciReader r) => r.PeekTag() == TypeTag.Integer ? r.ReadInt() : r.ReadByte();

    private static bool Flag(ref TraciReader r) => Integer(ref r) != 0;

    private static Stage Stage(ref TraciReader r) => new(
        (StageType)r.Enter().ReadInt(), r.ReadString(), r.ReadString(), r.ReadString(), r.ReadStrings(), r.ReadDouble(), r.ReadDouble(),
        r.ReadDouble(), r.ReadString(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadString());

    private static SignalProgram Logic(ref TraciReader r) => new(
        r.Enter().ReadString(), r.ReadInt(), r.ReadInt(), Repeat(ref r, r.ReadCompound(), Phase),
        Pairs([.. Repeat(ref r, r.ReadCompound(), (ref r) => r.ReadStrings()).SelectMany(pair => pair)]));

    private static SignalPhase Phase(ref TraciReader r) =>
        new(r.Enter().ReadDouble(), r.ReadString(), r.ReadDouble(), r.ReadDouble(), Repeat(ref r, r.ReadCompound(), Integer), r.ReadString());

    private static SignalLink Link(ref TraciReader r) => r.ReadStrings() is [var from, var to, var via]
        ? new(from, to, via)
        : throw new TraciProtocolException("SUMO described a signal's link by other than three lanes.");

    private static Dictionary<string, string> Pairs(string[] keysAndValues)
    {
        var pairs = new Dictionary<string, string>();
        for (var i = 1; i < keysAndValues.Length; i += 2)
        {
            pairs[keysAndValues[i - 1]] = keysAndValues[i];
        }

        return pairs;
    }
}
