"""The whole crane as one frame, in one pose. Boxes are rigid, and the luffing tackle and the guys are stays."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from cadplugin.assemblies.crane.layout import LEGS, Layout
from cadplugin.assemblies.crane.seats import Body, at
from cadplugin.assemblies.crane.tackles import LUFFING_FALLS
from cadplugin.assemblies.lattice.draft import Draft
from cadplugin.calc.crane.flanges import usual_mass
from cadplugin.calc.crane.plates import Actions
from cadplugin.calc.frames import Analysis, Release, Structure
from cadplugin.calc.frames.members import design_forces
from cadplugin.calc.frames.model import Floats
from cadplugin.calc.lattice.model import Placed
from cadplugin.calc.materials import Material
from cadplugin.calc.ropes.rope import Rope
from cadplugin.parts.shapes import Frame, Vector
from cadplugin.parts.shapes.frame import X, Z

ROOF_STIFFNESS = 20e3  # N/mm of each foot along the roof
_ROPE_MODULUS = 50e3  # MPa, on the square of a rope's diameter
_LEG_PIECES = 6  # at least, of a tapered leg
_FOOT = 1.0  # that of a foot's plate, fork and pin, over the cube of its cap's side
_BALLS = Release.BALL, Release.BALL


@dataclass(eq=False)
class Rigid:
    """A rigid part, as links from its `root` to whatever it holds. Points are in its own `frame`."""

    structure: Structure
    frame: Frame
    root: int
    links: dict[str, int] = field(default_factory=dict)

    def hold(self, name: str, node: int) -> int:
        self.links[name] = self.structure.link(self.root, node)
        return node

    def add(self, name: str, point: Vector, mass: float = 0.0) -> int:
        node = self.hold(name, self.structure.node(self.frame.point(point)))
        self.structure.mass(node, mass)
        return node

    def __getitem__(self, name: str) -> int:
        return self.structure.members[self.links[name]].end

    def actions(self, analysis: Analysis) -> Actions:
        """The design loads on it, in its own frame."""
        links = np.array(list(self.links.values()))
        ends = np.array([design_forces(response, links)[:, :, -1].T for response in analysis.responses])
        axes = analysis.geometry.axes[links] @ self.frame.matrix[:3, :3]
        points = self.frame.inverse().points(analysis.geometry.points[analysis.geometry.ends[links, 1]])
        return Actions(points, *(np.einsum("rmi,mij->rmj", ends[..., k : k + 3], axes) for k in (0, 3)))


@dataclass(frozen=True)
class Leg:
    """One of four, by its members: the carrier's `stub`, those that start at its bolted `joints`, and its `foot`.

    `roof` is the node under that.
    """

    kind: str
    frame: Frame
    tip: Rigid
    stub: int
    joints: Sequence[int]
    foot: int
    roof: int


class Skeleton:
    """`fixed` and `slewing` number the members. `masses` are those of the boxes with all that the frame leaves out."""

    def __init__(
        self,
        layout: Layout,
        drafts: Mapping[str, Draft],
        material: Material,
        masses: Mapping[str, float],
        guy: Rope,
        angle: float,
        slew: float,
    ) -> None:
        self.layout, self.angle, self.slew, self.turn = layout, angle, slew, Frame.turn(slew)
        self.structure, self._masses = Structure(material), masses
        self.posed = partial(Skeleton, layout, drafts, material, masses, guy)  # at another angle and slew
        self.bodies: dict[str, Rigid] = {}
        carrier = self._body("carrier", layout.carrier, Frame())
        self.legs = [self._leg(kind, way * bearing) for kind, bearing in LEGS.items() for way in (1, -1)]
        apex = self.structure.node((0.0, 0.0, layout.apex))
        flanges = 2 * (layout.stiff_leg_modules - 1) * usual_mass(layout.sections["stiff_leg"])
        added = 1000 * flanges / abs(layout.stiff_leg[1] - layout.stiff_leg[0])
        self.stiff_legs = [
            self.structure.member(leg.tip["stiff_leg"], apex, "stiff_leg", releases=_BALLS, added_mass=added)
            for leg in self.legs
            if leg.kind == "rear_leg"
        ]
        self.fixed = range(len(self.structure.members))
        self.boom = drafts["boom"].place(self.structure, layout.sections, self.turn @ layout.boom_frame(angle))
        self.mast = drafts["mast"].place(self.structure, layout.sections, self.turn @ layout.mast_frame)
        self._join(apex)
        self.rails, self.guys = self._grillage(guy)
        self.slewing = range(len(self.fixed), len(self.structure.members))
        ring = self.structure.node((0.0, 0.0, layout.deck_top - layout.deck_depth - layout.slewing.ring.height / 2))
        self.structure.link(ring, self.bodies["deck"].root)
        self.ring = self.structure.link(carrier.root, ring)

    def _body(self, name: str, body: Body, frame: Frame) -> Rigid:
        frame = frame @ body.frame
        rigid = Rigid(self.structure, frame, self.structure.node(frame.point((*body.root, -body.plan.depth / 2))))
        rigid.add("weight", (*body.plan.middle[:2], 0.0), self._masses[name])
        for seat, place in body.seats.items():
            rigid.add(seat, place.point)
        self.bodies[name] = rigid
        return rigid

    def _leg(self, kind: str, bearing: float) -> Leg:
        structure, layout, frame = self.structure, self.layout, Frame.turn(bearing)
        section, top, spread = layout.sections[kind], layout.base_top, layout.spread(kind)
        side, root, tip = (
            structure.node(frame.point((x, 0.0, top - depth / 2)))
            for x, depth in (
                (layout.carrier.plan.x[1], section.depth),
                (layout.leg_root, section.depth),
                (spread, section.at(1).depth),
            )
        )
        self.bodies["carrier"].hold(f"leg_{bearing:.1f}", side)
        lengths = (spread - layout.carrier.plan.x[1],) * 3  # the foot holds the tip sideways and against twisting
        stub = structure.member(side, root, kind, buckling_lengths=lengths)
        structure.members[stub] = structure.members[stub]._replace(taper=(0.0, 0.0))
        modules = layout.leg_modules(kind)
        step = math.ceil(_LEG_PIECES / modules)
        joints = structure.tapered_member(root, tip, kind, buckling_lengths=lengths, pieces=step * modules)[::step]
        for member in joints:
            structure.mass(structure.members[member].start, layout.end_plate_mass(kind))
        end = Rigid(structure, frame, tip)
        for name, seat in layout.leg_seats(kind).items():
            end.add(name, seat.point)
        roof, height = structure.node(frame.point((spread, 0.0, 0.0))), structure.points[end["foot"]][2]
        foot = structure.member(
            roof, end["foot"], "foot", up=frame.direction(X), releases=(Release.NONE, Release.X | Release.Y),
            buckling_lengths=(2 * height,) * 3,
        )  # fmt: skip
        structure.mass(roof, _FOOT * layout.joints["foot"].side ** 3 * structure.material.density * 1e-9)
        structure.support(roof, "z rx ry rz")
        for freedom in "xy":
            structure.spring(roof, freedom, ROOF_STIFFNESS)
        return Leg(kind, frame, end, stub, joints, foot, roof)

    def _join(self, apex: int) -> None:
        """The deck and both heads share the nodes of the lattices' pins."""
        layout, structure = self.layout, self.structure
        deck = self._body("deck", layout.deck, self.turn)
        deck.add("drive", (-layout.slewing.ring.mesh.centre_distance, 0.0, 500.0), layout.slewing.drive_mass)
        head = self._body("mast_top", layout.mast_top, self.turn)
        tip = self._body("boom_top", layout.boom_top, self.turn @ layout.boom_frame(self.angle))
        length = 2 * (layout.apex - structure.points[head.root][2])
        self.post = structure.member(head.root, apex, "post", buckling_lengths=(length, length, length))
        rope = layout.luffing.winch.rope.rope
        stiffness, mass = (LUFFING_FALLS * each for each in (_ROPE_MODULUS * rope.diameter**2, rope.mass_per_length))
        self.tackle = structure.stay(head["block"], tip["pendant"], stiffness, mass)
        structure.mass(head["block"], layout.luffing.fixed.mass)
        structure.mass(tip["pendant"], layout.luffing.moving.mass)

    def _grillage(self, guy: Rope) -> tuple[list[list[int]], list[int]]:
        """The members of both rails that lead to each bed, and the guys."""
        layout, structure = self.layout, self.structure
        beds = {name: self._body(name, body, self.turn) for name, body in layout.beds.items()}
        for name, winch in layout.winches.items():
            for label, (z, mass) in zip(("drum", "unit", "motor"), winch.masses, strict=True):
                beds[name].add(label, layout.winch_frame(name).point((0.0, 0.0, z)), mass)
        beds["tray"].add("blocks", (0.0, 0.0, layout.blocks[2] / 2 + 1), layout.counterweight)
        stations = [body.frame.origin[0] for body in layout.beds.values()]
        stations[-1] = layout.beds["tray"].point("guy_0")[0]
        length, rails, guys = layout.rail_start - stations[-1], [list[int]() for _bed in beds], []
        for side in (0, 1):
            _x, y, z = layout.deck.point(f"rail_{side}")
            last = self.bodies["deck"][f"rail_{side}"]
            for index, (bed, x) in enumerate(zip(beds.values(), stations, strict=True)):
                node = bed.hold(f"rail_{side}", structure.node(self.turn.point((x, y, z))))
                releases = (Release.NONE if index else Release.BALL), Release.NONE
                member = structure.member(last, node, "rail", up=Z, releases=releases, buckling_lengths=(length,) * 3)
                rails[index].append(member)
                last = node
            ends = beds["tray"][f"guy_{side}"], self.bodies["mast_top"][f"guy_{side}"]
            guys.append(structure.stay(*ends, _ROPE_MODULUS * guy.diameter**2, guy.mass_per_length))
        return rails, guys

    def world(self, vector: complex, sideways: float = 0.0) -> Vector:
        """A direction in the plane of the boom, in the frame's axes."""
        return self.turn.direction(at(vector, sideways))

    def pins(self, group: str) -> Placed:
        """The pinned ends of stiff legs, rails or feet, in the form that sizes a splice."""
        ends = {
            "stiff_leg": [(member, end) for member in self.stiff_legs for end in (0, -1)],
            "rail": [(member, 0) for member in self.rails[0]],
            "foot": [(leg.foot, -1) for leg in self.legs],
        }
        return Placed(self.layout.boom, pin_ends=ends[group])


def joined(actions: Sequence[Actions]) -> Actions:
    """Those on one body in several poses."""
    return Actions(actions[0].points, *(np.concatenate([each[k] for each in actions]) for k in (1, 2)))


def end_forces(analyses: Sequence[Analysis], members: Sequence[int], end: int) -> Floats:
    """Rows of N, V_y, V_z, T, M_y and M_z, factored and in N·mm, at the start (0) or end (-1) of members."""
    responses = (response for analysis in analyses for response in analysis.responses)
    return np.concatenate([design_forces(response, np.array(members))[:, :, end].T for response in responses])
