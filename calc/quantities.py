"""Reading a quantity as people type it. Nothing is ever evaluated: a value is one number and one unit."""

import math
import re
from functools import cache
from typing import Any

from cadplugin.calc.numerals import ambiguous, leading_number
from cadplugin.calc.spellings import factor
from cadplugin.calc.units import ANGLE, FORCE, GRAVITY, LENGTH, MASS, ROTATION, TEMPERATURE, Dimension, Quantity

_DIAMETER_SIGN = re.compile(r"\s*(?:[ØøΦφ⌀∅]|M(?=\d))")  # or the M of a metric thread
_FACTOR = r"(?:[^\W\d]|[°%]){1,30}(?:(?:\*\*|\^)-?\d)?"
_UNIT = re.compile(rf"(?:1?\s*/\s*)?{_FACTOR}(?:\s*[*/ ]\s*{_FACTOR}){{0,5}}")
_AMBIGUOUS_TON = re.compile(r"(?<![a-z_])(?<!metric )(?:ton|tn)[sf]?(?![a-z])", re.IGNORECASE)
_FAHRENHEIT = re.compile(r"(?:[°º]|deg\.?|degrees?)? ?F(?:ahrenheit)?|℉", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"\s*([1-9])([1-9][0-9]?)/(2|4|8|16|32|64)(?![0-9])")  # what copying makes of 1½
_SUBDIVIDED = {  # the sign of the whole unit, its parts with their sign, and how many parts make it
    LENGTH: (re.compile(r"""(ft|feet|foot|['’′])[ -]*([0-9][0-9 /⁄.-]*)(?:in\.?|inch|inches|["”″]|'')"""), 12),
    ANGLE: (re.compile(r"([°º]) *([0-9][0-9.,]*) ?['’′]"), 60),
}
_PREFIXED = (
    "meter",
    "gram",
    "newton",
    "pascal",
    "bar",
    "pound_force_per_square_inch",
    "watt",
    "hertz",
    "liter",
    "joule",
    "volt_ampere",
)


def parse(given: object, dimension: Dimension) -> float:
    """A number, a text such as "2,5 Nm" or a pint quantity, as an internal value. Raises `ValueError` with the cause.

    A mass may stand for a force, and a force for a mass, by standard gravity.

    >>> parse("1/2 in", LENGTH)
    12.7
    """
    if isinstance(given, Quantity):
        return _converted(given, dimension, str(given), computed=True)
    text = str(given)
    sign = _DIAMETER_SIGN.match(text) if dimension is LENGTH else None
    try:
        number, unit = leading_number(text[sign.end() :] if sign else text)
    except ValueError as error:
        raise ValueError(str(error).replace("is not a number", f"is not {dimension.name}")) from None
    if not unit and dimension.bare is None:
        raise ValueError(f"{given} has no unit, and {dimension.name} needs one")
    unit = unit or dimension.bare or ""
    if dimension is LENGTH and (found := _RUN_TOGETHER.match(text)) and int(found[2]) < int(found[3]):
        raise ambiguous(text, f"{found[1]} {found[2]}/{found[3]}", f"{number:g}")
    if dimension in _SUBDIVIDED and (found := _SUBDIVIDED[dimension][0].fullmatch(unit)):
        (parts, rest), count = leading_number(found[2]), _SUBDIVIDED[dimension][1]
        if not rest and parts < count and number.is_integer():
            number, unit = number + math.copysign(parts / count, number), found[1]
    if unit == dimension.unit:
        return number
    if unit in dimension.factors:
        return number * dimension.factors[unit]
    if (size := factor(unit, dimension)) is not None:
        return number * size
    if _AMBIGUOUS_TON.search(unit):
        raise ambiguous(text, f"{number:g} t, of 1000 kg each,", f"{number:g} short_ton, of 2000 lb each")
    if unit.startswith("dN"):
        raise ambiguous(text, f"{number:g} da{unit[1:]}", f"{number / 10:g} {unit[1:]}")
    if dimension is TEMPERATURE and _FAHRENHEIT.fullmatch(unit):
        return (number - 32) / 1.8
    value = _converted(_pint_quantity(number, unit, text), dimension, text)
    if any(map(_has_chance_prefix, re.findall(r"[^\W\d²³]+", unit))):
        raise ValueError(f"the unit {unit!r} is not known")
    return value


def _pint_quantity(number: float, unit: str, text: str) -> Any:
    unit = re.sub("[·⋅]|(?<=[a-z])-(?=[a-z])", "*", unit).replace("²", "**2").replace("³", "**3")
    unit = re.sub(r"(?<=[a-z])([234])\b", r"**\1", unit)
    if not _UNIT.fullmatch(unit):
        raise ValueError(f"{text!r} is not one number followed by a unit")
    try:
        return _registry().Quantity(number, "1" + unit if unit.startswith("/") else unit)
    except Exception as error:  # pint's parser raises many unrelated types
        raise ValueError(f"the unit {unit!r} is not known") from error


def _has_chance_prefix(word: str) -> bool:
    """pint prefixes any unit, and so takes "ds" for a tenth of a second where days were meant."""
    readings = _registry().parse_unit_name(word)
    return bool(readings) and all(
        prefix and not word.startswith(prefix) and name not in _PREFIXED for prefix, name, _suffix in readings
    )


def _converted(quantity: Any, dimension: Dimension, text: str, computed: bool = False) -> float:
    """Convert by pint, which takes an angle for a pure number and so would read 300/min as 300 rad/min.

    A `computed` quantity may have an angle left over, as a torque has that is a power over a speed.
    """
    wrong = f"{text} is not {dimension.name}"
    try:
        turns = "radian" in str(quantity.to_root_units().units)
        if dimension is ROTATION and not turns and quantity.is_compatible_with("1/min"):
            if len(quantity.to_tuple()[1]) > 1:  # as a speed over a radius, or over a circumference
                raise ValueError(
                    f'{text} may count radians or turns: multiply it by pint.Quantity("1 rad") or "1 turn"'
                )
            return float(quantity.to("1/min").magnitude)
        if turns != (dimension in (ANGLE, ROTATION)) and not (computed and turns and dimension.unit):
            raise ValueError(wrong)
        if dimension is FORCE and quantity.is_compatible_with("kg"):
            return float(quantity.to("kg").magnitude) * GRAVITY
        if dimension is MASS and quantity.is_compatible_with("N"):
            return float(quantity.to("N").magnitude) / GRAVITY
        return float(quantity.to(dimension.unit).magnitude)
    except (TypeError, ArithmeticError, AttributeError, KeyError) as error:  # pint's mismatch, an array, or an overflow
        raise ValueError(wrong) from error


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
