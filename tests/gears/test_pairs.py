"""Pairs: they roll with the backlash asked for, and are sized no larger than they need be."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from cadplugin import InputError, design
from support.calculations import assert_sound, failing
from support.gears import centre_of, free_turn, numbers, overlap, section

DUTY = {"output_torque": "10 N*m", "input_speed": "500 rpm"}


@settings(max_examples=20)
@given(
    pinion=st.integers(8, 30),
    more=st.integers(0, 35),
    shifts=st.tuples(st.floats(-0.2, 0.6), st.floats(-0.3, 0.6)),
    helix=st.sampled_from([0, 15, -25]),
    backlash=st.floats(0.05, 0.3),
    internal=st.booleans(),
)
def test_a_valid_pair_rolls_through_a_pitch_with_its_backlash(pinion, more, shifts, helix, backlash, internal):
    members = {
        "pinion": {"teeth": pinion, "profile_shift": shifts[0]},
        "wheel": {"teeth": pinion + more + 8 * internal, "profile_shift": shifts[1]},
    }
    try:
        pair = design(
            "gear-pair", module=2, width=3, helix_angle=helix, backlash=backlash, internal=internal, **members
        )
    except InputError:
        assume(False)
    assume(pair.ok)
    found, driver, driven = numbers(pair), pair.instances["pinion"], pair.instances["wheel"]
    for turn in np.linspace(0, math.tau / pinion, 6):
        one, other = section(driver, 2.5, turn, 0.002), section(driven, 2.5, turn, 0.002)
        assert overlap(one, other) == 0
    radius = found["centre_distance"] / (found["ratio"] + (-1 if internal else 1))
    assert radius * free_turn(one, centre_of(driver, turn), other, backlash / radius) == approx(backlash, abs=0.008)


@settings(max_examples=12)
@given(
    ratio=st.floats(0.3, 7),
    torque=st.floats(0.5, 40),
    material=st.sampled_from(["POM", "PA66", "16MnCr5", "C45"]),
    internal=st.booleans(),
)
def test_a_sized_pair_passes_and_rebuilds_and_a_narrower_one_does_not_pass(ratio, torque, material, internal):
    assume(not internal or ratio > 2)
    duty = {"output_torque": f"{torque} N*m", "input_speed": "200 rpm", "material": material, "internal": internal}
    pair = design("gear-pair", ratio=ratio, **duty)
    found, pinned = numbers(pair), pair._machine.pinned
    assert pair.ok
    assert found["ratio"] == approx(ratio, rel=0.0101)
    assert_sound(pair._machine.calculation)
    assert numbers(design("gear-pair", **pinned)) == approx(found)
    assume(found["width"] > 5 * found["module"] + 1)
    assert not design("gear-pair", **pinned | {"width": found["width"] - 1}).ok


def test_the_input_supplies_the_output_and_the_losses():
    found = numbers(design("gear-pair", ratio=4, **DUTY))
    assert found["wheel.torque"] * found["wheel.speed"] == approx(found["pinion.torque"] * 500 * found["efficiency"])
    assert 0.95 < found["efficiency"] < 1


def test_a_pinned_centre_distance_is_met():
    pair = design("gear-pair", ratio=3, centre_distance=80, pinion_material="C45", **DUTY)
    assert pair.ok
    assert pair.instances["wheel"].frame.origin == approx((80, 0, 0))
    assert [part.material.name for part in pair.parts.values()] == ["C45", "POM-C"]


def test_an_overloaded_pair_fails_on_its_roots():
    pair = design("gear-pair", module=1, width=5, pinion_teeth=18, wheel_teeth=54, **DUTY)
    assert {"pinion.root_stress", "wheel.root_stress"} <= failing(pair.checks)


@pytest.mark.parametrize(
    ("inputs", "name", "words"),
    [
        ({"module": 1, "pinion_teeth": 12, "wheel_teeth": 30, "pinion_bore": 10}, "pinion.bore", "cuts the roots"),
        ({"module": 1, "pinion_teeth": 20, "wheel_teeth": 30, "centre_distance": 10}, "centre_distance", "is 25 mm"),
        ({"module": 1, "pinion_teeth": 20, "wheel_teeth": 15, "internal": True}, "wheel.teeth", "more teeth"),
        ({"ratio": 3.14159, "ratio_tolerance": 0}, "ratio", "The nearest is 3.14"),
        ({"ratio": 3, "output_torque": "1 N*m"}, "input_speed", "without a speed"),
        ({"ratio": 3, "envelope_diameter": 20, **DUTY}, "envelope.diameter", "The smallest needs"),
    ],
)
def test_impossible_pairs_are_refused(inputs, name, words):
    with pytest.raises(InputError, match=words) as refusal:
        design("gear-pair", **inputs)
    assert refusal.value.name == name
