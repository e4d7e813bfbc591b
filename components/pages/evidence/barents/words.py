"""The reduced Barents Sea model beside the paper."""

from components.ui.wording import signed, span
from model.analyses.barents.simulate import LIMITS, BarentsRuns
from model.analyses.barents.wavelets import spectrum
from model.analyses.comparison.published import BARENTS

CREDIT = {
    "model": "Barents Sea food web, after Goto et al. 2021",
    "source": "Cod: ICES 2021; capelin: ICES 2018; temperature: the Kola section",
}


def barents_comparison(runs: BarentsRuns) -> list[list[str]]:
    """Rows of result, ours and the paper's, over the limits from 20 to 5 %."""
    tight = [index for index, limit in enumerate(LIMITS) if limit and limit <= 20]
    spectra = [spectrum(*(runs.examples[name][:, index] for name in ("ssb_t", "fbar"))) for index in tight]
    catch = sorted(runs.catch_change_percent[tight])
    ours = {
        "catch": ("Mean catch", span([signed(change, "%") for change in catch])),
        "risk": (
            "Risk of SSB under Blim",
            f"from {100 * runs.risk[0]:.1f} % to {100 * runs.risk[tight].max():.1f} %",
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
