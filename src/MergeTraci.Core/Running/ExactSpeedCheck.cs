using System.Runtime.InteropServices;
using static System.FormattableString;

namespace MergeTraci.Core;

/// <summary>Where nothing bounds an exact command, it refuses a speed that no road vehicle has, and warns of one far above the limit.</summary>
internal sealed class ExactSpeedCheck(Site site)
{
    /// <summary>In m/s.</summary>
    private const double ImpossibleSpeed = 100;

    /// <summary>No driver wants more than this times the limit.</summary>
    private const double GreatestSpeedFactor = 1.5;

    private const string Mend = "Controller.KeepRoadRules=true holds commands to the limit and to what a vehicle can do.";

    private readonly double _highestLimit = site.MainlineLimits.Concat(site.RampLimits)
        .Select(zone => zone.Speed)
        .Append(Math.Max(site.MainlineSpeed, site.RampSpeed))
        .Max();

    private double _fastest;

    public IEnumerable<string> Warnings => _fastest > GreatestSpeedFactor * _highestLimit
        ? [Invariant($"Exact commands drove vehicles at up to {_fastest:0.#} m/s, where the limit is {_highestLimit:0.#} m/s. The time saved lowers every delay. {Mend}")]
        : [];

    public void Apply(Commands commands, double now)
    {
        foreach (ref readonly var command in CollectionsMarshal.AsSpan(commands.Speeds))
        {
            if (command.Mode != CommandMode.Exact)
            {
                continue;
            }

            _fastest = Math.Max(_fastest, command.Speed);
            if (command.Speed > ImpossibleSpeed)
            {
                throw new RunFailedException(
                    Invariant($"At {now:0.##} s the controller gave vehicle {command.Vehicle.Id} an exact speed of {command.Speed:0.#} m/s, ")
                    + Invariant($"and no vehicle drives faster than {ImpossibleSpeed} m/s. Speeds are in m/s, and accelerations in m/s². {Mend}"));
            }
        }
    }
}
