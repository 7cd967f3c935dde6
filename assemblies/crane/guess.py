"""Where sizing starts: the proportions of a crane for 8 t at 24 m, scaled. A good start only saves passes.

Each figure is followed by its powers of the load and of the reach. The storm counts as more load, and on a light,
long boom it is most of it.
"""

import math
from collections.abc import Mapping, Sequence

from cadplugin.assemblies.crane.inputs import CraneInputs
from cadplugin.assemblies.crane.slewing import SlewingDuty
from cadplugin.calc.crane.ring import RingLoad
from cadplugin.calc.frames import Section
from cadplugin.calc.lattice.splice import SpliceLoad

_SECTIONS = {  # depth and area, and the powers for the area
    "boom.lower_chord": (140, 2600, 0.7, 0.3), "boom.upper_chord": (140, 2100, 0.7, 0.2),
    "boom.foot_chord": (168, 3200, 0.75, 0.55), "boom.diagonal": (60, 700, 0.6, 0.5),
    "boom.post": (34, 250, 0.4, 0.25), "boom.raker": (60, 700, 0.75, 0.4),
    "mast.lower_chord": (194, 5800, 0.75, 0.7), "mast.upper_chord": (194, 7100, 0.8, 0.6),
    "mast.diagonal": (76, 900, 0.7, 0.45), "mast.post": (42, 310, 0.5, 0.25),
    "post": (356, 17000, 0.65, 0.5), "stiff_leg": (356, 7600, 0.7, 0.35), "rail": (250, 8000, 0.65, 0.65),
    "foot": (219, 4200, 0.2, 0.4), "front_leg": (850, 31000, 0.65, 1.15), "rear_leg": (650, 27000, 0.6, 0.45),
}  # fmt: skip
_PINS = {  # kN, as in a SpliceLoad
    "boom": ((769, 700, 557, 41, 45), 0.6, 0.95), "mast": ((1921, 1299, 1063, 82, 81), 0.8, 0.9),
    "stiff_leg": ((342, 238, 134, 7, 6), 0.9, 0.55), "rail": ((151, 111, 109, 109, 12), 0.9, 0.45),
    "foot": ((750, 510, 135, 48, 53), 0.85, 0.75),
}  # fmt: skip
_ALLOWED = {  # kg, and N in the pendant
    "carrier": (5250, 0.45, 1.1), "deck": (5800, 0.6, 1.1), "tray": (1480, 0.75, 0.75), "hoist": (850, 0.85, 0.0),
    "luffing": (450, 0.75, 0.45), "mast_top": (1480, 0.8, 0.75), "boom_top": (490, 0.75, 0.85),
    "pendant": (184e3, 0.97, 0.25),
}  # fmt: skip
_STORM, _STORM_SHARE = 51.4, 0.2  # m/s, and what it adds to the load


class Guess:
    def __init__(self, inputs: CraneInputs, storm_speed: float) -> None:
        self._reach, self._storm = inputs.reach / 24e3, (storm_speed / _STORM) ** 2
        self._load = (inputs.load / 8000 + _STORM_SHARE * self._storm * self._reach**3) / (1 + _STORM_SHARE)

    def _scaled(self, value: float, of_load: float, of_reach: float) -> float:
        return float(value * self._load**of_load * self._reach**of_reach)

    def sections(self, stock: Mapping[str, Sequence[Section]]) -> dict[str, Section]:
        def nearest(options: Sequence[Section], depth: float, area: float, *powers: float) -> Section:
            growth = self._scaled(1.0, *powers)
            depth, area = depth * math.sqrt(growth), area * growth
            return min(options, key=lambda s: math.hypot(math.log(s.depth / depth), math.log(s.area / area)))

        return {group: nearest(stock[group], *row) for group, row in _SECTIONS.items()}

    def pin_load(self, name: str) -> SpliceLoad:
        forces, of_load, of_reach = _PINS[name]
        return SpliceLoad(*(self._scaled(1000 * force, of_load, of_reach) for force in forces))

    @property
    def allowed(self) -> dict[str, float]:
        return {name: self._scaled(*row) for name, row in _ALLOWED.items()}

    @property
    def counterweight(self) -> float:
        return self._scaled(24_400, 0.8, 0.75)

    @property
    def guy_force(self) -> float:
        return self._scaled(225e3, 0.8, 0.8)

    @property
    def slewing(self) -> SlewingDuty:
        rows = (680e3, 0.9, 0.45), (24e3, 1, 0), (1460e3, 0.95, 1.2), (360e3, 0.95, 1.55)
        storm = self._scaled(469e3, 0.5, 2.0) * self._storm
        loads = [RingLoad(*(self._scaled(*row) for row in rows)), RingLoad(0.0, 0.0, 0.0, 1.08 * storm)]
        return SlewingDuty(loads, self._scaled(7.6e6, 1.1, 1.65), self._scaled(130e3, 0.75, 1.45), storm)
