"""The pinned splice of a chord: a tongue between two cheeks, each on a square cap plate. mm, N, MPa.

The pin lies across the lattice. Pin and lugs follow EN 1993-1-8 §3.13, for a pin that is to be taken out again.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import lru_cache

from cadplugin.calc.frames.joints import full_strength_throat
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.materials import Material, structural_material
from cadplugin.calc.numerics import next_size, round_up
from cadplugin.calc.pins import PinBeam
from cadplugin.calc.results import Basis, Check, Source, at_least, at_most, passes
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

PIN_GRADE = "42CrMo4"
PINS = (
    10,
    12,
    14,
    16,
    18,
    20,
    22,
    24,
    27,
    30,
    33,
    36,
    40,
    45,
    50,
    55,
    60,
    70,
    80,
    90,
    100,
    120,
    140,
)  # ISO 2341 to 100
PLATES = (5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120)
HOLE_CLEARANCE = 0.5  # on the diameter
SIDE_CLEARANCE = 1.0  # between the tongue and each cheek
END_CLEARANCE = 5.0  # between a lug's nose and the other cap
SIZES = ("pin", "tongue", "cheek", "cap", "radius")  # those that can be pinned
_SPARE = 1.03  # on the load of a splice that has to grow, so that it does not do so a millimetre at a time
_PINNED = Source("EN 1993-1-8 Table 3.10", Basis.RECALLED)
_LUGS = Source("EN 1993-1-8 Table 3.9", Basis.RECALLED)
_CAPS = Source("CIDECT Design Guide 1", Basis.RECALLED)
_ELASTIC = Source("EN 1993-1-1 §6.2.1", Basis.RECALLED)
_grade = lru_cache(maxsize=256)(structural_material)


@dataclass(frozen=True)
class SpliceLoad:
    """The largest forces on any pin. All but `service` include the safety factor.

    `force` is the resultant on the pin, `tension` what tears at the lug's rim, `lift` the part across the chord and
    `side` the part along the pin.
    """

    force: float = 0.0
    service: float = 0.0
    tension: float = 0.0
    lift: float = 0.0
    side: float = 0.0


@dataclass(frozen=True)
class Splice:
    """The pin's diameter, the thicknesses of `tongue`, `cheek` and `cap`, the lugs' `radius` and the cap's `side`."""

    pin: float
    tongue: float
    cheek: float
    cap: float
    radius: float
    side: float

    @property
    def hole(self) -> float:
        return self.pin + HOLE_CLEARANCE

    @property
    def reach(self) -> float:
        """From the face of a cap to the pin."""
        return self.radius + END_CLEARANCE

    @property
    def setback(self) -> float:
        """From the end of a tube to the pin."""
        return self.reach + self.cap

    @property
    def gap(self) -> float:
        """Between the cheeks."""
        return self.tongue + 2 * SIDE_CLEARANCE

    @property
    def grip(self) -> float:
        """Over the cheeks."""
        return self.gap + 2 * self.cheek

    def beam(self, force: float) -> PinBeam:
        """The pin as in Figure 3.11, where the tongue presses evenly."""
        quarter = self.tongue / 4
        return PinBeam(self.pin, self.gap + self.cheek, ((-quarter, force / 2), (quarter, force / 2)))

    @property
    def lug_area(self) -> float:
        return (self.side / 2 + self.radius) * self.reach + math.pi * (self.radius**2 / 2 - self.hole**2 / 4)

    @property
    def split_pin(self) -> float:
        """The diameter of the hole for the split pin (ISO 1234) that secures the pin."""
        return next_size((3.2, 4, 5, 6.3, 8, 10), self.pin / 5) or 13.0

    @property
    def split_pin_place(self) -> float:
        """From under the pin's head."""
        return round_up(self.grip + 0.5 + self.split_pin)

    @property
    def pin_length(self) -> float:
        return round_up(self.split_pin_place + 1.5 * self.split_pin + self.pin_lead)

    @property
    def pin_lead(self) -> float:
        """The length of the taper that finds the holes."""
        return round_up(0.2 * self.pin)

    @property
    def head(self) -> tuple[float, float]:
        """Diameter and height."""
        return round_up(1.2 * self.pin + 6), round_up(0.15 * self.pin + 2)

    @property
    def pin_volume(self) -> float:
        return math.pi / 4 * (self.pin**2 * self.pin_length + self.head[0] ** 2 * self.head[1])


def _strength(material: Material, thickness: float) -> float:
    return _grade(material.name, thickness).yield_strength


def _pin_shear(pin: float, force: float) -> float:
    """The utilisation of each of the two shear planes."""
    return force / 2 / (0.6 * math.pi / 4 * pin**2 * _grade(PIN_GRADE, pin).tensile_strength / 1.25)


