using System.Diagnostics;

namespace Cdo.Cli;

/// <summary>A progress bar on one line. It appears only after a moment, and is erased when the work ends.</summary>
internal sealed class ProgressLine(TextWriter error) : IProgress<double>, IDisposable
{
    private const int Width = 30;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private long nextMilliseconds = 400;
    private bool drawn;

    public void Report(double value)
    {
        lock (gate)
        {
            if (clock.ElapsedMilliseconds < nextMilliseconds)
                return;

            (nextMilliseconds, drawn) = (clock.ElapsedMilliseconds + 100, true);
            error.Write($"\r[{new string('#', (int)(Math.Clamp(value, 0, 1) * Width)), -Width}] {value * 100, 3:0}%");
        }
    }

    public void Dispose()
    {
        if (drawn)
            error.Write($"\r{new string(' ', Width + 7)}\r");
    }
}
