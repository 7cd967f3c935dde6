"""Which of comma and point a table uses for decimals, and so what "1,500" and "1.500" mean in it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_NUMBER = re.compile(r"(?<![0-9.,])[0-9]*(?:[.,][0-9]+)+")
_AMBIGUOUS = re.compile(r"(?<![0-9.,])(?<![0-9][ '’])([1-9][0-9]{0,2})([.,])([0-9]{3})(?![0-9.,]|[eE][+-]?[0-9])")
_SWISS = re.compile(r"(?<=[0-9])['’](?=[0-9]{3}(?![0-9]))")  # a spreadsheet never marks decimals so
_OTHER = {",": ".", ".": ","}


class Marks(NamedTuple):
    """The marks that are known to stand for decimals, and for thousands. A mark may be in neither."""

    decimal: str
    thousands: str

    @property
    def presumed(self) -> bool:
        """Whether only the commas between cells speak for a decimal point. Some spreadsheets use them everywhere."""
        return self == (".", "")

    def settled(self, text: str) -> str:
        """The text with each number that has two readings written in the table's one. Raises `ValueError`."""

        def plain(found: re.Match[str]) -> str:
            whole, mark, rest = found.groups()
            decimal = f"{whole}.{rest}".rstrip("0").rstrip(".")
            if mark not in self.decimal + self.thousands:
                raise ValueError(
                    f"{text!r} is ambiguous in this table: write {found[0]}0 for a decimal, or {whole}{rest}"
                )
            if self.presumed:
                return found[0]  # for the input's range to decide, as on the command line
            return decimal if mark in self.decimal else whole + rest

        return _AMBIGUOUS.sub(plain, _SWISS.sub("", text))


def marks_of(numbers: Iterable[str], delimiter: str) -> Marks:
    """The numbers with only one reading decide. Without any, the delimiter implies the mark."""
    seen = set()
    for text in numbers:
        for number in _NUMBER.findall(_AMBIGUOUS.sub("", text)):
            last = re.sub("[0-9]", "", number)[-1]
            seen.add(last if number.count(last) == 1 else _OTHER[last])
    if len(seen) == 1:
        return Marks(mark := seen.pop(), _OTHER[mark])
    return Marks("" if seen else {";": ",", ",": "."}.get(delimiter, ""), "")
