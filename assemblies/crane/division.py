"""Where the ring carrier and the deck can be cut into modules, and the bolted seams that join those."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cadplugin.assemblies.crane.fittings import EndPlate, Fitter, Welded, bolt_sizes, on_flange
from cadplugin.assemblies.crane.inputs import DividedBoxInputs
from cadplugin.assemblies.crane.layout import LEGS, MARGIN, SEAT, Layout
from cadplugin.assemblies.crane.lumps import Lump, before, with_arms
from cadplugin.assemblies.crane.slewing import unit_flange
from cadplugin.assemblies.crane.structure import end_forces
from cadplugin.calc.bolts import (
    GRADES,
    BoltGroup,
    Grade,
    bearing_resistance,
    explain_bolts,
    on_circle,
    shear_resistance,
)
from cadplugin.calc.crane.plates import EFFECTIVE_WIDTH, ELASTIC, Actions, Box, cut_forces
from cadplugin.calc.crane.ring import BOLT_EDGE, STEP
from cadplugin.calc.crane.seams import Pattern, Seam, Span, cover_thickness, covers, fewest_seams, net_strength
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.numerics import next_size
from cadplugin.calc.pins import PLATES
from cadplugin.calc.results import Column, Table, at_most
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

_GRID = 30  # between the places that are tried for a seam
_ROWS = (2, 3, 4)
_WELD = 5.0  # that a cover or a washer keeps clear of
_MIRROR = np.array([[0.0, -1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]])


class _Obstacle(NamedTuple):
    """What no cover may lie on. A seam may cross it if it can be `cut`."""

    x: Span
    y: Span
    cut: bool = False


def _about(x: float, y: float, length: float, width: float, *, cut: bool = False) -> _Obstacle:
    return _Obstacle((x - length / 2, x + length / 2), (y - width / 2, y + width / 2), cut)


@dataclass(frozen=True, eq=False)
class _Site:
    """The `name`d box, as somewhere to put seams."""

    fitter: Fitter
    name: str
    welded: Welded
    plates: Mapping[str, EndPlate]

    @property
    def layout(self) -> Layout:
        return self.fitter.layout

    @cached_property
    def lumps(self) -> list[Lump]:
        return with_arms(self.layout, self.name, self.welded, self.plates)

    @cached_property
    def obstacles(self) -> list[_Obstacle]:
        layout, box = self.layout, self.welded.box
        length, width = (2 * max(map(abs, span)) for span in (box.plan.x, box.plan.y))
        found = [_about(x, 0, box.thickness, width) for x in box.webs(0)]
        found += [_about(0, y, length, box.thickness, cut=True) for y in box.webs(1)]
        if self.name == "carrier":
            beam, plate = max(layout.sections[leg].width for leg in LEGS), max(p.size[0] for p in self.plates.values())
            across = _about(0, 0, beam, width), _about(0, layout.leg_root, plate + 20, 0)
            return [*found, *across, _about(0, 0, length, beam, cut=True)]
        pad = unit_flange(layout.slewing.unit)[0]
        found.append(_about(-layout.slewing.ring.mesh.centre_distance, 0, pad, pad))
        for name, seat in layout.deck.seats.items():
            lug, (x, y, _z) = self.welded.lugs[name], seat.point
            base, wide = lug.ahead + lug.behind, lug.offsets[-1] - lug.offsets[0] + lug.thickness
            middle = x + (lug.ahead - lug.behind) / 2 if seat.through else box.plan.x[0] + base / 2
            found.append(_about(middle, y, base, wide))
        return found

    def _of_ring(self, near: float, far: float, pattern: Pattern) -> list[Span]:
        """The seat, or the whole ring if its screws' heads would not pass over the covers' own."""
        ring, bolts = self.layout.slewing.ring, self.layout.slewing.ring_bolts
        circle = self.layout.bolt_circle(self.name)
        radii = circle / 2 - BOLT_EDGE, circle / 2 + BOLT_EDGE
        if (
            cover_thickness(self.welded.box) + 0.65 * (pattern.size.diameter + bolts.size.diameter)
            > SEAT + STEP - _WELD
        ):
            radii = ring.raceway.bore / 2, ring.mesh.wheel.tip_diameter / 2
        inside, outside = (math.sqrt(max(r**2 - x**2, 0.0)) for r, x in zip(radii, (far, near), strict=True))
        return [(inside, outside), (-outside, -inside)] if outside else []

    def seam(self, x: float, pattern: Pattern) -> Seam | None:
        """With covers wherever they have room, if it has room itself."""
        box, reach = self.welded.box, pattern.reach + _WELD
        near, far, webs = max(abs(x) - reach, 0.0), abs(x) + reach, box.webs(1)
        beside = [each for each in self.obstacles if each.x[0] < x + reach and x - reach < each.x[1]]
        if any(not each.cut and each.x[0] - _WELD < x < each.x[1] + _WELD for each in beside):
            return None
        radius = (self.layout.bolt_circle(self.name) + box.thickness) / 2
        inside = math.sqrt(max(radius**2 - near**2, 0.0)), *(each.y[1] for each in beside if each.y[1] < webs[-1])
        clear = webs[-1] - box.thickness / 2 - cover_thickness(box) - pattern.nut_room
        spans = [*(each.y for each in beside), *self._of_ring(near, far, pattern)]
        found = covers(pattern, (-clear, clear), ((low - _WELD, high + _WELD) for low, high in spans))
        seam = Seam(box, x, pattern, found, pattern.columns(box.plan.depth - 2 * (box.thickness + _WELD)))
        return seam if found and max(inside) <= clear and seam.web_columns >= 2 else None

    def places(self) -> Iterator[float]:
        """Those that miss the ring's tapped holes."""
        raceway, size = self.layout.slewing.ring.raceway, self.layout.slewing.ring_bolts.size
        holes = [x for x, _y in on_circle(raceway.bolts, self.layout.bolt_circle(self.name))]
        low, high = (_GRID * round(end / _GRID) for end in self.welded.box.plan.x)
        return (float(x) for x in range(low, high, _GRID) if min(abs(x - hole) for hole in holes) >= size.diameter)

    @cached_property
    def actions(self) -> list[Actions]:
        """The frame is slewed to one side only. The other is its mirror image in the carrier's diagonal."""
        own = points, forces, moments = self.fitter.supported[self.name]
        if self.name != "carrier":
            return [own]
        return [own, Actions(points @ _MIRROR, forces @ _MIRROR, -moments @ _MIRROR)]

    def forces(self, x: float) -> Floats:
        return np.concatenate([cut_forces(self.welded.box.plan, each, 0, [(x, 1)]) for each in self.actions])

    @cached_property
    def flange_force(self) -> float:
        """The greatest in a beam of the carrier."""
        if self.name != "carrier":
            return 0.0
        return max(
            load.force[2]
            for leg in self.fitter.skeletons[0].legs
            for load in on_flange(self.layout.sections[leg.kind], end_forces(self.fitter.analyses, [leg.stub], 0))
        )

    def stresses(self, seam: Seam, cut: Floats) -> tuple[float, float]:
        """Between the holes, and in the webs that bring the load to the covers.

        The carrier's cross web is at its edge, with half the flange. Its middle web takes over from a beam that is cut.
        """
        t = seam.box.thickness
        cross = seam.cross_stress(cut, EFFECTIVE_WIDTH * t / (2 if self.name == "carrier" else 1))
        length = min(abs(seam.x - end) for end in seam.box.plan.x)
        return seam.net_stress(cut), max(cross, math.sqrt(3) * self.flange_force / (t * length))

    def usage(self, seam: Seam, cut: Floats, grade: Grade) -> float:
        size, box, pattern = seam.pattern.size, seam.box, seam.pattern
        plate = BoltGroup([(0.0, 0.0), (pattern.pitch, 0.0)], (), box.material, box.thickness, pattern.edge)
        resistance = min(shear_resistance(size, grade), bearing_resistance(plate, size, grade))
        shear, (net, webs) = max(shear for shear, _load in seam.worst(cut)), self.stresses(seam, cut)
        return max(shear / resistance, net / net_strength(box), webs / box.material.yield_strength)

    def divided(self, inputs: DividedBoxInputs) -> Welded:
        """By seams that hold, each with the fewest rows. Pinned bolts that allow none get seams that fail."""
        size, grade = bolt_sizes(inputs.bolts, _bolt_for(self.welded.box))[0], GRADES[inputs.bolts.grade]
        patterns, roomy, sound = [Pattern(size, rows) for rows in _ROWS], [], list[Seam]()
        cuts: dict[float, Floats] = {}
        for x in self.places():
            if options := [seam for pattern in patterns if (seam := self.seam(x, pattern))]:
                cut = cuts[x] = self.forces(x)
                roomy.append(options[-1])
                sound += next(([seam] for seam in options if self.usage(seam, cut, grade) <= 1), [])
        whole, limit = sum(lump.mass for lump in self.lumps), self.layout.transport.mass / MARGIN
        for among in (sound, roomy) if inputs.bolts.diameter else (sound,):
            if seams := fewest_seams(among, [before(self.lumps, seam.x) for seam in among], whole, limit):
                break
        trimmed = (seam.trimmed(lambda each: self.usage(each, cuts[each.x], grade) <= 1) for seam in seams)
        return replace(self.welded, seams=tuple(trimmed), grade=grade)

    def heaviest(self, seams: Sequence[Seam] = ()) -> float:
        return MARGIN * max(module_masses(self.lumps, seams))


