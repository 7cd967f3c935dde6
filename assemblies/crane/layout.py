"""Where everything is. The frame that is analysed and the parts that are modelled both follow from this.

The origin is on the slewing axis at the roof. What slews is described at zero slew, with the boom towards +X.
"""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from cadplugin.assemblies.crane.seats import (
    ACROSS,
    AHEAD,
    BEHIND,
    DOWN,
    UP,
    Body,
    Seat,
    at,
    block_lug,
    eye_lug,
    flat,
    fork,
    sheave_seat,
    swinging,
    tongue,
)
from cadplugin.assemblies.crane.slewing import Slewing, unit_flange
from cadplugin.assemblies.crane.tackles import Hoist, Luffing
from cadplugin.assemblies.crane.winch import Winch
from cadplugin.assemblies.lattice.draft import Transport
from cadplugin.calc.crane import flanges, saddles
from cadplugin.calc.crane.plates import Plan
from cadplugin.calc.crane.ring import STEP
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.lattice.layout import Lattice
from cadplugin.calc.lattice.splice import Splice
from cadplugin.calc.numerics import root, round_up
from cadplugin.calc.pins import Eye
from cadplugin.parts.crane.counterweight import CONCRETE, block_area
from cadplugin.parts.shapes import Frame, Vector
from cadplugin.parts.shapes.frame import X, Z

CLEARANCE = 50.0  # between what slews and the stiff legs
SEAT = 50.0  # the height of the machined seats of the ring
PAD = 30.0  # the thickness of the seat of the slewing gear unit
BUSH = 10.0  # the wall of the swivel's bush
STEEL = 7.85e-6  # kg/mm³
MARGIN = 1.03  # on the mass of a piece for transport, for its welds
_END_PLATES = 1.7  # the volume of a leg's end plates and bolts, over its area times its depth
_WIDEST = 30e3  # spread of the rear feet
_DIP = 0.12  # by which a rope is steeper before its front sheave on the mast than after it, to stay in its groove
_SHORTEST_MODULE = 1200.0  # of a leg or a stiff leg
LEGS = {"front_leg": math.pi / 4, "rear_leg": 3 * math.pi / 4}  # the bearings of the left ones


def end_volume(splice: Splice) -> float:
    """Of a cap with a fork."""
    return splice.side**2 * splice.cap + 2 * splice.lug_area * splice.cheek


def _webs(*offsets: float) -> tuple[float, ...]:
    """In the middle and at these distances to both sides, but for any that would stand too near an earlier one."""
    kept = [each for index, each in enumerate(offsets) if all(abs(each - other) > 60 for other in offsets[:index])]
    return tuple(sorted((0.0, *kept, *(-each for each in kept))))


