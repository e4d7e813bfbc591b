"""A scenario's reference points: as ICES computes them, without noise, and as the assessment gives them."""

from dataclasses import asdict, dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np

from model.analyses.management.constant_f import unruled_run
from model.analyses.management.equilibrium_points import HIGHEST_FMSY, EquilibriumPoints, equilibrium_points
from model.analyses.management.ices_points import FIGURES, IcesPoints, ices_points, sweep_work
from model.analyses.management.long_run import COUNTED_YEARS, STEPS, YEARS, RiskCurve
from model.analyses.management.plausibility import climate_warnings
from model.core.arrays import Array
from model.core.progress import Progress, no_progress, part_of
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.cost import Work, require_affordable
from model.projection.plan import replicates_of
from model.projection.projector import simulate
from model.projection.run import Run, column, constant
from model.projection.scan import batches
from model.scenario.biology import biology_of
from model.scenario.link import scenario_link
from model.scenario.notes import scenario_warnings
from model.scenario.resolve import make_scenario
from model.scenario.scenario import Scenario
from model.stock.description import OfficialPoints
from model.stock.stock import Stock


@dataclass(frozen=True, eq=False)
class FishingScan(RiskCurve):
    catch_t: Array
    """The mean."""


def scan_run(base: Run, fbar: Array, progress: Progress = no_progress) -> FishingScan:
    """`base` lasts `YEARS` years. Any rule or implementation error that it has stays in force."""
    replicates, blim = base.batch[-1], base.management.limits.blim_t
    risk, catch = np.zeros((2, len(fbar)))
    for rows in batches(len(fbar), replicates, "Trying constant fishing pressures", progress):
        run = replace(base, batch=(len(fbar[rows]), replicates)).fished_at(column(fbar[rows]))
        for year in islice(simulate(run), YEARS - COUNTED_YEARS, None):
            risk[rows] += (year.ssb_t < blim).mean(axis=1)
            catch[rows] += year.catch_t().mean(axis=1)
    return FishingScan(fbar, risk / COUNTED_YEARS, catch / COUNTED_YEARS)


def scan_fishing(stock: Stock, scenario: Scenario, progress: Progress = no_progress) -> FishingScan:
    """From an unfished stock, with the scenario's noise and full climate change, and no harvest rule."""
    biology = biology_of(stock, scenario)
    stock, regime, blim = biology.stock, regime_of(biology), biology.stock.limits.blim_t
    coarse = np.linspace(0, HIGHEST_FMSY, 81)
    settled = settled_ssb(replace(regime, fbar=coarse), stock.largest_ssb_t)
    # Well past the F whose equilibrium is Blim, the risk is far above 5 %; an ensemble's members may differ.
    under = (settled < blim) & (not stock.fits[scenario.model].members)
    highest = min(1.25 * max(coarse[under.argmax()], 0.1), HIGHEST_FMSY) if under.any() else HIGHEST_FMSY
    fbar = np.linspace(0, highest, STEPS)
    base = replace(
        unruled_run(biology_of(stock, replace(scenario, sst_ramp=0, years=YEARS))),
        perceived_ssb_t=None,
        start=equilibrium_start(replace(regime, fbar=0.0), settled[0] or stock.largest_ssb_t),
        acidification=constant(scenario.acidification),
    )
    return scan_run(base, fbar, progress)


if TYPE_CHECKING:
    import pandas as pd

_NOISE_FREE = ("fmsy", "bmsy_t", "msy_t", "f_crash")


@dataclass(frozen=True, eq=False)
class ReferencePoints:
    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    ices: IcesPoints
    noise_free: EquilibriumPoints
    without_advice_error: FishingScan
    warnings: tuple[str, ...]

    @property
    def f_crash(self) -> float | None:
        return self.noise_free.f_crash

    def to_json(self) -> dict[str, Any]:
        """What `codscope reference-points --json` and the HTTP API give. The top level is noise-free."""
        points, scan = self.noise_free, self.without_advice_error
        return {
            "link": scenario_link(self.stock, self.scenario),
            **{name: getattr(points, name) for name in (*_NOISE_FREE, "implausible")},
            "fmsy_of_members": points.fmsy_of_members and list(points.fmsy_of_members),
            "f_p05": scan.f_p05,
            "ices": self.ices.to_json(),
            "official": asdict(self.stock.description.reference_points),
            "official_as_published": asdict(published_points(self.stock)),
            "yield_curve": {"fbar": points.fbar.tolist(), "yield_t": points.yield_t.tolist()},
            "with_noise": {name: values.tolist() for name, values in vars(scan).items()},
            "warnings": list(self.warnings),
        }

    def to_frame(self) -> "pd.DataFrame":
        """A row for each point, and a column for each way of finding it."""
        import pandas as pd

        columns = {
            "ices": {name: getattr(self.ices, name) for name in FIGURES},
            "noise_free": {name: getattr(self.noise_free, name) for name in _NOISE_FREE},
            "official": asdict(self.stock.description.reference_points),
            "official_as_published": asdict(published_points(self.stock)),
        }
        return pd.DataFrame(columns, dtype=float).rename_axis("point").reset_index()


def reference_points(
    stock: Stock,
    scenario: Scenario | None = None,
    progress: Progress = no_progress,
) -> ReferencePoints:
    """For a scenario from `make_scenario`, or else the stock's default one in edition 2."""
    biology = biology_of(stock, scenario or make_scenario(stock, v=2))
    stock, scenario, replicates = biology.stock, biology.scenario, replicates_of(biology)
    require_affordable(
        sweep_work(replicates), Work("The sweep without advice error", STEPS, replicates, YEARS)
    )
    ices = ices_points(stock, scenario, part_of(progress, 0, 0.4))
    scan = scan_fishing(stock, scenario, part_of(progress, 0.4, 0.9))
    noise_free = equilibrium_points(stock, scenario)
    warnings = points_warnings(stock, scenario, ices, noise_free)
    if scan.f_p05 == scan.fbar[-1]:
        warnings += (
            f"Without advice error the risk is within 5 % even at F = {scan.f_p05:g}, the highest tried.",
        )
    return ReferencePoints(stock, scenario, ices, noise_free, scan, warnings)


def points_warnings(
    stock: Stock, scenario: Scenario, ices: IcesPoints, noise_free: EquilibriumPoints
) -> tuple[str, ...]:
    """What limits these reference points, each said once."""
    biology = biology_of(stock, scenario)
    notes = (*ices.warnings, *noise_free.remarks, *climate_warnings(biology, scenario.sst_rise))
    return tuple(dict.fromkeys((*notes, *scenario_warnings(biology, rule=False))))


def published_points(stock: Stock) -> OfficialPoints:
    """The official points in their own source's units, where the stock's are on the chart's scale.

    Those of a record that is an index are in its points, not tonnes.
    """
    if stock.on_published_scale:
        points = stock.description.reference_points
        limits = stock.agency.index_points or (points if stock.blim_kind == "official" else OfficialPoints())
        return replace(limits, fmsy=points.fmsy)
    base = stock.stored.description.reference_points
    if not (stock.bridge and stock.later):
        return base
    newer = stock.later.description.reference_points
    kept = replace(newer, fmsy=None) if newer.blim_t else base
    return replace(kept, **{"fmsy": base.fmsy} | {name: one for name, one in vars(newer).items() if one})
