using System.Text;
using Cdo.Cli;

namespace Cdo.Regression;

/// <summary>Runs the <c>cdo</c> tool in this process, on a terminal held in memory.</summary>
internal static class CdoTool
{
    /// <summary>Runs with nothing on standard input.</summary>
    public static ToolRun Run(params string[] arguments) => RunOn([], arguments);

    /// <summary>Runs with a deal's JSON on standard input, which the argument <c>-</c> reads.</summary>
    public static ToolRun RunOn(Deal deal, params string[] arguments) => RunOn(DealJson.Write(deal).Ok(), arguments);

    /// <summary>Runs with a text on standard input, in UTF-8.</summary>
    public static ToolRun RunOn(string input, params string[] arguments) =>
        RunOn(Encoding.UTF8.GetBytes(input), arguments);

    /// <summary>Runs with these bytes on standard input.</summary>
    public static ToolRun RunOn(byte[] input, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(() => new MemoryStream(input), output, error);

        var exitCode = Tool.Run(arguments, terminal);
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }
}
