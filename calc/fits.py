"""Limits and fits of ISO 286-1, in mm: the letters d to s (D to S for holes), grades 5 to 16, sizes to 3150 mm."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from cadplugin.calc.errors import InputError
from cadplugin.calc.results import Source
from cadplugin.calc.tables import read_table

_CLASS = re.compile(r"(js|JS|[defghkmnprsDEFGHKMNPRS])([5-9]|1[0-6])")


class Limits(NamedTuple):
    """The upper and the lower deviation from a nominal size."""

    upper: float
    lower: float


@dataclass(frozen=True)
class _SizeRange:
    over: float
    up_to: float
    it4: int
    it5: int
    it6: int
    it7: int
    it8: int
    it9: int
    it10: int
    it11: int
    d: int
    e: int
    f: int
    g: int
    k: int
    m: int
    n: int
    p: int
    source: Source
    h: int = 0
    r: int | None = None
    s: int | None = None

    def tolerance(self, grade: int) -> int:
        """In µm. Five grades up, a tolerance is ten times as wide."""
        return int(getattr(self, f"it{grade}")) if grade <= 11 else 10 * self.tolerance(grade - 5)


def limits(size: float, tolerance_class: str) -> Limits:
    """The deviations of a hole (capital letter) or a shaft.

    >>> limits(20, "H7"), limits(20, "g6")
    (Limits(upper=0.021, lower=0.0), Limits(upper=-0.007, lower=-0.02))
    """
    match = _CLASS.fullmatch(tolerance_class)
    if match is None:
        remedy = "Use d, e, f, g, h, js, k, m, n, p, r or s (capitals for a hole) and a grade from 5 to 16, such as H7"
        raise InputError("fit", f"{tolerance_class!r} is not a tolerance class in the table", remedy)
    letter, grade = match[1], int(match[2])
    row = next((row for row in read_table("iso_fits", _SizeRange) if row.over < size <= row.up_to), None)
    if row is None or getattr(row, letter.lower(), 0) is None or (letter == "K" and grade > 8 and size > 3):
        cause = f"the table has no {tolerance_class} for a size of {size:g} mm"
        raise InputError("fit", cause, "Give the deviations themselves")
    upper = _upper_deviation(row, letter, grade)
    return Limits(upper / 1000 + 0.0, (upper - row.tolerance(grade)) / 1000 + 0.0)


def clearance(size: float, hole: str, shaft: str) -> tuple[float, float]:
    """The least and the greatest clearance of a fit such as H7/g6. Interference is negative."""
    bore, journal = limits(size, hole), limits(size, shaft)
    return round(bore.lower - journal.upper, 6), round(bore.upper - journal.lower, 6)


def _upper_deviation(row: _SizeRange, letter: str, grade: int) -> float:
    """In µm."""
    tolerance = row.tolerance(grade)
    if letter.lower() == "js":
        return tolerance / 2
    shaft: int = getattr(row, letter.lower())
    if letter in "defgh":
        return shaft
    if letter in "DEFGH":
        return tolerance - shaft
    if letter.islower():
        return tolerance + (0 if letter == "k" and grade > 7 else shaft)
    if not 3 <= row.over < 500:
        return -shaft
    if (letter, grade) == ("M", 6) and 250 <= row.over < 315:  # the standard's one exception to its own rule
        return -9
    if grade <= (8 if letter in "KMN" else 7):
        return -shaft + tolerance - row.tolerance(grade - 1)
    return 0 if letter == "N" else -shaft
