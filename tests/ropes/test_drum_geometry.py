"""The groove as measured on an exported solid, the rope that lies in it, and the drum inside a machine."""

import math

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

import cadplugin
from cadplugin.assemblies.assembly import Assembly
from cadplugin.assemblies.drums.calculation import size_drum
from cadplugin.assemblies.drums.inputs import DrumDuty, DrumInputs
from cadplugin.assemblies.drums.placing import place_drum
from cadplugin.assemblies.ropes.rope import LoadedRope
from cadplugin.calc.results import Check, Source, Step
from cadplugin.calc.ropes.groove import Grooving, Track
from cadplugin.calc.ropes.rope import rope_classes
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.ropes.barrel import GroovedBarrel
from cadplugin.parts.ropes.body import RopeBody
from cadplugin.parts.ropes.path import Coil, Straight, rounded
from cadplugin.parts.shapes import Frame
from support.calculations import assert_sound, failing
from support.drawings import assert_drawable
from support.packs import assert_closed, assert_holds_together

SMALL = {"rope_diameter": 10, "rope_length": "2 m", "pitch_diameter": 200, "layers": 1}
GROOVE = {"pitch": 12, "radius": 5.4, "depth": 4}


class Probe:
    """Measures a solid's outside with rays towards its axis."""

    def __init__(self, solid):
        self.rays = IntCurvesFace_ShapeIntersector()
        self.rays.Load(solid.wrapped, 1e-7)

    def radius(self, angle, z):
        x, y = math.cos(angle), math.sin(angle)
        self.rays.Perform(gp_Lin(gp_Pnt(200 * x, 200 * y, z), gp_Dir(-x, -y, 0)), 0, 150)
        return 200 - min(self.rays.WParameter(hit) for hit in range(1, self.rays.NbPnt() + 1))

    def groove(self, angle, near):
        """The centre (radius, height) and the radius of the circle that fits the groove nearest to this height."""
        bottom = min(np.linspace(near - 6, near + 6, 9), key=lambda z: self.radius(angle, z))
        points = np.array([(self.radius(angle, z), z) for z in bottom + np.linspace(-3.5, 3.5, 7)])
        (r, z, rest), *_ = np.linalg.lstsq(np.column_stack([2 * points, np.ones(7)]), (points**2).sum(axis=1))
        radius = math.sqrt(rest + r * r + z * z)
        assert np.hypot(*(points - (r, z)).T) == pytest.approx(radius, abs=1e-4)
        return r, z, radius


def exported(folder, **inputs):
    design = cadplugin.design("drum", **SMALL, **inputs)
    design.export(folder, "step")
    (solid,) = cq.importers.importStep(str(folder / "step" / "drum.step")).solids().vals()
    assert solid.isValid()
    return solid, design.parts["drum"].frames["middle"].origin[2]


@pytest.mark.parametrize(("hand", "senses"), [("right", {0: 1}), ("left", {0: -1}), ("both", {-55: 1, 55: -1})])
def test_radius_depth_pitch_and_hand_of_a_helical_groove(tmp_path, hand, senses):
    solid, middle = exported(tmp_path, groove=GROOVE | {"hand": hand})
    probe = Probe(solid)
    for offset, sense in senses.items():
        centre, z, radius = probe.groove(1.0, middle + offset)
        assert (radius, centre - radius) == pytest.approx((5.4, 95), abs=1e-3)
        assert probe.radius(1.0, z + 6) - (centre - radius) == pytest.approx(4, abs=1e-3)
        assert probe.groove(1.0, z + 12)[1] - z == pytest.approx(12, abs=1e-3)
        assert probe.groove(1.0 + math.pi / 2, z)[1] - z == pytest.approx(sense * 3, abs=1e-3)  # anticlockwise rises


def test_a_parallel_groove_crosses_over_twice_in_a_turn(tmp_path):
    solid, middle = exported(tmp_path, groove=GROOVE | {"form": "parallel"})
    probe, heights = Probe(solid), [middle]
    for degrees in range(5, 366, 10):
        centre, z, radius = probe.groove(math.radians(degrees), heights[-1])
        assert (radius, centre - radius) == pytest.approx((5.4, 95), abs=1e-3)
        heights.append(z)
    steps = np.diff(heights[1:])
    crossing = np.abs(steps) > 1e-3
    assert np.count_nonzero(np.diff(crossing.astype(int)) == 1) == 2
    assert np.count_nonzero(crossing) <= 10
    assert (steps[:18].sum(), steps[18:].sum()) == pytest.approx((6, 6), abs=1e-3)


@pytest.mark.parametrize("form", ["plain", "helical", "parallel"])
def test_the_rope_touches_the_drum_and_does_not_overlap_it(form):
    design = cadplugin.design("drum", **SMALL, groove_form=form, dead_turns=2)
    drum, rope = design.parts["drum"], design.parts["rope"].shape
    placed = rope.moved(drum.frames["winding"])
    common = drum.shape.manifold(0.01) ^ placed.manifold(0.01)
    assert common.volume() <= 0.01 * common.surface_area() / 2  # thinner than the meshes are exact
    fatter = RopeBody(10.2, rope.pieces).moved(drum.frames["winding"]).manifold(0.01) ^ drum.shape.manifold(0.01)
    assert fatter.volume() > 0.1 * 0.5 * 2 * math.pi * 200
    assert rope.solid().isValid()
    shell = drum.shape.solid().Shells()[0]
    for piece in rope.pieces[-5:]:
        if piece.points(np.zeros(1))[0, 2] > 0:  # on the barrel: its centre is one radius from the exact surface
            centre = drum.frames["winding"].points(piece.points(np.array([0.6]))[0])
            gap = BRepExtrema_DistShapeShape(cq.Vertex.makeVertex(*centre).wrapped, shell.wrapped).Value()
            assert gap >= 5 - 1e-3
    assert gap == pytest.approx(5, abs=1e-3)


