using System.Globalization;
using MergeTraci.Core;

namespace MergeTraci.Studies;

/// <summary>An option that a calibration fits, between bounds. It moves in steps, each of which multiplies it by <paramref name="Step"/>.</summary>
internal sealed record Parameter(OptionNode Option, double Least, double Most, double Step, int Digits)
{
    public static Parameter Headway { get; } = new(OptionTree.Value("Drivers.Human.HeadwaySeconds"), 0.7, 2.5, 1.12, 3);

    public static Parameter Acceleration { get; } = new(OptionTree.Value("Drivers.Human.AccelerationMps2"), 0.5, 3, 1.4, 2);

    public static Parameter Assertiveness { get; } = new(OptionTree.Value("Drivers.Human.Assertiveness"), 1, 20, 1.8, 1);

    /// <summary>Drivers' desired speeds are spread around the limit.</summary>
    public static Parameter FreeSpeed { get; } = new(OptionTree.Value("Site.MainlineSpeedKmh"), 50, 160, 1.1, 1);

    public static IReadOnlyList<Parameter> All { get; } = [Headway, Acceleration, Assertiveness, FreeSpeed];

    /// <summary>Within what the scenario allows: no driver's time gap may be shorter than a step.</summary>
    public Parameter BoundedBy(Scenario scenario)
    {
        var scale = Math.Pow(10, Digits);
        return Is(Headway) ? this with { Least = Math.Max(Least, Math.Ceiling(scenario.Engine.StepSeconds * scale) / scale) } : this;
    }

    /// <summary>Whether they fit one option, whatever their bounds.</summary>
    public bool Is(Parameter other) => Option == other.Option;

    /// <summary>Null where it is a list of weighted values.</summary>
    public double? In(Scenario scenario) => Option.Get(scenario) switch
    {
        double number => number,
        string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };

    public double Moved(double value, double steps) => Math.Round(Math.Clamp(value * Math.Pow(Step, steps), Least, Most), Digits);

    public double StepsBetween(double from, double to) => Math.Log(to / from) / Math.Log(Step);

    /// <summary>CAVs that drove as humans do go on doing so.</summary>
    public void Set(Scenario scenario, double number)
    {
        object value = Option.Type == typeof(string) ? number.ToString(CultureInfo.InvariantCulture) : number;
        var twin = Option.Parent?.Type == typeof(DriverClass) && scenario.Drivers.CavPreset == CavPreset.Human ? OptionTree.Value($"Drivers.Cav.{Option.Name}") : null;
        var follows = twin is not null && Equals(twin.Get(scenario), Option.Get(scenario));
        Option.Set(scenario, value);
        if (follows)
        {
            twin!.Set(scenario, value);
        }
    }
}
