namespace Cdo.Regression;

/// <summary>Dates as text, which a theory's rows can hold.</summary>
internal static class IsoDate
{
    public static DateOnly Day(string text) => DateOnly.ParseExact(text, "yyyy-MM-dd");
}
