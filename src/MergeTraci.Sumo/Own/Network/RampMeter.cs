namespace MergeTraci.Sumo;

/// <summary>A traffic light on the ramp that a controller can work. It gives the states in which those who have green together keep their right of way.</summary>
/// <param name="Id">The light's id.</param>
/// <param name="Ramp">Its links on the ramp.</param>
/// <param name="Mainline">Its links on the mainline, if it stands at the merge.</param>
/// <param name="Side">As in <see cref="MergeJunction"/>.</param>
/// <param name="NetPrograms">The network's own programs.</param>
internal sealed record RampMeter(string Id, NetLink[] Ramp, NetLink[] Mainline, int Side, SignalPrograms NetPrograms)
{
    /// <summary>SUMO's letters that let a vehicle pass: with priority (G, O), giving way (g, o), and after a stop (s).</summary>
    private const string Passable = "GOgos";

    /// <summary>The light on a link of the ramp. Null if it also governs other traffic than the mainline's, or cannot stop the ramp alone.</summary>
    public static RampMeter? On(NetLink link, NetFile net, MergeJunction merge)
    {
        var id = link.Light!;
        var links = net.LinksOf(id);
        NetLink[] ramp = [.. links.Where(other => other.From.Edge == link.From.Edge)];
        NetLink[] mainline = [.. links.Where(other => other.From.Edge == merge.Mainline[0].From.Edge)];
        var sharesLetter = mainline.IntersectBy(ramp.Select(other => other.LightIndex), other => other.LightIndex).Any();
        return ramp.Length + mainline.Length < links.Count || net.GovernsCrossing(id) || sharesLetter ? null : new RampMeter(id, ramp, mainline, merge.Side, net.Programs);
    }

    /// <summary>The light as the network's programs and those of the <paramref name="additional"/> files make it. <paramref name="allOff"/> is SUMO's tls.all-off.</summary>
    public RampLight Light(IEnumerable<SignalPrograms> additional, bool allOff)
    {
        SignalPrograms[] files = [NetPrograms, .. additional];
        NetLink[] links = [.. Ramp, .. Mainline];
        var length = links.Max(link => link.LightIndex) + 1;
        string[] states = [.. SignalPrograms.StatesOf(Id, files).Where(state => state.Length >= length)];
        length = states.Select(state => state.Length).Append(length).Max();
        states = allOff ? [] : states;

        var green = State(links, states, length);
        return new RampLight(Id, green, WithRamp('y', green), WithRamp('r', State(Mainline, states, length)))
        {
            RampLinks = [.. Ramp.Select(link => (link.From.Id, link.LightIndex))],
            IsOff = states.Length == 0,
            IsSwitched = SignalPrograms.IsSwitched(Id, files),
            GovernsMainline = Mainline.Length > 0,
            StopsMainline = states.Any(state => !LetsPass(state, Mainline)),
            MainlineGivesWay = Mainline.Any(link => green[link.LightIndex] != 'G'),
        };
    }

    private static bool LetsPass(string state, NetLink[] links) => links.All(link => Passable.Contains(state[link.LightIndex], StringComparison.Ordinal));

    /// <summary>The best green that the link has in these states, and G if it has none.</summary>
    private static char GreenIn(IEnumerable<string> states, NetLink link) =>
        Passable.FirstOrDefault(letter => states.Any(state => state[link.LightIndex] == letter)) switch
        {
            'g' or 'o' => 'g',
            's' => 's',
            _ => 'G',
        };

    /// <summary>Green for the <paramref name="open"/> links: the program's own, except that of two links in conflict one gives way.</summary>
    private string State(NetLink[] open, string[] states, int length)
    {
        var together = Array.FindAll(states, state => LetsPass(state, open));
        var letters = Enumerable.Repeat('G', length).ToArray();
        foreach (var link in open)
        {
            var foes = link.To.Edge.Incoming.Where(other => other.Light != Id).Concat(open).Where(other => InConflict(link, other));
            var own = GreenIn(together.Length > 0 ? together : states, link);
            var letter = own == 'G' && foes.Any(foe => GivesWay(link, foe, together.Length > 0)) ? 'g' : own;

            // Links may share a letter.
            letters[link.LightIndex] = letter == 'G' ? letters[link.LightIndex] : letter;
        }

        return new string(letters);
    }

    /// <summary>SUMO lets a small g give way only as the junction's own rules say. Where they name neither link, the program decides, or else the outer one waits.</summary>
    private bool GivesWay(NetLink link, NetLink foe, bool programDecides) =>
        link.IsMinor != foe.IsMinor ? link.IsMinor : !programDecides && Place(link).CompareTo(Place(foe)) < 0;

    /// <summary>Whether two links at one junction lead into the same lane, or may cross.</summary>
    private bool InConflict(NetLink a, NetLink b) => a.From != b.From && a.From.Edge.To == b.From.Edge.To && (a.To.Edge == b.To.Edge
        ? Place(a).CompareTo(Place(b)) * Side * (a.To.Index - b.To.Index) <= 0
        : a.IsMinor != b.IsMinor && a.From.Edge != b.From.Edge);

    /// <summary>Orders the lanes before the junction, from the ramp's side.</summary>
    private (bool, int) Place(NetLink link) => (link.From.Edge != Ramp[0].From.Edge, Side * link.From.Index);

    private string WithRamp(char letter, string state) => string.Concat(state.Select((other, index) => Ramp.Any(link => link.LightIndex == index) ? letter : other));
}
