using System.Text;
using Cdo.Cli;

var mayPrice = args.Length > 1 && args[0] is not ("new" or "schema") && !args[0].StartsWith('-');
if (mayPrice)
    WarmUp.Start();

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { NewLine = "\n" };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
using var cancellation = new CancellationTokenSource();
if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
    Console.OutputEncoding = utf8;

var terminal = new Terminal(Console.OpenStandardInput, output, error)
{
    ShowsProgress = !Console.IsErrorRedirected,
    Execution = new() { Cancellation = cancellation.Token, Threads = Environment.ProcessorCount },
};

// Ctrl-C asks a computation to stop. While input is read, or a second time, it ends the process.
Console.CancelKeyPress += (_, keyPress) =>
{
    var keepsProcessAlive = terminal.IsWorking && !cancellation.IsCancellationRequested;
    keyPress.Cancel = keepsProcessAlive;
    cancellation.Cancel();
};

return Tool.Run(args, terminal);
