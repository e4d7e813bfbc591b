"""What one upload may cost, over all its files, sheets and objects together."""

from dataclasses import dataclass, field

from model.core.errors import InputError

LARGEST_BYTES, MOST_FILES = 20_000_000, 200
LZMA_MEMORY = 100_000_000  # the strongest usual setting needs 65 MB
LIMITS = {
    "bytes": LARGEST_BYTES,
    "files": MOST_FILES,
    "tables": 500,
    "lines": 1_200_000,
    "rows": 110_000,
    "cells": 4_000_000,
    "numbers in tables": 500_000,
    "cells searched for a header": 600_000,
    "workbook cells": 300_000,
    "XML tags": 2_500_000,
    "R objects": 300_000,
}


class OverLimit(InputError):
    """Unlike a fault in one file, this is never passed over."""


@dataclass
class Allowance:
    spent: dict[str, int] = field(default_factory=lambda: dict.fromkeys(LIMITS, 0))

    def left(self, what: str) -> int:
        return LIMITS[what] - self.spent[what]

    def spend(self, what: str, amount: int = 1) -> None:
        self.spent[what] += amount
        if self.spent[what] <= LIMITS[what]:
            return
        if what == "bytes":
            raise OverLimit(
                f"The files are larger than {LARGEST_BYTES // 1_000_000} MB in all (unpacked), which is "
                "the limit."
            )
        raise OverLimit(f"There are over {LIMITS[what]:,} {what} in all, which is the limit.")
