"""The pooled breakpoint, and the Ricker constants from the same data."""

from collections.abc import Iterator

from components.pages.stocks.words import breakpoint_sentence
from components.validation.markdown import table
from model.analyses.comparison.pooled import pool_assessed
from model.analyses.comparison.published import BREAKPOINT_ERROR, BREAKPOINT_PERCENT, NORTH_SEA_RESIDUALS
from model.analyses.comparison.source_data import RAM_CREDIT, load_results
from model.catalogue.bundled import assessed_ids, load_stock
from model.catalogue.teaching import DECLINE_PER_KILOTONNE, LOG_FISH_PER_TONNE


def pooled_breakpoint() -> Iterator[str]:
    results, newer = load_results(), pool_assessed(tuple(map(load_stock, assessed_ids())))
    rows = [["The paper", f"{BREAKPOINT_PERCENT} % ({BREAKPOINT_ERROR})", "–"]]
    for name, pooled in {RAM_CREDIT: results.pooled, "Our assessments": newer}.items():
        breaks = [one.breakpoint for one in pooled.without.values()]
        rows.append(
            [
                name,
                f"{pooled.segments.breakpoint:.1f} % ({pooled.segments.standard_error:.1f})",
                f"{min(breaks):.1f} to {max(breaks):.1f} %",
            ]
        )
    ricker = results.north_sea
    yield "## Winter et al. 2020: the pooled breakpoint"
    yield breakpoint_sentence(results.pooled, newer)
    yield table(["Data", "Breakpoint (standard error)", "With one stock left out"], rows)
    yield (
        "The paper's Ricker fit to its data gives North Sea constants of "
        f"{ricker.log_fish_per_tonne:.2f} and {ricker.decline_per_kilotonne:.4f}, with residuals of mean "
        f"{ricker.residual_mean:.2f} and standard deviation {ricker.residual_sd:.2f} (published: "
        f"{NORTH_SEA_RESIDUALS[0]} and {NORTH_SEA_RESIDUALS[1]}). That supports the teaching stock's "
        f"calibrated {LOG_FISH_PER_TONNE} and {DECLINE_PER_KILOTONNE}, and was not used to set them."
    )
