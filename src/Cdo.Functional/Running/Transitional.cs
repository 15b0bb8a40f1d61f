namespace Cdo.Functional;

/// <summary>Joins code that throws its faults to code that returns them.</summary>
internal static class Transitional
{
    public static Fin<T> Catch<T>(Func<T> compute)
    {
        try
        {
            return Fin<T>.Succ(compute());
        }
        catch (AbortException abort) when (abort.Faults is not [{ EndsCall: true }])
        {
            return FaultExtensions.Join(abort.Faults);
        }
    }

    public static Fin<Unit> Do(Action action) =>
        Catch(() =>
        {
            action();
            return Unit.Default;
        });

    public static void Loop<TWorker>(this Call call, int count, Func<TWorker> hire, Action<TWorker, int> work) =>
        call.For(count, () => Catch(hire), (worker, index) => Do(() => work(worker, index))).OrAbort();

    public static Fin<T> Run<T>(Execution? execution, Func<Call, Check> validate, Func<Call, T> compute) =>
        Call.Run(execution, call => validate(call).Then(() => compute(call)));
}
