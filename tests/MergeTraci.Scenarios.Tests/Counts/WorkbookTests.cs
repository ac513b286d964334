using System.IO.Compression;
using MiniExcelLibs;

namespace MergeTraci.Studies.Tests;

public sealed class WorkbookTests : CountsTest
{
    [Fact]
    public void A_pems_workbook_gives_what_its_csv_gives()
    {
        var scenario = Load(Case("pems.xlsx"));
        Assert.Equal(Load(Case("pems.csv")).Demand.Profile, scenario.Demand.Profile);
        Assert.Contains("2025-03-04 07:00 to 2025-03-04 07:15", Notes(scenario));
        Assert.Contains("sheet \"Report Data\"", Notes(scenario));
    }

    [Fact]
    public void The_table_may_be_on_a_later_sheet_and_its_numbers_are_never_ambiguous()
    {
        MiniExcel.SaveAs(Folder["book.xlsx"], new Dictionary<string, object>
        {
            ["About"] = new[] { new { Title = "Counts" } },
            ["Counts"] = new[] { new { Time = 7.0 / 24, Mainline = 1500, Ramp = 1.125 }, new { Time = 7.25 / 24, Mainline = 1600, Ramp = 2.125 } },
        });
        var scenario = Load(Folder["book.xlsx"]);
        Assert.Equal([0, 900], Starts(scenario));
        Assert.Equal([1.125, 2.125], Ramp(scenario));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        File.Copy(Case("pems.xlsx"), Folder["large.xlsx"]);
        var bytes = File.ReadAllBytes(Folder["large.xlsx"]);

        // The unpacked size of the last part, in the archive's directory.
        BitConverter.GetBytes(300 << 20).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        File.WriteAllBytes(Folder["large.xlsx"], bytes);
        Assert.Contains("unpacks to 300 MB, past the limit of 256 MB", Refusal(() => Load(Folder["large.xlsx"])));
    }

    [Fact]
    public void Another_archive_is_refused()
    {
        using (var archive = ZipFile.Open(Folder["counts.zip"], ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(Case("pems.csv"), "pems.csv");
        }

        Assert.Contains("Unpack it", Refusal(() => Load(Folder["counts.zip"])));
    }
}
