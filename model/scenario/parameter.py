"""A parameter: one row that drives a control, a link, a flag, the API and the docs."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from model.core.errors import InputError, quoted

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?")


@dataclass(frozen=True)
class Parameter:
    """A number if it has a range, a choice if it has choices, a switch if its default is one, else text."""

    name: str
    label: str
    meaning: str
    default: Any = None
    low: float | None = None
    high: float | None = None
    step: float = 1
    """The control's step. A whole step makes the parameter a whole number unless `fractions` is set."""
    fractions: bool = False
    unit: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Value and label."""
    default_word: str = ""
    """Stands for a default that is no fixed number, such as `recent`."""
    words: Mapping[str, Any] = field(default_factory=dict)
    """Other words that stand for a value."""

    @property
    def is_switch(self) -> bool:
        return isinstance(self.default, bool)

    @property
    def is_whole(self) -> bool:
        return self.step >= 1 and not self.fractions

    @property
    def allowed(self) -> str:
        if self.is_switch:
            return "true or false"
        if self.choices:
            return "one of " + ", ".join(self.choices)
        if self.low is None:
            return "text"
        kind = "a whole number" if self.is_whole else "a number"
        return f"{kind} from {as_text(self.low)} to {as_text(self.high)}"

    def with_default(self, default: Any) -> "Parameter":
        return replace(self, default=default)

    def read(self, raw: object) -> tuple[Any, "Problem | None"]:
        """The value, or the nearest usable one and what was wrong."""
        text = as_text(raw).strip().replace("−", "-")
        word = text.lower()
        if raw is None or (self.default_word and word == self.default_word.lower()):
            return self.default, None
        if word in self.words:
            return self.words[word], None
        value, valid = self.default, False
        if self.is_switch:
            valid = word in ("true", "false")
            value = word == "true" if valid else value
        elif self.choices:
            valid = word in self.choices
            value = word if valid else value
        elif self.low is None or self.high is None:
            value, valid = text, True
        elif _NUMBER.fullmatch(word) and math.isfinite(number := float(word)):
            value = min(max(number, self.low), self.high)
            value = round(value) if self.is_whole else float(value) + 0.0  # + 0.0 turns -0 into 0
            valid = value == number
        return value, None if valid else Problem(self.name, text, f"is not {self.allowed}", as_text(value))


@dataclass(frozen=True)
class Problem:
    """A bad value, and what stood in for it."""

    name: str
    given: str
    fault: str
    used: str

    @property
    def error(self) -> InputError:
        return InputError(f"{self.name}: {quoted(self.given)} {self.fault}.")

    def notice(self, row: Parameter) -> str:
        """For a page, in the words of its controls."""
        fault = "is not one of the choices" if row.choices and row.allowed in self.fault else self.fault
        used = row.choices.get(self.used) or (self.used == "none" and row.default_word) or self.used
        return f"{row.label}: {quoted(self.given)} {fault}, so {used} is used instead."


def read_all(
    parameters: Iterable[Parameter], given: Mapping[str, object]
) -> tuple[dict[str, Any], list[Problem]]:
    """A value for every parameter. Names in `given` that are no parameter are ignored."""
    readings = {parameter.name: parameter.read(given.get(parameter.name)) for parameter in parameters}
    values = {name: value for name, (value, _) in readings.items()}
    return values, [problem for _, problem in readings.values() if problem]


def read_strictly(parameters: Iterable[Parameter], given: Mapping[str, object]) -> dict[str, Any]:
    """Like `read_all`, but the first bad value is an error."""
    values, problems = read_all(parameters, given)
    if problems:
        raise problems[0].error
    return values


def as_text(value: object) -> str:
    """A value as a link holds it. Reading it back gives exactly the same value."""
    if value is None or isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