def _rim(splice: Splice, load: SpliceLoad, material: Material) -> float:
    """The least radius of a lug."""
    carried = min(
        splice.tongue * _strength(material, splice.tongue), 2 * splice.cheek * _strength(material, splice.cheek)
    )
    return splice.hole / 2 + load.tension / (2 * carried) + 2 * splice.hole / 3


def _root_usage(splice: Splice, load: SpliceLoad, material: Material, thickness: float, share: float) -> float:
    """A lug where it meets its cap. One cheek takes all the side force, and the load may be off centre by the play."""
    sideways = load.side * splice.reach + share * load.force * SIDE_CLEARANCE
    upright = share * load.lift * splice.reach
    stress = (share * load.force + 6 * sideways / thickness + 6 * upright / splice.side) / (splice.side * thickness)
    return stress / _strength(material, thickness)


def _cap_stress(splice: Splice, load: SpliceLoad, chords: Sequence[Section]) -> float:
    """The cap as a beam, loaded evenly round the tube's wall and carried by the tongue or by the cheeks."""

    def overhung(radius: float, edge: float) -> float:
        angle = math.acos(min(edge / radius, 1.0))
        return (radius * math.sin(angle) - edge * angle) / math.pi

    arm = max(
        max(
            overhung(radius, splice.tongue / 2),
            overhung(radius, splice.grip / 2),
            abs(radius / math.pi - (splice.gap + splice.cheek) / 4),
        )
        for radius in ((chord.depth - chord.wall) / 2 for chord in chords)
    )
    bending = 6 * (load.force * arm + load.side * splice.reach / 2) / (splice.side * splice.cap**2)
    return math.sqrt(bending**2 + 3 * (load.force / (2 * splice.side * splice.cap)) ** 2)


def end_plate(chord: Section) -> float:
    """The thinnest plate that keeps the end of a chord round, so that the formulas for its joints hold close to it."""
    return next_size(PLATES, max(10.0, 1.5 * chord.wall)) or 1.5 * chord.wall


def seal_diameter(chord: Section) -> float:
    """Of the disc that closes a chord. It rests on the inner half of the wall, which leaves a corner for the weld."""
    return round(chord.depth - chord.wall, 1)


def least_side(grip: float, radius: float, chords: Sequence[Section], material: Material) -> float:
    """Of a cap that has room for the lugs, and for the fillet weld round each tube."""
    welded = max(chord.depth + 2 * math.sqrt(2) * full_strength_throat(chord.wall, material) for chord in chords)
    return max(welded, grip + 4, 2 * radius)


def splice_checks(splice: Splice, load: SpliceLoad, chords: Sequence[Section], material: Material) -> list[Check]:
    steel, per_newton = _grade(PIN_GRADE, splice.pin), splice.beam(1.0).bending_stress
    shear, bending = _pin_shear(splice.pin, load.force), load.force * per_newton / (1.5 * steel.yield_strength)
    plates = (splice.tongue, 1), (splice.cheek, 2)
    bearing = splice.pin * min(count * t * min(_strength(material, t), steel.yield_strength) for t, count in plates)
    root = max(_root_usage(splice, load, material, thickness, 1 / count) for thickness, count in plates)
    thicker_pin, thicker_lugs = _("Take a thicker pin"), _("Take a thicker tongue and cheeks")
    return [
        at_most(
            "pin_strength",
            _("Pin in shear and bending"),
            math.hypot(shear, bending),
            1,
            "",
            _PINNED,
            advice=thicker_pin,
        ),
        at_most(
            "pin_bending",
            _("Bending stress in service of a pin that is to come out again"),
            load.service * per_newton,
            0.8 * steel.yield_strength,
            "MPa",
            _PINNED,
            advice=thicker_pin,
        ),
        at_most(
            "bearing",
            _("Bearing of the pin on the lugs"),
            max(load.service, load.force * 0.6 / 1.5),
            0.6 * bearing,
            "kN",
            _PINNED,
            advice=thicker_lugs,
        ),
        at_least(
            "rim",
            _("Radius of the lugs"),
            splice.radius,
            _rim(splice, load, material),
            "mm",
            _LUGS,
            advice=_("Take a larger radius"),
        ),
        at_most(
            "root", _("Factored stress at the root of the lugs, over yield"), root, 1, "", _ELASTIC, advice=thicker_lugs
        ),
        at_most(
            "cap_stress",
            _("Factored stress in the cap"),
            _cap_stress(splice, load, chords),
            _strength(material, splice.cap),
            "MPa",
            _ELASTIC,
            advice=_("Take a thicker cap"),
        ),
        at_least(
            "cap_thickness",
            _("Cap that keeps the chord round"),
            splice.cap,
            max(map(end_plate, chords)),
            "mm",
            _CAPS,
            advice=_("Take a thicker cap"),
        ),
    ]