@dataclass(frozen=True, eq=False)
class Layout:
    """`joints` are the pinned ones of stiff legs, rails and feet. `spreads` are the feet's radii, where pinned."""

    load: float
    reach: float
    boom: Lattice
    mast: Lattice
    sections: Mapping[str, Section]
    joints: Mapping[str, Splice]
    hoist: Hoist
    luffing: Luffing
    slewing: Slewing
    guy_eye: Eye
    counterweight: float
    spreads: Mapping[str, float | None]
    transport: Transport

    @property
    def winches(self) -> dict[str, Winch]:
        return {"hoist": self.hoist.winch, "luffing": self.luffing.winch}

    @cached_property
    def foot_height(self) -> float:
        """Of the shortest foot's pin."""
        return self.joints["foot"].setback + 200

    @cached_property
    def carrier(self) -> Body:
        """Its sides face the legs."""
        half = round_up(self.slewing.ring.raceway.outside / 2 + 10, 10)
        depth = round_up(max(self.sections[leg].depth for leg in LEGS) + 20, 10)
        tips = max(self.sections[leg].at(1).depth for leg in LEGS)
        top = round_up(max(depth + 150, self.foot_height + self.joints["foot"].reach + tips), 10)
        lines = -half, 0.0, half
        return Body(Frame.at(z=top) @ Frame.turn(math.pi / 4), Plan((-half, half), (-half, half), depth, lines, lines))

    @property
    def base_top(self) -> float:
        return self.carrier.frame.origin[2]

    @property
    def leg_root(self) -> float:
        """The radius of the joint between the end plates, which the pinion passes."""
        return round_up(self.slewing.ring.sweep + 160, 10)

    def bolt_circle(self, box: str) -> float:
        """Of the slewing ring's screws in the carrier or the deck."""
        return self.slewing.ring.raceway.bolt_circles[box == "carrier"]

    def spread(self, leg: str) -> float:
        """From the axis to a foot."""
        if leg == "front_leg":
            return self.spreads[leg] or round_up(max(self.reach / 6, self.leg_root + 1000), 100)
        return self.spreads[leg] or self._cone[0]

    def _modules(self, length: float, section: Section, ends: float) -> int:
        """The fewest equal ones within the limits of transport, if each has `ends` of this mass."""
        longest = min(self.transport.length, (self.transport.mass / MARGIN - ends) / (section.area * STEEL))
        return math.ceil(length / longest) if longest > _SHORTEST_MODULE else max(int(length / _SHORTEST_MODULE), 1)

    def end_plate_mass(self, leg: str) -> float:
        """Of both plates and the bolts of a joint in a leg, before they are sized."""
        return _END_PLATES * self.sections[leg].area * self.sections[leg].depth * STEEL

    def leg_modules(self, leg: str) -> int:
        return self._modules(self.spread(leg) - self.leg_root, self.sections[leg], 1.2 * self.end_plate_mass(leg))

    @property
    def stiff_leg_modules(self) -> int:
        return self._stiff_leg_modules(abs(self.stiff_leg[1] - self.stiff_leg[0]))

    def _stiff_leg_modules(self, length: float) -> int:
        tube, fork = self.sections["stiff_leg"], end_volume(self.joints["stiff_leg"]) * STEEL
        return self._modules(length, tube, 2 * max(flanges.usual_mass(tube), fork))

    def leg_seats(self, leg: str) -> dict[str, Seat]:
        """In the plane of the leg."""
        foot, stiff, x = self.joints["foot"], self.joints["stiff_leg"], self.spread(leg)
        tip = self.sections[leg].at(1).depth
        taper = (self.sections[leg].depth - tip) / (x - self.leg_root)
        hanging = max(foot.reach, round_up(foot.radius * math.hypot(1, taper) + 3))  # the fork clears the flange
        seats = {"foot": Seat((x, 0.0, self.base_top - tip - hanging), DOWN, tongue(foot, hanging), (150.0, 150.0))}
        if leg == "rear_leg":
            height = swinging(stiff)
            seats["stiff_leg"] = Seat(
                (x, 0.0, self.base_top + height), UP, tongue(stiff, height), (0.6 * height, 150.0)
            )
        return seats

    @cached_property
    def hinge(self) -> complex:
        """The boom's foot pins. At its steepest the boom clears the mast."""
        x = round_up(2 * self.mast.form.depth / 3 + 0.85 * self.boom.form.depth + 200, 50)
        return complex(x, self.deck_top + swinging(self.boom.splice))

    @cached_property
    def deck_depth(self) -> float:
        return round_up(
            max(0.4 * self.mast.form.width, self.sections["rail"].depth, 2 * self.joints["rail"].radius + 60), 10
        )

    @property
    def deck_top(self) -> float:
        return self.base_top + 2 * SEAT + self.slewing.ring.height + STEP + self.deck_depth

    @cached_property
    def deck(self) -> Body:
        mast, boom, rail, depth = self.mast, self.boom, self.joints["rail"], self.deck_depth
        drive, half = self.slewing.ring.mesh.centre_distance, mast.form.width / 2
        rear = -round_up(drive + unit_flange(self.slewing.unit)[0] / 2 + 30, 10)
        ring = self.slewing.ring.raceway.diameter / 2
        side, front = (
            round_up(max(ring, boom.form.width / 2 + 100), 10),
            max(self.hinge.real + boom.splice.radius + 20, ring),
        )
        seats = {
            f"mast_{number}": Seat(
                (z - mast.form.depth / 3, -y, mast.splice.reach), UP, fork(mast.splice), (150.0, 150.0)
            )
            for number, (y, z) in enumerate((place.real, place.imag) for place in mast.form.places[:3])
        }
        for number, way in enumerate((-1, 1)):
            height, spare = swinging(boom.splice), depth / 2 - rail.radius - 5
            point = self.hinge.real, way * boom.form.width / 2, height
            seats[f"boom_{number}"] = Seat(point, UP, fork(boom.splice, height), (500.0, 0.0))
            seats[f"rail_{number}"] = Seat(
                (rear - rail.reach, way * half, -depth / 2), BEHIND, fork(rail), (spare, spare)
            )
        xs = rear, -mast.form.depth / 3, 2 * mast.form.depth / 3, self.hinge.real
        plan = Plan((rear, front), (-side, side), depth, xs, _webs(half, side, boom.form.width / 2))
        return Body(Frame.at(z=self.deck_top), plan, seats)

    @property
    def mast_frame(self) -> Frame:
        return Frame.along((-self.mast.form.depth / 3, 0.0, self.deck_top + self.mast.splice.reach), X, Z)

    def boom_frame(self, angle: float) -> Frame:
        return Frame.at(*at(self.hinge)) @ Frame.turn(angle, ACROSS)

    @cached_property
    def rope_offset(self) -> float:
        """The hoist rope runs this far to the left, and the luffing rope to the right, of blocks and post."""
        blocks = (block.plate.lobes[-1].pin.length / 2 + 30 for block in (self.luffing.moving, self.luffing.fixed))
        brackets = (winch.sheave.pin.length / 2 for winch in (self.hoist.winch, self.luffing.winch))
        return round_up(max(*blocks, self.sections["post"].depth / 2) + max(brackets) + 10, 5)

    def _head(self, lattice: Lattice, origin: float, depth: float) -> tuple[Plan, dict[str, Seat]]:
        """A box on the three forks of a lattice whose lower chords are at x = `origin`."""
        splice, half = lattice.splice, lattice.form.width / 2
        margin = round_up(max(splice.side / 2, splice.radius) + 15, 5)
        x, side = (origin - margin, origin + lattice.form.depth + margin), max(half + margin, self.rope_offset + 120)
        seats = {
            f"chord_{number}": Seat(
                (origin + place.imag, -place.real, -depth - splice.reach), DOWN, tongue(splice),
                (10.0, 200.0) if number == 2 else (200.0, 10.0),
            )
            for number, place in enumerate(lattice.form.places[:3])
        }  # fmt: skip
        return Plan(
            x, (-side, side), depth, (x[0], origin + lattice.form.depth / 3, x[1]), _webs(half, self.rope_offset)
        ), seats

    @cached_property
    def mast_top(self) -> Body:
        """Each rope comes up behind it, goes over a rear sheave and under a front one."""
        form, eye, y = self.mast.form, self.guy_eye, self.rope_offset
        depth = round_up(max(0.35 * form.width, 2 * eye.radius + 80), 10)
        plan, seats = self._head(self.mast, -form.depth / 3, depth)
        (rear, front), room = plan.x, (plan.x[1] - plan.x[0]) / 2 - 10
        top = self.mast_frame.origin[2] + form.length + self.mast.splice.reach + depth
        way = complex(front, top) - self.on_boom("upper", self.angle(self.reach))
        slope = way.imag / -way.real  # at which the ropes leave for the lowest boom
        for name, winch, side in (("hoist", self.hoist.winch, y), ("luffing", self.luffing.winch, -y)):
            run, lifted = front - rear - 2 * winch.sheave.cheek.radius, max(slope - 0.25, 0.0) * 200
            raised = lifted + max((slope + _DIP) * run - winch.sheave.wheel.pitch_diameter, 0.0)
            seats[f"{name}_rear"] = sheave_seat(winch, rear, side, room, raised=raised)
            seats[f"{name}_front"] = sheave_seat(winch, front, side, -room, inverted=False, raised=lifted)
        pendant = self.on_boom("pendant", self.angle(self.reach)) - complex(front, top)
        lug = block_lug(self.luffing.mast_eye, self.luffing.fixed.plate, pendant)
        x = front - lug.radius - 5
        seats["block"] = Seat(
            (x, 0.0, lug.height), UP, lug, (max(x - lug.radius - self.sections["post"].depth / 2 - 20, 0), 0.0)
        )
        for number, way in enumerate((-1, 1)):
            point = rear - eye_lug(eye).height, way * form.width / 2, eye.radius + 5 - depth
            seats[f"guy_{number}"] = Seat(point, BEHIND, eye_lug(eye), (0.0, depth - 2 * eye.radius - 10))
        return Body(Frame.at(z=top), plan, seats)

    @cached_property
    def boom_top(self) -> Body:
        """Its Z is along the boom, its X towards the upper chord, and its Y to the right."""
        form, eye, end, y = self.boom.form, self.luffing.boom_eye, self.hoist.dead_end, self.rope_offset
        depth = round_up(2 * eye.radius + 50, 10)
        plan, seats = self._head(self.boom, 0.0, depth)
        (lower, upper), room = plan.x, (plan.x[1] - plan.x[0]) / 2 - 10
        seats["lower"] = sheave_seat(self.hoist.winch, lower, -y, room)
        seats["upper"] = sheave_seat(self.hoist.winch, upper, -y, -room)
        seats["pendant"] = Seat(
            (upper + eye_lug(eye).height, 0.0, eye.radius + 5 - depth), AHEAD, eye_lug(eye), (40.0, 0.0)
        )
        point = lower - eye_lug(end).height, y, -depth / 2
        seats["dead_end"] = Seat(point, BEHIND, eye_lug(end), (0.0, max(depth / 2 - end.radius - 5, 0.0)))
        frame = Frame.along((form.length + self.boom.splice.reach + depth, 0.0, 0.0), X, Z)
        return Body(frame, plan, seats, (form.depth / 3, 0.0))

    def on_boom(self, seat: str, angle: float) -> complex:
        return self.hinge + flat(self.boom_top.point(seat)) * cmath.rect(1, angle)

    def falls(self, angle: float) -> tuple[complex, complex]:
        """Where the hoist rope leaves its last sheave, and where its dead end hangs."""
        radius = self.hoist.winch.sheave.wheel.pitch_diameter / 2
        return self.on_boom("lower", angle) + radius, self.on_boom("dead_end", angle)

    def reach_at(self, angle: float) -> float:
        return (sum(self.falls(angle)) / 2 - self.hinge).real

    def angle(self, reach: float) -> float:
        """Of the boom above the horizontal."""
        return root(lambda angle: self.reach_at(angle) - reach, 0.08, math.pi / 2 + 0.2)

    @property
    def pendant_length(self) -> float:
        """From pin to pin."""
        return round_up(max(1500.0, self.reach / 12), 100)

    def tackle_span(self, angle: float) -> float:
        """From the pin on the mast head to the one on the boom head."""
        return abs(self.on_boom("pendant", angle) - flat(self.mast_top.point("block")))

    @cached_property
    def beds(self) -> dict[str, Body]:
        """The beds of both winches and the tray of the counterweight, on top of the rails."""
        half, rail, y = self.mast.form.width / 2, self.sections["rail"], self.rope_offset
        depth = round_up(max(120.0, 0.2 * self.mast.form.width), 10)
        seat = rail.depth / 2 + sum(saddles.thicknesses(rail)) + saddles.RIDGE
        top, beds = self.deck_top - self.deck_depth / 2 + seat + depth, {}
        x, side = self.rail_start - self.joints["rail"].setback - 60, half + rail.depth / 2 + saddles.overhang(rail)
        for name, winch, way in (("hoist", self.hoist.winch, 1), ("luffing", self.luffing.winch, -1)):
            middle, width = winch.drum.drum.overall_length / 2, winch.half_width
            ends = [
                way * (y + middle - z)
                for z in (winch.stations[2] - winch.motor.sizes.foot_along / 2 - 80, winch.ends[1])
            ]
            span = -round_up(max(side, -min(ends)), 10), round_up(max(side, *ends), 10)
            webs = saddles.cross_webs(rail, -width, width), (span[0], -half, half, span[1])
            plan = Plan((-width, width), span, depth, *webs)
            x -= round_up(winch.half_size, 10)
            beds[name] = Body(Frame.at(x, 0.0, top), plan, root=(0.0, 0.0))
            x -= round_up(winch.half_size + 60, 10)
        length, width, _height = self.blocks
        lug, winch = eye_lug(self.guy_eye), self.luffing.winch
        guy = length / 2 + round_up(lug.radius + 120, 10)
        seats = {
            f"guy_{n}": Seat((guy, way * half, lug.height), UP, lug, (80.0, 80.0)) for n, way in enumerate((-1, 1))
        }
        front = guy + lug.radius + 90
        x = round(x - 0.55 * (winch.axis_height + winch.half_size) - guy, -1)
        x = min(x, beds["luffing"].frame.origin[0] - winch.half_size - 60 - front)
        webs = saddles.cross_webs(rail, -length / 2, guy), (-width / 2, -half, half, width / 2)
        plan = Plan((-length / 2, front), (-width / 2, width / 2), depth, *webs)
        return beds | {"tray": Body(Frame.at(x, 0.0, top), plan, seats)}

    @property
    def rail_start(self) -> float:
        return self.deck.seats["rail_0"].point[0]

    @property
    def rail_length(self) -> float:
        """From its pin to the end of the tray."""
        return self.rail_start - self.beds["tray"].frame.origin[0] + self.blocks[0] / 2

    def winch_frame(self, name: str) -> Frame:
        """Of a winch, in that of its bed. The middle of its drum is under its sheaves."""
        winch, way = (self.hoist.winch, 1) if name == "hoist" else (self.luffing.winch, -1)
        origin = 0.0, way * (self.rope_offset + winch.drum.drum.overall_length / 2), winch.axis_height
        return Frame.along(origin, (0.0, -way, 0.0), (way, 0.0, 0.0))

    @cached_property
    def blocks(self) -> tuple[float, float, float]:
        """Length, width and height of the stack of concrete."""
        volume = self.load * (self.reach + 2000) / 8500 / CONCRETE.density * 1e9  # of a usual counterweight
        squat = math.sqrt(volume / (0.6 * 0.3 * self.mast.form.length))  # keeps that to 0.3 of the mast's height
        width = round_up(max(self.mast.form.width + self.reach / 16, squat), 100)
        length = round_up(0.6 * width, 100)
        return length, width, self.counterweight / CONCRETE.density * 1e9 / block_area(length, width)

    @property
    def collar(self) -> tuple[float, float]:
        """Outside diameter and length of the swivel on the post."""
        post, lug = self.sections["post"].depth, 2 * self.joints["stiff_leg"].radius
        return round_up(1.2 * post + 2 * BUSH, 5), round_up(max(1.25 * post, lug + 120), 10)

    @property
    def cover(self) -> float:
        """The thickness of the plate that holds the swivel down."""
        return round_up(max(self.sections["post"].depth / 11, 20), 5)

    @property
    def collar_bottom(self) -> float:
        return self.stiff_leg[1].imag - self.collar[1] / 2

    @property
    def collar_seat(self) -> Seat:
        """In the plane of a stiff leg, about the middle of the collar."""
        splice, (diameter, length) = self.joints["stiff_leg"], self.collar
        height = swinging(splice) + 20
        spare = min(length / 2 - splice.radius - 5, 0.5 * height)
        return Seat((diameter / 2 + height, 0.0, 0.0), AHEAD, tongue(splice, height), (spare, spare))

    @cached_property
    def behind(self) -> tuple[list[tuple[complex, float]], list[tuple[complex, float]]]:
        """What passes under the stiff legs, at the head and on the grillage: (radius + i · height, size) of each."""
        top, (length, width, height), tray = self.mast_top, self.blocks, self.beds["tray"].frame

        def seen(point: Vector, size: float = 0.0) -> tuple[complex, float]:
            return complex(math.hypot(*point[:2]), point[2]), size

        head = [
            *(seen(top.frame.point((x, top.plan.y[1], 0.0))) for x in top.plan.x),
            seen(top.point("guy_0"), self.guy_eye.radius + 30),
        ]
        for name, winch in self.winches.items():
            head.append(seen(top.point(f"{name}_rear"), winch.sheave.wheel.outside_diameter / 2))
        low = [seen(tray.point((-length / 2, width / 2, height + 100)))]
        for name, winch in self.winches.items():
            low.append(
                seen((self.beds[name].frame @ self.winch_frame(name)).point((0, 0, winch.ends[0])), winch.half_size)
            )
        rim = max(flanges.greatest_radius(self.sections["stiff_leg"]) - self.joints["stiff_leg"].side / 2, 0.0)
        usual = 1.4 * self.mast.form.length  # of a stiff leg
        flanged = 0.7 * usual / self._stiff_leg_modules(usual) / math.sqrt(2) + self.collar_seat.point[0]  # a radius
        head = [(point, size + rim * (point.real + size > flanged)) for point, size in head]
        return head, [(point, size + rim) for point, size in low]

    @cached_property
    def _cone(self) -> tuple[float, float]:
        """The radius of the rear feet and the height at which the stiff legs' lines meet, for all to pass under."""
        head, low = self.behind
        foot, room = self.base_top + swinging(self.joints["stiff_leg"]), self.joints["stiff_leg"].side / 2 + CLEARANCE
        spread = self.spreads["rear_leg"] or round_up(0.9 * self.mast.form.length, 100)
        sheaves = max(point.imag + size for point, size in head)

        def gap(apex: float, point: complex, size: float) -> float:
            line = complex(spread, foot - apex)
            return -((point - 1j * apex) / line).imag * abs(line) - size - room

        while True:
            apex = round_up(sheaves, 10)
            lowest = sheaves + self.collar[1] / 2 + 50
            while (
                apex - self.collar_seat.point[0] * (apex - foot) / spread < lowest
                or min(gap(apex, *each) for each in head) < 0
            ):
                apex += 10
            if self.spreads["rear_leg"] or spread >= _WIDEST or min(gap(apex, *each) for each in low) >= 0:
                return spread, apex
            spread += 100

    @property
    def apex(self) -> float:
        return self._cone[1]

    @cached_property
    def stiff_leg(self) -> tuple[complex, complex]:
        """Its lower and its upper pin, in its own plane."""
        foot, x = flat(self.leg_seats("rear_leg")["stiff_leg"].point), self.collar_seat.point[0]
        return foot, complex(x, self.apex + (foot.imag - self.apex) * x / foot.real)
