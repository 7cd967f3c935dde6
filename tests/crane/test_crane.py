"""One small crane, sized once: its statics against first principles, and its model against its calculation."""

import cmath
import math
from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest
from manifold3d import Manifold, OpType
from pytest import approx

import cadplugin
from cadplugin.assemblies.crane import couplings, sizing, tackles
from cadplugin.assemblies.crane.charts import foot_forces
from cadplugin.assemblies.crane.couplings import fit_flanges, fit_saddles
from cadplugin.assemblies.crane.division import fit_divided
from cadplugin.assemblies.crane.fittings import Fitter
from cadplugin.assemblies.crane.inputs import PoseInputs
from cadplugin.assemblies.crane.loads import Loads, boom_weights, holding_force, hook_forces, resultant
from cadplugin.assemblies.crane.pose import choose_pose
from cadplugin.assemblies.crane.structure import end_forces
from cadplugin.calc.bolts import tension_resistance
from cadplugin.calc.crane.plates import Actions
from cadplugin.calc.frames import Combination, check_frame
from cadplugin.calc.results import Check, Plot, Table
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.shapes import Frame, cylinder
from support.calculations import failing

DUTY = {
    "load": "2 t",
    "reach": "10 m",
    "lift": "40 m",
    "transport.mass": "540 kg",
    "transport.length": "3 m",
    "pose.slew": 20,
    "pose.reach": "7 m",
}
COARSE = 0.3  # mm


@pytest.fixture(scope="module")
def small():
    """The design, with the frame and the crane that it came from."""
    kept, fit = SimpleNamespace(), sizing.Sizer.fit

    def keeping(sizer, frame, sheet):
        kept.sizer, kept.frame, kept.poses, kept.crane = sizer, frame, sizer.poses(frame), fit(sizer, frame, sheet)
        return kept.crane

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sizing.Sizer, "fit", keeping)
        kept.design = cadplugin.design("derrick-crane", **DUTY)
    kept.assembly, kept.values = kept.design._machine.assembly, {n: s.value for n, s in kept.design.values.items()}
    kept.limits = {motion.name: motion.limits for motion in kept.assembly.motions}
    return kept


def mass(part):
    return part.catalogue_mass or part.shape.manifold(COARSE).volume() * part.material.density * 1e-9


def body(instance, positions):
    return instance.part.shape.manifold(COARSE).transform(instance.posed(positions).matrix[:3].copy())


def test_the_reactions_balance_the_loads_in_every_case(small):
    for loads, analysis in small.poses.values():
        roofs = [leg.roof for leg in loads.skeleton.legs]
        for response in analysis.responses:
            force, moment = resultant(analysis, response.combination.factors)
            held = response.reactions[roofs]
            turning = (np.cross(analysis.geometry.points[roofs], held[:, :3]) / 1000 + held[:, 3:]).sum(axis=0)
            assert held[:, :3].sum(axis=0) == approx(-force, abs=1e-5 * abs(force[2]))
            assert turning == approx(
                -moment, abs=0.15 * abs(force[2])
            )  # the deflection moves the weight this far, in m


def test_a_load_on_the_hook_reaches_the_feet_with_its_own_moment(small):
    """So the pulls of both ropes on drums and sheaves cancel."""
    loads = small.poses["corner"][0]
    added = np.subtract(foot_forces(loads, 1000), foot_forces(loads, 0))
    feet = [complex(*loads.skeleton.structure.points[leg.roof][:2]) for leg in loads.skeleton.legs]
    force, moment = resultant(small.poses["corner"][1], loads.still(1000))
    empty = resultant(small.poses["corner"][1], loads.still(0))
    radius = small.crane.layout.hinge.real + 10_000
    assert (added.sum(), force[2] - empty[0][2]) == approx((1000 * GRAVITY, -1000 * GRAVITY))
    assert np.linalg.norm(moment - empty[1]) == approx(GRAVITY * radius, rel=0.01)
    assert added @ feet / added.sum() == approx(cmath.rect(radius, math.pi / 4), rel=0.1)  # the feet take moments too


def test_the_frame_and_rigid_statics_agree_on_the_pendant(small):
    loads, layout = small.poses["ahead"][0], small.crane.layout
    still = Combination("", loads.still(2000))
    (analysis,) = check_frame([(loads.skeleton.structure, [still])], small.frame.sections, second_order=False).analyses
    angle = loads.skeleton.angle
    forces = boom_weights(layout, loads.conditions, angle) + hook_forces(layout, 2000 + layout.hoist.mass, angle)
    assert analysis.responses[0].axial[loads.skeleton.tackle] == approx(holding_force(layout, forces, angle), rel=0.02)


