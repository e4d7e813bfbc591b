"""The reduced Barents Sea model beside the paper."""

from components.ui.wording import percent, risk_percent, signed, span
from model.analyses.barents.simulate import LIMITS, BarentsRuns
from model.analyses.barents.wavelets import spectrum
from model.analyses.comparison.published import BARENTS

CREDIT = {
    "subject": "Barents Sea cod",
    "model": "Barents Sea food web, after Goto et al. 2021",
    "source": "Cod: ICES 2021; capelin: ICES 2018; temperature: the Kola section",
}


def limit_sentence(runs: BarentsRuns, limit: int) -> str:
    """`limit` is an index of `LIMITS`."""
    before, after = risk_percent(runs.risk[0]), risk_percent(runs.risk[limit])
    if not limit:
        under = f"is under Blim in {before} of years" if runs.risk[0] else "is never under Blim"
        return (
            f"With no limit, the catch of Barents Sea cod changes by {percent(runs.catch_variability[0])} in "
            f"a typical year, and the stock {under}."
        )
    gain = round(runs.catch_change_percent[limit])
    catch = f"{'raises' if gain > 0 else 'lowers'} its mean by {abs(gain)} %" if gain else "keeps its mean"
    risk = f"go from {before} to {after}" if before != after else f"stay at {before}"
    return (
        f"Letting the catch of Barents Sea cod change by at most {LIMITS[limit]} % a year {catch}. Years "
        f"under Blim {risk}."
    )


def barents_comparison(runs: BarentsRuns) -> list[list[str]]:
    """Rows of result, ours and the paper's, over the limits from 20 to 5 %."""
    tight = [index for index, limit in enumerate(LIMITS) if limit and limit <= 20]
    spectra = [spectrum(*(runs.examples[name][:, index] for name in ("ssb_t", "fbar"))) for index in tight]
    catch = sorted(runs.catch_change_percent[tight])
    ours = {
        "catch": ("Mean catch", span([signed(change, "%") for change in catch])),
        "risk": (
            "Risk of SSB under Blim, from no limit",
            span([f"{100 * risk:.1f} %" for risk in (runs.risk[0], runs.risk[tight].max())]),
        ),
        "swings": ("CV of SSB, under 10 %", f"{runs.ssb_cv[LIMITS.index(10)]:.2f}"),
        "cycle": (
            "Length of cycles",
            span([f"{p:.0f}" for p in sorted(one.period for one in spectra)]) + " years",
        ),
        "lag": (
            "F behind the stock",
            span([f"{lag:.0f}" for lag in sorted(one.lag for one in spectra)]) + " years",
        ),
    }
    return [[*ours[name], published] for name, published in BARENTS.items()]
