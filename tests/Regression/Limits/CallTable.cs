using LanguageExt;

namespace Cdo.Regression;

/// <summary>Calls by name. Each result is held as an object, so that functions of every type fit one table.</summary>
internal sealed class CallTable
{
    private readonly Dictionary<string, Func<Execution, Fin<object>>> calls = [];

    public IEnumerable<string> Names => calls.Keys;

    public Func<Execution, Fin<object>> this[string name] => calls[name];

    public void Add<T>(string name, Func<Execution, Fin<T>> call) =>
        calls.Add(name, execution => call(execution).Map(value => (object)value));
}
