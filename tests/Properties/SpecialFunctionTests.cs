using Cdo.Functional.Kernels;
using Cdo.Functional.Numerics;

namespace Cdo.Properties;

/// <summary>
/// Expected values are from mpmath, at 22 digits or more. Those of distribution functions are by its quadrature of the
/// density.
/// </summary>
public class SpecialFunctionTests
{
    [Theory]
    [InlineData(1e-06, 1000000.9999932842)]
    [InlineData(0.3, 4.12515776224447)]
    [InlineData(1.9, 1.06747092981457)]
    [InlineData(2.1, 1.0023680527405792)]
    [InlineData(40.0, 0.20000996725443349)]
    [InlineData(1000000000.0, 3.963327299092259e-05)]
    public void Scaled_Bessel_K1(double x, double expected) =>
        Near.Relative(expected, SpecialFunction.ScaledBesselK1(x), 1e-14);

    [Theory]
    [InlineData(0.0001, 0.001, -4.615122161534407)]
    [InlineData(0.25, 3.0, -10.710483867670979)]
    [InlineData(6.26, 300.0, -885.4058769057726)]
    [InlineData(13.0, 0.01, -7.995741992114796e-06)]
    [InlineData(2000000.0, 4000.0, -7.999996666671533)]
    [InlineData(0.5, 20000.0, -62831.159924615305)]
    public void Modulus_of_the_complex_gamma_function(double a, double y, double expected)
    {
        var tolerance = 1e-15 + (1e-14 * Math.Abs(expected));
        Near.Equal(expected, SpecialFunction.LogGammaModulusRatio(a, y), tolerance);
    }

    [Theory]
    [InlineData(0.0001, -8.638114042040657, -9.21130369267116)]
    [InlineData(1.5, 0.12078223763524522, -0.7710201002025082)]
    [InlineData(11.9, 1.2277680825725334, 0.3123295108025349)]
    [InlineData(12.1, 1.2362750817641515, 0.3207787056938742)]
    [InlineData(500000000.0, 10.015059327943233, 9.096120794821893)]
    public void Gamma_ratios(double a, double expectedHalfStep, double expectedPeak)
    {
        Near.Equal(expectedHalfStep, SpecialFunction.LogGammaHalfStep(a), 1e-13);
        Near.Equal(expectedPeak, SpecialFunction.LogGammaPeak(a), 1e-13);
    }

    [Theory]
    [InlineData(1e-29, -11.262928484632365)]
    [InlineData(1e-15, -7.941345326170997)]
    [InlineData(1e-06, -4.753424308822899)]
    [InlineData(0.02, -2.053748910631823)]
    [InlineData(0.4, -0.2533471031357997)]
    public void Normal_quantile(double probability, double expected) =>
        Near.Relative(expected, StandardNormal.Quantile(probability), 1e-11);

    [Theory]
    [InlineData(1.0, 1e-09, -318309886.1837906)]
    [InlineData(4.0, 1e-12, -1316.0727465592565)]
    [InlineData(4.0, 1e-05, -23.332182700829275)]
    [InlineData(6.0, 0.03, -2.313263299812733)]
    [InlineData(40.0, 1e-08, -6.979945759121789)]
    public void Student_quantile(double degrees, double probability, double expected)
    {
        var density = StudentLaw.CreateDensity(degrees, spread: degrees);
        var student = TabulatedDistribution.Tabulate(density, path: "", WorkMeter.Unlimited).Ok();

        var quantile = QuantileTable.Invert(student).QuantileAt(probability).Value;

        // The table leaves out about 1e-18 of each tail, which tells on the smallest probabilities.
        var tolerance = 1e-9 + (2e-18 / probability);
        Near.Relative(expected, quantile, tolerance);
    }