@pytest.mark.parametrize(("reach", "slew"), [(10_000, 0.6), (10_000, -1.4), (6000, 1.0)])
def test_the_frame_holds_in_poses_and_winds_that_it_was_not_sized_in(small, reach, slew):
    skeleton = small.poses["ahead"][0].skeleton.posed(small.crane.layout.angle(reach), slew)
    loads = Loads(skeleton, small.crane.conditions)
    cases = [loads.service("", way=way, blowing=wind) for way, wind in product((1, -1), (0, 1, 1j, -1j))]
    usages = check_frame([(skeleton.structure, cases)], small.frame.sections).usages
    assert 0.5 < max(float(usage.worst.max()) for usage in usages.values()) <= 1


def test_the_masses_of_the_calculation_are_those_of_the_solids(small):
    masses = {part.name: (mass(part), count) for part, count in small.assembly.quantities.items()}
    block, count = masses["counterweight_block"]
    ballast = small.values["counterweight.mass"]
    assert block * count == approx(ballast, rel=1e-3)
    assert small.values["mass"] - ballast == approx(sum(m * n for m, n in masses.values()) - ballast, rel=0.03)
    (table,) = (each for each in small.design._machine.calculation.all(Table) if each.name == "transport.pieces")
    stated, weighed = {title: heaviest for title, _modules, heaviest in table.rows}, {}
    for part in small.assembly.quantities:
        title = "Stiff leg" if part.title.endswith("of a stiff leg") else part.title.partition(", module")[0]
        weighed[title] = max(weighed.get(title, 0), masses[part.name][0])
    shares = {title: weighed[title] / stated[title] for title in stated if title in weighed and title != "Slewing ring"}
    assert len(shares) >= 11
    assert {title: share for title, share in shares.items() if not 0.8 < share <= 1} == {}


def test_it_comes_apart_within_the_limits_of_transport(small):
    assert failing(small.design.checks) == set()
    assert max(map(mass, small.assembly.quantities)) <= 540
    long = [part for part in small.assembly.quantities if part.name.startswith(("stiff_leg", "rear_leg"))]
    assert max(np.ptp(part.shape.mesh(COARSE).bounds, axis=0).max() for part in long) <= 3000
    assert {"ring_carrier_module_3", "deck_module_2", "rear_leg_module_2", "stiff_leg_middle"} <= set(
        small.design.parts
    )


@pytest.mark.parametrize(
    ("bolts", "parts"),
    [
        ("deck_seam_bolt", ("deck_module", "deck_cover")),
        ("carrier_seam_bolt", ("ring_carrier", "carrier_cover")),
        ("stiff_leg_bolt", ("stiff_leg_end", "stiff_leg_middle")),
        ("rear_leg_bolt", ("ring_carrier", "rear_leg_module")),
        ("bed_screw", ("rail_1", "rail_2", "tray", "hoist_bed", "luffing_bed")),
    ],
)
def test_the_bolts_of_a_joint_pass_through_holes_in_two_parts(small, bolts, parts):
    placed = [each for each in small.assembly.instances if each.name.startswith(bolts)]
    plates = [body(each, {}) for each in small.assembly.instances if each.name.startswith(parts)]
    (shank, *_across, length), seat = placed[0].part.shape.mesh().bounds[1] * (0.6, 1, 1), placed[0].part.frames["seat"]

    def met(radius):
        """How many times the parts are met by rods along all the bolts."""
        rod = cylinder(2 * radius, seat.origin[2] + 0.5, length).manifold(COARSE)
        rods = Manifold.batch_boolean([rod.transform(each.frame.matrix[:3].copy()) for each in placed], OpType.Add)
        return sum(piece.volume() > 1 for plate in plates for piece in (plate ^ rods).decompose())

    assert met(0.8 * shank) == 0
    assert met(1.6 * shank) >= 2 * len(placed) > 0


