"""Friction faces, heat and springs against published examples and numerical integration."""

import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from cadplugin.calc.friction import heat
from cadplugin.calc.friction.faces import Face, Theory, pack_share
from cadplugin.calc.friction.plates import ring_stress
from cadplugin.calc.results import passes
from cadplugin.calc.springs import (
    WIRE_DIAMETERS,
    Spring,
    SpringDuty,
    SpringPins,
    explain_spring,
    select_spring,
    spring_checks,
    wire_for,
)
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet
from support.calculations import assert_sound, failing, warning

INCH, POUND, KPSI = 25.4, 4.448222, 6.894757


def engagement(torque, inertia, speed):
    time = heat.slip_time(inertia, speed, torque)
    return time, heat.slip_energy(torque, speed, time)


@pytest.mark.parametrize(("faces", "torque", "time"), [(1, 44.33, 5.10), (2, 88.67, 2.55)])
def test_plate_clutch_of_jindal_22_1(faces, torque, time):
    """The book says that both sides work, and counts one."""
    face = Face(220, 140)
    force = face.force(0.1)
    assert force == pytest.approx(1759.3, abs=0.05)
    assert face.torque(force, 0.28, faces) == pytest.approx(torque, abs=0.005)
    assert engagement(face.torque(force, 0.28, faces), 7.2, 300) == pytest.approx((time, 3553.06), abs=0.005)


@pytest.mark.parametrize(
    ("theory", "force", "torque"), [(Theory.WEAR, 2650.7, 119.28), (Theory.PRESSURE, 3976.1, 185.55)]
)
def test_multi_plate_clutch_of_eight_faces(theory, force, torque):
    face = Face(150, 75, theory)
    assert face.force(0.3) == pytest.approx(force, abs=0.05)
    assert face.torque(face.force(0.3), 0.1, 8) == pytest.approx(torque, abs=0.005)
    if theory is Theory.WEAR:
        assert face.torque(face.force(0.3), 0.1, 8) * heat.angular(750) == pytest.approx(9368, abs=0.5)


def test_cone_clutch_of_jindal_22_8():
    torque = Face(95, 85, half_angle=math.radians(15)).torque(300, 0.3)
    time, energy = engagement(torque, 0.4, 1440)
    assert (torque, time) == pytest.approx((15.648, 3.855), abs=0.0005)
    assert energy == pytest.approx(4548, abs=0.5)


def test_hoist_brake_of_jindal_23_1():
    """20 kN comes down at 1 m/s from a drum of 1 m, and stops in 2 m, which takes 4 s."""
    inertia, speed, load = 20_000 / 9.81 * 0.5**2, 60 / math.pi, 10_000
    torque = 10254.8
    assert torque * heat.angular(speed) == pytest.approx(20510, abs=5)
    assert heat.slip_time(inertia, speed, torque, load) == pytest.approx(4, rel=2e-4)
    assert heat.slip_energy(torque, speed, 4) == pytest.approx(20_000 * 2 + 20_000 / 9.81 / 2, rel=1e-5)


def test_water_wheel_disc_of_cuadros_basis():
    face = Face(240, 160)
    assert Face(240, 160, Theory.PRESSURE).friction_radius == pytest.approx(101.33, abs=0.005)
    for torque, force, pressure in ((397.887, 13_263, 0.65965), (23.873, 795.775, 0.039578587)):
        assert torque / face.torque(1, 0.3) == pytest.approx(force, rel=2e-5)
        assert face.peak_pressure(force) == pytest.approx(pressure, rel=2e-5)


def test_winch_clutch_and_brake_of_pecharroman():
    """The published 7212.9 N·m of the brake lacks the third that integrating r² gives, and the second pad."""
    new, worn = Face(280, 165, Theory.PRESSURE), Face(280, 165)
    assert new.force(1.1) == pytest.approx(44212.03, abs=0.01)
    assert new.torque(new.force(1.1), 0.4, 2) == pytest.approx(4022.47, abs=0.01)
    assert worn.torque(worn.force(1.1), 0.4, 2) == pytest.approx(2918, abs=0.5)
    pad = Face(400, 140, Theory.PRESSURE, math.pi / 2)
    assert pad.torque(pad.force(2), 0.3, 2) == pytest.approx(4811.0, abs=0.05)


@given(st.floats(50, 800), st.floats(0.3, 0.9), st.sampled_from(Theory), st.floats(0.3, 6.28), st.floats(0.15, 1.57))
def test_force_and_torque_are_the_integrals_of_the_pressure(outer, ratio, theory, angle, half_angle):
    face = Face(outer, ratio * outer, theory, angle, half_angle)
    radius = np.linspace(face.inner / 2, outer / 2, 2001)
    pressure = radius[0] / radius if theory is Theory.WEAR else np.ones_like(radius)
    normal = pressure * radius * angle / math.sin(half_angle)
    assert face.force(1) == pytest.approx(np.trapezoid(normal * math.sin(half_angle), radius), rel=1e-6)
    assert face.torque(face.force(1), 0.3) == pytest.approx(
        np.trapezoid(0.3 * normal * radius, radius) / 1000, rel=1e-6
    )


