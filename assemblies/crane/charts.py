"""The load chart, the reactions on the roof, and how the forces vary with reach and slew."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from cadplugin.assemblies.crane.duties import pendant_pull
from cadplugin.assemblies.crane.layout import LEGS
from cadplugin.assemblies.crane.loads import Loads
from cadplugin.assemblies.crane.pose import highest_hook
from cadplugin.assemblies.crane.sizing import Crane
from cadplugin.assemblies.crane.structure import Skeleton
from cadplugin.calc.crane.statics import STATICS
from cadplugin.calc.frames import Analysis, Combination
from cadplugin.calc.frames.solver import analyse
from cadplugin.calc.results import Column, Mark, Plot, Series, Table, at_most
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

_FEET = _("Front left"), _("Front right"), _("Rear left"), _("Rear right")
_REACH = Column(_("Reach"), "m")


def show_load_chart(crane: Crane, sheet: Worksheet) -> None:
    layout, conditions, least = crane.layout, crane.conditions, crane.least_reach
    step = 1000 * math.ceil((layout.reach - least) / 10_000)
    reaches = [least, *range(step * (math.floor(least / step) + 1), math.ceil(layout.reach), step), layout.reach]
    angles, metres = [layout.angle(reach) for reach in reaches], [reach / 1000 for reach in reaches]
    hooks, tonnes = [highest_hook(layout, angle) / 1000 for angle in angles], conditions.load / 1000
    loaded, empty = (
        [pendant_pull(layout, conditions, load, a) / 1000 for a in angles] for load in (conditions.load, 0)
    )
    columns = (
        _REACH, Column(_("Radius from the axis"), "m"), Column(_("Angle of the boom"), "deg"),
        Column(_("Highest hook"), "m"), Column(_("Rated load"), "t"), Column(_("Force in the pendant"), "kN"),
    )  # fmt: skip
    rows = tuple(
        (reach, reach + layout.hinge.real / 1000, math.degrees(angle), hook, tonnes, force)
        for reach, angle, hook, force in zip(metres, angles, hooks, loaded, strict=True)
    )
    outline = Series(_("Rated load"), [metres[0], *metres, metres[-1]], [0, *[tonnes] * len(metres), 0], Mark.AREA)
    pulls = Series(_("Rated load"), metres, loaded), Series(_("Empty hook"), metres, empty, Mark.DASHED)
    sheet.show(Table(sheet.name("load_chart"), _("Load chart"), columns, rows))
    sheet.show(Plot(_("Load chart"), _REACH, columns[4], lambda: [outline]))
    sheet.show(Plot(_("Force in the pendant, without factors"), _REACH, columns[5], lambda: pulls))
    sheet.assume(_("The rated load is the same at every reach and slew. It includes slings, and not the hook block."))


def foot_forces(loads: Loads, load: float) -> list[float]:
    """Upwards on each foot of the crane at rest, in N and to first order."""
    still = Combination("", loads.still(load))
    (response,) = analyse(loads.skeleton.structure, loads.layout.sections, [still], second_order=False).responses
    return [float(response.reactions[leg.roof, 2]) for leg in loads.skeleton.legs]


def explain_roof(crane: Crane, poses: Mapping[str, tuple[Loads, Analysis]], sheet: Worksheet) -> None:
    """The crane is symmetric, so the worst of a pair of feet holds for both."""
    rows, lifts = [], []
    for kind, title in zip(LEGS, (_("Front foot"), _("Rear foot")), strict=True):
        forces = [
            (response.reactions[leg.roof], response.combination.name)
            for loads, analysis in poses.values()
            for leg in loads.skeleton.legs
            if leg.kind == kind
            for response in analysis.responses
        ]
        name = kind.removesuffix("_leg")
        for suffix, what, unit, size in (
            ("pressure", _("{foot}: greatest force down", foot=title), "kN", lambda force: force[2]),
            ("uplift", _("{foot}: greatest force up", foot=title), "kN", lambda force: -force[2]),
            (
                "shear",
                _("{foot}: greatest force along the roof", foot=title),
                "kN",
                lambda force: math.hypot(*force[:2]),
            ),
            ("moment", _("{foot}: greatest moment", foot=title), "kN*m", lambda force: math.hypot(*force[3:5])),
        ):
            worst, case = max((float(size(force)), case) for force, case in forces)
            sheet.value(f"{name}.{suffix}", what, max(worst, 0.0), unit)
            rows += [(what, case)] * (worst > 0)
            lifts += [worst] * (suffix == "uplift")
    sheet.show(
        Table(
            sheet.name("cases"),
            _("Where the reactions are greatest"),
            (Column(_("Reaction")), Column(_("Worst case"))),
            tuple(rows),
        )
    )
    sheet.assume(
        _("The reactions include the dynamic and amplifying factors and the allowance for poses, and no safety factor.")
    )
    sheet.assume(_("The roof does not yield under the feet, and holds each sideways with a stiffness of 20 kN/mm."))
    if crane.steelwork.base_plate.anchors is None:
        title, advice = _("Force that lifts a foot"), _("Anchor the feet.")
        sheet.check(at_most("uplift", title, max(*lifts, 0.0), 0, "kN", STATICS, advice=advice))
        sheet.omit(_("Sliding and rocking of feet that are not anchored. Hold them with stops."))


def show_reactions(crane: Crane, skeleton: Callable[[float, float], Skeleton], sheet: Worksheet) -> None:
    """`skeleton` gives the frame for an angle of the boom and a slew. It is analysed only if a report is written."""
    layout, load, least, limit = crane.layout, crane.conditions.load, crane.least_reach, crane.limit

    def posed(angle: float, slew: float) -> Loads:
        return Loads(skeleton(angle, slew), crane.conditions)

    def curves(x: Sequence[float], rows: Sequence[Sequence[float]]) -> list[Series]:
        return [Series(foot, x, [row[k] / 1000 for row in rows]) for k, foot in enumerate(_FEET)]

    def by_slew(reach: float, hung: float) -> Callable[[], list[Series]]:
        def series() -> list[Series]:
            slews = np.linspace(0, limit, 6).tolist()
            rows = [foot_forces(posed(layout.angle(reach), slew), hung) for slew in slews]
            mirrored = [[row[k] for k in (1, 0, 3, 2)] for row in rows[:0:-1]]
            return curves(np.degrees(np.linspace(-limit, limit, 11)).tolist(), mirrored + rows)

        return series

    def by_reach() -> list[Series]:
        reaches = np.linspace(least, layout.reach, 4).tolist()
        rows = [foot_forces(posed(layout.angle(reach), LEGS["front_leg"]), load) for reach in reaches]
        return curves([reach / 1000 for reach in reaches], rows)

    slew, force = Column(_("Slew to the left"), "deg"), Column(_("Force on the roof"), "kN")
    sheet.show(Plot(_("Feet at rest: rated load at full reach"), slew, force, by_slew(layout.reach, load)))
    sheet.show(Plot(_("Feet at rest: empty hook at the least reach"), slew, force, by_slew(least, 0.0)))
    sheet.show(Plot(_("Feet at rest: rated load over the front left leg"), _REACH, force, by_reach))
