"""Numbers as people read them."""

import re
from collections.abc import Iterable, Sequence


def rounded(value: float, digits: int = 3) -> str:
    """To significant digits, with thousands separators and no exponent for everyday sizes."""
    short = float(f"{value:.{digits}g}")
    return (f"{short:,.0f}" if abs(short) >= 10 ** (digits - 1) else f"{short:,g}").replace("-", "−")


def tonnes(value: float | None, absent: str = "none", digits: int = 3) -> str:
    if value is None:
        return absent
    return "under 1 t" if 0 < value < 1 else f"{rounded(value, digits)} t"


def tonnes_between(low: float, high: float, digits: int = 3) -> str:
    """As in "410 to 1,200 t"."""
    if low < 1 <= high:
        return f"up to {tonnes(high, digits=digits)}"
    return span([tonnes(end, digits=digits) for end in (low, high)]).replace(" t to ", " to ")


def times(ratio: float) -> str:
    return "twice" if (number := rounded(ratio, 2)) == "2" else f"{number} times"


def abridged(value: float) -> str:
    """Two digits with k or M, as on the charts' axes."""
    size, suffix = next(((s, x) for s, x in ((1e6, "M"), (1e3, "k")) if value >= s), (1, ""))
    return "<1" if value < 1 else rounded(value / size, 2) + suffix


def percent(share: float | None, absent: str = "–") -> str:
    """Never rounds a rare event to 0 % or a near-certain one to 100 %."""
    if share is None:
        return absent
    if 0 < share < 0.005 or 0.995 <= share < 1:
        return "<1 %" if share < 0.5 else ">99 %"
    return f"{100 * share:.0f} %"


def risk_percent(share: float, accepted_percent: float = 5) -> str:
    """With a decimal near the accepted risk, where rounding would hide which side it is on."""
    is_near = -1 <= 100 * share - accepted_percent < 1 and share >= 0.001
    return f"{100 * share:.1f} %" if is_near else percent(share)


def signed(value: float | None, unit: str = "", decimals: int = 0) -> str:
    if value is None:
        return "–"
    short = round(value, decimals) + 0.0
    return f"{short:{'+' if short else ''},.{decimals}f} {unit}".strip().replace("-", "−")


def decimal(value: float | None, decimals: int = 2, absent: str = "–") -> str:
    return absent if value is None else f"{round(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")


def counted(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}{'' if round(number) == 1 else 's'}"


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def span(texts: Sequence[str]) -> str:
    """From the first to the last."""
    return texts[0] if texts[0] == texts[-1] else f"{texts[0]} to {texts[-1]}"


def unbroken(text: str) -> str:
    """Keeps each number on one line with its unit."""
    return re.sub(r"(?<=\d) (?=%|°C|t\b)", "\N{NO-BREAK SPACE}", text)


def year_span(first: int, last: int) -> str:
    if first == last:
        return str(first)
    return f"{first}–{last % 100:02d}" if first // 100 == last // 100 else f"{first}–{last}"


def plain_warnings(warnings: Iterable[str]) -> list[str]:
    """Each once, with a column that leads it, such as `catch_weight_kg`, in words."""
    return [
        re.sub(
            r"^([a-z_]+?)(?:_kg|_thousands)?:", lambda name: f"{name[1].replace('_', ' ').capitalize()}:", one
        )
        for one in dict.fromkeys(warnings)
    ]
