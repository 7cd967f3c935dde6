"""Duty, ropes, reeving and spans against published figures."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from cadplugin.assemblies.ropes.duty import DutyInputs, choose_group
from cadplugin.assemblies.ropes.rope import RopeInputs, choose_rope
from cadplugin.calc.errors import InputError
from cadplugin.calc.results import Basis, Check
from cadplugin.calc.ropes import duty, span
from cadplugin.calc.ropes.reeving import Tackle, tackle_efficiency
from cadplugin.calc.ropes.rope import rope_classes
from cadplugin.calc.text import _
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.worksheet import Worksheet
from support.calculations import assert_sound, failing, warning

GROUPS = duty.mechanism_groups()
DERRICK = Tackle((8000 + 321.5) * GRAVITY, falls=2, lead_sheaves=5, sheave_efficiency=0.96, drop=200_000)


def chosen(load, group="M3", standing=False, **inputs):
    sheet = Worksheet(_("Rope"))
    loaded = choose_rope(RopeInputs(**inputs), load, GROUPS.get(group), sheet, standing=standing)
    assert_sound(sheet.finish())
    return loaded, list(sheet.finish().all(Check))


@pytest.mark.parametrize(
    ("spectrum", "row"), [(1, "1112345678"), (2, "1123456788"), (3, "1234567888"), (4, "2345678888")]
)
def test_groups_are_those_of_fem_table_2_1_3_4(spectrum, row):
    assert "".join(str(duty.group_number(use, spectrum)) for use in range(10)) == row


def test_each_class_includes_its_upper_end():
    assert [duty.class_of_use(hours * 3600) for hours in (200, 201, 1600, 50_000, 50_001)] == [0, 1, 3, 8, 9]


def test_the_dynamic_factor_has_a_floor_and_a_ceiling():
    assert [duty.dynamic_factor(speed, jib=True) for speed in (0.448, 0.8, 3)] == pytest.approx([1.15, 1.24, 1.3])
    assert duty.dynamic_factor(0.5, jib=False) == pytest.approx(1.3)
    assert duty.structure_factor(3) == 1.05


def test_a_group_follows_from_its_use_and_a_lighter_one_fails():
    use = {"running_time": "1600 h", "spectrum": "L2"}
    assert choose_group(DutyInputs(**use), Worksheet("")).name == "M3"
    sheet = Worksheet("")
    assert choose_group(DutyInputs(group="1Cm", **use), sheet).name == "M2"
    assert failing(sheet.finish().all(Check)) == {"group"}


@pytest.mark.parametrize(
    ("name", "diameter", "grade", "kilonewtons", "mass"),
    [
        ("6x7-FC", 10, 1770, 58.8, 0.345),  # EN 12385-4, table C.1
        ("6x7-FC", 20, 1960, 260, 1.38),
        ("6x36-IWRC", 8, 1960, 44.7, None),  # Unirope, metric crane ropes
        ("6x36-FC", 8, 1960, 41.4, None),
        ("18x7", 8, 1960, 41.1, None),
    ],
)
def test_breaking_force_and_mass_match_catalogues(name, diameter, grade, kilonewtons, mass):
    rope = rope_classes()[name].rope(diameter, grade)
    assert float(f"{rope.breaking_force / 1000:.3g}") == kilonewtons
    assert mass is None or rope.mass_per_length == pytest.approx(mass)


@pytest.mark.parametrize(("falls", "tonnes"), [(3, 10.1), (7, 22.8), (11, 34.9)])
def test_tackles_lift_what_liebherr_rates_its_ltm_1040_blocks_for(falls, tonnes):
    assert 34 * falls * tackle_efficiency(falls, 0.98) / 9.81 == pytest.approx(tonnes, rel=0.012)


@pytest.mark.parametrize(("grade", "diameter", "force"), [(1770, 19, 54_260), (1960, 18, 53_940)])
def test_the_rope_of_a_derrick_carries_its_own_200_metres(grade, diameter, force):
    loaded, checks = chosen(DERRICK, construction="6x19-FC", grade=grade)
    assert (loaded.diameter, loaded.force) == (diameter, pytest.approx(force, rel=5e-4))
    assert not failing(checks)


def test_the_published_derrick_rope_fails():
    """Gárriz Cano (2014) leaves out the hanging rope and the lead sheaves."""
    _loaded, (check,) = chosen(DERRICK, construction="6x19-FC", grade=1770, diameter=18)
    assert (failing([check]), check.value) == ({"strength"}, pytest.approx(3.51, abs=0.005))


def test_the_published_winch_rope_reaches_a_safety_of_two_and_not_three():
    """Pecharromán Viñarás (2015) claims more than three."""
    rope = {"construction": "6x36-IWRC-inch"}
    _loaded, checks = chosen(31_313.52, None, diameter=9.53, safety=3, **rope)
    assert (failing(checks), checks[0].value) == ({"strength"}, pytest.approx(2.146, abs=0.002))
    assert [chosen(31_313.52, None, safety=safety, **rope)[0].diameter for safety in (2, 3, 4)] == [9.53, 12.7, 14.29]


def test_a_safety_below_the_rule_warns():
    _loaded, checks = chosen(30e3, safety=2)
    assert (failing(checks), warning(checks)) == (set(), {"lifting_safety"})


def test_standing_ropes_and_fibre_ropes_have_their_own_safety():
    assert chosen(30e3, standing=True)[1][0].limit == 3
    loaded, checks = chosen(20e3, construction="hmpe")
    assert (loaded.diameter, checks[0].limit) == (pytest.approx(25.4 * 7 / 16), 5)


def test_a_rope_of_the_users_own_is_chosen_and_flagged():
    row = {"construction": "Superlift", "diameter": 11, "breaking_force": "140 kN", "mass_per_length": "58 kg/100m"}
    loaded, _checks = chosen(30e3, table=[row, row | {"diameter": 9, "breaking_force": "95 kN"}])
    assert (loaded.rope.designation, loaded.rope.source.basis) == ("11 Superlift", Basis.ASSUMED)
    weak = row | {"construction": "6x36-IWRC", "diameter": 13, "breaking_force": "90 kN"}
    assert (chosen(30e3)[0].diameter, chosen(30e3, table=[weak])[0].diameter) == (13, 14)
    assert failing(chosen(30e3, table=[weak], diameter=13)[1]) == {"strength"}


@pytest.mark.parametrize(
    ("load", "inputs", "name"),
    [
        (900e3, {}, "diameter"),
        (Tackle(1e3, drop=6e6), {}, "diameter"),  # too long to carry itself
        (1e3, {"construction": "6x63"}, "construction"),
        (1e3, {"construction": "HMPE", "diameter": 12}, "diameter"),
        (1e3, {"construction": "6x36-IWRC", "diameter": 4}, "diameter"),
    ],
)
def test_what_no_table_holds_is_refused(load, inputs, name):
    with pytest.raises(InputError) as refusal:
        chosen(load, **inputs)
    assert refusal.value.name == name


def test_the_tension_of_a_cable_ski_span():
    """Jimenez Navarro: 100 m, a sag of 0.5 m and 50 kgf on each run give 34 447 N, with g = 9.8."""
    assert span.horizontal_tension(100e3, 500, 0.406 * 9.8e-3, 490) == pytest.approx(34_447, rel=1e-4)
    loaded, checks = chosen(span.Span(100e3, 500, 490), None, safety=2)
    assert loaded.force > span.shallow_tension(100e3, 500, span.weight_of(loaded.rope), 490)
    assert not failing(checks)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(sag=st.floats(0.001, 1), load=st.floats(0, 5000), place=st.floats(0.05, 0.95))
def test_a_span_satisfies_the_equation_of_a_hanging_chain(sag, load, place):
    length, weight = 80e3, 0.006
    tension = span.horizontal_tension(length, sag * length, weight, load)
    assert span.hanging(length, tension, weight, load, length / 2).sag(length / 2) == pytest.approx(sag * length)
    shape = span.hanging(length, tension, weight, load, place * length)

    def chain(_x, state):
        return [state[1], weight / tension * math.hypot(1, state[1])]

    def follow(start, end, state):
        return solve_ivp(chain, (start, end), state, rtol=1e-10, atol=1e-12).y[:, -1]

    height, slope = follow(0, shape.position, [0, -shape.reactions[0] / tension])
    assert -height == pytest.approx(shape.sag(shape.position), rel=1e-6)
    assert follow(shape.position, length, [height, slope + load / tension])[0] == pytest.approx(0, abs=0.01)
    assert sum(shape.reactions) == pytest.approx(load + weight * shape.length)
