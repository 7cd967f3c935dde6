"""The kind `derrick-crane`."""

import cmath
import math
from functools import partial

from cadplugin.assemblies.assembly import Assembly, Instance, Joint
from cadplugin.assemblies.crane.charts import explain_roof, show_load_chart, show_reactions
from cadplugin.assemblies.crane.inputs import CraneInputs
from cadplugin.assemblies.crane.loads import BETWEEN, resultant
from cadplugin.assemblies.crane.masses import heavy_pieces
from cadplugin.assemblies.crane.place_frame import (
    base_instances,
    boom_instances,
    deck_instances,
    mast_instances,
    stiff_leg_instances,
)
from cadplugin.assemblies.crane.place_grillage import grillage_instances
from cadplugin.assemblies.crane.place_ropes import guy_instances, hoist_instances, luffing_instances
from cadplugin.assemblies.crane.pose import SLEW, Pose, carried, choose_pose
from cadplugin.assemblies.crane.reeving import FLEET, block_fleet, hoist_wheels, luffing_wheels, tangent
from cadplugin.assemblies.crane.sheets import INSTRUCTIONS, general_arrangement, use
from cadplugin.assemblies.crane.sizing import LEAST_BUCKLING_FACTOR, Crane, Sizer, stiff_leg_reserve
from cadplugin.assemblies.crane.tackles import LUFFING_FALLS
from cadplugin.assemblies.inputs import Input, measure
from cadplugin.assemblies.kind import Kind
from cadplugin.calc.crane import wind
from cadplugin.calc.crane.statics import LOAD_CASES, NO_WIND, SERVICE_WIND, STATICS, STORM
from cadplugin.calc.errors import InputError
from cadplugin.calc.frames import CheckedFrame, explain_stability, show_frame
from cadplugin.calc.frames.explain import ANALYSIS
from cadplugin.calc.results import Basis, Column, Source, Table, at_least, at_most
from cadplugin.calc.text import _
from cadplugin.calc.units import GRAVITY, LENGTH
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.shapes import Frame

_REQUIREMENT = Source(_("Design requirement"), Basis.PUBLISHED)
_BLOCK, _THINNEST_BLOCK = 2000.0, 80.0  # kg of a counterweight block unless it must be lighter, and mm


class DerrickCrane(Kind, CraneInputs):
    """A stiff-leg derrick crane for a roof: base, slewing ring, mast, boom, winches, counterweight and ropes.

    Give `load`, `reach` and `lift`. Every size that is left open is chosen.
    """

    kind = "derrick-crane"
    heading = _("Derrick crane")
    mesh_tolerance: Input[float] = measure(_("Tolerance of STL and 3MF meshes"), LENGTH, 0.1, least=0.001, most=1)

    def _size(self, sheet: Worksheet) -> Assembly:
        duty, chart = sheet.section(_("Loads and factors")), sheet.section(_("Load chart"))
        sizer = Sizer(self, sheet.name(""))
        frame = sizer.size()
        sheet.include(sizer.hoist_calculation)
        sheet.include(sizer.luffing()[1])
        _explain_frame(sizer, frame, sheet.section(_("The frame as a whole")))
        sizer.drafts["boom"].finish(sheet.section(_("Boom"), "boom"), frame)
        mast = sheet.section(_("Mast"), "mast")
        mast.choice("height", _("Height of the lattice"), sizer.drafts["mast"].form.length, "m")
        sizer.drafts["mast"].finish(mast, frame)
        crane = sizer.fit(frame, sheet)
        _explain_loads(sizer, duty)
        _explain_travel(sizer, crane, sheet.section(_("Travel of the luffing gear"), "luffing"))
        show_load_chart(crane, chart)
        roof = sheet.section(_("Reactions on the roof"), "roof")
        if not frame.buckled:
            explain_roof(crane, sizer.poses(frame), roof)
            show_reactions(crane, sizer.poses(frame)["ahead"][0].skeleton.posed, roof)
        blocks = _explain_masses(sizer, frame, crane, sheet.section(_("Masses and transport")))
        pose = choose_pose(self.pose, crane, self.lift, sheet.section(_("Pose of the model"), "pose"))
        _leave_to_an_engineer(sheet.section(_("Before anything is lifted")))
        instances = _instances(sizer, crane, pose, blocks)
        return Assembly(
            instances, pose.motions, (*INSTRUCTIONS, use(crane)), partial(general_arrangement, crane, pose, instances)
        )


def _instances(sizer: Sizer, crane: Crane, pose: Pose, blocks: int) -> tuple[Instance, ...]:
    ring, deck = deck_instances(crane, pose)
    slewing = [
        *deck,
        *mast_instances(crane, sizer.drafts["mast"].material),
        *boom_instances(crane, pose, sizer.drafts["boom"].material),
        *grillage_instances(crane, blocks),
        *hoist_instances(crane, pose),
        *luffing_instances(crane, pose),
        *guy_instances(crane),
    ]
    turned = carried(slewing, Frame.turn(pose.slew), Joint(SLEW, 1.0))
    return *base_instances(crane), *stiff_leg_instances(crane), *ring, *turned


