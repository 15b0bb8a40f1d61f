namespace Cdo.Functional;

// The costs of reading and writing JSON.
internal static partial class WorkCost
{
    public const double JsonReadValue = 500;

    public const double JsonReadKey = 200;

    public const double JsonWriteValue = 200;

    public static double JsonParse(int characters) => 10.0 * characters;
}
