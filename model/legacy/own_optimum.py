"""The outlook of edition 2: forty curved members, each with a best temperature of its own."""

import numpy as np

from model.core.draws import seeded
from model.recruitment.fit import Fit
from model.recruitment.forms import MODELS
from model.recruitment.members import even_scores, member
from model.recruitment.residuals import recent_level
from model.stock.stock import Stock
from model.today.method import OUTLOOK, Recipe
from model.today.outlook import (
    MEMBERS,
    as_one_fit,
    ceiling_of,
    draw_posterior,
    draw_prior,
    prior_allee_share,
    uncapped,
)

_CURVED = 40


def _fit(stock: Stock, seed: int) -> Fit:
    pairs, mean_sst_c = stock.pairs, stock.climate.mean_c if stock.climate else None
    random = seeded(seed)
    prior = draw_prior(random, float(stock.history.ssb_n_t.max()), mean_sst_c)
    shapes, ceiling = draw_posterior("winter", prior, pairs, _CURVED), ceiling_of(pairs)
    members = []
    for shape, score in zip(shapes, random.permutation(even_scores(_CURVED)), strict=True):
        median, sigma, rho = recent_level(uncapped("winter", shape), pairs, score)
        values = {**shape, "L": median * np.exp(sigma**2 / 2), "Rcap": ceiling}
        members.append(member("winter", values, sigma, rho))
    level = {
        "Rlevel": 1.0,
        "Sbreak": pairs.ssb_t.min(),
        "c": shapes[0]["c"],
        "d": 0.0,
        "Tmean": mean_sst_c or 0.0,
    }
    for score in even_scores(MEMBERS - _CURVED):
        median, sigma, rho = recent_level(uncapped("hockey-stick", level), pairs, score)
        height = min(median, ceiling / np.exp(sigma**2 / 2))
        members.append(member("hockey-stick", level | {"Rlevel": height}, sigma, rho))
    return as_one_fit(members, _CURVED, pairs, prior_allee_share(prior) * _CURVED / MEMBERS)


OWN_OPTIMUM = Recipe(
    key="first",
    label="Each stock's own best temperature",
    fit=_fit,
    describe=lambda fit: MODELS[OUTLOOK].summary,
    allee_candidates=MEMBERS,
    other_stocks_scores="other-stocks-skill-2.json",
)
