using System.Diagnostics;

namespace Cdo.Cli;

/// <summary>A progress bar on one line. It appears only after a moment, and is erased when the work ends.</summary>
internal sealed class ProgressLine(TextWriter error) : IProgress<double>, IDisposable
{
    private const int BarWidth = 30;

    /// <summary>The bar, with the seven characters of "[] 100%".</summary>
    private const int LineWidth = BarWidth + 7;

    /// <summary>Work that is quicker than this shows no bar, which would only flicker.</summary>
    private const int FirstDrawMilliseconds = 400;

    private const int RedrawMilliseconds = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private long nextDrawMilliseconds = FirstDrawMilliseconds;
    private bool isDrawn;

    /// <summary>Takes the share of the work that is done, from any thread.</summary>
    public void Report(double value)
    {
        lock (gate)
        {
            if (clock.ElapsedMilliseconds < nextDrawMilliseconds)
                return;

            nextDrawMilliseconds = clock.ElapsedMilliseconds + RedrawMilliseconds;
            isDrawn = true;

            var filledWidth = (int)(Math.Clamp(value, 0, 1) * BarWidth);
            var bar = new string('#', filledWidth).PadRight(BarWidth);
            error.Write($"\r[{bar}] {value * 100, 3:0}%");
        }
    }

    public void Dispose()
    {
        if (isDrawn)
            error.Write($"\r{new string(' ', LineWidth)}\r");
    }
}
