"""The cable-ski against closed forms, and its model against its calculation."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

import cadplugin
from cadplugin.calc.fasteners import screw
from cadplugin.calc.frames.sections import channel
from cadplugin.calc.materials import structural_material
from cadplugin.calc.ropes.rope import rope_classes
from cadplugin.calc.ski.carrier import clamping_force
from cadplugin.calc.ski.layout import Foot
from cadplugin.calc.ski.line import Line, Tow, stiffness_factor
from cadplugin.calc.ski.loop import Loop
from cadplugin.calc.ski.pedestal import RibbedWeb
from cadplugin.parts.drawing import BendLine, Linear
from cadplugin.parts.ski.members import Bar
from support.calculations import failing

EXAMPLE = Path(__file__).parents[2] / "examples" / "cable-ski.toml"
G = 9.80665


@pytest.fixture(scope="module")
def ski():
    return cadplugin.load(EXAMPLE)


@pytest.fixture(scope="module")
def values(ski):
    return {name: step.value for name, step in ski.values.items()}


def vertices(instance):
    return instance.frame.points(instance.part.shape.mesh(0.25).vertices)


def velocity(instance, point):
    """Of a point of it, for each mm of the carrier."""
    local = instance.frame.inverse().point(point)
    return (np.array(instance.posed({"tow": 1e-3}).point(local)) - point) / 1e-3


def test_the_example_passes_on_one_layer_of_a_running_rope(ski, values):
    assert ski.ok
    assert (values["drum.layers"], values["loop.torque"], values["rope.construction"]) == (1, 0, "6x36-IWRC")
    assert ski.checks["rope.strength"].limit >= 4
    weight, load = 0.00409 * values["rope.diameter"] ** 2 * G, 686.5 * math.sqrt(0.5) + 3 * G / 2
    parabola = (weight * 100**2 / 8 + load * 100 / 4) / values["sag"]
    assert 1000 * values["rope.tension"] == pytest.approx(parabola, rel=2e-3)
    assert values["motor.power"] > 686.5 * math.sqrt(0.5) * 30 / 3600


def test_the_idle_rope_is_as_long_as_the_loaded_one():
    """By the cable equation of the parabola: the sag takes up the integral of half the slope squared."""
    rope, stiffness, span = rope_classes()["6x36-IWRC"].rope(8, 1960), 3e6, 100e3
    line = Line(rope, stiffness, span, 2000, Tow(700, math.pi / 4, 2))
    weight = rope.mass_per_length * G / 1000 * span

    def cut(tension, load):
        return span * (weight**2 / 24 + weight * load / 8 + load**2 / 8) / tension**2 - span * tension / stiffness

    loaded = cut(line.tension, 700 * math.sqrt(0.5))
    assert cut(line.idle_tension, 0) == pytest.approx(loaded, abs=1)
    assert cut(line.tension_under(0, taken=30), 0) == pytest.approx(loaded - 30, abs=1)
    assert line.unloaded_sag(line.idle_tension) < line.sag


def test_a_skier_who_swings_out_tightens_the_rope():
    """Against a string of 200 links, bent downwards and sideways, of the same unstretched length."""
    rope, stiffness, span = rope_classes()["6x36-IWRC"].rope(8, 1960), 3e6, 100e3
    line = Line(rope, stiffness, span, 2000, Tow(700, math.radians(10), 2, swing=math.pi / 2))
    along = (np.arange(100) + 0.5) * span / 200

    def cut(tension, wind, pull):
        down = rope.mass_per_length * G / 1000 * along + 700 * math.sin(math.radians(10)) / 2
        return np.hypot(tension, np.hypot(down, wind * along + pull / 2)).mean() / tension / (1 + tension / stiffness)

    wind, pull = 1.2 * 250e-6 * 8, 700 * math.cos(math.radians(10))
    expected = brentq(lambda tension: cut(tension, wind, pull) - cut(line.tension, 0, 0), 1e3, 1e5)
    assert line.swung_tension == pytest.approx(expected, rel=0.005)
    assert line.force > expected > 2 * line.tension


@pytest.mark.parametrize(("name", "factor"), [("1x7", 5.4), ("1×19", 3.2), ("6x7-FC", 1.6), ("6x19M", 1), ("mine", 1)])
def test_thick_wires_need_larger_sheaves(name, factor):
    assert stiffness_factor(replace(rope_classes()["6x36-IWRC"].rope(8, 1960), construction=name)) == factor


def test_a_hard_jerk_is_carried_by_the_jaws_and_the_head_and_a_harder_start_fails():
    hard = cadplugin.design("cable-ski", tow_angle=10, dynamic_factor=3, start_time="0.5 s")
    assert "start" in failing(hard.checks)
    jaw, bolt = hard.parts["carrier_jaw"].shape.mesh().vertices, clamping_force(Tow(686.5, math.radians(10), 3))
    depth = jaw[:, 2].max() - hard.values["rope.diameter"].value / 2
    assert 6 * 2 * bolt * 13 / (np.ptp(jaw[:, 0]) * depth**2) < 120
    pull = 3 * 686.5 * math.cos(math.radians(10)) * math.sqrt(0.5) / 2
    assert 1000 * hard.values["head.side_force"].value > pull


def test_too_low_a_ratio_overloads_the_motor_and_a_thin_jaw_bends():
    weak = cadplugin.design("cable-ski", reducer_ratio=5, motor_rated_power="11 kW", carrier_jaw=6)
    assert {"motor.power", "carrier.jaw_stress"} <= failing(weak.checks)


def test_too_high_a_ratio_does_not_reach_the_speed():
    assert "reducer.top_speed" in failing(cadplugin.design("cable-ski", reducer_ratio=20).checks)


def test_a_fast_tow_takes_the_travel_that_it_needs():
    assert cadplugin.design("cable-ski", speed="60 km/h").ok


def test_the_published_sag_is_sized_and_says_what_it_misses():
    taut = cadplugin.design("cable-ski", sag="0.5 m")
    assert "loop.length" in failing(taut.checks)
    assert taut.values["sprocket.teeth"].value > 27


def test_one_layer_keeps_the_loop_but_for_the_fleet_angle():
    sizes = 800, 8, 40, 10, math.pi * 800 * 20, math.pi * 800 * 30
    assert Loop(*sizes).mismatch == pytest.approx(0, abs=1e-6)
    assert Loop(*sizes, lead=3000).mismatch == pytest.approx(2 * (math.hypot(3000, 150) - 3000))


def test_several_layers_fail_on_the_loop_alone():
    assert failing(cadplugin.design("cable-ski", drum_layers=3).checks) == {"loop.length", "loop.torque"}


def test_the_clearance_is_that_of_the_modelled_carrier_less_the_sag(ski, values):
    ground = vertices(ski.instances["jack_1"])[:, 2].min()
    lowest = vertices(ski.instances["carrier_plate_1"])[:, 2].min()
    expected = (lowest - ground) / 1000 + values["bank_height"] - values["sag"]
    assert ski.checks["clearance"].value == pytest.approx(expected, abs=0.003)


def test_more_sag_needs_a_higher_mast():
    assert "clearance" in failing(cadplugin.design("cable-ski", sag="4 m", mast_height="3.4 m").checks)
    raised = cadplugin.design("cable-ski", sag="4 m")
    assert raised.ok
    assert 2.5 <= raised.checks["clearance"].value < 2.55


def test_anchors_and_jacks_balance_the_rope(ski, values):
    """The jacks bear the machine, the downward pull of the guys, and 1.26 kN of skier and rope."""
    force, guys = values["rope.force"], 2 * ski.checks["guy.frame_force"].value
    assert values["anchor.far_force"] == pytest.approx(2 * force)
    assert values["head.dip"] > math.degrees(math.atan(values["sag"] / 50))
    assert guys * math.cos(math.radians(30)) == pytest.approx(2 * force, rel=0.1)
    carried = [each for each in ski.instances.values() if each.part.name not in ("trailer", "jack", "tow_rope")]
    weight = sum(each.part.mass for each in carried) * G / 1000
    assert values["trailer.down_force"] == pytest.approx(weight + guys / 2 + 1.26, rel=0.15)


def test_one_drum_pays_out_what_the_other_takes_in_and_the_sheaves_follow(ski, values):
    def rim(name, frame, direction, diameter):
        instance = ski.instances[name]
        return velocity(instance, np.add(instance.mating_frame(frame).origin, np.multiply(direction, diameter / 2)))

    drum, head, far = (values[f"{name}.pitch_diameter"] for name in ("drum", "head", "return_block"))
    out, up = np.array([1, 0, 0]), np.array([0, 0, 1])
    assert velocity(ski.instances["carrier_jaw_1"], np.zeros(3)) == pytest.approx(out)
    assert rim("front_drum", "middle", -out, drum) == pytest.approx(up, abs=1e-4)
    assert rim("lower_sheave", "centre", up, head) == pytest.approx(out, abs=1e-4)
    assert rim("return_sheave", "centre", -up, far) == pytest.approx(out, abs=1e-4)
    assert rim("upper_sheave", "centre", up, head) == pytest.approx(-out, abs=1e-4)
    assert rim("rear_drum", "middle", out, drum) == pytest.approx(-up, abs=1e-4)


def test_each_rope_leaves_its_drum_the_way_that_the_groove_runs_on(ski):
    """A right-hand groove runs anticlockwise about the drum's own axis, away from the anchor."""
    for name, inward in (("front_drum", (-1, 0, 0)), ("rear_drum", (1, 0, 0))):
        assert np.cross(ski.instances[name].frame.direction((0, 0, 1)), inward) == pytest.approx([0, 0, 1])


