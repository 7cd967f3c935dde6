"""Sizing the tip of a leg: its tongues, and the web between them."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from cadplugin.assemblies.crane.fittings import Fitter, on_seats
from cadplugin.assemblies.crane.inputs import LegInputs
from cadplugin.assemblies.crane.structure import joined
from cadplugin.calc.crane.plates import ELASTIC, Lug
from cadplugin.calc.crane.tips import Tip
from cadplugin.calc.pins import PLATES
from cadplugin.calc.results import at_most
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.worksheet import Worksheet


class FittedTip(NamedTuple):
    """With its `lugs` by the names of their seats."""

    tip: Tip
    lugs: Mapping[str, Lug]


def fit_tip(fitter: Fitter, kind: str, inputs: LegInputs, sheet: Worksheet) -> FittedTip:
    poses = zip(fitter.skeletons, fitter.analyses, strict=True)
    ends = [(leg.tip, analysis) for skeleton, analysis in poses for leg in skeleton.legs if leg.kind == kind]
    actions, links = joined([end.actions(analysis) for end, analysis in ends]), list(ends[0][0].links)
    seats, beam = fitter.layout.leg_seats(kind), fitter.layout.sections[kind].at(1)
    forces = dict(on_seats(ends[0][0], actions))
    twist = actions.moments[:, links.index("foot"), 0]  # counts as a force along the pin
    forces["foot"][:, 1] = np.abs(forces["foot"][:, 1]) + np.abs(twist) / seats["foot"].lug.height
    lugs = fitter.lugs(seats, forces, sheet)

    def explain(section: Worksheet, tip: Tip) -> Tip:
        stress = max(tip.over_foot(forces["foot"]), tip.under_top(forces["stiff_leg"]) if tip.top else 0.0)
        title, limit = _("Factored stress in the web and the stiffeners"), fitter.steel(tip.plate).yield_strength
        section.choice("tip_plate", _("Thickness of the web and the stiffeners at the tip"), tip.plate, "mm")
        section.check(at_most("tip_plate", title, stress, limit, "MPa", ELASTIC, advice=_("Take a thicker plate.")))
        return tip

    plates = pinned_or(inputs.tip_plate, (float(size) for size in PLATES if size >= beam.wall))
    tip = first_passing((Tip(beam, lugs["foot"], lugs.get("stiff_leg"), plate) for plate in plates), explain)
    return FittedTip(explain(sheet, tip), lugs)
