using System.ComponentModel.DataAnnotations;

namespace PricingService;

/// <summary>
/// What one request, and all of them together, may cost. Set one with an argument such as --Limits:Workers=4.
/// </summary>
public sealed class ServiceLimits
{
    /// <summary>The longest body that is read: 4 MiB unless it is set.</summary>
    [Range(1, 200_000_000)]
    public int BodyBytes { get; set; } = 4 * 1024 * 1024;

    /// <summary>Requests that are computed at once, each on one thread.</summary>
    [Range(1, 4096)]
    public int Workers { get; set; } = Environment.ProcessorCount;

    /// <summary>Further requests that may be arriving or waiting. Any more are turned away.</summary>
    [Range(0, 100_000)]
    public int Queue { get; set; } = 128;

    /// <summary>For each of reading, computing and writing: see <see cref="Execution.WorkBudget"/>.</summary>
    [Range(1.0, 1e16)]
    public double WorkBudget { get; set; } = 2e9;

    /// <summary>From a request's arrival, so waiting counts.</summary>
    [Range(0.001, 86_400)]
    public double TimeoutSeconds { get; set; } = 30;
}
