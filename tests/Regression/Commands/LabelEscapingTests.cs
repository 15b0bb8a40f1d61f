using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Cdo.Regression;

/// <summary>A user's label stays text in every output: no terminal, spreadsheet or browser may act on it.</summary>
public sealed class LabelEscapingTests : IDisposable
{
    /// <summary>A spreadsheet's formula, console markup, SVG, HTML, and a chart's superscript.</summary>
    private const string MarkupLabel = "=1+1 [red] </text><script>x^{2}";

    /// <summary>A formula, CSV's own punctuation, console markup, and the code that clears a terminal.</summary>
    private const string TerminalLabel = "=1+1,\"[red]\u001b[2J";

    private static readonly Deal WithTerminalLabel = Example.Index with { Products = [new Cds { Id = TerminalLabel }] };

    private static readonly Deal WithMarkupLabels = Example.Index with
    {
        Portfolio = new([
            new()
            {
                Id = MarkupLabel,
                Count = 20,
                Credit = CreditCurve.Flat(0.02),
            },
        ]),
        Products =
        [
            new Tranche(0, 0.1) { Id = MarkupLabel, RunningBp = 1500 },
            new Tranche(0.1, 0.2) { RunningBp = 200 },
            new CashflowCdo([new Note(15) { Id = MarkupLabel, Coupon = 0.05 }]),
        ],
        Method = new MonteCarlo { Paths = 500 },
    };

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_table_spells_out_a_control_character()
    {
        var table = CdoTool.RunOn(WithTerminalLabel, "price", "-").Output;

        Assert.Contains("""=1+1,"[red]\u001b[2J""", table);
    }

    [Fact]
    public void An_error_does_not_echo_a_control_character()
    {
        var error = CdoTool.RunOn("""{"\u001b[2J": 1}""", "price", "-").Error;

        Assert.NotEmpty(error);
        Assert.DoesNotContain('\u001b', error);
    }

    [Fact]
    public void Csv_quotes_a_label_and_puts_an_apostrophe_before_a_formula()
    {
        var csv = CdoTool.RunOn(WithTerminalLabel, "price", "-", "-f", "csv").Output;

        Assert.Contains("\n\"'=1+1,\"\"[red]\\u001b[2J\",", csv);
    }

    [Fact]
    public void The_csv_of_a_sweep_and_of_a_book_has_that_apostrophe_too()
    {
        var dealPath = SaveDeal();

        var sweep = CdoTool.Run("sweep", dealPath, "--vary", "correlation=0.1", "-f", "csv");
        var book = CdoTool.Run("book", scratch.FullName);

        Assert.Contains($",'{MarkupLabel},", sweep.Output);
        Assert.Contains($",'{MarkupLabel},", book.Output);
    }

    [Fact]
    public void A_report_escapes_labels_and_keeps_all_its_charts()
    {
        var page = CdoTool.Run("report", SaveDeal()).Output;

        Assert.Equal(5, Regex.Count(page, "<svg "));
        Assert.DoesNotContain("Not shown", page);
        Assert.DoesNotContain("<script", page);
        Assert.Contains("<td>=1+1 [red] &lt;/text&gt;&lt;script&gt;", page);
    }

    [Fact]
    public void A_sweep_shows_labels_as_they_are_in_its_table_and_chart()
    {
        var chartPath = scratch.PathTo("chart.svg");

        var run = CdoTool.Run("sweep", SaveDeal(), "--vary", "correlation=0.1,0.2", "--svg", chartPath);

        var chartTexts = XDocument.Load(chartPath).Descendants().Where(element => element.Name.LocalName == "text");
        Assert.Contains(MarkupLabel, run.Output);
        Assert.Contains(chartTexts, text => text.Value.Contains("[red] </text><script>"));
    }

    private string SaveDeal() => scratch.WriteFile("deal.json", DealJson.Write(WithMarkupLabels).Ok());
}
