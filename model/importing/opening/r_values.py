"""R's values as plain data, whichever kind of file they came from."""

from dataclasses import dataclass, field, replace

import numpy as np

from model.core.arrays import Array
from model.importing.opening.sheets import Cell


@dataclass(frozen=True, eq=False)
class RValue:
    """A vector of numbers, of texts or of other values. Functions and environments are empty."""

    numbers: Array = field(default_factory=lambda: np.empty(0))
    """Flat, with the first axis running fastest; NaN for NA."""
    texts: tuple[str, ...] = ()
    items: tuple["RValue", ...] = ()
    attributes: dict[str, "RValue"] = field(default_factory=dict)
    """An S4 object's slots too."""

    def attribute(self, name: str) -> "RValue":
        return self.attributes.get(name, NULL)

    @property
    def named(self) -> dict[str, "RValue"]:
        """A list's items."""
        return dict(zip(self.attribute("names").texts, self.items, strict=False))

    def __getitem__(self, name: str) -> "RValue":
        """The item of a list, or the number of a vector, by its name."""
        names = self.attribute("names").texts
        if name not in names:
            return NULL
        at = names.index(name)
        return self.items[at] if at < len(self.items) else RValue(self.numbers[at : at + 1])

    def is_a(self, *classes: str) -> bool:
        return bool(set(classes) & set(self.attribute("class").texts))

    def with_integers(self, bits: Array) -> "RValue":
        """An `integer64` keeps whole numbers in the bytes of doubles, and the lowest of them means NA."""
        return replace(self, numbers=np.where(bits == np.iinfo(np.int64).min, np.nan, bits))

    @property
    def number(self) -> float | None:
        return float(self.numbers[0]) if len(self.numbers) and np.isfinite(self.numbers[0]) else None

    @property
    def shape(self) -> tuple[int, ...]:
        """Empty for a plain vector, and where the stated shape does not fit the numbers."""
        sizes = self.attribute("dim").numbers[:8]
        is_sound = len(sizes) and ((sizes >= 1) & (sizes <= len(self.numbers)) & (sizes % 1 == 0)).all()
        return tuple(map(int, sizes)) if is_sound and sizes.prod() == len(self.numbers) else ()

    @property
    def array(self) -> Array:
        return self.numbers.reshape(self.shape or -1, order="F")

    def labels(self, axis: int) -> tuple[Cell, ...]:
        """Of one axis of an array; none unless there is one for each place."""
        names = self.attribute("dimnames").items
        labels = names[axis].cells() if axis < min(len(names), len(self.shape)) else ()
        return labels if labels and len(labels) == self.shape[axis] else ()

    def cells(self) -> tuple[Cell, ...]:
        """As a column of a sheet, with a factor's levels for its codes."""
        if levels := self.attribute("levels").texts:
            return tuple(levels[int(code) - 1] if 1 <= code <= len(levels) else "" for code in self.numbers)
        return self.texts or tuple("" if number != number else number for number in self.numbers.tolist())


NULL = RValue()
