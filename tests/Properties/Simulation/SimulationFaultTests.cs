namespace Cdo.Properties;

/// <summary>What simulation cannot do, or alone can, is a fault that says so.</summary>
public class SimulationFaultTests
{
    private static readonly Deal Simulated = TwelveNames
        .Deal.WithMethod(new MonteCarlo())
        .WithProducts(TwelveNames.Deal.Products[0]);

    [Fact]
    public void Base_correlation_cannot_be_simulated()
    {
        var deal = Simulated.WithModel(new BaseCorrelation([new(0.1, 0.3)]));

        var fault = deal.Price().SingleFault();

        Assert.Contains("no joint law", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_matrix_must_be_simulated()
    {
        var deal = TwelveNames.Deal.WithModel(TwelveNames.CreateMatrix((_, _) => 0.3));

        var fault = deal.Price().SingleFault();

        Assert.Contains("monteCarlo", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_inner_tranche_cannot_hold_an_unknown_name()
    {
        var inner = new InnerTranche(0, 1) { Names = ["nobody"] };
        var deal = Simulated.WithProducts(new CdoSquared(0, 1, [inner]));

        var fault = deal.Price().SingleFault();

        Assert.Equal("products[0].inner[0].names[0]", fault.Path);
    }

    [Fact]
    public void Loss_distributions_and_calibration_refuse_simulation()
    {
        var lossFault = Simulated.Loss().SingleFault();
        var calibrationFault = Simulated.Calibrate().SingleFault();

        Assert.Equal("method", lossFault.Path);
        Assert.Equal("method", calibrationFault.Path);
    }

    [Fact]
    public void A_long_run_can_be_cancelled_at_its_first_report_of_progress()
    {
        using var source = new CancellationTokenSource();
        var execution = new Execution { Cancellation = source.Token, Progress = new CancelOnProgress(source) };
        var deal = Simulated.WithMethod(new MonteCarlo { Paths = 2_000_000_000 });

        var fault = deal.Price(execution).SingleFault();

        Assert.Equal(FaultKind.Cancelled, fault.Kind);
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it acts at once, on the thread that reports.</summary>
    private sealed class CancelOnProgress(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
