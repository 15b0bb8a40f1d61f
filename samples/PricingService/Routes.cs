using System.ComponentModel;

namespace PricingService;

/// <summary>
/// The service's routes. Each that takes a deal hands one function of the library to the <see cref="PricingDesk"/>.
/// The handlers are lambdas because the OpenAPI document would tag a method's route with the name of its class.
/// </summary>
internal static class Routes
{
    public static void MapPrice(this IEndpointRouteBuilder routes)
    {
        var handler = (HttpContext http, PricingDesk desk) =>
            desk.Answer(http, (deal, execution) => deal.Price(execution));

        routes.MapPost("/price", handler).Describe<PriceReport>("price", "Prices each product of a deal.");
    }

    public static void MapRisk(this IEndpointRouteBuilder routes)
    {
        var handler = (
            [Description("Names with commas between, such as cs01,hedges; or all")] string? measures,
            [Description("Of value-at-risk and expected shortfall; 0.95 if left out")] string? confidence,
            [Description("The horizon of the tail measures; maturity if left out")] string? years,
            HttpContext http,
            PricingDesk desk
        ) =>
        {
            var query = new RiskQuery(http.Request.Query.Keys, measures, confidence, years);
            return desk.Answer(http, (deal, execution) =>
                from settings in query.ParseSettings()
                from report in deal.Risk(settings, execution)
                select report
            );
        };

        routes.MapPost("/risk", handler).Describe<RiskReport>("risk", "Measures deltas, hedges and tails.");
    }

    public static void MapCalibrate(this IEndpointRouteBuilder routes)
    {
        const string Summary =
            "Finds the correlations that the products' quotes imply. Check the report's complete field.";
        var handler = (HttpContext http, PricingDesk desk) =>
            desk.Answer(http, (deal, execution) => deal.Calibrate(execution));

        routes.MapPost("/calibrate", handler).Describe<CalibrationReport>("calibrate", Summary);
    }

    public static void MapHealth(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/health", () => TypedResults.Text("ok"))
            .WithName("health")
            .WithSummary("Says that the service is up.");
}
