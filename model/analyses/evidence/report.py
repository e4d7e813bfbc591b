"""The evidence for an Allee effect, as the command, the route and the Python function give it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from model.analyses.evidence import bayes
from model.analyses.evidence.options import BOUNDS, LAST_YEAR
from model.analyses.evidence.verdict import Verdict, verdict_of
from model.core.progress import Progress, no_progress
from model.editions import LATEST, Implied
from model.scenario.parameter import read_strictly
from model.scenario.resolve import make_scenario, stock_in
from model.stock.stock import Stock

if TYPE_CHECKING:
    from pandas import DataFrame

CAVEAT = (
    "These points are an assessment model's outputs, not raw data, and their residuals are autocorrelated. "
    "The fits treat them as exact and independent, so they are surer than they should be."
)


@dataclass(frozen=True, eq=False)
class EvidenceReport:
    stock: Stock
    evidence: bayes.Evidence
    by_year: list[dict[str, Any]] | None
    """The evidence as it stood after each spawning year, where that was asked for."""
    warnings: tuple[str, ...]
    verdict: Verdict

    def to_json(self) -> dict[str, Any]:
        steps = {} if self.by_year is None else {"by_year": self.by_year}
        return {"stock": self.stock.id, **self.evidence.to_json(), **steps, "warnings": list(self.warnings)}

    def to_frame(self) -> "DataFrame":
        """A row for each curve. The threshold's columns are its median and 95 % interval, t."""
        import pandas as pd

        rows = {
            name: {"waic": one.waic, "p_depensation": one.posterior.p_depensation}
            | {
                f"allee_threshold_t_{key}": getattr(one.allee_threshold_t, key, None)
                for key in ("p025", "p50", "p975")
            }
            for name, one in self.evidence.models.items()
        }
        return pd.DataFrame.from_dict(rows, orient="index", dtype=float).rename_axis("curve")


def later_record_words(stock: Stock) -> str:
    """Empty unless the stock runs through a later record."""
    if not (stock.bridge and stock.later):
        return ""
    told = stock.later.description
    scale = (
        "whose scale all years are on" if stock.on_published_scale else "put on the older assessment's scale"
    )
    return (
        f"Where it has them, the latest year classes come from a later record ({told.source.credit}), "
        f"{scale}. {' '.join(told.caveats)}"
    ).strip()


def evidence_report(
    stock: Stock,
    bounds: float | str | None = None,
    last_year: int | str | None = None,
    replay: bool = False,
    progress: Progress = no_progress,
    *,
    v: int | str | None = None,
    start: str | None = None,
) -> EvidenceReport:
    """`v=2` or `start="today"` adds the later record's year classes. A bad value raises `InputError`."""
    options = read_strictly([BOUNDS, LAST_YEAR], {"bounds": bounds, "last_year": last_year})
    scenario = make_scenario(stock, v=v, start=start)
    stock = stock_in(stock, scenario)
    found = bayes.weigh_evidence(stock, **options)
    steps = bayes.replay(stock, found.bounds, progress, last_year=options["last_year"]) if replay else None
    newer = isinstance(scenario.v, Implied) and stock.later and not stock.bridge
    notes = (
        CAVEAT,
        later_record_words(stock),
        f"This is edition {scenario.v}, without the stock's later record: ask for v={LATEST} to add it."
        if newer
        else "",
    )
    return EvidenceReport(stock, found, steps, tuple(filter(None, notes)), verdict_of(stock, scenario, found))
