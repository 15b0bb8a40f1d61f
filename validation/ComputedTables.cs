namespace Cdo.Validation;

/// <summary>The published figures that no command of the tool gives in one step, and so no pack holds.</summary>
internal static class ComputedTables
{
    public static IEnumerable<Table> All(Packs packs) =>
        [
            .. LaurentGregoryDependenceTables.Compute(packs),
            .. DuffieGarleanuCollateralTables.Compute(),
            .. NeierTables.Compute(packs.Root),
        ];
}
