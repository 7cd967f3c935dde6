"""Sizing a pair of gears. The pinion is on the fast shaft. Lengths in mm, torque in N·m, speed in rpm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from cadplugin.calc.errors import InputError
from cadplugin.calc.gears.blank import FULL_RING_RIM
from cadplugin.calc.gears.blank_sizing import BlankPins, shaft_joint, sized_blank
from cadplugin.calc.gears.brief import Brief, GearPins
from cadplugin.calc.gears.checks import blank_checks, mesh_checks, tooth_checks
from cadplugin.calc.gears.feasibility import require_possible
from cadplugin.calc.gears.form import finished, input_names, meshing, thinned
from cadplugin.calc.gears.loading import LoadedMesh, Member
from cadplugin.calc.gears.materials import GearMaterial
from cadplugin.calc.gears.mesh import Mesh, least_centre_distance, wheel_shift_for
from cadplugin.calc.gears.rating import Rating, mesh_efficiency, rate
from cadplugin.calc.gears.search import (
    EXTRA_SHIFTS,
    FEWEST_TEETH,
    MOST_TEETH,
    MOST_USUAL_TEETH,
    RATIO_PENALTY,
    Family,
    Trial,
    search,
)
from cadplugin.calc.gears.webs import Webs
from cadplugin.calc.results import Check, passes
from cadplugin.calc.text import _

NAMES = ("pinion", "wheel")
TITLES = (_("Pinion"), _("Wheel"))
MESH_TITLE = _("Mesh")
_SHIFT_SUMS = (-0.5, 1.2)  # that the search may use to reach a pinned centre distance
_MOST_WHEEL_TEETH = 1000


@dataclass(frozen=True)
class PairPins:
    """What the user fixed of a pair. The tuples hold the pinion's and the wheel's."""

    gears: tuple[GearPins, GearPins]
    blanks: tuple[BlankPins, BlankPins]
    materials: tuple[GearMaterial, GearMaterial]
    internal: bool = False
    module: float | None = None
    width: float | None = None
    centre_distance: float | None = None

    @property
    def derived_shift(self) -> int | None:
        """The index of the gear whose profile shift follows from the centre distance."""
        return None if self.centre_distance is None else 1 if self.gears[1].profile_shift is None else 0


class Pair(Trial):
    """Two gears in mesh, with their bodies and loads."""

    def __init__(self, brief: Brief, pins: PairPins, mesh: Mesh, width: float, size: float) -> None:
        self.brief, self.pins, self.mesh, self.width, self.size = brief, pins, mesh, width, size
        u = abs(mesh.ratio)
        self.ratio = 1 / u if brief.step_up else u
        self.speeds = (
            (brief.input_speed * u, brief.input_speed) if brief.step_up else (brief.input_speed, brief.input_speed / u)
        )
        self.efficiency = (
            mesh_efficiency(self._loaded(0.0, (math.inf, math.inf)), brief.service) if brief.service else 1.0
        )
        output, driving = brief.output_torque, brief.output_torque / (self.ratio * self.efficiency)
        self.torques = (output, driving) if brief.step_up else (driving, output)
        self.strengths = [brief.strength(material) for material in pins.materials]
        self.blanks = [
            sized_blank(gear, width, blank, torque * brief.peak_factor, strength)
            for gear, blank, torque, strength in zip(
                (mesh.pinion, mesh.wheel), pins.blanks, self.torques, self.strengths, strict=True
            )
        ]
        self.joints = {
            index: shaft_joint(blank, self.torques[index] * brief.peak_factor, self.strengths[index])
            for index, blank in enumerate(self.blanks)
            if blank.bore and brief.service
        }
        self.webs = {
            index: Webs(blank.holes, width, self.torques[index] * brief.peak_factor, self.strengths[index].tension)
            for index, blank in enumerate(self.blanks)
            if blank.holes and blank.holes.count > 1 and not blank.gear.internal and brief.service
        }

    @property
    def diameter(self) -> float:
        """Of the smallest circle round both gears."""
        pinion, wheel = (blank.largest_diameter for blank in self.blanks)
        return wheel if self.pins.internal else self.mesh.centre_distance + (pinion + wheel) / 2

    @cached_property
    def rating(self) -> Rating | None:
        if self.brief.service is None:
            return None
        torque = max(self.torques[0], self.torques[1] / abs(self.mesh.ratio))
        across = self.blanks[1].largest_diameter
        housing_area = 2 * self.diameter * across + 2 * (self.diameter + across) * self.width
        return rate([self._loaded(torque, (self.blanks[0].rim, self.blanks[1].rim))], self.brief.service, housing_area)

    @cached_property
    def geometry(self) -> list[Check]:
        return _geometry_checks(self.mesh, self.brief)

    @cached_property
    def strength(self) -> list[Check]:
        checks = [check for each in zip(self.blanks, NAMES, TITLES, strict=True) for check in blank_checks(*each)]
        checks += [check for index, joint in self.joints.items() for check in joint.checks(NAMES[index], TITLES[index])]
        checks += [webs.check(NAMES[index], TITLES[index]) for index, webs in self.webs.items()]
        return [*checks, *(self.rating.checks if self.rating else ())]

    @property
    def envelope(self) -> list[Check]:
        return self.brief.envelope_checks(self.diameter, max(blank.length for blank in self.blanks))

    def _loaded(self, torque: float, rims: tuple[float, float]) -> LoadedMesh:
        pinion, wheel = map(Member, NAMES, TITLES, self.pins.materials, rims)
        return LoadedMesh("", MESH_TITLE, self.mesh, pinion, wheel, self.width, torque, self.speeds[0])


def size_pair(brief: Brief, pins: PairPins) -> list[Pair]:
    """The smallest pair that passes, and the runners-up."""
    teeth = list(_tooth_counts(brief, pins, brief.ratio_tolerance))
    if not teeth:
        pinion, wheel = min(
            _tooth_counts(brief, pins, 0.5), key=lambda z: brief.ratio_error(_ratio(brief, z)), default=(0, 0)
        )
        remedy = (
            f"The nearest is {_ratio(brief, (pinion, wheel)):.4g}, with {pinion} and {wheel} teeth"
            if pinion
            else "Unpin the teeth"
        )
        raise InputError("ratio", "no pair of gears has this ratio within its tolerance", remedy)
    if not (pins.module or pins.centre_distance):
        teeth = [pair for pair in teeth if min(pair) <= MOST_USUAL_TEETH] or teeth
    families = [family for pair in teeth for family in _families(brief, pins, pair)]
    if not families:
        raise InputError(
            "centre_distance",
            "no standard module and no profile shift give this distance",
            _nearest_distance(brief, pins, teeth),
        )
    return search(families)


def _ratio(brief: Brief, teeth: tuple[int, int]) -> float:
    return teeth[0] / teeth[1] if brief.step_up else teeth[1] / teeth[0]


def _tooth_counts(brief: Brief, pins: PairPins, tolerance: float) -> Iterator[tuple[int, int]]:
    pinion, wheel = (gear.teeth for gear in pins.gears)
    if pinion and wheel:
        if pins.internal and wheel <= pinion:
            raise InputError("wheel.teeth", "a ring needs more teeth than its pinion", f"Give at least {pinion + 10}")
        yield pinion, wheel
        return
    u = max(brief.ratio or 1, 1 / (brief.ratio or 1))
    for few in [pinion] if pinion else range(FEWEST_TEETH, (wheel or MOST_TEETH) + 1):
        near = range(math.floor(few * u * (1 - tolerance)), math.ceil(few * u * (1 + 2 * tolerance)) + 1)
        for many in [wheel] if wheel else near:
            if (
                few + pins.internal <= many <= _MOST_WHEEL_TEETH
                and brief.ratio_error(_ratio(brief, (few, many))) <= tolerance + 1e-12
            ):
                yield few, many


def _families(brief: Brief, pins: PairPins, teeth: tuple[int, int]) -> Iterator[Family[Pair]]:
    plastic = any(material.plastic for material in pins.materials)
    weight = 1 + RATIO_PENALTY * brief.ratio_error(_ratio(brief, teeth))
    across = teeth[1] + 2.5 + 2 * FULL_RING_RIM if pins.internal else math.hypot(teeth[0] + 2, teeth[1] + 2)

    def size(module: float, width: float) -> float:
        """Near enough the volume of a box round the pair, with room for its bearings."""
        return weight * (module * across) ** 2 * (width + 4 * module + 10)

    def family(shifts: tuple[float, float], modules: list[float]) -> Family[Pair]:
        mesh = cache(lambda module: _mesh(brief, pins, module, teeth, shifts))
        widths = cache(lambda module: brief.widths(pins.width, module, min(teeth), plastic=plastic))
        return Family(teeth, modules, widths, size, lambda m, b: Pair(brief, pins, mesh(m), b, size(m, b)))

    modules = list(brief.modules(pins.module))
    if pins.centre_distance is None:
        yield from (family(shifts, modules) for shifts in _shifts(brief, pins, teeth, modules[-1]))
        return
    for module in modules:
        if shifts := _shifts_for_distance(brief, pins, teeth, module, pins.centre_distance):
            yield family(shifts, [module])


def _shifts(brief: Brief, pins: PairPins, teeth: tuple[int, int], module: float) -> list[tuple[float, float]]:
    """The profile shifts to try. Gears whose teeth are pinned may well exist, so they stay unshifted if they work."""
    first, second = (gear.profile_shift for gear in pins.gears)
    audited = all(gear.teeth for gear in pins.gears)
    options = brief.form.shifts(*teeth, EXTRA_SHIFTS if brief.service and not audited else EXTRA_SHIFTS[:1])
    if pins.internal:
        options = [
            (shift, (shift if first is None else first) + more) for shift, _other in options for more in (0, 0.5)
        ]
    options = [(x_1 if first is None else first, x_2 if second is None else second) for x_1, x_2 in options]
    if audited:
        try:
            plain = first or 0.0, second or 0.0
            if plain in options[:1] or passes(_geometry_checks(_mesh(brief, pins, module, teeth, plain), brief)):
                return [plain]
        except InputError:
            pass
    return list(dict.fromkeys(options))


def _shifts_for_distance(
    brief: Brief, pins: PairPins, teeth: tuple[int, int], module: float, distance: float
) -> tuple[float, float] | None:
    pinion, wheel = brief.form.gear(module, teeth[0]), brief.form.gear(module, teeth[1], internal=pins.internal)
    if distance <= 1.005 * least_centre_distance(pinion, wheel) or distance > 3 * least_centre_distance(pinion, wheel):
        return None
    total = wheel_shift_for(pinion, wheel, distance)  # x₂ + x₁, or x₂ − x₁ for a ring
    first, second = (gear.profile_shift for gear in pins.gears)
    pinned = pins.module and all(gear.teeth for gear in pins.gears)
    if not (abs(total) <= 3 if pinned else _SHIFT_SUMS[0] <= total <= _SHIFT_SUMS[1]):
        return None
    if second is not None:
        derived = wheel.sign * (total - second)
        if first is not None and abs(first - derived) > 1e-3:
            cause = "the profile shifts of both gears give another distance"
            raise InputError(
                "centre_distance", cause, f"Leave one of the three out, or give pinion.profile_shift={derived:.4f}"
            )
        return derived, second
    if first is None:
        first = max(round(total / 2, 2) if not pins.internal else 0.0, min(brief.form.least_shift(teeth[0]), 0.6)) + 0.0
    return first, total - wheel.sign * first


def _nearest_distance(brief: Brief, pins: PairPins, teeth: list[tuple[int, int]]) -> str:
    sign, helix = -1 if pins.internal else 1, math.cos(brief.form.helix_angle)
    distances = (
        module * (many + sign * few) / 2 / helix for few, many in teeth for module in brief.modules(pins.module)
    )
    nearest = min(distances, key=lambda a: abs(a - (pins.centre_distance or 0)))
    return f"The nearest without a shift is {round(nearest, 3):.10g} mm"


def _mesh(brief: Brief, pins: PairPins, module: float, teeth: tuple[int, int], shifts: tuple[float, float]) -> Mesh:
    form = brief.form
    names = [input_names(name, derived_shift=pins.derived_shift == index) for index, name in enumerate(NAMES)]
    pinion = form.gear(module, teeth[0], shifts[0])
    wheel = form.gear(module, teeth[1], shifts[1], hand=1 if pins.internal else -1, internal=pins.internal)
    thinning = form.backlash_at(module) / 2 / meshing(pinion, wheel, "wheel.profile_shift").backlash_per_thinning
    mesh = Mesh(thinned(pinion, thinning, names[0]), thinned(wheel, thinning, names[1]))
    needed = mesh.needed_tip_shortening()
    pinion, wheel = map(finished, (mesh.pinion, mesh.wheel), needed, (gear.tip_shortening for gear in pins.gears))
    require_possible(pinion, names[0])
    require_possible(wheel, names[1])
    return replace(mesh, pinion=pinion, wheel=wheel)


def _geometry_checks(mesh: Mesh, brief: Brief) -> list[Check]:
    teeth = zip((mesh.pinion, mesh.wheel), NAMES, TITLES, strict=True)
    return [check for gear, *names in teeth for check in tooth_checks(gear, brief.process, *names)] + mesh_checks(
        mesh, "", MESH_TITLE
    )
