"""ICES's own short-term forecasts, to set beside ours.

They are from its Advice and Scenarios Database, for the advice of 2025, and are model-transcribed. Of each
stock's catch scenarios, this is the one whose catch is nearest to the one that we assume.
"""

from dataclasses import dataclass

from model.projection.result import Projection


@dataclass(frozen=True)
class IcesForecast:
    ssb_t: dict[int, float]
    """By year."""
    catch_year: int
    catch_t: float
    """The catch that the scenario takes in that year."""
    basis: str
    source: str


_DATABASE = "https://asd.ices.dk/viewAdvice"
ICES_FORECASTS = {
    "celtic-sea": IcesForecast({2026: 368, 2027: 1158}, 2026, 236, "Fmsy", f"{_DATABASE}/3939"),
    "irish-sea": IcesForecast({2026: 5387, 2027: 6830}, 2026, 0, "no fishing", f"{_DATABASE}/3882"),
    "north-sea": IcesForecast(
        {2026: 56_192, 2027: 65_825},
        2026,
        12_288,
        "0.35 of the F of 2025, summed over the three substocks",
        f"{_DATABASE}/3977",
    ),
    "norwegian-coastal": IcesForecast(
        {2026: 82_221}, 2026, 46_818, "the F of 2024, with the SSB of October", f"{_DATABASE}/3911"
    ),
}
"""By stock."""


@dataclass(frozen=True)
class BothForecasts:
    forecast: IcesForecast
    ours_t: dict[int, float]
    """Our median SSB, in those of its years that our run simulates before its own fishing acts."""
    our_catch_t: float
    """The median in its `catch_year`."""


def beside_ices(projection: Projection) -> BothForecasts | None:
    """None unless the run simulates ICES's catch year before its first, and on ICES's scale."""
    stock, interim = projection.stock, projection.interim
    forecast = ICES_FORECASTS.get(stock.id)
    if not (forecast and interim and stock.on_published_scale and forecast.catch_year in interim.years):
        return None
    years = [*interim.years.tolist(), stock.first_year]
    ours = dict(zip(years, [*interim.ssb_t.p50.tolist(), float(projection.ssb_t.p50[0])], strict=True))
    catch_t = float(interim.catch_t.p50[years.index(forecast.catch_year)])
    return BothForecasts(forecast, {year: ours[year] for year in forecast.ssb_t if year in ours}, catch_t)
