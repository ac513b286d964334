namespace MergeTraci.Studies.Counts;

/// <summary>The plain names under which the columns are known that say when and where a row was counted. In each list, an earlier name wins.</summary>
internal static class ColumnNames
{
    public static readonly string[] Times = Split(
        "localtime startmeetperiode starttime timestart intervalstart periodstart start begin from datetime dateandtime timeofday timemin timeh timems timeutc timelocal "
        + "timestampms timestamputc epoch epochms zeit uhrzeit zeitstempel von beginn tijd heure hora");

    public static readonly string[] Hours = Split("hour hourofday hr hh stunde uur");
    public static readonly string[] Minutes = Split("minute minutes min minuten");
    public static readonly string[] Seconds = Split("second seconds sec sekunde");
    public static readonly string[] VagueTimes = [.. Split("interval timeinterval period timeperiod"), .. Hours, .. Split("minute minutes t")];
    public static readonly string[] Ends = Split(
        "end eindmeetperiode endtime timeend intervalend periodend timeperiodending periodending intervalending timeending hourending to bis ende");

    public static readonly string[] Dates = Split("date localdate reportdate countdate startdate datum day fecha");
    public static readonly string[] DaysOfMonth = Split("dayofmonth dd tag dag");
    public static readonly string[] Months = Split("month mon monat maand");
    public static readonly string[] Years = Split("year yr yyyy jahr jaar");

    public static readonly string[] Stations =
    [
        .. Split("station stationid idmeetlocatie vds vdsid detector detectorid site siteid sitename sensor sensorid location locationid countpointid zählstelle road id"),
        .. from place in Split("station site detector sensor location loop")
           from ending in (string[])["", "id", "key", "no", "nr", "number", "code", "name"]
           select place + ending,
    ];

    public static readonly string[] Lanes = Split("lane rijstrookrijbaan laneid lanenumber laneno laneindex spur fahrstreifen rijstrook");
    public static readonly string[] Classes = Split("class voertuigcategorie vehicleclass vehicletype vehiclecategory");

    private static readonly string[] AllTimes = ["time", "timestamp", .. Times, .. VagueTimes, .. Ends, .. Dates];

    public static bool IsTime(string header) => AllTimes.Contains(Column.Of(0, header).Plain);

    /// <summary>Whether it names a time or a station.</summary>
    public static bool IsKey(string header) => IsTime(header) || Stations.Contains(Column.Of(0, header).Plain);

    public static bool IsHourWord(string word) => Hours.Contains(word) || word is "h" or "hours" or "hourending" or "std" or "uhr" or "heure" or "hora";

    /// <summary>By the name that the file or the user gave it.</summary>
    public static bool HoldsHours(Column column) => IsHourWord(column.Plain) || IsHourWord(Column.Of(0, column.Header).Plain);

    private static string[] Split(string names) => names.Split(' ');
}