def test_the_clamps_on_the_drums_turn_clear_of_chain_and_pedestals(ski):
    def along_the_shafts(*parts):
        return [vertices(each) for each in ski.instances.values() if each.part.name in parts]

    swept = np.concatenate(along_the_shafts("rope_clamp", "clamp_screw", "wound_rope"))[:, 1]
    assert along_the_shafts("chain")[0][:, 1].max() < swept.min() - 5
    for points in along_the_shafts("pedestal"):
        above_the_foot = points[points[:, 2] > 60, 1]
        assert above_the_foot.max() < swept.min() - 5 or above_the_foot.min() > swept.max() + 5


def test_the_cheek_is_cut_with_metal_left_for_its_threads(ski):
    holes = ski.parts["return_cheek"].flat().holes
    assert sorted(2 * next(hole.segments()).radius for hole in holes)[:4] == pytest.approx([6.8] * 4, abs=0.06)


def test_every_level_face_of_the_pedestal_is_dimensioned(ski):
    pedestal = ski.parts["pedestal"]
    sizes = [mark for view in pedestal.drawing().views for mark in view.marks if isinstance(mark, Linear)]
    anchors = {round(point[2], 3) for size in sizes for point in (size.start, size.end)}
    levels = {round(face.Center().z, 3) for face in pedestal.shape.solid().faces("|Z").Faces()}
    assert len(levels) >= 4 and levels <= anchors


