"""The effect of warming on recruits, beside the figures that the thesis gives for its papers I and III."""

from collections.abc import Iterator

from components.ui.wording import percent
from components.validation.markdown import close, comparison
from model.analyses.comparison.arctic import (
    RESPONSES,
    THESIS_RISE_C,
    fisheries,
    place,
    recruit_factor,
    todays_catch,
)
from model.analyses.comparison.published import ARCTIC_ACIDIFICATION, ARCTIC_SST_EFFECT, NORTH_SEA_SST_EFFECT
from model.catalogue.bundled import load_stock
from model.catalogue.teaching import TEACHING_ID


def _row(label: str, ours: float, percent_per_degree: float) -> tuple[str, str, str, bool]:
    published = (1 + percent_per_degree / 100) ** THESIS_RISE_C
    return label, f"× {ours:.2f}", f"× {published:.2f}", close(ours, published)


def _north_sea(stock_id: str) -> float:
    stock = load_stock(stock_id)
    effect, today = stock.fits["ricker"].equation.temperature, stock.baseline_sst_c
    return float(effect.factor(today + THESIS_RISE_C) / effect.factor(today))


def warming() -> Iterator[str]:
    rows = [
        _row(f"Northeast Arctic, {name} fit", recruit_factor(name), ARCTIC_SST_EFFECT)
        for name in ("winter", "ricker")
    ]
    rows += [
        _row("North Sea, ricker fit", _north_sea("north-sea"), NORTH_SEA_SST_EFFECT),
        _row("The teaching stock", _north_sea(TEACHING_ID), NORTH_SEA_SST_EFFECT),
    ]
    both = place(ARCTIC_ACIDIFICATION, THESIS_RISE_C)
    shares = {
        name: " / ".join(percent(one.catch_t[both] / todays_catch(name)) for one in fisheries(name).values())
        for name in RESPONSES
    }
    yield "## Winter 2021, thesis: warming and acidification"
    yield (
        f"The table gives recruits at +{THESIS_RISE_C:g} °C. The thesis itself finds a loss for "
        "the Arctic in paper II. Its North Sea figure is milder than the teaching stock's halving for each "
        "degree. `sst_effect` sets either of its figures in place of ours."
    )
    yield comparison(rows)
    yield (
        "Our copy has only the highlights of paper III, so its catches cannot be checked. With that warming "
        f"and {percent(ARCTIC_ACIDIFICATION)} of Arctic recruits surviving acidification, the catch with "
        f"fishing as before / the best F / the best F and mesh is {shares['thesis']} of that in today's "
        f"climate under the thesis's response, {shares['ricker']} under our Ricker fit and "
        f"{shares['winter']} under our Winter fit."
    )
