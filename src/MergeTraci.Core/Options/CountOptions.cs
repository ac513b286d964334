namespace MergeTraci.Core;

/// <summary>How a demand file is read. What is not set here is taken from the file.</summary>
public sealed class CountOptions
{
    /// <summary>The mainline's station, or its column in a wide table. Several, joined by +, are its lanes.</summary>
    public string? MainlineStation { get; set; }

    /// <summary>The ramp's station, or its column in a wide table. Several, joined by +, add up.</summary>
    public string? RampStation { get; set; }

    /// <summary>On a corridor: the station of each on-ramp, from upstream to downstream.</summary>
    public IReadOnlyList<string> RampStations { get; set; } = [];

    /// <summary>On a corridor: the station of each exit. Their totals give Corridor.ExitShares.</summary>
    public IReadOnlyList<string> ExitStations { get; set; } = [];

    /// <summary>The ramp's counts, where they have a file of their own.</summary>
    [InputFile]
    public string? RampFile { get; set; }

    /// <summary>The day to take, as 2025-03-31, or days, as 2025-03-31..2025-04-04.</summary>
    public string? Day { get; set; }

    /// <summary>The hours to take, as 06:00-09:30. They may pass midnight.</summary>
    public string? Hours { get; set; }

    /// <summary>The unit of the flows: veh/h, veh/interval, or one such as veh/5min.</summary>
    public string? Unit { get; set; }

    /// <summary>Whether the mainline's flow is that of one lane (true), or the total of all lanes (false).</summary>
    public bool? PerLane { get; set; }

    /// <summary>What columns hold, by their names or numbers, as time=Zeit, flow=3. A unit may follow in brackets: speed=v (mph).</summary>
    public IReadOnlyList<string> Columns { get; set; } = [];

    /// <summary>Takes only the rows that have these values in these columns, as direction=N. Several values are joined by +.</summary>
    public IReadOnlyList<string> Where { get; set; } = [];

    /// <summary>The mainline's lanes to take, from the outer one, by their names or numbers in the file: shoulder+2+1.</summary>
    public IReadOnlyList<string> Lanes { get; set; } = [];

    /// <summary>The values in the column of classes that are trucks, as 4-13 or Bus+Semi.</summary>
    public IReadOnlyList<string> TruckClasses { get; set; } = [];

    /// <summary>The sheet to read in a workbook.</summary>
    public string? Sheet { get; set; }

    /// <summary>The encoding of a text file that is not Unicode, as gbk, shift_jis or windows-1251.</summary>
    public string? Encoding { get; set; }

    /// <summary>Whether 01/02/2025 is 1 February (true), or 2 January (false).</summary>
    public bool? DayFirst { get; set; }

    /// <summary>Whether the file numbers lanes from the outer one, beside the ramp (true), or from the median (false).</summary>
    public bool? OuterLaneFirst { get; set; }
}
