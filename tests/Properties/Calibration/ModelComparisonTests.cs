using Cdo.Validation;
using MathNet.Numerics.Statistics;

namespace Cdo.Properties;

/// <summary>
/// Fits to three days of quotes that a known model made. The tolerances are for where the search over shapes stops:
/// prices depend on a shape much less than on the correlation.
/// </summary>
public class ModelComparisonTests
{
    private const int Days = 3;

    [Fact]
    public void A_fit_recovers_the_double_t_parameters_of_a_synthetic_history()
    {
        const double TrueDegrees = 3.5;
        const double DegreesError = 0.005;
        const double CorrelationError = 2e-4;
        var history = CreateHistory(correlation => new DoubleT(correlation, TrueDegrees, TrueDegrees));
        var study = history with { Models = [new Gaussian(0), new DoubleT(0, 9, 9)] };

        var report = DealJson.Write(study).Bind(DealJson.ParseStudy).Bind(read => read.Compare()).Ok();

        var fit = report.Results[1];
        var fitted = (DoubleT)fit.Model;
        Near.Equal(TrueDegrees, fitted.CommonDegrees.Value, DegreesError);
        for (var day = 0; day < Days; day++)
            Near.Equal(TrueCorrelation(day), fit.ImpliedByDay[day], CorrelationError);

        // Each day's correlation is searched for afresh.
        const double RelativeZError = 1e-3;
        Near.Relative(ComputeZDayByDay(history, fitted), report.Tests[0].Z.Value, RelativeZError);
    }

    [Fact]
    public void A_fit_recovers_the_Meixner_parameters_of_a_synthetic_history()
    {
        const double TrueAlpha = 2.2;
        const double TrueBeta = -0.7;
        const double ShapeError = 0.02;
        var history = CreateHistory(correlation => new Meixner(correlation, TrueAlpha, TrueBeta));
        var study = history with { Models = [new Meixner(0, 1, 0)] };

        var report = study.Compare(new Execution { Threads = 2 }).Ok();

        var fitted = (Meixner)report.Results[0].Model;
        Near.Equal(TrueAlpha, fitted.Alpha, ShapeError);
        Near.Equal(TrueBeta, fitted.Beta, ShapeError);
    }

    private static double TrueCorrelation(int day) => 0.2 + (0.05 * day);

    /// <summary>The index widens and the correlation rises from day to day, while the model's shape stays.</summary>
    private static Study CreateHistory(Func<double, Copula> modelAtCorrelation)
    {
        var schedule = PaymentSchedule.Regular(5, 1);

        QuoteDay CreateDay(int day)
        {
            var indexSpreadBp = 40 + (15 * day);
            var deal = Example.Index with
            {
                Portfolio = Portfolio.Homogeneous(125, new ParSpread(indexSpreadBp)),
                Schedule = schedule,
                Model = modelAtCorrelation(TrueCorrelation(day)),
                Products = Example.Tranches(0, 0.03, 0.07, 0.1, 0.15, 0.3),
            };
            return new QuoteDay(indexSpreadBp, [.. deal.QuotedAtPar().Products.Cast<Tranche>()]);
        }

        return new Study
        {
            Discount = Example.Index.Discount,
            Schedule = schedule,
            Days = [.. Enumerable.Range(0, Days).Select(CreateDay)],
        };
    }

    /// <summary>
    /// Z = √n × mean(d) / deviation(d), where d is the gap between the errors of the Gaussian copula and of its rival
    /// on one day taken alone.
    /// </summary>
    private static double ComputeZDayByDay(Study history, Copula rival)
    {
        double MeasureGapBp(QuoteDay day)
        {
            var oneDay = history with { Days = [day], FitShapes = false, Models = [new Gaussian(0), rival] };
            return oneDay.Compare().Ok().Tests[0].MeanDifferenceBp;
        }

        double[] gapsBp = [.. history.Days.Select(MeasureGapBp)];
        return Math.Sqrt(Days) * gapsBp.Average() / gapsBp.StandardDeviation();
    }
}
