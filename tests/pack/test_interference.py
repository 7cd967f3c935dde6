"""The whole-assembly check, on bodies whose overlaps and gaps are known."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cadplugin import design
from cadplugin.assemblies.assembly import Assembly, Instance
from cadplugin.calc.materials import SHAFT_STEEL
from cadplugin.exports import interference
from cadplugin.exports.interference import inspect
from cadplugin.parts.part import Part
from cadplugin.parts.shapes import Frame, box, cylinder
from support.packs import ReadPack, assert_holds_together
from support.stand import Stand


def part(name, shape):
    return Part(name=name, title=name, shape=shape, material=SHAFT_STEEL)


def assembly(*placed):
    return Assembly(tuple(Instance(f"body_{n}", each, frame) for n, (each, frame) in enumerate(placed)))


CUBE = part("cube", box((0, 0, 0), (10, 10, 10)))
BUSH = part("bush", cylinder(60, 0, 20).minus(cylinder(40, -1, 21)))
GRAIN = part("grain", box((0, 0, 0), (2, 2, 2)))
SKEW = Frame.turn(0.6, (1, 1, 0))


@pytest.mark.parametrize("depth", [0.05, 0.4])
def test_an_overlap_is_found_with_its_depth(depth):
    (overlap,) = inspect(assembly((CUBE, SKEW), (CUBE, SKEW @ Frame.at(10 - depth)))).overlaps
    assert overlap.depth == pytest.approx(depth / (1 + depth / 5))  # twice the volume of a slab over its surface


def test_a_body_wholly_inside_another_or_placed_twice_overlaps():
    grain = part("grain", box((4, 4, 4), (5, 5, 5)))
    assert len(inspect(assembly((CUBE, Frame()), (grain, Frame()))).overlaps) == 1
    assert len(inspect(assembly((CUBE, Frame()), (CUBE, Frame()))).overlaps) == 1


def test_the_facets_of_an_exact_fit_are_no_overlap_but_a_tenth_too_much_is():
    assert_holds_together(assembly((BUSH, Frame()), (part("shaft", cylinder(40, 0, 20)), Frame.turn(0.03))))
    assert inspect(assembly((BUSH, Frame()), (part("shaft", cylinder(40.2, 0, 20)), Frame()))).overlaps


@pytest.mark.parametrize(("gap", "floating"), [(0, ()), (0.9, ()), (1.1, ("body_1",)), (15, ("body_1",))])
def test_a_body_floats_beyond_a_millimetre_even_inside_anothers_box(gap, floating):
    shaft = part("shaft", cylinder(40 - 2 * gap, 0, 20))
    assert inspect(assembly((BUSH, SKEW), (shaft, SKEW))).floating == floating


@given(st.tuples(*[st.floats(-34, 34)] * 2, st.floats(-4, 24)), st.floats(0, 3))
def test_a_small_body_is_found_in_or_near_a_large_one_as_their_intersection_says(place, angle):
    frame = Frame.at(*place) @ Frame.turn(angle, (1, 2, 3))
    large, small = BUSH.shape.manifold(), GRAIN.shape.moved(frame).manifold()
    findings, common, gap = (
        inspect(assembly((GRAIN, SKEW @ frame), (BUSH, SKEW))),
        (large ^ small).volume(),
        large.min_gap(small, 2),
    )
    assert bool(findings.overlaps) == (common > 0) or 0 < common < 0.5
    assert bool(findings.floating) == (gap > 1) or abs(gap - 1) < 0.01


def test_bodies_that_touch_only_each_other_float_together():
    cubes = [(CUBE, Frame.at(x)) for x in (100, 110, 0, 10, 20)]
    assert inspect(assembly(*cubes)).floating == ("body_0", "body_1")


def test_a_thousand_bodies_need_only_as_many_booleans_as_there_are_different_pairs(monkeypatch):
    depth, calls = interference._Pair._depth, []
    monkeypatch.setattr(interference._Pair, "_depth", lambda pair, **how: calls.append(1) or depth(pair, **how))
    chain = [(BUSH, SKEW @ Frame.at(z=20 * n) @ Frame.turn(n % 2 * math.pi)) for n in range(1000)]
    findings = inspect(assembly(*chain, (CUBE, SKEW @ Frame.at(22, 0, 10_005))))
    assert [(overlap.first, overlap.second) for overlap in findings.overlaps] == [("body_500", "body_1000")]
    assert findings.floating == ()
    assert len(calls) < 10


def test_a_pack_of_print_files_alone_says_that_it_skips_the_check(tmp_path):
    design(Stand, lift=-1).export(tmp_path, "stl,3mf")
    assert "Overlapping and floating bodies" in ReadPack(tmp_path).manifest["not_checked"][-1]
    design(Stand, lift=-1).export(tmp_path, "stl,glb")
    statuses = {check["id"]: check["status"] for check in ReadPack(tmp_path).manifest["checks"]}
    assert statuses == {"pin.shear": "pass", "assembly.overlaps": "fail", "assembly.floating": "pass"}
