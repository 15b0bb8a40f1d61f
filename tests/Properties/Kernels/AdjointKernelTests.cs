using System.Runtime.Intrinsics;
using Cdo.Functional.Kernels;

namespace Cdo.Properties;

/// <summary>The backward passes, against differences of <see cref="ScalarRecursion"/>.</summary>
public class AdjointKernelTests
{
    /// <summary>A put is linear in a name's probability p, so its slope is its value at p = 1 less that at 0.</summary>
    [Property]
    public void The_adjoint_equals_leaving_each_name_out(int seed, bool unitNames)
    {
        var block = RandomBlock.Draw(seed);
        var names = unitNames
            ? Array.ConvertAll(block.Probabilities, _ => new LatticeName(Count: 1, RandomBlock.OneUnit))
            : block.DrawNames(mostInRow: 2);
        var strikes = block.DrawStrikes(2);
        var slopes = ComputeSlopes(block, names, strikes, unitNames);

        var row = block.Random.Next(block.Rows);
        var lane = block.Random.Next(Lane.Width);
        var firstNameOfRow = names.Take(row).Sum(name => name.Count);
        double ExpectPutGiven(double probability, double strike)
        {
            var pool = block.ListNames(names, lane);
            pool[firstNameOfRow] = pool[firstNameOfRow] with { DefaultProbability = probability };
            return ScalarRecursion.ExpectPut(ScalarRecursion.Convolve(block.Top, pool), strike);
        }

        for (var k = 0; k < strikes.Length; k++)
        {
            var expected = ExpectPutGiven(1, strikes[k]) - ExpectPutGiven(0, strikes[k]);
            Near.Equal(expected, slopes[(row * strikes.Length) + k][lane], ScalarRecursion.Rounding);
        }
    }

    private static Vector512<double>[] ComputeSlopes(
        RandomBlock block,
        LatticeName[] names,
        double[] strikes,
        bool unitNames
    )
    {
        var lattice = block.CreateLattice(names);
        using LossConvolver convolver = unitNames
            ? new UnitLossConvolver(lattice, WorkMeter.Unlimited)
            : new RecursionConvolver(lattice, WorkMeter.Unlimited);
        using var adjoint = IAdjoint.Create(convolver, WorkMeter.Unlimited);

        var slopes = new Vector512<double>[block.Rows * strikes.Length];
        convolver.Convolve(block.Probabilities, RandomBlock.DropNothing);
        adjoint.ComputeResponses(AdjointResponse.Slope, block.Probabilities, RandomBlock.DropNothing, strikes, slopes);
        return slopes;
    }
}
