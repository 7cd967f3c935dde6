"""The position in which a crane is modelled, and its three motions."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from cadplugin.assemblies.assembly import Instance, Joint, Motion
from cadplugin.assemblies.crane.inputs import PoseInputs
from cadplugin.assemblies.crane.layout import Layout
from cadplugin.assemblies.crane.reeving import FLEET
from cadplugin.assemblies.crane.seats import ACROSS, at
from cadplugin.assemblies.crane.sizing import Crane
from cadplugin.assemblies.guides import Guide, guide
from cadplugin.calc.errors import InputError
from cadplugin.calc.numerics import round_down, round_up
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.shapes import Frame

SLEW, LUFF, HOIST = "slew", "luff", "hoist"  # in rad, rad and mm from the pose


@dataclass(frozen=True)
class Pose:
    """The boom's `angle` among its `angles`, the `slew`, and the height of the seat of the `hook` above the roof."""

    layout: Layout
    angle: float
    angles: tuple[float, float]
    slew: float
    limit: float
    hook: float

    @property
    def travel(self) -> tuple[float, float]:
        """Of the hook, as far as it is animated: from above the legs to the top."""
        lowest = min(self.layout.deck_top - self.hook, -1.0)
        return lowest, highest_hook(self.layout, self.angle) - self.hook

    @property
    def motions(self) -> tuple[Motion, ...]:
        return (
            Motion(SLEW, _("Slew"), 0.3, (-self.limit - self.slew, self.limit - self.slew)),
            Motion(LUFF, _("Luff"), 0.15, (self.angles[0] - self.angle, self.angles[1] - self.angle)),
            Motion(HOIST, _("Hoist"), 1000.0, self.travel),
        )

    @property
    def with_boom(self) -> Joint:
        return Joint(LUFF, 1.0, at(self.layout.hinge), ACROSS)

    def luffed(self, place: Callable[[float], Frame]) -> Guide:
        """The joint of a body whose `place` follows from the boom's angle."""
        others = (angle for angle in np.linspace(*self.angles, 17).tolist() if abs(angle - self.angle) > 1e-6)
        angles = sorted([self.angle, *others])
        return guide(LUFF, [angle - self.angle for angle in angles], place(self.angle), list(map(place, angles)))


def carried(instances: Iterable[Instance], frame: Frame, *joints: Joint) -> list[Instance]:
    """Moved by a `frame`, on something that has these `joints`."""
    return [
        replace(
            each, frame=frame @ each.frame, joints=(*joints, *(joint.moved(frame) for joint in each.joints)),
            exploded=frame.direction(each.exploded),
        )
        for each in instances
    ]  # fmt: skip


def highest_hook(layout: Layout, angle: float) -> float:
    """Any higher, and the falls would leave their sheave too far out of its plane, or the block near the boom."""
    block, (running, standing) = layout.hoist.block, layout.falls(angle)
    assert block.row is not None
    splay = (math.hypot(2 * layout.rope_offset, (running - standing).real) - block.row.wheel.pitch_diameter) / 2
    return round_down(min(running.imag, standing.imag) - max(splay / math.tan(FLEET), 1500.0) - block.drop, 100)


def choose_pose(inputs: PoseInputs, crane: Crane, lift: float, sheet: Worksheet) -> Pose:
    layout, least, limit = crane.layout, crane.least_reach, crane.limit
    reach = inputs.reach or layout.reach
    if not least <= reach <= layout.reach:
        remedy = f"Give from {least / 1000:g} to {layout.reach / 1000:g} m"
        raise InputError("pose.reach", "this is outside the working range", remedy)
    if abs(inputs.slew) > limit + 1e-9:
        remedy = f"Give up to {math.degrees(limit):g} degrees to either side"
        raise InputError("pose.slew", "this is outside the working range", remedy)
    angle = layout.angle(reach)
    top, hook = highest_hook(layout, angle), inputs.hook
    if hook is None:
        hook = max(min(round_up(top / 2, 100), top), top - lift)
    if not top - lift <= hook <= top:
        remedy = f"Give from {(top - lift) / 1000:g} to {top / 1000:g} m"
        raise InputError("pose.hook", "the hook cannot get there at this reach", remedy)
    sheet.value("reach", _("Reach as modelled"), reach, "m")
    sheet.value("angle", _("Angle of the boom"), angle, "deg")
    sheet.value("hook", _("Height of the hook as modelled"), hook, "m")
    return Pose(layout, angle, (layout.angle(layout.reach), layout.angle(least)), inputs.slew, limit, hook)
