"""Sizing what joins the members: boxes and their lugs, the legs' end plates, the feet and the swivel."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cadplugin.assemblies.bolts import BoltInputs, Bolts, choose_bolts
from cadplugin.assemblies.crane.inputs import BoxInputs, CraneInputs, LegInputs
from cadplugin.assemblies.crane.layout import SEAT, STEEL, Layout
from cadplugin.assemblies.crane.seats import Body, Seat
from cadplugin.assemblies.crane.structure import Rigid, Skeleton, end_forces, joined
from cadplugin.assemblies.inputs import dotted
from cadplugin.assemblies.materials import read_metal
from cadplugin.calc.bolts import GRADES, BoltGroup, BoltLoad, Grade, bolt_mass, design_forces, explain_bolts, on_circle
from cadplugin.calc.crane.plates import ELASTIC, Actions, Box, Lug, box_checks, carried_in, with_ring
from cadplugin.calc.crane.seams import Seam
from cadplugin.calc.crane.statics import SERVICE_WIND
from cadplugin.calc.fasteners import Screw, screw, screws
from cadplugin.calc.frames import Analysis, Section
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.lattice.model import splice_load
from cadplugin.calc.lattice.splice import SpliceLoad
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import round_up
from cadplugin.calc.pins import PLATES, PRACTICE
from cadplugin.calc.results import Column, Table, at_most
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.worksheet import Worksheet

THRUST_WASHER = 5.0  # its thickness
_THINNEST_BOX = 6
_BRONZE_PRESSURE = 40.0  # MPa, greased and slow
_SIDE_PULL = math.sin(math.radians(2.5))  # of a rope on its sheave
LUG_TITLES = {
    "mast": _("Fork of the mast"), "boom": _("Fork of the boom"), "rail": _("Fork of a rail"), "guy": _("Lug of a guy"),
    "chord": _("Tongue on a chord"), "hoist": _("Cheeks of a hoist sheave"), "luffing": _("Cheeks of a luffing sheave"),
    "lower": _("Cheeks of a hoist sheave"), "upper": _("Cheeks of a hoist sheave"),
    "block": _("Lug of the fixed block"),
    "pendant": _("Lug of the pendant"), "dead": _("Lug of the dead end"), "foot": _("Tongue on the foot"),
    "stiff": _("Tongue of a stiff leg"),
}  # fmt: skip


def lug_title(seat: str) -> str:
    return LUG_TITLES[seat.partition("_")[0]]


@dataclass(frozen=True)
class Welded:
    """A box and its lugs, by the names of their seats. It comes apart at its `seams`, whose bolts are of a `grade`."""

    box: Box
    lugs: Mapping[str, Lug]
    seams: tuple[Seam, ...] = ()
    grade: Grade = GRADES["10.9"]

    def lug_volume(self, seat: str) -> float:
        """With as much of it as is inside the box."""
        lug = self.lugs[seat]
        return lug.volume + lug.base * (self.box.plan.depth - 2 * self.box.thickness)

    @property
    def mass(self) -> float:
        return (self.box.volume + sum(map(self.lug_volume, self.lugs))) * self.box.material.density * 1e-9


@dataclass(frozen=True)
class EndPlate:
    """On a beam's end: two rows of bolts about each flange, in `columns`."""

    section: Section
    bolts: Bolts
    columns: int
    thickness: float = 0.0

    @property
    def arm(self) -> float:
        """From the face of a flange to its bolts."""
        return round_up(self.bolts.size.washer_diameter / 2 + 15, 5)

    @property
    def edge(self) -> float:
        return round_up(1.25 * self.bolts.size.clearance_hole, 5)

    @property
    def about_flange(self) -> list[tuple[float, float]]:
        """The places of one flange's bolts, from its middle."""
        size, section = self.bolts.size, self.section
        pitch = round_up(
            max(2.4 * size.clearance_hole, size.washer_diameter + section.wall + 2 * max(section.radius, 10)), 5
        )
        across = [(column - (self.columns - 1) / 2) * pitch for column in range(self.columns)]
        return [(x, way * (section.flange / 2 + self.arm)) for x in across for way in (-1, 1)]

    @property
    def places(self) -> list[tuple[float, float]]:
        lever = (self.section.depth - self.section.flange) / 2
        return [(x, y + way * lever) for x, y in self.about_flange for way in (-1, 1)]

    @property
    def size(self) -> tuple[float, float]:
        """Width and height."""
        x, y = max(self.places)
        return max(2 * (x + self.edge), self.section.width + 20), 2 * (y + self.edge)

    @property
    def mass(self) -> float:
        """Of both plates and their bolts."""
        return 2 * self.size[0] * self.size[1] * self.thickness * STEEL + len(self.places) * bolt_mass(self.bolts.size)

    def along(self, modules: int) -> list["EndPlate"]:
        """At the deep end of each of the equal modules of its tapered beam, whose depth there is in whole mm."""
        beam = self.section
        fall = beam.depth - beam.at(1).depth
        return [replace(self, section=beam.at(round(fall * n / modules) / (fall or 1))) for n in range(modules)]


