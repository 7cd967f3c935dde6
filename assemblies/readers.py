"""How each type of input is read from what a user gives, written to a design file and shown in a report."""

import difflib
import numbers
import re
import tomllib
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any

import msgspec

from cadplugin.calc.numerals import ambiguous, plain_number, point_readings
from cadplugin.calc.quantities import parse
from cadplugin.calc.results import Scalar
from cadplugin.calc.text import _
from cadplugin.calc.units import FORCE, LENGTH, MASS, POWER, ROTATION, TIME, TORQUE, Dimension

LONGEST_LINE = 200
_TRUTH = dict.fromkeys(("true", "yes", "on", "1", "sí", "si", "verdadero", "ja", "wahr", "vrai", "vero"), True)
_TRUTH |= dict.fromkeys(("false", "no", "off", "0", "falso", "nein", "falsch", "faux"), False)
_DUTIES = (FORCE, MASS, POWER, ROTATION, TIME, TORQUE)
_ONE_TO_MANY = re.compile(r"\s*1\s*:(.+)")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class Reader(ABC):
    """Reads one type of input."""

    unit = ""
    verbatim = False  # whether the word "auto" is a value like any other

    @abstractmethod
    def read(self, given: Any) -> Any:
        """The checked value. Raises `ValueError` with the cause."""

    @abstractmethod
    def accepts(self) -> str:
        """What may be given, in a few words."""

    def remedy(self, given: Any) -> str:
        """What to give instead of `given`."""
        return f"Give {self.accepts()}"

    def doubt(self, given: Any, points: bool = True) -> str:
        """What else a valid value may have been meant as, if anything. Without `points`, a point is beyond doubt."""
        return ""

    def takes(self, given: Any) -> bool:
        with suppress(ValueError):
            self.read(given)
            return True
        return False

    def write(self, value: Any) -> Any:
        """The value as a design file holds it."""
        return value

    def show(self, value: Any) -> Scalar:
        """The value, in `unit`, as a report shows it."""
        return value if isinstance(value, float | int | str) else str(self.write(value))


def _validated(given: Any, schema: Any, cause: str) -> Any:
    try:
        return msgspec.convert(given, schema, strict=False)
    except msgspec.ValidationError:
        raise ValueError(f"{given!r} {cause}") from None


def _refuse_two_readings(given: Any, reader: Reader) -> None:
    """Refuse "8.000 kg" where 8000 kg is in range: a decimal needs no last zero, and many group digits by points."""
    readings = point_readings(given) if isinstance(given, str) else None
    if readings and readings[0] != given and reader.takes(readings[1]):
        raise ambiguous(given, *readings)


def _tidy(value: float) -> float:
    """The value without the noise that a conversion of units leaves in its last digits."""
    return float(f"{value:.13g}")


@dataclass(frozen=True)
class Measure(Reader):
    dimension: Dimension
    shown: str
    least: float
    most: float

    @property
    def unit(self) -> str:  # type: ignore[override]
        return self.shown

    def read(self, given: Any) -> float:
        value = parse(given, self.dimension)
        _refuse_two_readings(given, self)
        if not _tidy(self.least) <= _tidy(value) <= _tidy(self.most):
            raise ValueError(f"{self.write(value)} is out of range")
        return value

    def accepts(self) -> str:
        least, most = self.show(self.least), self.show(self.most)
        return f"{self.dimension.name} from {least:g} to {most:g} {self.shown}".rstrip()

    def doubt(self, given: Any, points: bool = True) -> str:
        """Neither can be refused: a bare length is in mm everywhere, and programs write decimals such as 1.455."""
        if self.dimension is LENGTH and self.shown == "m" and self.takes(f"{given} m"):
            return f"{given} has no unit, and is read as mm. For metres, write {given} m."
        readings = point_readings(str(given)) if points and self.dimension in _DUTIES else None
        if readings and self.takes(given) and self.takes(readings[1]):
            return f"{given} is read as a decimal. If the point marks thousands, write {readings[1]}."
        return ""

    def write(self, value: float) -> str:
        return f"{self.show(value):.13g} {self.shown}".rstrip()

    def show(self, value: float) -> float:
        return _tidy(value / self.dimension.factors.get(self.shown, 1))


