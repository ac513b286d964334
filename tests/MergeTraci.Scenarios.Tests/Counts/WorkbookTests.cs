using System.IO.Compression;
using static MergeTraci.Studies.Tests.Workbook;

namespace MergeTraci.Studies.Tests;

public sealed class WorkbookTests : CountsTest
{
    private const string Header = "time|mainline|ramp";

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
        var scenario = Load(Save(("About", Rows("Counts")), ("Counts", Rows(Header, "0.291666667|1500|1.125", "0.302083333|1600|2.125"))));
        Assert.Equal([0, 900], Starts(scenario));
        Assert.Equal([1.125, 2.125], Ramp(scenario));
    }

    [Theory]
    [InlineData("hidden-sheet.xlsx", 1800, 600)]
    [InlineData("chart-sheet.xlsx", 1500, 400)]
    public void Hidden_sheets_and_charts_are_passed_over(string file, double mainline, double ramp)
    {
        var scenario = Load(Case(file));
        Assert.Equal([mainline, mainline, mainline], Mainline(scenario));
        Assert.Equal([ramp, ramp, ramp], Ramp(scenario));
    }

    [Fact]
    public void A_cell_that_shows_8_per_cent_is_a_share_of_8_per_cent() => Assert.Equal(0.08, Load(Case("percent-cells.xlsx")).Demand.Profile[0].TruckShareOn(1));

    [Theory]
    [InlineData("HGV (%)", "0.085@0%")]
    [InlineData("HGV (%)", "8.5@0.0\"%\"")]
    [InlineData("trucks", "8.5@0.0\\%")]
    [InlineData("trucks", "0.085@0.00%;[Red]-0.00%")]
    public void A_format_gives_a_cell_its_meaning_and_does_not_round_it(string header, string cell) =>
        Assert.Equal(0.085, ReadSheet(Rows($"{Header}|{header}", $"0|1500|300|{cell}")).Demand.Profile[0].TruckShareOn(1));

    [Theory]
    [InlineData("45@0000", "100@0000", "00:45 to 01:15")]
    [InlineData("45@00\\:00", "100@00\\:00", "00:45 to 01:15")]
    [InlineData("0.989583333@[h]:mm", "1@[h]:mm", "23:45 to 00:15")]
    [InlineData("45720.291666667@dd/mm/yyyy hh:mm", "45720.302083333@dd/mm/yyyy hh:mm", "2025-03-04 07:00 to 2025-03-04 07:30")]
    public void Times_are_those_that_are_shown(string first, string second, string extent) =>
        Assert.Contains(extent, Notes(ReadSheet(Rows(Header, $"{first}|1500|300", $"{second}|1600|300"))));

    [Fact]
    public void Dates_may_count_from_1904() => Assert.Contains(
        "2025-03-04 07:00",
        Notes(Load(Workbook.Write(Folder["book.xlsx"], """<workbookPr date1904="1"/>""", [("Counts", Rows(Header, "44258.291666667@yyyy-mm-dd hh:mm|1500|300"))]))));

    [Fact]
    public void A_unit_may_stand_in_the_format() =>
        Assert.Equal([1560], Mainline(ReadSheet(Rows(Header, "0|130@0\" veh/5min\"|25@0\" veh/5min\""))));

    [Fact]
    public void Hidden_rows_and_columns_are_left_out_with_a_warning()
    {
        var rows = Rows($"{Header}|trucks", "0|1500|300|150", "0|900|100|90", "900|1600|300|160").Replace("<row r=\"3\"", "<row r=\"3\" hidden=\"1\"");
        var scenario = ReadSheet("""<cols><col min="4" max="4" width="9" hidden="1"/></cols>""" + rows);
        Assert.Equal([1500, 1600], Mainline(scenario));
        Assert.Null(scenario.Demand.Profile[0].Mix);
        Assert.Contains("hidden rows (3) and columns (4) are left out", Warnings(scenario));
    }

    [Fact]
    public void A_merged_cell_holds_for_all_its_rows()
    {
        var rows = Rows($"site|{Header}", "A|0|1500|300", "|900|1600|300", "B|0|900|100", "|900|800|100");
        Assert.Equal([900, 800], Mainline(ReadSheet(rows + """<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="A4:A5"/></mergeCells>""", "mainline-station=B")));
    }

    [Fact]
    public void Counts_on_a_further_sheet_are_named_and_can_be_chosen()
    {
        var book = Save(("North", Rows(Header, "0|1500|300")), ("South", Rows(Header, "0|900|100")));
        Assert.Contains("also on \"South\". Choose with Demand.Counts.Sheet", Warnings(Load(book)));
        Assert.Equal([900], Mainline(Load(book, "Demand.Counts.Sheet=south")));
        Assert.Contains("The choices are North, South", Refusal(() => Load(book, "Demand.Counts.Sheet=East")));
    }

    [Fact]
    public void A_formula_counts_only_with_its_result()
    {
        Assert.Contains("line 3, column mainline: the formula \"=B2*1.2\" has no saved result", Refusal(() => Load(Case("uncomputed-formulas.xlsx"))));
        Assert.Equal([1500, 1800], Mainline(ReadSheet(Rows($"{Header}|note", "0|1500|300|=A2>", "900|=B2*1.2>1800|300"))));
        var zero = Workbook.Write(Folder["book.xlsx"], """<calcPr fullCalcOnLoad="1"/>""", [("Counts", Rows(Header, "0|1500|300", "900|=B2*1.2>0|300"))]);
        Assert.Contains("has no saved result", Refusal(() => Load(zero)));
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

    private string Save(params (string Name, string Content)[] sheets) => Workbook.Write(Folder["book.xlsx"], "", sheets);

    private Scenario ReadSheet(string content, params string[] settings) => Load(Save(("Counts", content)), settings);
}
