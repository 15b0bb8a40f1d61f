using LanguageExt.Common;

namespace Cdo.Functional;

/// <summary>
/// Lets a numerical method that knows nothing of faults, such as a root finder, run on a function that can fail.
/// </summary>
internal static class Fallible
{
    /// <summary>
    /// The method's result, or the function's first fault. From that fault on, the method is given zeros, which a root
    /// finder takes for its answer and a minimiser for a plateau, so it soon returns.
    /// </summary>
    public static Fin<TResult> Search<TInput, TResult>(
        Func<TInput, Fin<double>> function,
        Func<Func<TInput, double>, TResult> method
    )
    {
        Error? firstFault = null;
        double ValueOrZero(TInput input)
        {
            if (firstFault is not null)
                return 0;

            return function(input).Failed(out var value, out firstFault) ? 0 : value;
        }

        var result = method(ValueOrZero);
        return firstFault is null ? Fin<TResult>.Succ(result) : firstFault;
    }
}