    [Theory]
    [InlineData("nig", 0.6, -0.16, -35.0, 2.1182921569333397e-10, 4.406119535250919e-10)]
    [InlineData("nig", 0.6, -0.16, -6.0, 0.0010651336777730827, 0.0016478689974657814)]
    [InlineData("nig", 0.6, -0.16, 0.3, 0.6595438226089712, 0.6563780901759065)]
    [InlineData("nig", 30, 10, -5.0, 7.794171860777012e-07, 1.3906023386681553e-07)]
    [InlineData("nig", 30, 10, 1.0, 0.2389023057658042, 0.8414379882510733)]
    [InlineData("meixner", 2.6753, -0.70036, -22.0, 1.4893573164331124e-10, 1.5940676941005513e-10)]
    [InlineData("meixner", 2.6753, -0.70036, -3.0, 0.013549501115911064, 0.012999350610722889)]
    [InlineData("meixner", 2.6753, -0.70036, 0.1, 0.6048963543253961, 0.5001113837489)]
    [InlineData("meixner", 0.0132, -3.0949, -11.0, 5.828892241331656e-11, 2.1087373904696103e-11)]
    [InlineData("meixner", 0.0132, -3.0949, -2.0, 0.05836925328205072, 0.03564205275933243)]
    [InlineData("meixner", 0.0132, -3.0949, 2.0, 0.03191991017578677, 0.9936005506721981)]
    [InlineData("student", 3, 0, -3000.0, 7.85950161600672e-15, 7.859502314628899e-12)]
    [InlineData("student", 3, 0, -8.0, 0.00015067923606333286, 0.0004068227840989978)]
    [InlineData("student", 3, 0, 0.5, 0.40743665431525206, 0.7749075721239496)]
    [InlineData("student", 2.1, 0, -10000.0, 1.8277830502930105e-14, 8.703728817499965e-11)]
    [InlineData("student", 2.1, 0, -0.2, 0.9669993697057868, 0.2260814841739476)]
    public void Factor_laws(string kind, double shape, double skew, double x, double density, double cdf)
    {
        FactorLaw law = kind switch
        {
            "nig" => new NigLaw(shape, skew),
            "meixner" => new MeixnerLaw(shape, skew),
            _ => new StudentLaw(shape),
        };
        var table = law.Resolve(path: "", WorkMeter.Unlimited).Ok();
        var tabulatedDensity = table.Density(Lane.Broadcast(x))[0];
        var tabulatedCdf = table.Cdf(Lane.Broadcast(x))[0];

        Near.Relative(density, law.Density(x), 1e-11);
        Near.Relative(density, tabulatedDensity, 1e-5);
        Near.Equal(cdf, tabulatedCdf, Math.Min(1e-11, 1e-6 * cdf));
    }

    [Theory]
    [InlineData(true, "a density that failed at 1.125: out of range")]
    [InlineData(false, "a density of -1 at 1.125")]
    public void The_first_bad_sample_of_a_density_is_its_fault_and_its_last(bool throws, string expected)
    {
        var badSamples = 0;
        double BadAboveOne(double x)
        {
            if (x <= 1)
                return StandardNormal.Density(x);

            badSamples++;
            return throws ? throw new InvalidOperationException("out of range") : -1;
        }

        var outcome = TabulatedDistribution.Tabulate(BadAboveOne, "model.common", WorkMeter.Unlimited);

        Assert.True(outcome.Failed(out _, out var error));
        var fault = Assert.Single(error.Faults());
        Assert.Equal(FaultKind.OutOfRange, fault.Kind);
        Assert.Equal("model.common", fault.Path);
        Assert.Equal(expected, fault.Found);
        Assert.Equal(1, badSamples);
    }

    [Fact]
    public void Small_arguments_keep_their_precision()
    {
        // The series are x - x^2 / 2 and x + x^2 / 2.
        Near.Relative(1e-12 - 5e-25, SpecialFunction.LogP1(1e-12), 1e-15);
        Near.Relative(1e-12 + 5e-25, SpecialFunction.ExpM1(1e-12), 1e-15);
    }
}
