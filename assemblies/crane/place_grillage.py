"""The grillage with its counterweight and both winches, as placed parts at zero slew."""

import math

from cadplugin.assemblies.assembly import Instance, Joint, mated, numbered
from cadplugin.assemblies.crane.joints import pins, placed_lugs, screws, tapped
from cadplugin.assemblies.crane.place_frame import brake_motor
from cadplugin.assemblies.crane.pose import carried
from cadplugin.assemblies.crane.sizing import Crane
from cadplugin.assemblies.crane.steelwork import BOX_TITLES
from cadplugin.assemblies.crane.winch import COLLAR, HUB_GAP, Winch, neck
from cadplugin.assemblies.drums.placing import place_drum
from cadplugin.calc.bores import Bore, BoreShape
from cadplugin.calc.numerics import round_down
from cadplugin.calc.text import _
from cadplugin.parts.bearings import bearing_part
from cadplugin.parts.crane.counterweight import block_part, rods
from cadplugin.parts.crane.grillage import Pads, bed_part, rail_part, tray_part
from cadplugin.parts.crane.members import axle_part
from cadplugin.parts.drives.bought import coupling_part, foot_thickness, gear_unit_part
from cadplugin.parts.shapes import Frame
from cadplugin.parts.shapes.frame import X, Y

GRILLAGE = _("Grillage and counterweight")
WINCHES = {"hoist": _("Hoist winch"), "luffing": _("Luffing winch")}
_UPWARDS = Frame.turn(math.pi, X)  # for screws from below


def _bed_instances(crane: Crane) -> list[Instance]:
    """The rails, and the beds with their screws."""
    layout, joint, half = crane.layout, crane.steelwork.saddles, crane.layout.mast.form.width / 2
    saddle, placed, mouths, stations = joint.saddle, [], [], []
    for name, body in layout.beds.items():
        welded, title = crane.steelwork.boxes[name], BOX_TITLES[name]
        places = [(x, y) for x in joint.stations[name] for y in (-half, half)]
        pads = Pads(saddle, places, tapped(joint.bolts, saddle.height, (), 0.0).depth)
        if winch := layout.winches.get(name):
            across = (layout.winch_frame(name).point((0, 0, z))[1] for z in winch.stations)
            part = bed_part(f"{name}_bed", title, welded.box, pads, list(zip(across, winch.pedestals, strict=True)))
        else:
            lugs, stack = placed_lugs(body.seats, welded.lugs, box=welded.box), round_down(layout.blocks[2], 10) + 100
            part = tray_part(title, welded.box, pads, lugs, rods(layout.blocks[1]), stack)
        placed += numbered(part, [body.frame], GRILLAGE)
        mouths += [_UPWARDS.point(body.frame.point((*at, -body.plan.depth - saddle.pad))) for at in pads.holes]
        stations += [body.frame.origin[0] + x - layout.rail_start for x in joint.stations[name]]
    rail = rail_part(saddle, layout.joints["rail"], layout.rail_length, stations, crane.steel)
    starts = [Frame.at(*layout.deck.point(f"rail_{side}")) for side in (0, 1)]
    placed += numbered(rail, starts, GRILLAGE, away=(0, 0, -300))
    return placed + screws("bed", joint.bolts, saddle.height, mouths, _UPWARDS, GRILLAGE)


def grillage_instances(crane: Crane, blocks: int) -> list[Instance]:
    layout, (length, width, height) = crane.layout, crane.layout.blocks
    hinges = [layout.deck.frame @ layout.deck.seats[f"rail_{side}"].frame for side in (0, 1)]
    placed = _bed_instances(crane) + pins("rail", layout.joints["rail"], hinges, GRILLAGE)
    if blocks:
        block, tray = block_part(length, width, height / blocks), layout.beds["tray"].frame
        for index in range(blocks):
            lying, away = tray @ Frame.at(z=index * height / blocks), (0.0, 0.0, 100.0 * (index + 1))
            placed.append(Instance(f"{block.name}_{index + 1}", block, lying, (), away, (GRILLAGE,)))
    return placed


def winch_instances(crane: Crane, name: str, reeving: float, motion: str, hauled: float) -> list[Instance]:
    """With `reeving` mm of rope that never reach the drum, which takes in `hauled` mm for each unit of a motion."""
    layout, group = crane.layout, WINCHES[name]
    winch, winding = layout.winches[name], layout.winches[name].drum.drum.winding
    rate = 2 * hauled / winding.top_diameter * (-1 if winding.hand == "right" else 1)
    drum = place_drum(
        winch.drum, Frame(), f"{name}_", group=(group,), wound_layers=winding.layers - 1, reeving=reeving, keys=False
    )
    bores = Bore(winch.motor.sizes.shaft_diameter, BoreShape.KEYED), Bore(winch.unit.fast_diameter, BoreShape.KEYED)
    coupling = coupling_part(f"{name}_coupling", winch.coupling, bores)
    coupled = numbered(coupling, [mated(coupling, "end", Frame.at(z=winch.unit_tip + winch.engaged[0]))], group)
    placed = [
        *carried([*drum.instances, *_axle(winch, name, group)], Frame(), Joint(motion, rate)),
        *carried(coupled, Frame(), Joint(motion, rate * winch.unit.ratio)),
        *_supported(winch, name, group),
    ]
    return carried(placed, layout.beds[name].frame @ layout.winch_frame(name))


def _axle(winch: Winch, name: str, group: str) -> list[Instance]:
    drum, bearing = winch.drum.drum, winch.axle.bearing
    seat = math.floor(drum.hub.length)
    axle = axle_part(
        f"{name}_axle",
        drum.hub.bore,
        (seat, COLLAR, neck(bearing), bearing.width + 5),
        bearing.bore,
        winch.axle.material,
    )
    return numbered(axle, [Frame.at(z=drum.overall_length - seat)], group, away=(0, 0, 2 * seat))


def _supported(winch: Winch, name: str, group: str) -> list[Instance]:
    """Pillow block, gear unit and motor, screwed to their pedestals."""
    bearing = bearing_part(f"{name}_pillow_block", winch.axle.bearing, winch.axle.duty)
    unit, motor = (
        gear_unit_part(f"{name}_gear_unit", winch.unit),
        brake_motor(f"{name}_motor", winch.motor, winch.brake),
    )
    mounted = (
        (bearing, "centre", winch.stations[0], winch.axle.bearing.foot_height, 600),
        (unit, "slow", -HUB_GAP, foot_thickness(winch.unit.foot_hole), -400),
        (motor, "shaft", winch.motor_shoulder, foot_thickness(winch.motor.sizes.foot_hole), -800),
    )
    placed = []
    for (part, frame, z, grip, away), bolts, pedestal, station in zip(
        mounted, winch.bolts, winch.pedestals, winch.stations, strict=True
    ):
        top = Frame.along((0.0, pedestal.height - winch.axis_height, station), Y, X)
        placed += numbered(part, [mated(part, frame, Frame.at(z=z))], group, away=(0, 0, away))
        placed += screws(part.name, bolts, grip, [(x, y, 0.0) for x, y in pedestal.places], top, group)
    return placed
