"""Fatigue, joints and materials against published examples and hand calculation."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from cadplugin.calc.errors import InputError
from cadplugin.calc.materials import SHAFT_STEEL, structural_material, structural_materials
from cadplugin.calc.numerics import root
from cadplugin.calc.shafts import fatigue
from cadplugin.calc.shafts.circlips import circlip_for
from cadplugin.calc.shafts.cross_pins import CrossPin
from cadplugin.calc.shafts.fatigue import Criterion, von_mises
from cadplugin.calc.shafts.hubs import JointDuty, Sliding
from cadplugin.calc.shafts.keys import key_checks, key_joints, select_key
from cadplugin.calc.shafts.splines import spline_pressure, spline_within, splines
from cadplugin.parts.shafts.joints import spline_contour
from support.calculations import failing


@pytest.mark.parametrize(
    ("criterion", "published"),
    [
        (Criterion.GOODMAN, 27.27),
        (Criterion.GERBER, 25.853),
        (Criterion.ELLIPTIC, 25.769),
        (Criterion.SODERBERG, 27.696),
    ],
)
def test_shigley_problem_7_1(criterion, published):
    steel = replace(SHAFT_STEEL, yield_strength=560, tensile_strength=700)

    def excess(diameter):
        modulus = math.pi * diameter**3 / 32_000
        amplitude, mean = (von_mises(2.2 * m / modulus, 1.8 * t / (2 * modulus)) for m, t in ((70, 45), (55, 35)))
        return fatigue.reversed_stress(amplitude, mean, 210, steel, criterion) - 210 / 2

    assert root(excess, 10, 50, 1e-9) == pytest.approx(published, abs=1e-3)


def test_the_two_ranges_of_the_size_factor_meet():
    assert fatigue.size_factor(51) == pytest.approx(fatigue.size_factor(51.001), rel=1e-3)
    assert fatigue.size_factor(60) == pytest.approx(1.189 * 60**-0.097, rel=0.01)  # an earlier edition's fit


@pytest.mark.parametrize(("radius", "bending", "torsion"), [(0.02, 2.7, 2.2), (0.1, 1.7, 1.5)])
def test_din_743_shoulders_agree_with_shigleys_first_estimates(radius, bending, torsion):
    factors = fatigue.shoulder_concentration(1, 1.5, radius)
    assert factors[0] == pytest.approx(bending, rel=0.05)
    assert factors[1] == pytest.approx(torsion, rel=0.12)


def test_a_small_hole_and_a_shallow_groove_tend_to_the_theory_of_plates():
    assert fatigue.hole_concentration(1e-6, 50) == pytest.approx((3, 4 / math.sqrt(3)))
    assert fatigue.groove_concentration(1000, 1000.2, 0.1) == pytest.approx((3.065, 2), rel=0.1)


def test_a_stronger_steel_and_a_blunter_notch_are_more_sensitive():
    weak, strong, blunt = (fatigue.notch_factors(3, 3, *case)[0] for case in ((1, 500), (1, 1000), (4, 1000)))
    assert 1 < weak < strong < blunt < 3


@pytest.mark.parametrize(("moment", "published"), [(1812.638, 71.8), (2754.868, 73.1)])
def test_the_asme_diameters_of_jimenez_navarro(moment, published):
    steel = replace(SHAFT_STEEL, yield_strength=490, tensile_strength=700)
    limit = fatigue.code_limit(steel, keyed=False)
    diameter = root(lambda d: fatigue.code_shear(moment, 8734.25, d, 1.5, 1.0) - limit, 20, 200, 1e-9)
    assert diameter == pytest.approx(published, abs=0.05)
    assert fatigue.code_limit(steel, keyed=True) == pytest.approx(94.5)


def test_a_key_too_short_for_a_sliding_bronze_hub_fails():
    duty = JointDuty(24.4, SHAFT_STEEL, structural_material("bronze"), Sliding.LOADED)
    checks = key_checks(key_joints(25, 20)[-1], duty)
    assert checks[0].value == pytest.approx(2 * 24_400 / (25 * 3 * 12))
    assert failing(checks) == {"pressure"}
    assert select_key(25, 100, duty).designation == "DIN 6885 A 8 × 7 × 45"


def test_length_beyond_1_3_diameters_and_a_second_key():
    duty = JointDuty(500, SHAFT_STEEL, SHAFT_STEEL)
    long, longer, two = (key_checks(key_joints(40, *case)[-1], duty)[0].value for case in ((70,), (200,), (70, 2)))
    assert long == longer == pytest.approx(1e6 / (40 * 3 * 52))
    assert two == pytest.approx(long / 1.5)


def test_keys_outside_the_table_or_without_room_are_refused():
    with pytest.raises(InputError, match="no key"):
        key_joints(400, 500)
    with pytest.raises(InputError, match="Lengthen the hub"):
        key_joints(40, 10)


def test_cross_pin_stresses_of_a_water_wheel_extension():
    pin = CrossPin(12, 50, 5)
    assert (pin.shear(398), pin.shaft_pressure(398), pin.hub_pressure(398)) == pytest.approx((70, 80, 121), abs=0.5)


def test_spline_selection_and_pressure():
    spline = spline_within(50)
    assert spline.designation == "ISO 14 8 × 42 × 48"
    assert spline_pressure(1000, spline, 50) == pytest.approx(1e6 / 22.5 / (6 * 2.4 * 50))
    assert spline_within(10) is None


@pytest.mark.parametrize("spline", splines() + splines("light"), ids=lambda spline: spline.designation)
def test_the_area_of_a_spline_is_its_core_and_its_teeth(spline):
    def strip(radius, half=spline.width / 2):
        return half * math.sqrt(radius**2 - half**2) + radius**2 * math.asin(half / radius)

    teeth = spline.count * (strip(spline.major / 2) - strip(spline.minor / 2))
    assert spline_contour(spline).area == pytest.approx(math.pi / 4 * spline.minor**2 + teeth)


def test_a_circlip_holds_less_against_a_larger_chamfer():
    ring = circlip_for(40)
    assert [ring.capacity(SHAFT_STEEL, chamfer) for chamfer in (0, 2, 4)] == pytest.approx([38_582.5, 9500, 4750])


def test_strength_never_rises_with_thickness():
    for thin, thick in pairwise(structural_materials()):
        assert thick.yield_strength < thick.tensile_strength
        if thin.name == thick.name:
            assert thin.up_to < thick.up_to
            assert thin.yield_strength >= thick.yield_strength
            assert thin.tensile_strength >= thick.tensile_strength


def test_a_metal_is_taken_at_its_thickness_and_not_beyond_its_table():
    assert [structural_material("C55E", size).yield_strength for size in (40, 41)] == [490, 420]
    with pytest.raises(InputError, match=r"up to 100 mm.*42CrMo4"):
        structural_material("C55E", 120)