def test_joints_that_are_pinned_too_weak_fail(small):
    weak = {"carrier.thickness": 8, "carrier.bolts.diameter": 10, "rail.bolts.diameter": 4, "stiff_leg.flange": 10}
    inputs, sheet = cadplugin.DerrickCrane(**DUTY | weak), Worksheet("")
    fitter = Fitter(inputs, [loads.skeleton for loads, _analysis in small.poses.values()], small.frame.analyses)
    points, forces, moments = fitter.supported["carrier"]
    fitter.supported["carrier"] = Actions(points, 20 * forces, 20 * moments)
    fit_divided(fitter, "carrier", inputs.carrier, small.crane.steelwork.end_plates, sheet.section("", "carrier"))
    fit_flanges(fitter, sheet.section("", "stiff_leg"))
    fit_saddles(fitter, inputs.rail.bolts, sheet.section("", "rail"))
    seams = {"carrier.bolts.combined", "carrier.seam_plates", "carrier.seam_webs"}
    assert {*seams, "stiff_leg.flange", "rail.tension"} <= failing(sheet.finish().all(Check))


def test_the_anchors_are_checked_for_the_worst_of_all_cases(small):
    plate, feet = small.crane.steelwork.base_plate, [leg.foot for leg in small.poses["ahead"][0].skeleton.legs]
    forces, gauge = end_forces(small.frame.analyses, feet, 0), 2 * plate.places[-1][0]
    pull = (forces[:, 0] / 4 + np.abs(forces[:, 4:]).sum(axis=1) / (2 * gauge)).max()
    check = next(check for check in small.design.checks if check.id == "foot.anchors.tension")
    assert check.utilisation * tension_resistance(plate.anchors.size, plate.anchors.grade) >= 1.3 * pull * 0.999 > 0


def test_the_slewing_brake_stops_the_crane_no_harder_than_the_frame_was_analysed_for(small):
    drive = small.crane.layout.slewing
    ratio = drive.unit.ratio * drive.ring.mesh.ratio
    analysed = max(
        abs(r.forces[3, own.skeleton.ring, -1]) for own, each in small.poses.values() for r in each.responses
    )
    assert (
        1000 * small.values["slewing.wind_torque"] < drive.stopping * ratio / (0.96 * drive.unit.efficiency) < analysed
    )
    assert drive.brake * ratio >= 1.6 * analysed
    assert f"{drive.stopping:g} N·m while turning" in small.design.parts["slewing_motor"].designation


def test_a_rail_that_bends_too_far_pries_its_screws(small, monkeypatch):
    inputs, sheet = cadplugin.DerrickCrane(**DUTY), Worksheet("")
    fitter = Fitter(inputs, [loads.skeleton for loads, _analysis in small.poses.values()], small.frame.analyses)
    monkeypatch.setattr(couplings, "end_forces", lambda *given: 5 * end_forces(*given))
    fit_saddles(fitter, inputs.rail.bolts, sheet)
    assert "prying" in failing(sheet.finish().all(Check))


def test_the_model_has_the_reach_slew_and_hook_that_were_asked_for(small):
    hook = small.design.instances["hook_block_hook"]
    place, hinge = complex(*hook.frame.origin[:2]), small.crane.layout.hinge.real
    assert place == approx(cmath.rect(hinge + 7000, math.radians(20)), abs=30)
    for end, reach in zip(small.limits["luff"], (10, small.values["least_reach"]), strict=True):
        assert math.hypot(*hook.posed({"luff": end}).origin[:2]) == approx(hinge + 1000 * reach, abs=30)
    assert hook.posed({"hoist": 250}).origin[2] - hook.frame.origin[2] == approx(250)


@pytest.mark.parametrize("end", [0, 1])
def test_the_ropes_stay_on_their_sheaves_as_the_boom_moves(small, end):
    at, instances = {"luff": small.limits["luff"][end], "slew": 0.4}, small.design.instances
    for rope, holder in (
        ("hoist_rope_to_boom", "hoist_front_sheave"), ("hoist_rope_to_boom", "boom_upper_sheave"),
        ("luffing_rope_to_block", "luffing_front_sheave"), ("pendant", "pendant_socket"),
        ("pendant_socket", "boom_head"),
    ):  # fmt: skip
        assert body(instances[rope], at).min_gap(body(instances[holder], at), 5) < 5, (rope, holder)


