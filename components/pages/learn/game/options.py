"""What a game's link holds, beside the scenario and its seed."""

import re
from dataclasses import dataclass
from typing import Any

from model.analyses.tipping.game import YEARS
from model.catalogue.teaching import TEACHING_ID
from model.scenario.parameter import Parameter, Problem

SETTING = {"stock": TEACHING_ID, "sst_rise": 1}
_HIGHEST = 600
QUOTA = Parameter(
    "quota", "Quota", "The catch allowed in the coming year.", 200, 0, _HIGHEST, 5, unit="thousand t"
)


@dataclass(frozen=True)
class Quotas(Parameter):
    """Whole thousands of tonnes, parted by hyphens, which no mail program takes for the end of a link."""

    @property
    def allowed(self) -> str:
        return f"up to {YEARS} whole numbers from 0 to {_HIGHEST}, with hyphens between"

    def read(self, raw: object) -> tuple[Any, Problem | None]:
        """Keeps the years before the first bad one, since each quota belongs to its year."""
        text, kept = str(raw or "").strip(), []
        parts = re.split("[-,]", text) if text else []
        for part in parts[:YEARS]:
            if not re.fullmatch("[0-9]{1,3}", part) or int(part) > _HIGHEST:
                break
            kept.append(str(int(part)))
        used = f"only the part up to year {len(kept)}" if kept else "a new game"
        return "-".join(kept), None if len(kept) == len(parts) else Problem(
            self.name, text, f"is not {self.allowed}", used
        )


OPTIONS = (QUOTA, Quotas("quotas", "Quotas", "The quotas set so far in the game, in thousand t.", ""))


def quotas_t(text: str) -> list[float]:
    return [1000.0 * int(part) for part in text.split("-") if part]
