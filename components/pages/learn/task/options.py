"""What a task's link holds. Its text is anybody's, so it is bounded, and only ever shown as text."""

import base64
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from model.core.text import clean_text
from model.scenario.link import parse_link
from model.scenario.parameter import Parameter, Problem

FREE = (
    "sst_rise",
    "fishing",
    "weight_exponent",
    "delay",
    "weight_change",
    "acidification",
    "allee_strength",
    "rule",
    "model",
)
"""The controls that a task may leave free."""
CHART_SETS = {
    "runs": ("Spawning biomass", ("outlook",)),
    "curve": ("Spawning biomass and recruits per spawner", ("outlook", "per-spawner")),
    "landscape": ("Spawning biomass and the landscape", ("outlook", "landscape")),
    "equilibria": ("Equilibria and the landscape", ("bifurcation", "landscape")),
    "hysteresis": ("The rolling ball and its loop", ("rolling", "loop")),
}
_SEAL = "~~"


@dataclass(frozen=True)
class Text(Parameter):
    longest: int = 0
    """In UTF-16 units, as a browser counts them. The three texts together must fit in an address."""
    most_lines: int = 1
    """Any further ones run on, so that a worksheet stays on one page."""

    @property
    def allowed(self) -> str:
        return f"text of up to {self.longest} characters"

    def read(self, raw: object) -> tuple[Any, Problem | None]:
        lines = "\n".join(" ".join(clean_text(line).split()) for line in str(raw or "").splitlines())
        *first, rest = re.sub("\n{3,}", "\n\n", lines.strip()).split("\n", self.most_lines - 1)
        text = "\n".join([*first, " ".join(rest.split())])
        kept = text.encode("utf-16-le")[: 2 * self.longest].decode("utf-16-le", errors="ignore")
        fault = f"is longer than {self.longest} characters"
        return kept, None if kept == text else Problem(self.name, text, fault, "only its start")


@dataclass(frozen=True)
class SealedText(Text):
    """Held in the link in Base64, so that it cannot be read at a glance. It is no secret."""

    def read(self, raw: object) -> tuple[Any, Problem | None]:
        try:
            text, problem = super().read(unsealed(str(raw or "")))
        except ValueError:
            return "", Problem(self.name, str(raw), "is damaged, as when a link is cut short", "no text")
        sealed = _SEAL + base64.urlsafe_b64encode(text.encode()).decode().rstrip("=") if text else ""
        # A notice quotes the value, which would give the answer away.
        return sealed, problem and Problem(self.name, "…", problem.fault, problem.used)


def unsealed(text: str) -> str:
    if not text.startswith(_SEAL):
        return text
    code = text.removeprefix(_SEAL)
    return base64.b64decode(code + "=" * (-len(code) % 4), "-_", validate=True).decode()


@dataclass(frozen=True)
class Names(Parameter):
    """Some of `FREE`, parted by commas."""

    @property
    def allowed(self) -> str:
        return "none, or a list with commas from " + ", ".join(FREE)

    def read(self, raw: object) -> tuple[Any, Problem | None]:
        if raw is None:
            return self.default, None
        given = set(str(raw).lower().replace(",", " ").split()) - {"none"}
        value = ",".join(name for name in FREE if name in given) or "none"
        return value, Problem(self.name, str(raw), f"is not {self.allowed}", value) if given - {
            *FREE
        } else None


def start_of(given: Mapping[str, str]) -> str:
    """For `START`, from the link as the teacher made it."""
    return urlencode({name: given[name] for name in FREE if name in given})


def starting_values(start: str) -> dict[str, str | None]:
    """The changes that undo a student's moves."""
    given = parse_link(start)
    return {name: given.get(name) for name in FREE}


TITLE = Text("title", "Title", "A task's title.", "", longest=80)
QUESTION = Text("question", "Question", "What a task asks.", "", longest=400, most_lines=10)
ANSWER = SealedText(
    "answer", "Answer", "A task's answer, hidden until a student asks.", "", longest=300, most_lines=10
)
START = Parameter(
    "task_start", "Starting values", "The teacher's values of the controls that may be free, as a query.", ""
)
NOT_FOR_STUDENTS = ("reveal", "show", "present", "embed", "pin", START.name)
"""What the teacher's own address may hold, and a task that is handed out does not."""
OPTIONS = (
    START,
    TITLE,
    QUESTION,
    ANSWER,
    Names(
        "free", "Controls that students may move", "The rest stay as the link sets them.", "sst_rise,fishing"
    ),
    Parameter(
        "charts",
        "Charts",
        "The charts that a task shows.",
        "runs",
        choices={name: label for name, (label, _) in CHART_SETS.items()},
    ),
    Parameter(
        "show",
        "View",
        "A task as students see it, its editor, or its worksheet.",
        "task",
        choices={"task": "Students' page", "edit": "Editor", "sheet": "Worksheet"},
    ),
)
