namespace Cdo.Cli.Input;

/// <summary>Leaves a deep read at its first fault. <see cref="Catch"/> turns it back into a value.</summary>
internal sealed class InputException(FaultKind kind, string place, string found, string allowed) : Exception
{
    public Fault Fault { get; } = new(kind, place, found, allowed);

    public static Fin<T> Catch<T>(Func<Fin<T>> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            return refusal.Fault;
        }
    }

    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..60] + "..." : text)}\"";
}
