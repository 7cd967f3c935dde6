"""The usual ways of writing units, in English, Spanish and German, as multiples of the internal unit.

A spelling is looked up within the dimension that an input takes, so "kn" is a knot for a speed and a kilonewton for a
force. Separators and exponent signs are dropped first, and letter case is ignored unless it tells two units apart.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from math import pi

from cadplugin.calc import units
from cadplugin.calc.units import GRAVITY, Dimension

_POUND = 0.45359237
_LENGTHS = {
    "mm millimetre millimeter milimetro": 1,
    "cm centimetre centimeter centimetro zentimeter": 10,
    "dm": 100,
    "m metre meter metro mt mtr": 1e3,
    "km kilometre kilometer kilometro": 1e6,
    "μm um micron micra": 1e-3,
    "in inch inches \" '' ” ′′ pulgada pulg Zoll": 25.4,
    "ft foot feet ' ’ ′ pie": 304.8,
    "yd yard": 914.4,
}
_MASSES = {
    "kg kilo kilogram kilogramo kilogramm": 1,
    "g gr gram gramo gramm": 1e-3,
    "t tonne tonelada metricton": 1e3,
    "lb lbm pound libra": _POUND,
    "oz ounce": _POUND / 16,
}
_TONS = {  # never part of a torque, where Tm is a tonne metre
    "Tm mt to Tonnen metrictonne toneladametrica toneladasmetrica": 1e3,
    "shortton USton": 2000 * _POUND,
    "longton": 2240 * _POUND,
}
_FORCES = {
    "N Nw newton": 1,
    "mN": 1e-3,
    "cN": 1e-2,
    "daN decanewton": 10,
    "kN kilonewton": 1e3,
    "MN": 1e6,
    "kgf kp kilopond kilopondio kilogramforce kilogramofuerza kilogramosfuerza": GRAVITY,
    "gf": 1e-3 * GRAVITY,
    "tf tonnef Mp": 1e3 * GRAVITY,
    "lbf poundforce poundsforce": _POUND * GRAVITY,
    "ozf": _POUND * GRAVITY / 16,
    "kip klb klbf": 1e3 * _POUND * GRAVITY,
}
_WEIGHTS = _FORCES | {names: kilograms * GRAVITY for names, kilograms in _MASSES.items()}
_ARMS = {"m metre meter metro": 1, "cm": 1e-2, "mm": 1e-3, "in inch inches": 0.0254, "ft foot feet": 0.3048}
_IMPERIAL_ARMS = {"in inch": 0.0254, "ft foot": 0.3048}
_IMPERIAL_WEIGHTS = {
    "lb lbf pound": _POUND * GRAVITY,
    "oz ozf ounce": _POUND * GRAVITY / 16,
    "kip": 1e3 * _POUND * GRAVITY,
}
_TIMES = {
    "s sec second segundo seg Sek Sekunde Sekunden": 1,
    "ms": 1e-3,
    "min minute minuto Minuten": 60,
    "h hs hr hour hora Std Stunde Stunden": 3600,
    "d day dia Tag Tage": 86_400,
    "a y yr year ano Jahr Jahre": 365.25 * 86_400,
}


def _products(first: Mapping[str, float], second: Mapping[str, float], joint: str = "") -> dict[str, float]:
    """Every pairing of two sets of spellings; with the `joint` "/", their quotients."""
    power = -1 if joint else 1
    return {
        f"{a}{joint}{b}": x * y**power
        for these, x in first.items()
        for those, y in second.items()
        for a in these.split()
        for b in those.split()
    }


def _squared(lengths: Mapping[str, float]) -> dict[str, float]:
    return {
        form.format(name): size**2
        for names, size in lengths.items()
        for name in names.split()
        for form in ("{}2", "sq{}", "square{}", "q{}", "{}cuadrado", "{}scuadrado", "quadrat{}")
    }


@cache
def _spellings(dimension: Dimension) -> dict[str, float]:
    """The keys hold several spellings each, with spaces between them."""
    match dimension:
        case units.LENGTH:
            return dict(_LENGTHS)
        case units.AREA:
            return _squared(_LENGTHS)
        case units.ANGLE:
            return {"deg ° degree grado Grad": pi / 180, "rad radian radianes": 1, "mrad": 1e-3, "gon": pi / 200}
        case units.FORCE:
            return _WEIGHTS | {names: kilograms * GRAVITY for names, kilograms in _TONS.items()}
        case units.MASS:
            return {names: newtons / GRAVITY for names, newtons in _FORCES.items()} | _MASSES | _TONS
        case units.TORQUE:
            arm_first = _products(_IMPERIAL_ARMS, _IMPERIAL_WEIGHTS)
            arm_first |= _products({"ft/": 0.3048, "in/": 0.0254}, _IMPERIAL_WEIGHTS)  # a product, despite the stroke
            arm_first |= _products({"m": 1, "cm": 1e-2}, {"kg kgf kp": GRAVITY, "daN": 10})
            return _products(_WEIGHTS, _ARMS) | arm_first
        case units.STRESS:
            named = {"MPa": 1, "kPa": 1e-3, "Pa": 1e-6, "GPa": 1e3, "bar": 0.1, "psi": 0.00689475729, "ksi": 6.89475729}
            forces = {"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6, "kg kgf kp": GRAVITY, "t": 1e3 * GRAVITY}
            named |= _products(forces, _squared({"mm": 1, "cm": 10, "m": 1e3}), "/")
            return named | _products({"lb lbf": _POUND * GRAVITY}, _squared({"in": 25.4, "ft": 304.8}), "/")
        case units.DENSITY:
            return {"kg/m3": 1, "g/cm3 g/cc g/ml kg/dm3 kg/l t/m3": 1e3, "lb/in3": _POUND / 0.0254**3}
        case units.ROTATION:
            turns = {"1 r rev revs revolution revolutions revoluciones vueltas U Umdr Umdrehungen tr": 60}
            named = {"rpm Upm /min min-1": 1, "rps /s s-1 Hz": 60, "rad/s": 30 / pi}
            return named | _products(turns, _TIMES, "/")
        case units.SPEED:
            named = {"kn kt knot nudo Knoten": 1852 / 3600, "kph kmh kmph": 1 / 3.6, "mph": 0.44704, "ms-1": 1}
            named |= {"fpm": 0.3048 / 60, "mpm": 1 / 60}
            ways = {"m meter metros mts": 1, "mm": 1e-3, "cm": 1e-2, "km kms": 1e3, "ft": 0.3048, "in": 0.0254}
            return named | _products(ways, _TIMES, "/")
        case units.WIND:
            return {names: speed * 3600 / 1852 for names, speed in _spellings(units.SPEED).items()}
        case units.POWER:
            return {
                "W watt vatio": 1,
                "mW": 1e-3,
                "kW kilowatt kilovatio": 1e3,
                "MW": 1e6,
                "CV PS caballo metrichp": 75 * GRAVITY,
                "hp bhp": 745.6998715822702,
            }
        case units.TIME:
            return dict(_TIMES)
        case units.TEMPERATURE:
            return {"degC °C C celsius °celsius degreesC degreescelsius gradosC gradoscentigrado GradC Gradcelsius": 1}
    return {}


def factor(unit: str, dimension: Dimension) -> float | None:
    """What one `unit` is in the dimension's internal unit, or None if it is not a usual spelling."""
    exact, caseless = _tables(dimension)
    key = _key(unit)
    for spelling in (key, key[:-1] if len(key) > 2 and key[-1] in "sS" else key):  # the plural, but not "ms"
        if spelling in exact:
            return exact[spelling]
        if len(meanings := caseless.get(spelling.lower(), ())) == 1:
            return next(iter(meanings))
        if meanings:
            raise ValueError(f"the unit {unit!r} is ambiguous: m is a thousandth, and M a million")
    return None


@cache
def _tables(dimension: Dimension) -> tuple[dict[str, float], dict[str, set[float]]]:
    exact = {_key(name): size for names, size in _spellings(dimension).items() for name in names.split()}
    exact |= {_key(name): size for name, size in ({dimension.unit: 1.0} | dimension.factors).items()}
    caseless: dict[str, set[float]] = {}
    for name, size in exact.items():
        caseless.setdefault(name.lower(), set()).add(float(f"{size:.15g}"))
    return exact, caseless


def _key(unit: str) -> str:
    plain = unicodedata.normalize("NFKD", unit.replace("º", "°").replace("˚", "°"))
    plain = re.sub(r"\s(?:per|por|pro)\s", "/", re.sub("[−–]", "-", plain), flags=re.IGNORECASE)
    return re.sub(r"[\s*^.·⋅•×_\u0300-\u036f]|-(?![0-9])", "", plain)
