using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Cdo.Cli.Output;

/// <summary>A named line of a chart.</summary>
internal sealed record Trace(string Label, (double X, double Y)[] Points);

/// <summary>Lines over two axes, each named with its unit.</summary>
internal sealed partial record Chart(string Across, string Up, Trace[] Traces)
{
    private const int Width = 480;

    /// <summary>The colours of Okabe and Ito, which colour-blind readers can tell apart.</summary>
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        OxyColor.Parse
    );

    /// <summary>Whether the upright axis is logarithmic. Points under a millionth of the highest are then left out.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Whether each point is a stem from the axis, as for a distribution.</summary>
    public bool Stems { get; init; }

    public static Chart Of(LossReport report)
    {
        var shown = report.Results.Take(report.Results.Count(point => point.Cumulative < 0.999) + 2).ToArray();
        return new(
            "Pool loss, % of notional, up to the 99.9% quantile",
            "Probability, %",
            [
                new(
                    "",
                    [
                        .. shown
                            .Chunk((shown.Length + 79) / 80)
                            .Select(points =>
                                (
                                    100 * points.Average(point => point.Loss),
                                    100 * points.Sum(point => point.Probability)
                                )
                            ),
                    ]
                ),
            ]
        )
        {
            Stems = true,
        };
    }

    public string Svg()
    {
        var (model, highest) = (
            new PlotModel
            {
                DefaultFont = "sans-serif",
                DefaultFontSize = 13,
                PlotAreaBorderThickness = new(1, 0, 0, 1),
                Background = OxyColors.White,
            },
            Traces.SelectMany(trace => trace.Points).Select(point => point.Y).DefaultIfEmpty().Max()
        );
        var logarithmic = Logarithmic && highest > 0;
        Axis up = logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (up.Title, up.MajorGridlineStyle, up.MaximumPadding, up.Minimum, up.AxisTitleDistance) = (
            Label(Up),
            LineStyle.Dot,
            0.04,
            Stems ? 0 : double.NaN,
            12
        );
        model.Axes.Add(up);
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = Label(Across),
                MinimumPadding = 0.02,
                MaximumPadding = 0.02,
            }
        );
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
            }
        );
        foreach (var (i, trace) in Traces.Index())
        {
            var line = Stems
                ? new StemSeries { StrokeThickness = 3 }
                : new LineSeries
                {
                    MarkerType = trace.Points.Length <= 25 ? MarkerType.Circle : MarkerType.None,
                    MarkerSize = 2.5,
                    LineStyle = (LineStyle)(i / Colours.Length % 4),
                };
            (line.Title, line.Color, line.MarkerFill) = (
                Label(trace.Label),
                Colours[i % Colours.Length],
                Colours[i % Colours.Length]
            );
            line.Points.AddRange(
                trace
                    .Points.Where(point => !logarithmic || point.Y > 1e-6 * highest)
                    .Select(point => new DataPoint(point.X, point.Y))
            );
            model.Series.Add(line);
        }

        // A view box lets the picture scale to its page. Clip paths go, since their ids would repeat within one.
        var height = 320 + (20 * (Traces.Length / 3));
        var svg = Clips().Replace(SvgExporter.ExportToString(model, Width, height, isDocument: false), "");
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 {Width} {height}\"{svg[svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal))..]}";
    }

    /// <summary>The plotter reads ^{ and _{ as markup.</summary>
    private static string Label(string text) =>
        string.Concat(Terminal.Safe(text).EnumerateRunes().Take(70).Where(rune => rune.Value is not (0xFFFE or 0xFFFF)))
            .Replace("^{", "^ {", StringComparison.Ordinal)
            .Replace("_{", "_ {", StringComparison.Ordinal);

    [GeneratedRegex(@"<clipPath.*?</clipPath>|(?<=<g) clip-path=""[^""]*""", RegexOptions.Singleline)]
    private static partial Regex Clips();
}
