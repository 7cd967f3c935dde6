"""Numbers as people write them: with a decimal point or comma, grouped in thousands, or as fractions."""

import re
import unicodedata

LONGEST = 100  # characters of a number with its unit
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_FRACTION = re.compile(r"(?:([0-9]+)(?: +|-))?([0-9]+) ?[/⁄] ?([0-9]+)(?![0-9.,])")
_GROUPED = re.compile(
    r"([1-9][0-9]{0,2}(?:[ '’][0-9]{3})+)(?:[.,]([0-9]+))?(?![0-9.,/])"  # 1 500,5
    r"|([1-9][0-9]{0,2}(?:,[0-9]{3})+)\.([0-9]+)|([1-9][0-9]{0,2}(?:\.[0-9]{3})+),([0-9]+)"  # 1,500.5 and 1.500,5
    r"|([1-9][0-9]{0,2}(?:(?:,[0-9]{3}){2,}|(?:\.[0-9]{3}){2,}))()(?![0-9.,])"  # 1,500,000
)
_AMBIGUOUS = re.compile(r"([1-9][0-9]{0,2})[,'’]([0-9]{3})(?![0-9]|[eE][+-]?[0-9]|[.,'’][0-9])")
_POINTED = re.compile(r"([^0-9.,]*[1-9][0-9]{0,2})\.([0-9]{3})(?![0-9.,]|[eE][+-]?[0-9])(.*)")
_IMPERIAL = re.compile(r"""["”″'’′]|\b(in\b|inch|ft|foot|feet|lb|pound|oz|kip|[pk]si|mph)""", re.IGNORECASE)
_MINUS = ("-", "−", "–", "‐", "‑")
_DECIMAL = re.compile(r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")


def leading_number(text: str) -> tuple[float, str]:
    """The number that `text` starts with, and the rest. Raises `ValueError` with the cause.

    A single comma or apostrophe before exactly three digits is refused, since it may mark decimals or thousands.

    >>> leading_number("1 1/2 in")
    (1.5, 'in')
    """
    if len(text) > LONGEST:
        raise ValueError(f"{text[:20]!r}... is too long for a number")
    tidy = " ".join(_VULGAR.sub(lambda found: " " + unicodedata.normalize("NFKC", found[0]), text).split())
    sign, digits = (-1, tidy[1:].lstrip()) if tidy.startswith(_MINUS) else (1, tidy.removeprefix("+").lstrip())
    if found := _FRACTION.match(digits):
        if int(found[3]) == 0:
            raise ValueError(f"{text!r} divides by zero")
        value = int(found[1] or 0) + int(found[2]) / int(found[3])
    elif found := _AMBIGUOUS.match(digits):
        raise ambiguous(text, f"{float(f'{found[1]}.{found[2]}'):g}", found[1] + found[2])
    elif found := _GROUPED.match(digits):
        whole, *decimals = (group for group in found.groups() if group)
        value = float(f"{re.sub('[^0-9]', '', whole)}.{''.join(decimals)}")
    elif found := _DECIMAL.match(digits):
        value = float(found[0].replace(",", "."))
    else:
        raise ValueError(f"{text!r} is not a number")
    return sign * value, digits[found.end() :].strip()


def ambiguous(text: str, one: str, other: str) -> ValueError:
    """The refusal of a text with two readings."""
    return ValueError(f"{text!r} is ambiguous: it may mean {one} or {other}, so write one of those")


def point_readings(text: str) -> tuple[str, str] | None:
    """The text with its point as decimals and as thousands, if it can be either. Imperial units have only the first.

    >>> point_readings("1.450 rpm"), point_readings("1.500 in")
    (('1.45 rpm', '1450 rpm'), None)
    """
    if not (found := _POINTED.fullmatch(text)) or _IMPERIAL.search(found[3]):
        return None
    whole, digits, rest = found.groups()
    return f"{whole}.{digits}".rstrip("0").rstrip(".") + rest, whole + digits + rest


def plain_number(text: str) -> float:
    """A number without a unit, or a ratio such as "5:1". Raises `ValueError` with the cause.

    >>> plain_number("7,5 : 2")
    3.75
    """
    value, rest = leading_number(text)
    if rest.startswith(":"):
        divisor, rest = leading_number(rest[1:])
        if divisor == 0:
            raise ValueError(f"{text!r} divides by zero")
        value /= divisor
    if rest:
        raise ValueError(f"{text!r} is not a plain number")
    return value