def _explain_loads(sizer: Sizer, sheet: Worksheet) -> None:
    service, storm = sizer.inputs.wind.service, sizer.storm_speed
    sheet.value(
        "amplifying_factor", _("Amplifying factor of the crane"), sizer.factor, "", LOAD_CASES, symbol="gamma_c"
    )
    sheet.value("wind.storm", _("Gust of the storm, at the height of the boom"), storm, "m/s", wind.PROFILE)
    for name, title, speed in (
        ("service_pressure", _("Pressure of the service wind"), service),
        ("storm_pressure", _("Pressure of the storm"), storm),
    ):
        sheet.step(f"wind.{name}", title, "q = 0.625 * v**2", wind.pressure(speed), "Pa", wind.SHAPES, v=speed)
    rows = (
        ("I", _("Weights, the load times ψ and the inertia of slewing, all times the amplifying factor"), NO_WIND),
        ("II", _("The same, and the service wind"), SERVICE_WIND),
        ("III", _("Weights, the parking weight and the storm"), STORM),
    )
    columns = Column(_("Case")), Column(_("Loads")), Column(_("Safety on yield"))
    sheet.show(Table("load_cases", _("Load cases of FEM 1.001"), columns, rows))
    title = _("Allowance on all loads, for poses and winds between those that are analysed")
    sheet.value("pose_allowance", title, BETWEEN)
    sheet.assume(
        _(
            "No member shelters another from the wind. Its force coefficients are {tube:g} on tubes, {flat:g} on flat "
            "parts, and {load:g} on a load of 0.5 m² for each tonne.",
            tube=wind.TUBE, flat=wind.FLAT, load=wind.LOAD,
        )
    )  # fmt: skip


def _explain_travel(sizer: Sizer, crane: Crane, sheet: Worksheet) -> None:
    layout, title = crane.layout, _("Travel of the moving block, against that which the drum holds")
    lowest, highest = layout.angle(layout.reach), layout.angle(crane.least_reach)
    travel, fleet = layout.tackle_span(lowest) - layout.tackle_span(highest), block_fleet(layout, highest)
    time = LUFFING_FALLS * travel / (1000 * layout.luffing.winch.rope_speed)
    sheet.value("shortest_time", _("Time to luff at the speed of the top layer"), time, "s")
    ropes = hoist_wheels(layout, lowest), luffing_wheels(layout, lowest)
    wrap = min(cmath.phase(tangent(*rope[2:4]) / tangent(*rope[1:3])) for rope in ropes)
    lower, aside = _("Make the mast lower."), _("Angle at which the rope meets the moving block")
    sheet.check(
        at_most("travel", title, travel, sizer.travel, "m", STATICS, advice=_("Give a greater least reach.")),
        at_most("block_fleet", aside, fleet, FLEET, "deg", STATICS, advice=lower),
    )
    if wrap <= 0:
        raise InputError("mast.height", "at full reach, a rope would drop off its sheave on the mast", "Give less")


def _explain_frame(sizer: Sizer, frame: CheckedFrame, sheet: Worksheet) -> None:
    if sizer.held_straight:
        title, advice = _("Euler's load of a stiff leg, over its factored compression"), _("Take a wider section.")
        sheet.check(at_least("buckling_factor", title, stiff_leg_reserve(frame), 1, "", ANALYSIS, advice=advice))
        sheet.assume(_("The stiff legs buckle. All other forces are those of a crane whose stiff legs stay straight."))
    else:
        explain_stability(sheet, frame, LEAST_BUCKLING_FACTOR)
        show_frame(sheet, frame)
    sheet.assume(
        _("Ring carrier, deck, heads and beds are rigid in the frame, and are then checked as boxes of plate.")
    )


def _explain_masses(sizer: Sizer, frame: CheckedFrame, crane: Crane, sheet: Worksheet) -> int:
    """Returns the number of blocks in the counterweight."""
    layout, limit, (loads, analysis) = crane.layout, sizer.inputs.transport.mass, sizer.poses(frame)["ahead"]
    mass = -float(resultant(analysis, loads.still(0.0))[0][2]) / GRAVITY
    sheet.value("mass", _("Mass in the calculation, with the counterweight"), mass, "kg")
    most = max(math.floor(layout.blocks[2] / _THINNEST_BLOCK), 1)
    blocks = min(math.ceil(layout.counterweight / min(limit or _BLOCK, _BLOCK)), most)
    sheet.value("counterweight.blocks", _("Blocks in the counterweight"), blocks)
    pieces = heavy_pieces(layout, crane.steelwork) | {
        _("Counterweight"): [layout.counterweight / max(blocks, 1)] * blocks
    }
    found = ((title, len(masses), math.ceil(max(masses))) for title, masses in pieces.items() if masses)
    rows = tuple(sorted(found, key=lambda row: -row[2]))
    columns = Column(_("Piece")), Column(_("Modules")), Column(_("Heaviest module, at most"), "kg")
    sheet.show(Table("transport.pieces", _("The heavy pieces besides the lattices"), columns, rows))
    title, heaviest = _("Heaviest piece: {piece}", piece=rows[0][0]), rows[0][2]
    sheet.value("transport.heaviest", title, heaviest, "kg")
    if limit:
        advice = _("This piece cannot be divided further. Raise the limit, or lower the load or the reach.")
        sheet.check(at_most("transport.mass", title, heaviest, limit, "kg", _REQUIREMENT, advice=advice))
    return blocks


def _leave_to_an_engineer(sheet: Worksheet) -> None:
    for text in (
        _("A qualified engineer must check the whole design to the rules of the site, and have the crane load-tested."),
        _("The roof under the reactions given, and the hold of the anchors in it."),
        _("Fatigue of the steelwork, its welds and its bolts. Welds are taken to be as strong as what they join."),
        _("Local buckling of the plates in boxes and legs, and the post going oval under its bush."),
        _("Limit switches for all motions, a load limiter, a back-stop for the boom, an anemometer and the controls."),
        _("Rope guards on the lead sheaves, guards on the drives, walkways, ladders and protection against lightning."),
        _("Test loads, buffer loads, earthquakes, snow and ice, and the stages of erection and dismantling."),
        _("The parking weight itself, which is not in the parts list, and the twisting of the falls in a long lift."),
    ):
        sheet.omit(text)
