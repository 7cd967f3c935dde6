"""Seams, flanges and saddles against closed forms, and the choice of seams against trying them all."""

import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from cadplugin.calc.bolts import GRADES, design_forces
from cadplugin.calc.crane.flanges import Flange, fewest_bolts, greatest_radius
from cadplugin.calc.crane.plates import Actions, Box, Plan, cut_forces, with_ring
from cadplugin.calc.crane.saddles import ENGAGED, Saddle, overhang
from cadplugin.calc.crane.seams import Cover, Pattern, Seam, covers, fewest_seams, net_strength
from cadplugin.calc.fasteners import screw, screws
from cadplugin.calc.frames import Family, catalogue, section_named
from cadplugin.calc.frames.sections import round_tube
from cadplugin.calc.materials import structural_material

STEEL = structural_material("S355")
PLAN = Plan((-1200, 1200), (-1005, 1005), 510, (-1200, 1200), (-1005, 1005))
BOX, PATTERN = Box(PLAN, 10, STEEL), Pattern(screw(20, ""), 2)  # 500 between the plates, 2000 between the webs
SEAM = Seam(BOX, 0.0, PATTERN, (Cover(-500, 5), Cover(500, 5)), 6)
LOADS = st.lists(st.integers(-1000, 1000), min_size=6, max_size=6)


def action(force=(0, 0, 0), moment=(0, 0, 0), point=(-1, 0, 0)):
    return Actions(np.array([point], float), np.array([[force]], float), np.array([[moment]], float))


@given(LOADS, st.sampled_from([0.0, -1100.0]))
def test_the_ring_and_its_pinion_balance_any_load(load, pinion):
    held = with_ring(action(load[:3], np.multiply(load[3:], 1000), (300, -200, 50)), 2000, -400, pinion)
    assert cut_forces(PLAN, held, 0, [(-5000, 1)]) == approx(np.zeros((1, 6)), abs=1e-4)


def test_half_a_ring_carries_what_its_integral_says():
    """An even line load has its centroid at 2R/π, and one that varies as the cosine adds up to 2M/(πR)."""
    pressed = cut_forces(PLAN, with_ring(action(force=(0, 0, -1e6)), 2000, 0), 0, [(0.1, 1)])[0]
    tilted = cut_forces(PLAN, with_ring(action(moment=(0, 1e9, 0)), 2000, 0), 0, [(0.1, 1)])[0]
    assert pressed[4] == approx(-1e6 * 1000 / math.pi, rel=3e-3)
    assert (tilted[2], tilted[4]) == approx((2e9 / (math.pi * 1000), -1e9 / 2), rel=2e-3)


def test_a_seam_takes_bending_in_its_top_and_floor_and_torsion_in_its_webs():
    bent, twisted = np.array([[0, 0, 0, 0, 5e8, 0.0]]), np.array([[0, 0, 0, 4e8, 0, 0.0]])
    assert [shear for shear, _load in SEAM.worst(bent)] == approx([1e6 / 20, 0])
    assert SEAM.net_stress(bent) == approx(1e6 / (10 * (60 - 21) * 10))
    turning = 2e5 * 63 / (12 * 30**2 + 4 * (30**2 + 90**2 + 150**2))  # the bolts' middle is 63 from the seam
    assert [shear for shear, _load in SEAM.worst(twisted)] == approx(
        [0, math.hypot(2e5 / 12 + 30 * turning, 150 * turning)]
    )


@given(LOADS)
def test_the_search_and_the_report_agree_on_the_worst_bolt(load):
    cut = np.array([load]) * (1e3, 1e2, 1e3, 1e6, 1e6, 1e5)
    reported = max(force.shear for force in design_forces(SEAM.group(cut)))
    assert reported == approx(max(shear for shear, _load in SEAM.worst(cut)), abs=1e-6)