@pytest.mark.parametrize(
    ("form", "hand", "turns"), [("helical", "left", 1), ("parallel", "right", 2), ("helical", "both", 2)]
)
def test_a_barrel_has_the_volume_of_pappus_and_a_mesh_within_its_tolerance(form, hand, turns):
    track, ropes = Track(Grooving(form), 18, 8.5, 6), 2 if hand == "both" else 1
    barrel = GroovedBarrel(200, 160, ropes * track.length(turns), track, turns, 9, hand)
    tube = math.pi / 4 * (200**2 - 160**2) * barrel.length
    assert tube - barrel.solid().Volume(1e-7) == pytest.approx(ropes * track.volume(188, turns), rel=1e-3)
    mesh = barrel.mesh(0.1)
    assert_closed(mesh)
    assert trimesh.Trimesh(mesh.vertices, mesh.faces).area_faces.min() > 1e-4
    shell, corners = barrel.solid().Shells()[0], mesh.vertices[mesh.faces[:: len(mesh.faces) // 25]]
    for point in (corners[:, 0] + corners[:, 2]) / 2:
        assert BRepExtrema_DistShapeShape(cq.Vertex.makeVertex(*point).wrapped, shell.wrapped).Value() <= 0.1


def test_faces_and_triangles_grow_in_step_with_the_turns():
    track = Track(Grooving.HELICAL, 18, 8.5, 6)
    barrels = [GroovedBarrel(400, 360, track.length(turns), track, turns, 9) for turns in (2, 4, 6)]
    for counts in ([len(b.solid().Faces()) for b in barrels], [len(b.mesh(0.1).faces) for b in barrels]):
        assert counts[2] - counts[1] == counts[1] - counts[0]


@pytest.mark.parametrize(
    ("pieces", "length"),
    [
        ([Coil(100, 1, -3 * math.tau, rise=90)], math.hypot(600 * math.pi, 90)),
        (rounded([(0, 0, 0), (100, 0, 0), (100, 100, 0), (100, 100, 100)], 30), 180 + 30 * math.pi),
    ],
)
def test_a_rope_body_is_as_long_as_its_path(pieces, length):
    body = RopeBody(10, pieces)
    assert body.length == pytest.approx(length, rel=1e-6)
    assert body.solid().isValid()
    assert body.solid().Volume(1e-7) == pytest.approx(25 * math.pi * length, rel=1e-4)
    assert_closed(body.mesh(0.02))
    assert body.mesh(0.02).volume == pytest.approx(25 * math.pi * length, rel=0.005)


@pytest.mark.parametrize("start", [(100, 0, 0), (100, 1, 0)])
def test_a_rope_with_a_corner_or_a_gap_is_refused(start):
    with pytest.raises(ValueError, match="gap or a sharp corner"):
        RopeBody(10, [Straight((0, 0, 0), (100, 0, 0)), Straight(start, (100, 100, 0))]).mesh()


def test_a_machine_embeds_a_wound_drum_under_its_own_names():
    rope = LoadedRope(rope_classes()["6x36-IWRC"].rope(10, 1960), 31_300)
    ratio = (23, Source("The rope's maker"))
    duty = DrumDuty(
        rope=rope, length=14_000, ratio=ratio, speed=11.5, peak_torque=7800, sheave_distance=4000, least_bore=90
    )
    sheet = Worksheet(_("Rope drum"), "winch.drum")
    sized = size_drum(DrumInputs(layers=2), duty, sheet)
    assert_sound(sheet.finish())
    assert not failing(sheet.finish().all(Check))
    assert "winch.drum.sheave.distance" not in {step.name for step in sheet.finish().all(Step) if step.chosen}
    assert (sized.torque, sized.drum.shell.torque, sized.drum.hub.bore) == (pytest.approx(31.3 * 125), 7800, 90)
    placed = place_drum(sized, Frame.along((0, 50, 300), (0, 1, 0)), "winch_", wound_layers=2)
    assert all(instance.name.startswith("winch_") for instance in placed.instances)
    assert_holds_together(Assembly(placed.instances))
    assert all(instance.part.shape.solid().isValid() for instance in placed.instances[:3])


@pytest.mark.parametrize("inputs", [{"groove_hand": "both"}, {"groove_form": "parallel", "hub_keys": 2}])
def test_the_drawings_are_true_of_the_solid(inputs):
    assert_drawable(cadplugin.design("drum", **SMALL, **inputs))


def test_the_workplane_method_places_a_drum_at_each_point():
    solids = cq.Workplane("YZ").pushPoints([(0, 0), (400, 0)]).drum(**SMALL, flange_diameter=260).solids().vals()
    boxes = sorted((solid.BoundingBox() for solid in solids), key=lambda box: box.ymin)
    assert [(box.xmin, box.ymin) for box in boxes] == [pytest.approx(at, abs=0.01) for at in ((0, -130), (0, 270))]
    with pytest.warns(UserWarning, match="wall.hoop_stress"):
        cq.Workplane().drum(**SMALL, wall_thickness=2)