@dataclass(frozen=True)
class BasePlate:
    """Square, with an anchor in each corner unless `anchors` is None."""

    side: float
    thickness: float
    anchors: Bolts | None

    @property
    def places(self) -> list[tuple[float, float]]:
        return [(x * (self.side / 2 - 55), y * (self.side / 2 - 55)) for x in (-1, 1) for y in (-1, 1)]


@dataclass(frozen=True)
class Swivel:
    """The tongue for each stiff leg, and the screws that hold the cover down on the collar."""

    lug: Lug
    bolts: Bolts
    places: Sequence[tuple[float, float]]


class Fitter:
    """Sizes each fitting for a frame's forces in all its poses."""

    def __init__(self, inputs: CraneInputs, skeletons: Sequence[Skeleton], analyses: Sequence[Analysis]) -> None:
        self.inputs, self.skeletons, self.analyses = inputs, skeletons, analyses
        self.layout: Layout = skeletons[0].layout
        self._actions: dict[str, Actions] = {}

    def steel(self, thickness: float) -> Material:
        return read_metal(self.inputs, "material", thickness)

    def _strength(self, thickness: float) -> float:
        return self.steel(thickness).yield_strength

    def actions(self, name: str) -> Actions:
        """On a box, in every pose."""
        if name not in self._actions:
            poses = zip(self.skeletons, self.analyses, strict=True)
            self._actions[name] = joined([skeleton.bodies[name].actions(analysis) for skeleton, analysis in poses])
        return self._actions[name]

    @cached_property
    def supported(self) -> dict[str, Actions]:
        """Those on the carrier and the deck, with the reaction of the slewing ring."""
        layout, ring = self.layout, self.layout.slewing.ring
        height = SEAT + ring.height / 2
        places = {"carrier": (height, 0.0), "deck": (-layout.deck_depth - height, -ring.mesh.centre_distance)}
        return {name: with_ring(self.actions(name), layout.bolt_circle(name), *at) for name, at in places.items()}

    def welded(self, name: str, inputs: BoxInputs, body: Body, sheet: Worksheet, least: float = 0.0) -> Welded:
        """With plates no thinner than `least`, unless they are pinned."""
        actions, couple = self.actions(name), 0.0
        cuts = carried_in(body.plan, actions, body.root)
        if name in self.supported:
            on_ring = carried_in(body.plan, self.supported[name], body.root)
            cuts = [np.concatenate(both) for both in zip(cuts, on_ring, strict=True)]
        if name == "mast_top":  # the post's moment presses on both plates
            moments = end_forces(self.analyses, [self.skeletons[0].post], 0)[:, 4:]
            couple = float(np.hypot(*moments.T).max()) / (body.plan.depth * self.layout.sections["post"].depth)

        forces, scrap = dict(on_seats(self.skeletons[0].bodies[name], actions)), Worksheet(_("Lugs"), sheet.name(""))
        lugs = self.lugs(body.seats, forces, scrap)
        flows = [
            lugs[key].flow(forces[key] @ seat.frame.matrix[:3, :3], body.plan.depth, through=seat.through)
            for key, seat in body.seats.items()
        ]
        if winch := self.layout.winches.get(name):
            flows += [pedestal.flow(body.plan.depth) for pedestal in winch.pedestals]
        local = max([couple, *flows])

        def explain(section: Worksheet, box: Box) -> Box:
            section.choice("thickness", _("Thickness of the plates"), box.thickness, "mm", symbol="t")
            section.check(*box_checks(box, max(box.stress(cuts), local / box.thickness)))
            return box

        sizes = pinned_or(
            inputs.thickness,
            (float(size) for size in PLATES if size >= max(least, _THINNEST_BOX, body.plan.depth / 76)),
        )
        box = explain(sheet, first_passing((Box(body.plan, t, self.steel(t)) for t in sizes), explain))
        sheet.include(scrap.finish())
        return Welded(box, lugs)

    def lugs(self, seats: Mapping[str, Seat], forces: Mapping[str, Floats], sheet: Worksheet) -> dict[str, Lug]:
        """Each with the shortest base that holds. Those that differ only in their side are made alike."""
        lugs, rows = {}, {}
        for name, seat in seats.items():
            twins = [
                other
                for other, each in seats.items()
                if (each.lug, each.room, each.point[0]) == (seat.lug, seat.room, seat.point[0])
            ]
            own = np.concatenate([forces[twin] for twin in twins]) @ seat.frame.matrix[:3, :3]
            if seat.pin:
                own[:, 2] = np.abs(own[:, 2]) + _SIDE_PULL * np.hypot(own[:, 0], own[:, 1])
            limit = self._strength(seat.lug.thickness)
            lugs[name] = lug = (
                next((each for each in _grown(seat) if each.stress(own) <= limit), None) or list(_grown(seat))[-1]
            )
            force = float(np.linalg.norm(own, axis=1).max()) / 1000
            rows[twins[0]] = (lug_title(name), force, lug.thickness, lug.behind + lug.ahead, lug.stress(own), limit)
        if rows:
            worst = max(rows.values(), key=lambda row: row[4] / row[5])
            columns = (
                Column(_("Lug")), Column(_("Factored force"), "kN"), Column(_("Thickness"), "mm"),
                Column(_("Base"), "mm"), Column(_("Stress"), "MPa"), Column(_("Yield strength"), "MPa"),
            )  # fmt: skip
            sheet.show(Table(sheet.name("lug_list"), _("Lugs"), columns, tuple(rows.values())))
            advice = _("Take thicker tongues and cheeks, or a larger radius, in the joint that has this lug.")
            sheet.check(
                at_most("lugs", _("Factored stress at the root of a lug"), *worst[4:], "MPa", ELASTIC, advice=advice)
            )
        return lugs

    def pin_load(self, group: str, tongue: float) -> SpliceLoad:
        """A foot's pin keeps its leg from twisting, by a couple on the cheeks beside a `tongue` this thick."""
        load = splice_load(
            [(each.pins(group), analysis) for each, analysis in zip(self.skeletons, self.analyses, strict=True)]
        )
        if group != "foot":
            return load
        forces = end_forces(self.analyses, [leg.foot for leg in self.skeletons[0].legs], -1)
        couple = 2 * np.abs(forces[:, 5]) / (1.5 * tongue)
        force, tension = (
            float(np.hypot(np.maximum(axial + couple, 0), forces[:, 2]).max())
            for axial in (np.abs(forces[:, 0]), forces[:, 0])
        )
        return replace(load, force=force, service=load.service * force / load.force, tension=tension)

    def end_plate(self, kind: str, inputs: LegInputs, sheet: Worksheet) -> EndPlate:
        """All the joints of a leg have the same bolts and thickness. It gives the plate at the root."""
        section = self.layout.sections[kind]
        joints = list(zip(*(leg.joints for leg in self.skeletons[0].legs if leg.kind == kind), strict=True))
        loads = [
            load
            for number, members in enumerate(joints)
            for load in on_flange(section.at(number / len(joints)), end_forces(self.analyses, members, 0))
        ]

        def group(plate: EndPlate, thickness: float) -> BoltGroup:
            steel = self.steel(thickness)
            return BoltGroup(plate.about_flange, loads, steel, thickness, plate.edge, load_factor=1.0, prying=1.1)

        def bolted(scrap: Worksheet, plate: EndPlate) -> None:
            size = plate.bolts.size
            scrap.choice("diameter", _("Diameter of the bolts"), size.diameter, "mm", size.source, symbol="d")
            scrap.value("count", _("Number of bolts"), len(plate.places))
            explain_bolts(scrap, group(plate, plate.thickness or size.diameter), size, plate.bolts.grade)

        def bent(scrap: Worksheet, plate: EndPlate) -> None:
            scrap.choice("end_plate", _("Thickness of the end plates"), plate.thickness, "mm", symbol="t")
            pull = plate.columns * max(force.tension for force in design_forces(group(plate, plate.thickness)))
            stress = 6 * pull * plate.arm / (min(plate.size[0], section.width + 2 * plate.arm) * plate.thickness**2)
            title, advice = _("Factored stress in the end plates"), _("Take a thicker plate.")
            scrap.check(
                at_most("end_plate", title, stress, self._strength(plate.thickness), "MPa", ELASTIC, advice=advice)
            )

        grade = GRADES[inputs.bolts.grade]
        plates = (
            EndPlate(section, Bolts(size, grade), columns)
            for columns in (2, 4, 6)
            for size in bolt_sizes(inputs.bolts, 16)
        )
        plate = first_passing(plates, bolted)
        thick = pinned_or(inputs.end_plate, (float(size) for size in PLATES if size >= plate.bolts.size.diameter))
        plate = first_passing((replace(plate, thickness=thickness) for thickness in thick), bent)
        bent(sheet, plate)
        bolted(sheet.section(_("Bolts of the end plates"), "bolts"), plate)
        return plate

    def base_plate(self, tipping: float, sheet: Worksheet) -> BasePlate:
        """`tipping` is the pull that the anchors of one foot must have against overturning."""
        inputs, tube = self.inputs.foot, self.layout.sections["foot"].depth
        forces = end_forces(self.analyses, [leg.foot for leg in self.skeletons[0].legs], 0)
        plate = BasePlate(round_up(tube + 240, 10), 0.0, None)
        bending = np.abs(forces[:, 4:]).sum(axis=1)
        pressure = float((np.maximum(-forces[:, 0], 0) / plate.side**2 + 6 * bending / plate.side**3).max())
        sheet.value("pressure", _("Greatest factored pressure on the roof"), pressure, "MPa")
        moment = pressure * plate.side * ((plate.side - 0.8 * tube) / 2) ** 2 / 2
        if inputs.anchored:
            loads = [BoltLoad((y, z, n), (my / 1e3, mz / 1e3, 0.0)) for n, y, z, _torque, my, mz in forces.tolist()]
            group = BoltGroup(
                plate.places,
                [*loads, BoltLoad((0.0, 0.0, tipping))],
                self.steel(20),
                20,
                55,
                1.0,
            )
            plate = replace(
                plate,
                anchors=choose_bolts(inputs.anchors, group, sheet.section(_("Anchor bolts"), "anchors"), least=16),
            )
            pull = max(force.tension for force in design_forces(group))
            moment = max(moment, 2 * pull * (plate.places[-1][0] - 0.4 * tube))

        def explain(section: Worksheet, thickness: float) -> float:
            section.choice("plate", _("Thickness of the base plate"), thickness, "mm", symbol="t")
            stress, title = 6 * moment / (plate.side * thickness**2), _("Factored stress in the base plate")
            section.check(
                at_most(
                    "plate", title, stress, self._strength(thickness), "MPa", ELASTIC, advice=_("Take a thicker plate.")
                )
            )
            return thickness

        thickness = first_passing(pinned_or(inputs.plate, (float(size) for size in PLATES if size >= 20)), explain)
        return replace(plate, thickness=explain(sheet.section(_("Base plate")), thickness))

    def swivel(self, sheet: Worksheet) -> Swivel:
        layout, skeleton = self.layout, self.skeletons[0]
        (outside, length), post, (foot, head) = layout.collar, layout.sections["post"], layout.stiff_leg
        legs, way = end_forces(self.analyses, skeleton.stiff_legs, -1), (foot - head) / abs(foot - head)
        pulls = (legs[:, 0] + 1j * legs[:, 2]) * way
        lug = self.lugs(
            {"stiff_leg": layout.collar_seat},
            {"stiff_leg": np.column_stack([pulls.real, legs[:, 1], pulls.imag])},
            sheet,
        )
        top = end_forces(self.analyses, [skeleton.post], -1)
        radial, thrust, lift = (
            float(np.hypot(*top[:, 1:3].T).max()),
            float(np.abs(top[:, 0]).max()),
            max(float(top[:, 0].max()), 0.0),
        )
        line = radial / length * (1 + 6 * (layout.apex - head.imag) / length)  # N/mm at the end of the bush
        wall, face = (outside - post.depth) / 2 - 10, math.pi / 4 * (outside**2 - post.depth**2)
        pressure, advice = max(line / post.depth, thrust / face) / SERVICE_WIND, _("Take a wider post.")
        places = on_circle(4 * round(post.depth / 125), round(post.depth - 2 * post.wall - 60))
        cover = 6 * lift * (post.depth + outside - 4 * places[0][0]) / 4 / (math.tau * places[0][0] * layout.cover**2)
        steel = max(2 * line / wall, cover, math.sqrt(3) * thrust / (math.pi * post.depth * post.wall))
        sheet.check(
            at_most(
                "bush",
                _("Pressure on the bronze of the swivel"),
                pressure,
                _BRONZE_PRESSURE,
                "MPa",
                PRACTICE,
                advice=advice,
            ),
            at_most(
                "collar",
                _("Factored stress in collar, shoulder and cover"),
                steel,
                self._strength(max(wall, layout.cover)),
                "MPa",
                ELASTIC,
                advice=advice,
            ),
        )
        group = BoltGroup(
            places,
            [BoltLoad((0.0, 0.0, lift))],
            self.steel(layout.cover),
            layout.cover,
            30,
            1.0,
            2.0,
        )
        bolts = choose_bolts(self.inputs.post.bolts, group, sheet.section(_("Screws of the cover"), "bolts"), least=12)
        return Swivel(lug["stiff_leg"], bolts, places)


def bolt_sizes(inputs: BoltInputs, least: float) -> list[Screw]:
    if inputs.diameter:
        return [screw(inputs.diameter, dotted(inputs, "diameter"))]
    return [size for size in screws() if size.diameter >= least]


def on_flange(section: Section, signed: Floats) -> list[BoltLoad]:
    """The loads on one flange's bolts, which take the bending moment as a pull, and half of everything else."""
    lever = section.depth - section.flange
    return [
        BoltLoad((side / 2 + torque / lever, shear / 2, axial / 2 + moment / lever), (0.0, bending / 2000, 0.0))
        for axial, side, shear, torque, moment, bending in np.abs(signed).tolist()
    ]


def on_seats(rigid: Rigid, actions: Actions) -> Iterator[tuple[str, Floats]]:
    return ((name, actions.forces[:, index]) for index, name in enumerate(rigid.links))


def _grown(seat: Seat) -> Iterator[Lug]:
    for more in range(0, int(max(seat.room)) + 10, 10):
        behind, ahead = (math.floor(min(more, room)) for room in seat.room)
        yield replace(seat.lug, behind=seat.lug.behind + behind, ahead=seat.lug.ahead + ahead)
