using System.Net;
using Cdo.Validation;
using LanguageExt;

namespace Cdo.Benchmarks;

/// <summary>The requests that the clients draw from. Each is as likely as another, so counts set the mix.</summary>
internal static class LoadRequests
{
    private const int PriceCount = 40;
    private const int RiskCount = 8;
    private const int CalibrationCount = 4;
    private const int AbandonedCount = 3;

    /// <summary>The service reads 4 MiB at most.</summary>
    private const int OversizedBytes = 5 * 1024 * 1024;

    public static LoadRequest[] Create()
    {
        Deal[] deals = [.. Enumerable.Range(0, PriceCount).Select(SampleDeals.CreateBespoke)];
        var quotes = deals[..CalibrationCount].Select(deal => deal.QuotedAtPar() with { Model = null });
        return
        [
            .. deals.Select(deal => ExpectReport("price", deal, deal.Price())),
            .. deals[..RiskCount].Select(deal => ExpectReport("risk", deal, deal.Risk())),
            .. quotes.Select(deal => ExpectReport("calibrate", deal, deal.Calibrate())),
            .. CreateRefused(deals[0]),
            .. Enumerable.Repeat(CreateAbandoned(), AbandonedCount),
        ];
    }

    /// <summary>A request whose answer must be the library's own report, to the last character.</summary>
    private static LoadRequest ExpectReport<TReport>(string route, Deal deal, Fin<TReport> report)
        where TReport : Report
    {
        var reportJson = DealJson.Write(report.ThrowIfFail()).ThrowIfFail();
        return new(Kind: route, route, WriteJson(deal), HttpStatusCode.OK, reportJson);
    }

    private static LoadRequest[] CreateRefused(Deal soundDeal)
    {
        var soundJson = WriteJson(soundDeal);
        var cutShort = soundJson[..999];
        var negativeTerm = soundJson.Replace("\"years\": 5", "\"years\": -5", StringComparison.Ordinal);
        var namingAFile = """{ "portfolio": { "file": "names.csv" } }""";
        var overBudget = WriteJson(SampleDeals.CreateSimulated(paths: 1_000_000_000));
        var oversized = new string(' ', OversizedBytes);
        return
        [
            new("bad", "price", cutShort, HttpStatusCode.BadRequest, "well-formed JSON"),
            new("bad", "risk", negativeTerm, HttpStatusCode.BadRequest, "schedule.years"),
            new("bad", "price", namingAFile, HttpStatusCode.BadRequest, "portfolio.file"),
            new("over budget", "price", overBudget, HttpStatusCode.UnprocessableEntity, "workBudget"),
            new("too long", "price", oversized, HttpStatusCode.RequestEntityTooLarge, "too large"),
        ];
    }

    /// <summary>It needs over a second, which is longer than its client waits.</summary>
    private static LoadRequest CreateAbandoned()
    {
        var body = WriteJson(SampleDeals.CreateSimulated(paths: 2_000_000));
        return new("cancelled", "price", body, Status: null, Expected: "");
    }

    private static string WriteJson(Deal deal) => DealJson.Write(deal).ThrowIfFail();
}
