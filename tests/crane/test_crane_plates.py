"""Lugs, boxes and the slewing ring against beam theory and a sum over the balls."""

import math

import numpy as np
from pytest import approx

from cadplugin.calc.bolts import BoltLoad
from cadplugin.calc.crane.plates import Actions, Box, Lug, Pedestal, Plan, carried_in
from cadplugin.calc.crane.ring import HARD_SPOTS, Raceway, RingLoad
from cadplugin.calc.crane.tips import Tip
from cadplugin.calc.frames.sections import i_beam
from cadplugin.calc.materials import structural_material
from cadplugin.parts.crane.plates import box_shape

BOX = Box(Plan((0, 2000), (-150, 150), 300, (0, 2000), (-150, 150)), 10, structural_material("S355"))


def test_a_lug_with_parallel_sides_is_a_cantilever():
    lug = Lug(40, 50, 20, 120, 50, 50)
    assert lug.stress(np.array([[0, 1e5, 0.0]])) == approx(1e5 / (100 * 20))
    assert lug.stress(np.array([[0, 0, 1e3]])) == approx(1e3 * 120 / (100 * 20**2 / 6))
    assert lug.stress(np.array([[1e4, 0, 0.0]])) == approx(math.hypot(1e4 * 120 / (20 * 100**2 / 6), math.sqrt(3) * 5))


def test_a_lug_on_a_side_hands_its_moment_to_top_and_floor_as_a_couple():
    lug, depth = Lug(40, 50, 20, 300, 50, 50), 200
    couple = 1e5 * 300 / depth
    assert lug.flow(np.array([[1e5, 0, 0.0]]), depth, through=False) == approx(math.sqrt(3) * couple / (2 * 100))
    assert lug.flow(np.array([[0, 1e5, 0.0]]), depth, through=False) == approx(math.sqrt(3) * 1e5 / (2 * 100))
    assert lug.flow(np.array([[1e5, 0, 0.0]]), depth, through=True) == approx(math.sqrt(3) * (1e5 + couple) / 200)


def test_a_pedestal_hangs_on_the_web_that_its_walls_cross():
    def flow(force, moment):
        return Pedestal((600, 400), 300, 20, (), BoltLoad(force, moment)).flow(200) / (1.5 * math.sqrt(3))

    assert flow((0, 0, 1e5), (8e3, 0, 0)) == approx((1e5 / 2 + 8e6 / 400) / 190)
    assert flow((0, 0, 0), (0, 24e3, 0)) == approx(24e6 / 200 / (2 * 600))


def test_the_stiffeners_of_a_tip_take_the_moment_of_its_tongue_and_the_web_the_foot():
    tip = Tip(i_beam(400, 300, 12, 20), Lug(60, 75, 50, 80, 100, 100), Lug(60, 75, 40, 180, 150, 250), 15)
    assert (tip.stiffeners, tip.end) == ((-150, 250), 270)
    assert tip.under_top(np.array([[4e5, 0, -3e5]])) == approx(1.15 * (1.5e5 + 4e5 * 200 / 400) / (15 * 120))
    bearing, shear = 9e5 / (15 * 300), 9e5 / (15 * 380)
    assert tip.over_foot(np.array([[0, 0, 9e5]])) == approx(1.15 * math.sqrt(bearing**2 + 3 * shear**2))


def test_a_box_is_rated_a_little_above_the_stress_of_its_tube():
    tip = Actions(np.array([[2000.0, 0, -150]]), np.array([[[0, 0, -1e5]]]), np.zeros((1, 1, 3)))
    exact = 1e5 * 2000 * 150 / ((300**4 - 280**4) / 12)
    assert exact < BOX.stress(carried_in(BOX.plan, tip, (0.0, 0.0))) < 1.35 * exact
    assert box_shape(BOX).mesh().volume == approx(BOX.volume, rel=1e-3)


def test_webs_that_stand_close_share_their_flange():
    def stress(*webs):
        box = Box(Plan((0, 2000), (-1000, 1000), 300, (0, 2000), webs), 10, BOX.material)
        bent = Actions(np.array([[2000.0, 0, -150]]), np.zeros((1, 1, 3)), np.array([[[0, 1e8, 0]]]))
        return box.stress(carried_in(box.plan, bent, (0.0, 0.0)))

    assert stress(-1000, -900, 900, 1000) == approx(1e8 / 290 / (10 * (10 + 95 + 300 + 95)))


def test_the_greatest_ball_load_covers_that_of_rigid_rings():
    """Each ball takes the cosine of its place to the power 1.5, on one pair of its contacts or the other."""
    raceway = Raceway(2000, 30)
    places = np.arange(raceway.balls) * math.tau / raceway.balls
    per_newton = (np.abs(np.cos(places)) ** 2.5).sum() * math.sin(math.pi / 4)  # N·m, at a radius of 1 m
    assert raceway.ball_load(RingLoad(0, 0, 1e6, 0)) == approx(HARD_SPOTS * 1e6 / per_newton, rel=0.01)
