namespace Cdo.Validation;

/// <summary>The published figures of the case packs, each once, laid out as their sources' tables.</summary>
internal static class PackTables
{
    public static IEnumerable<Table> All(Packs packs) =>
        [
            .. CaoTables.ReadFromPacks(packs),
            .. LaurentGregoryTables.ReadFromPacks(packs),
            .. NimmanuntaTables.ReadFromPacks(packs),
            .. DuffieGarleanuTables.ReadFromPacks(packs),
            .. HullTables.ReadFromPacks(packs),
            .. MarkitTables.ReadFromPacks(packs),
        ];
}