def test_a_pack_loses_force_as_the_balance_of_each_plate_demands():
    arm, friction, radii = 20.0, 0.1, (70, 30, 70, 30, 70)
    equations = np.zeros((6, 6))
    equations[0, 0] = 1
    for plate, radius in enumerate(radii):
        equations[plate + 1, plate : plate + 2] = 1 - friction * arm / radius, -1 - friction * arm / radius
    assert pack_share(6, arm, friction, 30, 70) == pytest.approx(np.linalg.solve(equations, np.eye(6)[0]).mean())
    assert pack_share(6, arm, 0, 30, 70) == 1


def test_surface_rise_agrees_with_conduction_by_finite_differences():
    conductivity, step, time, flux = heat.EFFUSIVITY**2 / heat.HEAT_CAPACITY, 0.1, 0.5, 2.0
    rise, hottest, ticks = np.zeros(150), 0.0, 4000
    for tick in range(ticks):
        flow = np.concatenate([[flux * (1 - (tick + 0.5) / ticks)], -conductivity * np.diff(rise) / step, [0]])
        rise -= np.diff(flow) * time / ticks / (heat.HEAT_CAPACITY * step)
        hottest = max(hottest, rise[0] + flow[0] * step / (2 * conductivity))
    assert heat.surface_rise(flux * time / 2, 1, time) == pytest.approx(hottest, rel=0.005)


@pytest.mark.parametrize("ratio", [1.25, 1.5, 2, 2.7, 3, 4, 5])
@pytest.mark.parametrize("clamped", [False, True])
def test_ring_stress_is_above_thin_plate_theory_and_near_it(ratio, clamped):
    """A plate of unit bore radius under a unit load at its rim: the slope is A·r + B/r + r·ln(r)/(4π)."""

    def moments(r):
        slope = np.array([1, 1 / r**2, math.log(r) / (4 * math.pi)])
        curvature = np.array([1, -1 / r**2, (math.log(r) + 1) / (4 * math.pi)])
        return curvature + 0.3 * slope, slope + 0.3 * curvature, slope

    conditions = np.array([moments(ratio)[0], moments(1)[2 if clamped else 0]])
    constants = np.append(np.linalg.solve(conditions[:, :2], -conditions[:, 2]), 1)
    exact = 6 * max(abs(moment @ constants) for moment in moments(1)[:2])
    assert exact <= ring_stress(1, ratio - 1, 2, 2 * ratio, 1)
    assert clamped or ring_stress(1, ratio - 1, 2, 2 * ratio, 1) < 1.8 * exact


def test_spring_of_shigley_10_1():
    """The book rounds the mean diameter from 0.4005 to 0.400 in, hence 0.5 %."""
    wire = 0.037 * INCH
    spring = Spring(wire_for("music-wire", wire), wire, 7 / 16 * INCH - wire, 10.5, 2.06 * INCH, ground=False)
    limit = spring.shear_strength / spring.stress(1)
    found = spring.tensile_strength / KPSI, spring.curvature_factor, limit / POUND, spring.rate * INCH / POUND
    assert found == pytest.approx((324, 1.124, 6.46, 4.13), rel=0.005)
    assert spring.solid_length / INCH == pytest.approx(0.500, rel=0.005)
    assert (spring.solid_length + limit / spring.rate) / INCH == pytest.approx(2.06, rel=0.005)


@given(st.floats(1, 600), st.floats(0, 4), st.floats(3, 20), st.sampled_from(["music-wire", "stainless"]))
@example(1.0, 0.0, 11.0, "music-wire")
def test_a_selected_spring_passes_and_no_thinner_wire_does(force, travel, deflection, material):
    duty = SpringDuty(force, travel, deflection)
    spring = select_spring(duty, (material,), SpringPins())
    assert passes(spring_checks(spring, duty))
    assert force / spring.rate >= deflection - 1e-6
    sheet = Worksheet(_("Springs"))
    explain_spring(spring, duty, sheet)
    assert_sound(sheet.finish())
    thinner = WIRE_DIAMETERS[WIRE_DIAMETERS.index(spring.wire_diameter) - 1]
    if thinner < spring.wire_diameter and wire_for(material, thinner):
        checks = spring_checks(select_spring(duty, (material,), SpringPins(thinner)), duty)
        assert failing(checks) | warning(checks)


def test_a_spring_that_closes_solid_or_buckles_fails():
    wire = wire_for("music-wire", 1)
    assert failing(spring_checks(Spring(wire, 1, 8, 8, 15), SpringDuty(20, 0, 1))) == {"travel"}
    assert "buckling" in failing(spring_checks(Spring(wire, 1, 8, 30, 60), SpringDuty(5, 0, 1)))
