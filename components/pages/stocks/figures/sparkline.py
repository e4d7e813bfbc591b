"""A projection as a small image. Eighteen Plotly charts would be too slow to follow a slider."""

from urllib.parse import quote

import numpy as np

from components.ui.charts import theme
from model.core.arrays import Array
from model.projection.result import Projection

_RECORD = "#76838d"  # an image cannot follow the page's colours, so this reads on light and on dark
_WIDTH, _HEIGHT = 150, 32


def sparkline(projection: Projection) -> str:
    """A data URL: assessed SSB, the median with its 90 % band, and the limit."""
    history, ssb, years = projection.stock.history, projection.ssb_t, projection.years
    first, top = history.years[0], 1.1 * max(projection.stock.largest_ssb_t, ssb.p50.max())

    def path(x: Array, y: Array, style: str) -> str:
        across, down = (
            _WIDTH * (x - first) / (years[-1] - first),
            (_HEIGHT - 1) * (1 - np.minimum(y / top, 1.1)),
        )
        corners = " ".join(f"{a:.0f},{b:.1f}" for a, b in zip(across.tolist(), down.tolist(), strict=True))
        return f"<path d='M{corners}' {style}/>"

    shapes = [
        path(
            np.append(years, years[::-1]),
            np.append(ssb.p95, ssb.p05[::-1]),
            f"fill='{theme.SKY}' opacity='.22'",
        ),
        path(
            np.array([first, years[-1]]),
            np.full(2, projection.stock.limits.blim_t),
            f"stroke='{theme.BLIM.colour}' stroke-dasharray='3 2' stroke-width='.8'",
        ),
        path(history.years, history.ssb_t, f"stroke='{_RECORD}' stroke-width='1.1'"),
        path(years, ssb.p50, f"stroke='{theme.SKY}' stroke-width='1.6'"),
    ]
    svg = (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {_WIDTH} {_HEIGHT}' "
        f"fill='none'>{''.join(shapes)}</svg>"
    )
    return "data:image/svg+xml," + quote(svg, safe=" ,'=/:")