def size_splice(
    load: SpliceLoad, chords: Sequence[Section], material: Material, pinned: Mapping[str, float], beyond: float = 0.0
) -> Splice:
    """The lightest splice that passes with the `pinned` dimensions, or else the nearest miss.

    One passes only if its volume is `beyond` this.
    """

    def options(name: str, sizes: Sequence[float]) -> Sequence[float]:
        return [pinned[name]] if name in pinned else sizes

    caps = options("cap", [plate for plate in PLATES if plate >= min(max(map(end_plate, chords)), PLATES[-1])])
    largest, best, misses = max(chord.depth for chord in chords), None, []
    fitting = [size for size in PINS if size <= 2 * pinned.get("radius", math.inf) - 6] or [PINS[0]]
    pins = options("pin", [size for size in fitting if size >= min(largest / 5, fitting[-1])])
    for pin in pins:
        if pin < pins[-1] and _pin_shear(pin, load.force) > 1:
            continue
        tongues = [plate for plate in PLATES if 0.45 * pin <= plate <= 1.3 * pin] or PLATES
        for tongue, extra in itertools.product(options("tongue", tongues), (0.5, 0.7)):
            cheek = pinned.get("cheek") or next_size(PLATES, extra * tongue) or PLATES[-1]
            trial = Splice(pin, tongue, cheek, PLATES[0], 0.0, 0.0)
            radius = pinned.get("radius") or round_up(_rim(trial, load, material))
            side = round_up(least_side(trial.grip, radius, chords, material), 5)
            if best and _volume(Splice(pin, tongue, cheek, caps[0], radius, side)) > _volume(best):
                continue
            for cap in caps:
                trial = Splice(pin, tongue, cheek, cap, radius, side)
                if _cap_stress(trial, load, chords) <= _strength(material, cap):
                    break
            checks = splice_checks(trial, load, chords, material)
            if not passes(checks) or _volume(trial) <= beyond:
                misses.append((sum(max(check.utilisation, 1.0) for check in checks), _volume(trial), trial))
            elif best is None or _volume(trial) < _volume(best):
                best = trial
        if best and pin > 1.2 * best.pin:
            break
    return best or min(misses, key=lambda miss: miss[:2])[2]


def held_splice(
    present: Splice, load: SpliceLoad, chords: Sequence[Section], material: Material, pinned: Mapping[str, float]
) -> Splice:
    """The `present` one with caps for these chords, unless it fails and a heavier one passes. So none comes back."""
    kept = size_splice(load, chords, material, {name: getattr(present, name) for name in SIZES})
    if passes(splice_checks(kept, load, chords, material)):
        return kept
    for spare in (_SPARE, 1.0):
        raised = SpliceLoad(*(spare * force for force in astuple(load)))
        grown = size_splice(raised, chords, material, pinned, _volume(kept))
        if _volume(grown) > _volume(kept) and passes(splice_checks(grown, load, chords, material)):
            return grown
    return kept


def _volume(splice: Splice) -> float:
    return 2 * splice.side**2 * splice.cap + splice.lug_area * (splice.tongue + 2 * splice.cheek) + splice.pin_volume


def explain_splice(
    sheet: Worksheet, splice: Splice, load: SpliceLoad | None, chords: Sequence[Section], material: Material
) -> None:
    """Record the dimensions, and the checks if there is a load to check them for."""
    sheet.choice("pin", _("Diameter of the pin, of {material}", material=PIN_GRADE), splice.pin, "mm", symbol="d")
    sheet.choice("tongue", _("Thickness of the tongue"), splice.tongue, "mm", symbol="b")
    sheet.choice("cheek", _("Thickness of each cheek"), splice.cheek, "mm", symbol="a")
    sheet.choice("cap", _("Thickness of the caps"), splice.cap, "mm")
    sheet.choice("radius", _("Radius of the lugs"), splice.radius, "mm")
    sheet.value("side", _("Side of the caps"), splice.side, "mm")
    if load is None:
        return
    sheet.value("force", _("Largest factored force on a pin"), load.force, "kN", symbol="F_Ed")
    sheet.step(
        "moment",
        _("Factored bending moment in the pin"),
        "M_Ed = F_Ed * (b + 4 * c + 2 * a) / 8000",
        splice.beam(load.force).moment / 1000,
        "N*m",
        _PINNED,
        F_Ed=load.force,
        a=splice.cheek,
        b=splice.tongue,
        c=SIDE_CLEARANCE,
    )
    sheet.check(*splice_checks(splice, load, chords, material))
    sheet.omit(_("Play and wear at the pins, and their contact stress."))
