using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;

namespace MergeTraci.Studies.Tests;

/// <summary>SUMO's programs and outputs, used without any of the product's code.</summary>
internal static class SumoTrips
{
    public static void Call(string program, string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(Needs.Program(program), [.. arguments, "--xml-validation", "never", "--no-warnings"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        var (_, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors);
    }

    /// <summary>The trips that SUMO wrote during a stored run.</summary>
    public static List<XElement> Of(string runFolder) => Read(Directory.GetFiles(Path.Combine(runFolder, "sumo"), "*tripinfo.xml").Single());

    public static List<XElement> Read(string path, string element = "tripinfo") => [.. XDocument.Load(path).Descendants(element)];

    public static double Number(this XElement element, string attribute) => double.Parse(element.Attribute(attribute).Value, CultureInfo.InvariantCulture);

    /// <summary>The mean of time loss plus depart delay.</summary>
    public static double Delay(this IEnumerable<XElement> trips) => trips.Average(trip => trip.Number("timeLoss") + trip.Number("departDelay"));

    /// <summary>Holds a stored run's finished trips against those of SUMO alone, which stops just before the step at its end time.</summary>
    public static void AssertPlain(string config, string runFolder)
    {
        var folder = Path.GetDirectoryName(config);
        Call("sumo", folder, "-c", config, "--no-step-log", "--tripinfo-output", "plain.xml");
        var end = Read(config, "end").SingleOrDefault()?.Number("value") ?? double.PositiveInfinity;
        string[] Finished(List<XElement> trips) => [.. trips.Where(trip => trip.Number("arrival") >= 0 && trip.Number("arrival") < end).Select(trip => trip.ToString())];

        var plain = Finished(Read(Path.Combine(folder, "plain.xml")));
        Assert.NotEmpty(plain);
        Assert.Equal(plain, Finished(Of(runFolder)));
    }
}
