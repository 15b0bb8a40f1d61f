using System.CommandLine;
using Cdo.Cli.Output;
using Cdo.Cli.Sweeps;

namespace Cdo.Cli.Commands;

/// <summary><c>cdo sweep</c> prices a deal over the values of one or two of its numbers.</summary>
internal static class SweepCommand
{
    private const string Description =
        "Price a deal over one or two inputs. "
        + "Example: cdo sweep examples/cao-2007.json --vary correlation=0:0.9:0.1 --vary years=3,5,7";

    public static Command Create(Terminal terminal)
    {
        var vary = new System.CommandLine.Option<string[]>("--vary")
        {
            Description = "NAME=A,B,C or NAME=FROM:TO:STEP. Give it once or twice",
            Required = true,
            Arity = new(1, 2),
        };
        var show = new System.CommandLine.Option<string>("--show")
        {
            Description = "Fields of a price, with commas between them",
            DefaultValueFactory = _ => "parSpreadBp,errorBp",
        };
        var svg = new System.CommandLine.Option<string>("--svg")
        {
            Description = "Also write a chart of the first field to this file",
        };
        var format = Printout.CreateFormatOption();

        Fin<int> Run(Deal deal, ParseResult parsed) =>
            from sweep in ParseSweep(parsed.GetRequiredValue(vary), parsed.GetRequiredValue(show))
            from rows in terminal.RunWithProgress(execution => sweep.Price(deal, execution))
            let views = new SweepViews(sweep, rows)
            from saved in SaveChartIfAsked(views, parsed.GetValue(svg), DealCommand.GetDealPath(parsed))
            from printed in PrintViews(views, parsed.GetValue(format), terminal)
            select rows.All(row => row.Error is null) ? ExitCode.Success : ExitCode.NoAnswer;

        var command = new Command("sweep", Description);
        DealCommand.SetAction(command, terminal, Run);
        command.Add(vary);
        command.Add(show);
        command.Add(svg);
        command.Add(format);
        return command;
    }

    private static Fin<Sweep> ParseSweep(string[] inputTexts, string fieldsText)
    {
        var fields = fieldsText.Split(',', StringSplitOptions.TrimEntries).Distinct().ToArray();
        return inputTexts.MapUntilFailure(SweptInput.Parse).Map(inputs => new Sweep(inputs, fields));
    }

    private static Fin<Unit> SaveChartIfAsked(SweepViews views, string? svgPath, string dealPath) =>
        svgPath is null ? Unit.Default : OutputFile.Write(svgPath, SvgChart.Draw(views.ToChart()), dealPath);

    private static Fin<Unit> PrintViews(SweepViews views, OutputFormat format, Terminal terminal)
    {
        terminal.PrintWarnings(views.Warnings);
        var printout = new Printout(views.WriteTable, views.ToJson);
        return printout.Print(format, terminal.Output);
    }
}