def test_nothing_collides_at_the_ends_of_the_working_range(small):
    def named(*starts):
        return [each for each in small.assembly.instances if each.name.startswith(starts)]

    fixed = named(
        "stiff_leg_end", "stiff_leg_middle", "swivel_collar", "front_leg_1", "rear_leg_module", "ring_carrier"
    )
    boom = named("boom_module", "boom_head", "fixed_block_side", "moving_block_side", "hook_block_side")
    deck = named("deck_module", "mast_module", "mast_head", "slewing_motor")
    others = named(
        "rail_1",
        "tray",
        "hoist_bed",
        "luffing_bed",
        "counterweight",
        "guy_",
        "slewing_pinion",
        "hoist_motor",
        "hoist_rope_to",
        "luffing_rope_to",
    )
    others += named("luffing_rope_on", "luffing_rope_in", "hoist_rope_on", "hoist_rear_sheave", "hoist_front_sheave")
    slews = [*small.limits["slew"], math.radians(45 - 20)]  # the last has the counterweight under a stiff leg
    for slew, luff in product(slews, small.limits["luff"]):
        at = {"slew": slew, "luff": luff, "hoist": small.limits["hoist"][1]}
        bodies = {each.name: body(each, at) for each in (*fixed, *boom, *deck, *others)}
        pairs = [*product(fixed, boom + deck + others), *(product(boom, deck) if slew == slews[0] else ())]
        assert [(a.name, b.name) for a, b in pairs if (bodies[a.name] ^ bodies[b.name]).volume() > 1] == []


@pytest.mark.parametrize(
    ("reach", "first", "second"),
    [("10 m", "mast_head", ("fixed_block_side", "fixed_block_rope")), ("14 m", "front_leg_1", "front_foot_1")],
)
def test_a_steep_tackle_clears_the_mast_and_a_foot_its_steep_leg(reach, first, second):
    """A heavy load on a long rope gets a tall mast, which its design file records, and short, deep front legs."""
    design = cadplugin.design("derrick-crane", load="16 t", reach=reach, lift="250 m")
    assert design.values["mast.height"].chosen
    fixed = body(design.instances[first], {})
    near = {name: body(each, {}) for name, each in design.instances.items() if name.startswith(second)}
    assert near
    assert [name for name, each in near.items() if (fixed ^ each).volume() > 1] == []


def test_the_pinion_rolls_on_the_ring_with_its_backlash(small):
    pinion, ring = small.design.instances["slewing_pinion"], small.design.instances["slewing_ring"]
    for slew in (0.0, 0.011, 0.5):
        assert 0 < body(pinion, {"slew": slew}).min_gap(body(ring, {}), 1) < 1


def test_each_drum_winds_its_rope_in_as_the_hook_or_the_boom_rises(small):
    for name, motion in (("hoist", "hoist"), ("luffing", "luff")):
        drum, rope = small.design.instances[f"{name}_drum"], small.design.instances[f"{name}_rope_on_mast"]
        points = rope.frame.points(rope.part.shape.mesh(COARSE).vertices)
        leaving = Frame.at(*points[points[:, 2].argmin()])
        assert (drum.posed({motion: 1e-3}) @ drum.frame.inverse() @ leaving).origin[2] < leaving.origin[2]


def test_the_plotted_feet_carry_the_crane_and_its_load(small):
    plots = {plot.title: plot for plot in small.design._machine.calculation.all(Plot)}
    feet = plots["Feet at rest: rated load at full reach"].series()
    assert np.sum([foot.y for foot in feet], axis=0) == approx((small.values["mass"] + 2000) * GRAVITY / 1000, rel=1e-3)
    assert feet[0].y[7] > feet[1].y[7]  # slewed to the left


@pytest.mark.parametrize(
    "pose", [{"reach": "11 m"}, {"reach": "1 m"}, {"slew": 170}, {"hook": "30 m"}, {"hook": "-60 m"}]
)
def test_a_pose_outside_the_working_range_is_refused(small, pose):
    with pytest.raises(cadplugin.InputError) as refusal:
        choose_pose(PoseInputs(**pose), small.crane, 40_000, Worksheet(""))
    assert refusal.value.name == f"pose.{next(iter(pose))}"


def test_a_fibre_rope_is_refused():
    with pytest.raises(cadplugin.InputError, match=r"hoist\.rope\.construction: .* only wire rope"):
        cadplugin.design("derrick-crane", hoist_rope_construction="HMPE")


def test_failure_to_converge_is_a_named_error(monkeypatch):
    monkeypatch.setattr(tackles, "_MOST_PASSES", 1)
    with pytest.raises(cadplugin.InputError, match=r"hoist\.speed: .* do not settle"):
        cadplugin.design("derrick-crane", **DUTY)
    monkeypatch.undo()
    monkeypatch.setattr("cadplugin.calc.frames.sizing._MOST_PASSES", 0)
    with pytest.raises(cadplugin.InputError, match=r"load: .* do not settle"):
        cadplugin.design("derrick-crane", **DUTY)
