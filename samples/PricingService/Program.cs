using Microsoft.Extensions.Options;
using PricingService;

var builder = WebApplication.CreateBuilder(args);

// There is no authentication, so only this machine is served unless --urls says otherwise.
if (string.IsNullOrEmpty(builder.Configuration[WebHostDefaults.ServerUrlsKey]))
    builder.WebHost.UseUrls("http://127.0.0.1:5080");

builder.Services.AddOptions<ServiceLimits>().BindConfiguration("Limits").ValidateDataAnnotations().ValidateOnStart();
builder.Services.AddSingleton<PricingDesk>();
builder.Services.AddProblemDetails();
builder.Services.AddOpenApi(ApiDescription.Configure);

var app = builder.Build();

// These give problem details to the errors that no route answers, such as an unknown path.
app.UseExceptionHandler();
app.UseStatusCodePages();

// Pricing holds a pool thread for each worker, and the server needs its own beside those.
var limits = app.Services.GetRequiredService<IOptions<ServiceLimits>>().Value;
ThreadPool.SetMinThreads(workerThreads: limits.Workers + Environment.ProcessorCount, completionPortThreads: 1);

app.MapPrice();
app.MapRisk();
app.MapCalibrate();
app.MapHealth();
app.MapOpenApi();
app.Run();
