"""What a user can say about files: one table for the flags of `codscope fit` and the page's form."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from model.core.errors import InputError, quoted
from model.core.text import clean_text, clean_texts
from model.importing.origin import Origin, as_key
from model.importing.quantities import ROLES
from model.importing.tables.numbers import read_number
from model.importing.tables.units import unit_factor
from model.scenario.parameter import Parameter, read_strictly

_MOST_CHOICES = 5000


def _tonnes(name: str, label: str, meaning: str) -> Parameter:
    return Parameter(name, label, meaning, None, 1e-6, 1e12, fractions=True, unit="t")


# fmt: off
_TABLE = (
    Parameter("name", "Name", "The stock's name."),
    Parameter("species", "Species", "Say cod for Atlantic cod: only then does the stock get cod's response "
              "to warming."),
    Parameter("select", "Stock", "Which stock or component to take from a file that holds several."),
    Parameter("recruitment_age", "Recruitment age", "The age at which recruits are counted.", None, 0, 50),
    Parameter("recruits_by", "Recruits stand in", "The year in which the table lists each year class.",
              choices={"counted": "the year they are counted", "year-class": "the year they were spawned"}),
    Parameter("last_year", "Last assessed year", "Later years are a forecast, and are left out.",
              None, 1000, 2999),
    Parameter("last_recruits", "The last recruitments are", "Whether doubtful ones count as data.",
              choices={"assumed": "assumptions: leave them out of fits", "estimated": "estimates: fit them"}),
    Parameter("ssb_unit", "Unit of SSB", "Such as t, kt, or '2500 t' for one unit of an index. In a later "
              "record, also 'index'."),
    Parameter("catch_unit", "Unit of catch", "Such as t or kt."),
    Parameter("recruit_unit", "Unit of recruits", "Such as fish, thousands, or '4 million' for one unit "
    "of an index."),
    Parameter("numbers_unit", "Unit of numbers at age", "Such as fish, thousands or millions."),
    Parameter("weight_unit", "Unit of weights", "kg or g."),
    Parameter("catch_weight_unit", "Unit of catch weights", "kg or g, where it is not that of the weights."),
    Parameter("roles", "Roles", "What a table or a column holds, as in 'table3.csv=n; Biomass=ssb; "
              f"old.csv=ignore'. The roles: {', '.join(ROLES)}."),
    Parameter("natural_mortality", "Natural mortality (M)", "Per year: one number, or one for each age."),
    Parameter("mismatch", "Figures that disagree", "What to do where the files contradict themselves.",
              choices={"accept": "they are right: go on, with a warning"}),
    Parameter("fishing_is", "The fishing column is", "What the yearly fishing column holds.",
              choices={"f": "F, per year", "harvest-rate": "a harvest rate: F = -ln(1 - rate)",
                       "index": "a relative index of F", "ignore": "none of these: leave it out"}),
    Parameter("decimal", "Decimal mark", "Settles numbers like 1,234 and 1.234.",
              choices={"point": "a point, as in 1,234.5", "comma": "a comma, as in 1.234,5"}),
    Parameter("missing_values", "Values such as -1 and -99", "What negative codes in a table stand for.",
              choices={"blank": "they are missing: pass them over"}),
    Parameter("encoding", "Encoding", "The code page of files that are not Unicode.",
              choices={"cp1252": "Western", "cp1250": "Central European", "cp1251": "Cyrillic",
                       "cp1257": "Baltic", "cp1253": "Greek", "cp1254": "Turkish", "mac-roman": "Old Mac",
                       "cp932": "Japanese", "gbk": "Chinese", "cp949": "Korean"}),
    Parameter("plus_group", "Plus group", "Whether the oldest age includes all older fish.",
              choices={"true": "yes", "false": "no"}),
    Parameter("fbar_ages", "Fbar ages", "The ages that Fbar averages, such as 2-4."),
    Parameter("f_before_spawning", "F before spawning", "Share of the year's F "
    "before spawning.", None, 0, 1, 0.01),
    Parameter("m_before_spawning", "M before spawning", "Share of the year's M "
    "before spawning.", None, 0, 1, 0.01),
    _tonnes("blim", "Blim", "The limit reference point, t."),
    _tonnes("bpa", "Bpa", "The precautionary reference point, t."),
    _tonnes("btrigger", "Btrigger", "The trigger of the ICES rule, t."),
    Parameter("fmsy", "Fmsy", "The official Fmsy, per year.", None, 0.001, 10, 0.001),
    Parameter("sst_from", "Borrow SST from", "The id of a bundled stock whose SST to use."),
    Parameter("rows", "The new rows", "Whether they add to the stock's record, or are on a new scale.",
              choices={"add": "add to the record: same scale, same limits",
                       "replace": "replace the record: a new scale"}),
    Parameter("same_stock", "Same stock", "Go on though the files name another stock.",
              choices={"true": "yes, they are for this stock"}),
    Parameter("first_year", "Advice year", "The year that advice is for: the first projected year.",
              None, 1000, 2060),
)
# fmt: on
ANSWERS = {parameter.name: parameter for parameter in _TABLE}
FIT_ANSWERS = {name: one for name, one in ANSWERS.items() if name not in ("rows", "same_stock", "first_year")}
LATER_ANSWERS = {name: one for name, one in ANSWERS.items() if name not in ("sst_from", "plus_group")}


def _as_number(name: str, given: object) -> object:
    """A rate such as `0,2`, or a tonnage such as `50,000` or `50 kt`. Anything else is left as it is."""
    if ANSWERS[name].low is None or not isinstance(given, str):
        return given
    if ANSWERS[name].unit != "t":
        return given.replace(",", ".") if re.fullmatch(r"\s*[0-9]?,[0-9]+\s*", given) else given
    digits, unit = re.split(r"\s*(?=[a-df-z])|$", given.strip().lower(), maxsplit=1)
    factor = unit_factor(unit, "biomass") if unit else 1
    point, comma = (read_number(digits, style) for style in ("point", "comma"))
    if factor == 1 and point and comma and point < comma:
        raise InputError(
            f"{name}: the point in {quoted(given)} may mark thousands; type {comma:.0f}, or {point:.4f}."
        )
    return number * factor if factor and (number := point or comma or 0) > 0 else given


def flag(name: str) -> str:
    """The command line's flag for an answer."""
    return f"--{name.replace('_', '-')}"