def module_masses(lumps: Sequence[Lump], seams: Sequence[Seam]) -> list[float]:
    ends = pairwise((-math.inf, *(seam.x for seam in seams), math.inf))
    return [before(lumps, end) - before(lumps, start) for start, end in ends]


def _bolt_for(box: Box) -> float:
    """The diameter that about matches its plates in shear and bearing."""
    return next((bolt for plate, bolt in ((6, 12), (10, 16), (15, 20), (20, 24)) if box.thickness <= plate), 30)


def fit_divided(
    fitter: Fitter, name: str, inputs: DividedBoxInputs, plates: Mapping[str, EndPlate], sheet: Worksheet
) -> Welded:
    """The box in one piece if that is light enough. Where its seams cannot be put, thicker plates are tried."""
    body, limit = getattr(fitter.layout, name), fitter.layout.transport.mass
    if not fitter.inputs.transport.mass:
        return fitter.welded(name, inputs, body, sheet)
    site = _Site(fitter, name, fitter.welded(name, inputs, body, Worksheet("")), plates)
    tried = [(site, site.divided(inputs) if site.heaviest() > limit else site.welded)]
    while not inputs.thickness and len(tried) < 3 and tried[-1][0].heaviest(tried[-1][1].seams) > limit:
        least = next_size(PLATES, tried[-1][1].box.thickness + 1) or PLATES[-1]
        site = _Site(fitter, name, fitter.welded(name, inputs, body, Worksheet(""), least), plates)
        tried.append((site, site.divided(inputs)))
    site, welded = min(tried, key=lambda each: max(each[0].heaviest(each[1].seams), limit))
    fitter.welded(name, inputs, body, sheet, welded.box.thickness)
    if welded.seams:
        _explain(site, welded, sheet.section(_("Seams for transport")))
    return welded


