using Cdo.Functional.Kernels;

namespace Cdo.Functional.Losses;

/// <summary>
/// The recursion of Andersen, Sidenius and Basu (2003). A name that defaults with probability p and then loses w units
/// turns the distribution P into P'(j) = (1 - p) P(j) + p P(j - w). Each row goes to the quickest kernel that suits it.
/// </summary>
internal sealed class RecursionConvolver : LossConvolver
{
    /// <summary>Tuned: fewer equal names are added sooner one by one than through their binomial law.</summary>
    private const int FewestForBinomial = 8;

    /// <summary>A longer run could not be cancelled in time.</summary>
    private const int LongestRun = 4096;

    private readonly List<RowRun> runs;

    public RecursionConvolver(Lattice lattice, WorkMeter meter)
        : base(lattice, meter)
    {
        meter.Spend(WorkCost.RecursionConvolverSetUp(lattice.Names.Length));
        runs = FindRuns(lattice.Names);
    }

    /// <summary>Adds <paramref name="count"/> of a row's names. The probabilities are from that row on.</summary>
    public void AddNamesOfRow(
        ref ConditionalLossBuckets distribution,
        LatticeName name,
        scoped ReadOnlySpan<Lanes> probabilities,
        int count
    )
    {
        if (name.Tiers is not null)
        {
            var steps = name.ConditionSteps(probabilities);
            for (var i = 0; i < count && !distribution.IsEmpty; i++)
                RecursionKernel.AddName(ref distribution, steps);
        }
        else if (count >= FewestForBinomial && name.Steps is [{ Units: > 0 } onlyStep])
        {
            RecursionKernel.AddEqualNames(ref distribution, probabilities[0], count, onlyStep.Units, Addend);
        }
        else
        {
            for (var i = 0; i < count && !distribution.IsEmpty; i++)
                RecursionKernel.AddName(ref distribution, probabilities[0], name.Steps);
        }
    }

    protected override void AddNames(ref ConditionalLossBuckets distribution, ReadOnlySpan<Lanes> probabilities)
    {
        AddPooledNames(ref distribution, probabilities);
        foreach (var run in runs)
        {
            if (run.Rows > 1)
            {
                RecursionKernel.AddUnitNames(ref distribution, probabilities.Slice(run.FirstRow, run.Rows));
            }
            else
            {
                var name = Lattice.Names[run.FirstRow];
                AddNamesOfRow(ref distribution, name, probabilities[run.FirstRow..], name.Count);
            }
        }
    }

    /// <summary>The rows that have anything to add, with neighbours joined if each is one name of one unit.</summary>
    private static List<RowRun> FindRuns(LatticeName[] names)
    {
        List<RowRun> runs = [];
        for (var row = 0; row < names.Length; row++)
        {
            var continuesRun = row > 0 && names[row].IsUnit && names[row - 1].IsUnit && runs[^1].Rows < LongestRun;
            if (continuesRun)
                runs[^1] = runs[^1] with { Rows = runs[^1].Rows + 1 };
            else if (names[row].IsOnLattice)
                runs.Add(new RowRun(row, Rows: 1));
        }

        return runs;
    }

    /// <summary>Neighbouring rows that are added together.</summary>
    private readonly record struct RowRun(int FirstRow, int Rows);
}