def test_a_blank_folds_into_its_channel():
    """The bend deduction of a right angle is 2 (r + t) - π/2 (r + K t)."""
    bar = Bar(channel(100, 50, 4), 1000, [(0, 100, 12)], [(30, 500, 10)])
    deduction = 2 * 8 - math.pi / 2 * (4 + 0.4 * 4)
    assert np.ptp(bar.blank().outline.points(0.01), axis=0) == pytest.approx([1000, 200 - 2 * deduction])
    assert bar.blank_holes[-1][0] == pytest.approx((500, 100 - deduction - 20))
    assert 4 * bar.blank().area == pytest.approx(bar.shape.mesh().volume, rel=0.01)


@pytest.mark.parametrize("name", ["lower_channel", "upper_channel", "drive_bed"])
def test_folded_parts_have_a_flat_pattern_with_two_bend_lines(ski, name):
    part = ski.parts[name]
    assert 4 * part.flat().area == pytest.approx(part.shape.mesh().volume, rel=0.01)
    assert sum(isinstance(mark, BendLine) for mark in part.drawing().views[0].marks) == 2


def test_a_web_without_a_rib_sways_as_a_cantilever():
    steel, foot = structural_material("S355"), Foot(50, 100, screw(10, "bolt"), 10)
    plain = RibbedWeb(foot, 520, 100, 6, 0, steel)
    assert plain.sway(1000) == pytest.approx(1000 * (500**3 - 50**3) / (3 * steel.elastic_modulus * 1800), rel=1e-3)
    assert RibbedWeb(foot, 520, 100, 6, 5, steel).sway(1000) < plain.sway(1000) / 50


@pytest.mark.parametrize(
    ("inputs", "name"),
    [
        ({"sag": "11 m"}, "sag"),
        ({"sag": "0.1 m", "span": "400 m"}, "sag"),
        ({"sag": "0.5 m", "mast_height": "3.4 m"}, "sag"),
        ({"sag": "0.5 m", "mast_height": "3.4 m", "chain_size": "48B"}, "sag"),
        ({"sag": "0.6 m", "sprocket_teeth": 17}, "sprocket.teeth"),
        ({"travel": "101 m"}, "travel"),
        ({"rope_construction": "HMPE"}, "rope.construction"),
        ({"reducer_type": "worm"}, "reducer.type"),
        ({"pedestal_height": 200}, "pedestal.height"),
    ],
)
def test_what_cannot_be_built_is_refused(inputs, name):
    with pytest.raises(cadplugin.InputError) as refusal:
        cadplugin.design("cable-ski", **inputs)
    assert refusal.value.name == name
