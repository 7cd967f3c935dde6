"""Sizing the bolted joints at which stiff legs and grillage come apart for transport."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from cadplugin.assemblies.bolts import BoltInputs, Bolts
from cadplugin.assemblies.crane.fittings import Fitter, bolt_sizes
from cadplugin.assemblies.crane.structure import end_forces
from cadplugin.calc.bolts import GRADES, BoltGroup, BoltLoad, bolt_checks, explain_bolts, tension_resistance
from cadplugin.calc.crane.flanges import Flange, fewest_bolts
from cadplugin.calc.crane.plates import ELASTIC
from cadplugin.calc.crane.saddles import ENGAGED, RIDGE, Saddle, thicknesses
from cadplugin.calc.frames.members import material_in
from cadplugin.calc.pins import PLATES, PRACTICE
from cadplugin.calc.results import at_least, at_most
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.worksheet import Worksheet

_LOADED = "tension", "combined", "bearing", "punching"  # the checks of bolts that differ from bed to bed


@dataclass(frozen=True)
class Flanged:
    flange: Flange
    bolts: Bolts


@dataclass(frozen=True)
class Saddled:
    """The saddles of the beds on the rails, with the x of each bed's two, from its own origin."""

    saddle: Saddle
    bolts: Bolts
    stations: Mapping[str, tuple[float, float]]


def fit_flanges(fitter: Fitter, sheet: Worksheet) -> Flanged:
    """They are as strong as the tube, so that a stiff leg buckles as one piece."""
    inputs, tube = fitter.inputs.stiff_leg, fitter.layout.sections["stiff_leg"]
    strength = material_in(tube, fitter.steel(0)).yield_strength
    pull, grade = tube.area * strength, GRADES[inputs.bolts.grade]

    def bolted(section: Worksheet, flange: Flange) -> None:
        section.choice("diameter", _("Diameter of the bolts"), flange.size.diameter, "mm", symbol="d")
        section.value("count", _("Number of bolts"), flange.count)
        explain_bolts(section, flange.group(pull, fitter.steel(flange.thickness or 40)), flange.size, grade)

    def bent(section: Worksheet, flange: Flange) -> None:
        section.choice("flange", _("Thickness of the flanges"), flange.thickness, "mm", symbol="t")
        limit, advice = fitter.steel(flange.thickness).yield_strength, _("Take a thicker plate.")
        title = _("Factored stress in the flanges")
        section.check(at_most("flange", title, flange.stress(pull), limit, "MPa", ELASTIC, advice=advice))

    flange = first_passing((fewest_bolts(tube, size, grade, pull) for size in bolt_sizes(inputs.bolts, 12)), bolted)
    sizes = pinned_or(inputs.flange, (float(size) for size in PLATES if size >= flange.size.diameter))
    flange = first_passing((replace(flange, thickness=thickness) for thickness in sizes), bent)
    sheet.step(
        "flange_force", _("Force at which the tube yields"), "F = A * f_y", pull, "N", ELASTIC, A=tube.area,
        f_y=strength,
    )  # fmt: skip
    bent(sheet, flange)
    bolted(sheet.section(_("Bolts of the flanges"), "bolts"), flange)
    return Flanged(flange, Bolts(flange.size, grade))


def fit_saddles(fitter: Fitter, inputs: BoltInputs, sheet: Worksheet) -> Saddled:
    """Each bed is screwed to each rail at both its ends. One size of screw serves all."""
    layout, grade, rail = fitter.layout, GRADES[inputs.grade], fitter.layout.sections["rail"]
    held = {name: _held_by_rails(fitter, name) for name in layout.beds}

    def explain(section: Worksheet, saddle: Saddle) -> Saddled:
        size, steel = saddle.size, fitter.steel(saddle.pad)
        stations = {name: saddle.stations(bed.plan.xs) for name, bed in layout.beds.items()}
        groups = {
            name: BoltGroup(
                [(x - root + u, v) for x in stations[name] for u, v in saddle.places], loads, steel, saddle.plate,
                saddle.edge, 1.0,
            )
            for name, (root, loads) in held.items()
        }  # fmt: skip
        checks = {name: {each.id: each for each in bolt_checks(group, size, grade)} for name, group in groups.items()}
        worst = max(checks, key=lambda name: max(checks[name][kind].utilisation for kind in _LOADED))
        resistance = tension_resistance(size, grade)
        pull = max(each["tension"].utilisation for each in checks.values()) * resistance
        turn = max(_turn(fitter, saddle, name, held[name][0], stations[name]) for name in held)
        pried = saddle.prying(turn)
        section.choice("diameter", _("Diameter of the bolts"), size.diameter, "mm", size.source, symbol="d")
        explain_bolts(section, groups[worst], size, grade)
        section.value("turn", _("Greatest factored turn of a rail on a saddle"), turn, "deg", ELASTIC)
        advice = _("Take other screws, or a larger rail, which has thicker saddles.")
        section.check(
            at_most("prying", _("Force in a screw from that turn"), pried, resistance, "kN", ELASTIC, advice=advice),
            at_most(
                "saddle", _("Factored stress in a saddle"), saddle.stress(max(pull, pried)), steel.yield_strength,
                "MPa", ELASTIC, advice=advice,
            ),
            at_least(
                "thread", _("Length of thread in a pad"), saddle.pad, ENGAGED * size.diameter, "mm", PRACTICE,
                advice=advice,
            ),
        )  # fmt: skip
        return Saddled(saddle, Bolts(size, grade), stations)

    return explain(sheet, first_passing((Saddle(rail, size) for size in bolt_sizes(inputs, 10)), explain))


def _turn(fitter: Fitter, saddle: Saddle, name: str, root: float, stations: tuple[float, float]) -> float:
    """Of a rail under a bed. Its moments are taken from the bed's `root` to the saddles as if they only grew."""
    index, rails = list(fitter.layout.beds).index(name), fitter.skeletons[0].rails

    def moment(members: list[int], end: int, station: float) -> float:
        forces = np.abs(end_forces(fitter.analyses, members, end))
        return float((forces[:, 4] + forces[:, 2] * abs(station - root)).max())

    rear = moment(rails[index + 1], 0, stations[0]) if rails[index + 1 :] else 0.0
    return saddle.turn((rear, moment(rails[index], -1, stations[1])), stations[1] - stations[0])


def _held_by_rails(fitter: Fitter, name: str) -> tuple[float, list[BoltLoad]]:
    """The x in a bed at which the frame joins it to the rails, and all its loads on either rail there."""
    actions, links = fitter.actions(name), fitter.skeletons[0].bodies[name].links
    rails = [index for index, link in enumerate(links) if link.startswith("rail")]
    forces, moments = (-each[:, rails].reshape(-1, 3) for each in actions[1:])  # of the bed on a rail, at its axis
    rail = fitter.layout.sections["rail"]
    moments = (moments + np.cross((0.0, 0.0, -rail.depth / 2 - thicknesses(rail)[0] - RIDGE), forces)) / 1000
    rows = np.hstack([forces, moments]).tolist()
    loads = [BoltLoad((x, y, z), (roll, pitch, yaw)) for x, y, z, roll, pitch, yaw in rows]
    return float(actions.points[rails[0], 0]), loads