def _explain(site: _Site, welded: Welded, sheet: Worksheet) -> None:
    cuts, size = {seam: site.forces(seam.x) for seam in welded.seams}, welded.seams[0].pattern.size
    strength, tearing = welded.box.material.yield_strength, net_strength(welded.box)
    rows = []
    for seam, cut in cuts.items():
        shear, torque, moment = (np.abs(cut).max(axis=0)[2:5] / (1e3, 1e6, 1e6)).tolist()
        rows.append((seam.x, moment, shear, torque, seam.pattern.rows, 4 * sum(map(len, seam.places))))
    columns = (
        Column("x", "mm"), Column(_("Factored moment"), "kN*m"), Column(_("Factored shear"), "kN"),
        Column(_("Factored torque"), "kN*m"), Column(_("Rows on each side")), Column(_("Number of bolts")),
    )  # fmt: skip
    sheet.show(Table(sheet.name("seams"), _("Seams for transport"), columns, tuple(rows)))
    net, webs = (max(each) for each in zip(*(site.stresses(*each) for each in cuts.items()), strict=True))
    advice = _("Take a thicker plate.")
    sheet.check(
        at_most("seam_plates", _("Factored stress between the holes"), net, tearing, "MPa", ELASTIC, advice=advice),
        at_most(
            "seam_webs", _("Factored stress in the webs beside a seam"), webs, strength, "MPa", ELASTIC, advice=advice
        ),
    )
    seam = max(cuts, key=lambda seam: max(shear for shear, _load in seam.worst(cuts[seam])))
    bolts = sheet.section(_("Fitted bolts of the seams"), "bolts")
    bolts.choice("diameter", _("Diameter of the bolts"), size.diameter, "mm", size.source, symbol="d")
    explain_bolts(bolts, seam.group(cuts[seam]), size, welded.grade)
    sheet.assume(
        _("The slewing ring spreads its load round its seat as a rigid ring would, and does not bridge a seam.")
    )