def plain_name(text: str) -> str:
    """Names that look alike are alike: no odd spaces, invisible marks or other spellings of a letter."""
    if (text := clean_text(text[:300])).isascii():
        return " ".join(text.split())
    text = unicodedata.normalize("NFKC", text).translate(dict.fromkeys(map(ord, "‐‑–"), "-"))
    return " ".join("".join(one for one in text if unicodedata.category(one) != "Cf").split())


@dataclass(frozen=True)
class Question:
    name: str
    text: str
    """A whole sentence that says what is unclear, and what was assumed if anything was."""
    choices: tuple[str, ...] = ()
    """Where they come from the files rather than from `ANSWERS`."""
    others: tuple["Question", ...] = ()
    """Other answers that would settle it."""
    also: tuple[str, ...] = ()
    """Further answers that will be needed."""

    @property
    def with_flag(self) -> str:
        choices = self.choices or tuple(ANSWERS[self.name].choices)
        listed = ", ".join(quoted(one) for one in choices[:12]) + (
            f" and {len(choices) - 12} more" if len(choices) > 12 else ""
        )
        others = "".join(
            f", or with {flag(one.name)}"
            + (" accept if the figures are right" if one.name == "mismatch" else "")
            for one in self.others
        )
        also = f" Also needed: {', '.join(map(flag, self.also))}." if self.also else ""
        return f"{self.text} Say with {flag(self.name)}{f': {listed}' if choices else ''}{others}.{also}"


class Unanswered(InputError):
    """Reading cannot go on until a question is answered."""

    def __init__(self, question: Question) -> None:
        super().__init__(question.with_flag)
        self.question = question

    def __reduce__(self) -> tuple[type, tuple[Question]]:
        return Unanswered, (self.question,)


@dataclass
class Interview:
    """The user's answers, and a record of what reading asked and noticed."""

    answers: dict[str, Any]
    asked: dict[str, Question] = field(default_factory=dict)
    assumed: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    roles_used: set[str] = field(default_factory=set)
    overruled: set[str] = field(default_factory=set)
    """The questions that were answered where something would have been assumed."""

    @classmethod
    def of(cls, given: Mapping[str, object]) -> "Interview":
        if unknown := sorted(given.keys() - ANSWERS.keys()):
            raise InputError(f"{quoted(unknown[0])} is not an option for reading files.")
        typed = {
            name: _as_number(name, value) for name, value in clean_texts(dict(given)).items() if value != ""
        }
        values = read_strictly(ANSWERS.values(), typed)
        return cls({name: value for name, value in values.items() if value not in (None, "")})

    def ask(self, question: Question, assume: Any = None) -> Any:
        """The answer. Without one, `assume` is used and reported; without that too, reading stops."""
        is_new = question.name not in self.asked
        self.asked[question.name] = question
        if question.name in self.answers:
            self.overruled |= set() if assume is None else {question.name}
            return self.answers[question.name]
        if assume is None:
            raise Unanswered(question)
        if is_new:
            self.assumed.append(question)
        return assume

    def stop(self, question: Question) -> Unanswered:
        """To raise where reading cannot go on, whatever has been answered so far."""
        self.asked |= {one.name: one for one in (question, *question.others)}
        return Unanswered(question)

    def choose(self, source: Origin, choices: Sequence[str]) -> str:
        """One of several stocks. Some words of its name are enough, if they fit no other."""
        if len(choices) == 1:
            return choices[0]
        if len(choices) > _MOST_CHOICES:
            raise InputError(f"{source} holds over {_MOST_CHOICES:,} stocks, which is the limit.")
        text = f"{source} holds {len(choices)} stocks, assessments or components: which one?"
        chosen = plain_name(self.ask(Question("select", text, tuple(choices)))).lower()
        words = set(re.findall(r"\w+", chosen))
        fitting = [one for one in choices if one.lower() == chosen] or [
            one for one in choices if words <= set(re.findall(r"\w+", one.lower()))
        ]
        if len(fitting) == 1:
            return fitting[0]
        text = f"{source} holds {len(fitting) or 'no'} {quoted(chosen)}: which one instead?"
        raise self.stop(Question("select", text, tuple(fitting or choices)))

    @cached_property
    def roles(self) -> dict[str, str]:
        """Quantities by the keys that the user gave them to."""
        roles = {}
        for pair in filter(str.strip, self.answers.get("roles", "").split(";")):
            key, _, role = pair.rpartition("=")
            if not key.strip() or (role := re.sub("[ _]", "-", role.strip().lower())) not in ROLES:
                raise InputError(f"roles: {quoted(pair)} is not a name, = and one of {', '.join(ROLES)}.")
            roles[as_key(key).lower()] = ROLES[role]
        return roles

    def role(self, source: Origin) -> str | None:
        """The quantity that the user says it holds. The last part of its key is enough to name it."""
        whole = source.key.lower()
        for key, quantity in self.roles.items():
            if whole == key or whole.endswith((f":{key}", f"/{key}")):
                self.roles_used.add(key)
                return quantity
        return None

    def note(self, text: str) -> None:
        if (text := clean_text(text)) not in self.notes:
            self.notes.append(text)
