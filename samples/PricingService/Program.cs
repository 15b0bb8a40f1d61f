using System.ComponentModel;
using Microsoft.Extensions.Options;
using PricingService;

var builder = WebApplication.CreateBuilder(args);

// There is no authentication, so only this machine is served unless --urls says otherwise.
if (string.IsNullOrEmpty(builder.Configuration[WebHostDefaults.ServerUrlsKey]))
    builder.WebHost.UseUrls("http://127.0.0.1:5080");

builder.Services.AddOptions<ServiceLimits>().BindConfiguration("Limits").ValidateDataAnnotations().ValidateOnStart();
builder.Services.AddSingleton<PricingDesk>().AddProblemDetails().AddOpenApi(ApiDescription.Configure);

var app = builder.Build();
app.UseExceptionHandler().UseStatusCodePages();

// Pricing holds a pool thread for each worker, and the server needs its own beside those.
ThreadPool.SetMinThreads(
    app.Services.GetRequiredService<IOptions<ServiceLimits>>().Value.Workers + Environment.ProcessorCount,
    1
);

app.MapPost("/price", (HttpContext http, PricingDesk desk) =>
        desk.Answer(http, (deal, execution) => deal.Price(execution))
    )
    .Describe<PriceReport>("price", "Prices each product of a deal.");

app.MapPost(
        "/risk",
        (
            [Description("Names with commas between, such as cs01,hedges; or all")] string? measures,
            [Description("Of value-at-risk and expected shortfall; 0.95 if left out")] string? confidence,
            [Description("The horizon of the tail measures; maturity if left out")] string? years,
            HttpContext http,
            PricingDesk desk
        ) =>
            desk.Answer(http, (deal, execution) =>
                new RiskQuery(measures, confidence, years)
                    .Settings(http.Request.Query.Keys)
                    .Bind(settings => deal.Risk(settings, execution))
            )
    )
    .Describe<RiskReport>("risk", "Measures deltas, hedges and tails.");

app.MapPost("/calibrate", (HttpContext http, PricingDesk desk) =>
        desk.Answer(http, (deal, execution) => deal.Calibrate(execution))
    )
    .Describe<CalibrationReport>(
        "calibrate",
        "Finds the correlations that the products' quotes imply. Check the report's complete field."
    );

app.MapGet("/health", () => TypedResults.Text("ok")).WithName("health").WithSummary("Says that the service is up.");
app.MapOpenApi();
app.Run();
