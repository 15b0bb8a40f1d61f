using System.Runtime.Intrinsics;
using Cdo.Functional.Kernels;

namespace Cdo.Properties;

/// <summary>
/// Each way of building a conditional loss distribution, against its twin <see cref="ScalarRecursion"/>.
/// </summary>
public class RecursionKernelTests
{
    [Property]
    public void Four_names_to_a_pass_equal_the_twin(int seed)
    {
        const int CheckedLane = 5;
        var block = RandomBlock.Draw(seed);
        IEnumerable<ScalarName> ListNames(int lane) =>
            block.Probabilities.Select(probability => new ScalarName(probability[lane], RandomBlock.OneUnit));

        var distribution = block.StartDistribution();
        RecursionKernel.AddUnitNames(ref distribution, block.Probabilities);
        ScalarRecursion.AssertMatches(distribution, ListNames);

        var strikes = block.DrawStrikes(3);
        var puts = new Vector512<double>[strikes.Length];
        distribution.ComputePuts(strikes, puts);
        var twin = ScalarRecursion.Convolve(block.Top, ListNames(CheckedLane));
        for (var k = 0; k < strikes.Length; k++)
            Near.Equal(ScalarRecursion.ExpectPut(twin, strikes[k]), puts[k][CheckedLane], ScalarRecursion.Rounding);
    }

    [Property]
    public void Names_of_any_losses_equal_the_twin(int seed)
    {
        var block = RandomBlock.Draw(seed);
        var names = Array.ConvertAll(block.Probabilities, _ => new LatticeName(Count: 1, block.DrawSteps()));

        var distribution = block.StartDistribution();
        for (var row = 0; row < block.Rows; row++)
            RecursionKernel.AddName(ref distribution, block.Probabilities[row], names[row].Steps);

        ScalarRecursion.AssertMatches(distribution, lane => block.ListNames(names, lane));
    }

    [Property]
    public void The_binomial_equals_the_twin(int seed)
    {
        var block = RandomBlock.Draw(seed);
        var count = block.Random.Next(1, 300);
        var step = block.Random.Next(1, 4);
        var probability = block.Probabilities[0];

        // Another name goes first, so that the binomial law meets more than one bucket.
        var otherProbability = block.Probabilities[^1];
        LossStep[] otherSteps = [new LossStep(2, 1)];
        var distribution = block.StartDistribution();
        RecursionKernel.AddName(ref distribution, otherProbability, otherSteps);
        RecursionKernel.AddEqualNames(ref distribution, probability, count, step, new Vector512<double>[block.Top + 1]);

        IEnumerable<ScalarName> ListNames(int lane)
        {
            var equalNames = Enumerable.Repeat(new ScalarName(probability[lane], [new LossStep(step, 1)]), count);
            return equalNames.Prepend(new ScalarName(otherProbability[lane], otherSteps));
        }

        ScalarRecursion.AssertMatches(distribution, ListNames);
    }

    [Property]
    public void The_Fourier_transform_equals_the_twin(int seed)
    {
        var block = RandomBlock.Draw(seed);
        var names = block.DrawNames(mostInRow: 3);
        using var convolver = FourierConvolver.Create(block.CreateLattice(names), WorkMeter.Unlimited).Ok();

        var distribution = convolver.Convolve(block.Probabilities, RandomBlock.DropNothing);

        ScalarRecursion.AssertMatches(distribution, lane => block.ListNames(names, lane));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_pool_too_large_to_transform_is_a_fault(bool bySector)
    {
        // The first sector can be transformed, so its convolver has been made when the second is refused.
        var bank = new Obligor
        {
            Recovery = 0.4,
            Credit = CreditCurve.Flat(0.01),
            Sector = "banks",
        };
        Obligor CreateUtility(int i) => bank with { Credit = CreditCurve.Flat(i * 1e-6), Sector = "energy" };
        var utilities = Enumerable.Range(1, 9_000).Select(CreateUtility);
        var pool = Pool.Create(new Portfolio([bank, .. utilities]), WorkMeter.Unlimited);
        Copula model = bySector ? new SectorCopula(0.2, 0.5) : new Gaussian(0.3);
        var integral = LossIntegral.Create(
            new LossModel(pool, model, new Fourier()),
            Quantity.Defaults,
            [BasketLosses.AtLeastDefaults(2)],
            Discretisation.For(Accuracy.Standard),
            horizon: 5,
            IntegralPurpose.Layers,
            WorkMeter.Unlimited
        );

        var fault = FactorIntegrator.Create(integral, WorkMeter.Unlimited).SingleFault();

        Assert.Equal(FaultKind.TooLarge, fault.Kind);
        Assert.Equal("method", fault.Path);
    }
}