@dataclass(frozen=True)
class Number(Reader):
    kind: type[int] | type[float]
    least: float
    most: float

    def read(self, given: Any) -> Any:
        if isinstance(given, numbers.Real) and not isinstance(given, int):  # numpy's numbers, and fractions
            given = float(given)
        elif isinstance(given, str):
            _refuse_two_readings(given, self)
            text, given = given, plain_number(given)
            if (found := _ONE_TO_MANY.match(text)) and given < 1 and self.takes(found[1]):  # as many write a reduction
                raise ambiguous(text, found[1].strip(), f"1/{found[1].strip()}")
        value = _validated(given, self.kind, "is not a whole number" if self.kind is int else "is not a number")
        return _validated(value, Annotated[self.kind, msgspec.Meta(ge=self.least, le=self.most)], "is out of range")

    def accepts(self) -> str:
        return f"a {'whole ' if self.kind is int else ''}number from {self.least:g} to {self.most:g}"


class Flag(Reader):
    def read(self, given: Any) -> Any:
        if (value := _TRUTH.get(str(given).strip().lower())) is None:
            raise ValueError(f"{given!r} is neither true nor false")
        return value

    def accepts(self) -> str:
        return "true or false"

    def show(self, value: bool) -> Scalar:
        return _("yes") if value else _("no")


def _unspaced(name: str) -> str:
    """What "PA 66", "pa-66" and "PA66" have in common. What stands between two digits is kept."""
    return re.sub(r"(?<![0-9])[\s_-]|[\s_-](?![0-9])", "", name.lower()).replace(",", ".").replace("×", "x")


@dataclass(frozen=True)
class Option(Reader):
    options: Mapping[str, str]
    aliases: Mapping[str, str]

    def read(self, given: Any) -> str:
        spellings = {name.lower(): name for name in self.options}
        spellings |= {alias.lower(): name for alias, name in self.aliases.items()}
        if (name := spellings.get(str(given).strip().lower())) is not None:
            return name
        alike = {name for spelling, name in spellings.items() if _unspaced(spelling) == _unspaced(str(given))}
        if len(alike) != 1:
            raise ValueError(f"{given!r} is not known")
        return alike.pop()

    def accepts(self) -> str:
        return f"one of {', '.join(self.options)}"

    def remedy(self, given: Any) -> str:
        names = {name.lower(): name for name in self.options}
        near = difflib.get_close_matches(str(given).lower(), names, n=1)
        return (f"Did you mean {names[near[0]]}? " if near else "") + super().remedy(given)

    def write(self, value: str) -> str:
        return str(value)

    def show(self, value: str) -> Scalar:
        return self.options[value]


class Line(Reader):
    verbatim = True

    def read(self, given: Any) -> Any:
        line = _validated(given, Annotated[str, msgspec.Meta(max_length=LONGEST_LINE)], "is not a short text")
        if _CONTROL_CHARACTER.search(line):
            raise ValueError(f"{given!r} holds a line break or another control character")
        return line

    def accepts(self) -> str:
        return f"one line of at most {LONGEST_LINE} characters"


@dataclass(frozen=True)
class Named(Reader):
    each: Reader

    def read(self, given: Any) -> dict[str, Any]:
        if not isinstance(given, Mapping):
            raise ValueError(f"{given!r} has no name")
        return {Line().read(name): self.each.read(value) for name, value in given.items()}

    def accepts(self) -> str:
        return f"a name after a dot, and {self.each.accepts()}"

    def write(self, value: Mapping[str, Any]) -> dict[str, Any]:
        return {name: self.each.write(entry) for name, entry in value.items()}

    def show(self, value: Mapping[str, Any]) -> Scalar:
        return "; ".join(f"{name}: {entry}" for name, entry in self.write(value).items())


@dataclass(frozen=True)
class Records(Reader):
    read_row: Callable[[Mapping[str, Any]], Any]
    write_row: Callable[[Any], dict[str, Any]]
    most: int
    columns: type[Any]  # the `Inputs` of a row

    def read(self, given: Any) -> tuple[Any, ...]:
        if isinstance(given, str):  # from the command line
            try:
                given = tomllib.loads(f"rows = {given}")["rows"]
            except (ValueError, RecursionError):
                raise ValueError(f"{given!r} is not a list in TOML, where words and units stand in quotes") from None
        schema = Annotated[list[dict[str, Any]], msgspec.Meta(max_length=self.most)]
        return tuple(map(self.read_row, _validated(given, schema, "is not such a list")))

    def accepts(self) -> str:
        return f"a list of at most {self.most} tables, as in [{{name = value}}]"

    def write(self, value: tuple[Any, ...]) -> list[dict[str, Any]]:
        return [self.write_row(row) for row in value]

    def show(self, value: tuple[Any, ...]) -> Scalar:
        return "; ".join(", ".join(map(str, row.values())) for row in self.write(value))
