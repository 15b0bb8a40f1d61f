using System.Diagnostics;

namespace Cdo.Benchmarks;

/// <summary>The sample service in a process of its own, on a free loopback port. Disposal ends it.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly Process process;

    private ServiceProcess(Process process) => this.process = process;

    /// <summary>Starts the copy that the build puts beside the benchmarks.</summary>
    public static ServiceProcess Start()
    {
        var assembly = Path.Combine(AppContext.BaseDirectory, "PricingService.dll");
        var command = new ProcessStartInfo("dotnet", [assembly, "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = AppContext.BaseDirectory,
        };
        return new(Process.Start(command)!);
    }

    /// <summary>Reads the log as far as the line that says which port the service took.</summary>
    public async Task<Uri> WaitForAddress()
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split("Now listening on: ") is [_, var address])
                return new Uri(address);
        }

        throw new InvalidOperationException("The service did not start.");
    }

    /// <summary>Reads the rest of the log, so it ends only once the service has stopped.</summary>
    public async Task<int> CountLoggedErrors()
    {
        var log = await process.StandardOutput.ReadToEndAsync();
        return log.Split('\n').Count(line => line.StartsWith("fail", StringComparison.Ordinal));
    }

    public double ReadWorkingSetMegabytes()
    {
        process.Refresh();
        return process.WorkingSet64 / 1e6;
    }

    public TimeSpan ReadProcessorTime()
    {
        process.Refresh();
        return process.TotalProcessorTime;
    }

    public void Stop() => process.Kill();

    public void Dispose()
    {
        Stop();
        process.Dispose();
    }
}
