using System.Diagnostics;
using System.Text.Json;

namespace Cdo.Benchmarks;

/// <summary>What quantlib_w1.cpp reports of W1.</summary>
/// <param name="Description">QuantLib's name and version.</param>
/// <param name="Seconds">Its time, which is Q.</param>
/// <param name="ExpectedLosses">Each tranche's, at five years.</param>
internal sealed record QuantLibResult(string Description, double Seconds, double[] ExpectedLosses)
{
    /// <summary>Runs the compiled driver, and reads the JSON that it prints.</summary>
    public static QuantLibResult RunDriver(string path)
    {
        using var driver = Process.Start(new ProcessStartInfo(path) { RedirectStandardOutput = true })!;
        var output = JsonElement.Parse(driver.StandardOutput.ReadToEnd());
        return new(
            Description: output.GetProperty("peer").ToString(),
            Seconds: output.GetProperty("seconds").GetDouble(),
            ExpectedLosses: [.. output.GetProperty("etl_5y").EnumerateArray().Select(loss => loss.GetDouble())]
        );
    }
}