@given(st.lists(st.tuples(st.integers(-1100, 1000), st.integers(1, 400)), max_size=5))
def test_no_cover_lies_on_an_obstacle_or_on_another(obstacles):
    blocked = [(start, start + width) for start, width in obstacles]
    halves = [(cover.y, PATTERN.width(cover.columns) / 2 - 0.5) for cover in covers(PATTERN, (-900, 900), blocked)]
    spans = [(y - half, y + half) for y, half in halves]
    assert all(low >= -900 and high <= 900 for low, high in spans)
    assert all(first[1] <= second[0] for first, second in pairwise(spans))
    assert not any(low < end and start < high for low, high in spans for start, end in blocked)


@given(st.lists(st.integers(1, 999), unique=True, max_size=6).map(sorted), st.integers(150, 1100))
def test_no_fewer_seams_would_keep_to_the_limit(before, limit):
    seams = [Seam(BOX, 300.0 * number, PATTERN, (), 2) for number in range(len(before))]

    def heaviest(masses):
        return max(np.diff([0, *masses, 1000]))

    chosen = [before[seams.index(seam)] for seam in fewest_seams(seams, before, 1000, limit)]
    every = [masses for count in range(len(before) + 1) for masses in combinations(before, count)]
    if enough := [masses for masses in every if heaviest(masses) <= limit]:
        assert (len(chosen), heaviest(chosen)) == min((len(masses), heaviest(masses)) for masses in enough)
    else:
        assert heaviest(chosen) <= min(map(heaviest, every)) / 0.95


def test_a_flange_shares_its_pull_among_bolts_that_bend_its_rim():
    flange = fewest_bolts(round_tube(355.6, 8), screw(20, ""), GRADES["10.9"], 3.1e6)
    assert (flange.count, flange.circle) == (20, 425)  # 1.1 × 3100 kN over 176.4 kN is 19.3
    moment, modulus = 1.1 * 3.1e6 * (425 - 355.6) / 2, math.pi * 425 * 40**2 / 6
    assert Flange(flange.tube, flange.size, 20, 40).stress(3.1e6) == approx(moment / modulus)


def test_a_rail_turns_on_its_saddles_like_a_beam_with_end_moments_and_stretches_their_screws():
    saddle = Saddle(section_named("SHS 250x8"), screw(20, ""))
    stiffness = 210e3 * saddle.rail.inertia_y
    assert saddle.turn((0, 1e8), 1500) == approx(1e8 * 1500 / (3 * stiffness))
    assert saddle.turn((1e8, 1e8), 1500) == approx(1e8 * 1500 / (2 * stiffness))
    assert {x for x, _y in saddle.places} == {0}
    assert saddle.prying(0.01) == approx(210e3 * 245 * (0.01 * 30 / 2) / (38 + 26), rel=0.01)


def test_a_plate_of_s355_tears_between_its_holes_before_it_yields():
    assert net_strength(BOX) == approx(0.72 * 470)
    assert net_strength(Box(PLAN, 10, structural_material("S235"))) == 235


@given(LOADS)
def test_a_seam_is_as_strong_from_either_side(load):
    cut = np.array([load]) * (1e3, 1e2, 1e3, 1e6, 1e6, 1e5)
    lopsided = Seam(BOX, 0.0, PATTERN, (Cover(-700, 3), Cover(300, 5)), 6)
    assert lopsided.worst(cut * (1, -1, -1, -1, 1, 1))[0][0] == approx(lopsided.worst(cut)[0][0])


@pytest.mark.parametrize("family", [Family.ROUND, Family.SQUARE])
def test_the_layout_leaves_room_for_any_flange_and_any_saddle(family):
    for tube in catalogue(family):
        for size in screws():
            assert Flange(tube, size, 8).outside / 2 <= greatest_radius(tube)
            if ENGAGED * size.diameter <= (saddle := Saddle(tube, size)).pad:
                assert saddle.outline[1] / 2 <= tube.depth / 2 + overhang(tube)
