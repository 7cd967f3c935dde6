"""Straight-sided splines (ISO 14), centred on their minor diameter. Lengths in mm, torque in N·m, pressure in MPa."""

from dataclasses import dataclass

from cadplugin.calc.results import Basis, Check, Source, at_most
from cadplugin.calc.shafts.hubs import JointDuty, Sliding
from cadplugin.calc.shafts.keys import LONGEST_BEARING
from cadplugin.calc.tables import read_table
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet

FLANK_PRESSURE = Source("Roloff/Matek, Maschinenelemente, 12.3", Basis.RECALLED)
SHARING = 0.75  # of the splines carry, where the minor diameter centres the hub


@dataclass(frozen=True)
class Spline:
    series: str
    count: int
    minor: float
    major: float
    width: float
    source: Source

    @property
    def designation(self) -> str:
        return f"ISO 14 {self.count} × {self.minor:g} × {self.major:g}"

    @property
    def mean_diameter(self) -> float:
        return (self.minor + self.major) / 2

    @property
    def flank_height(self) -> float:
        """What the chamfers of shaft and hub leave of the height."""
        return 0.4 * (self.major - self.minor)


def splines(series: str = "medium") -> list[Spline]:
    """The `light` or the `medium` series, from the smallest."""
    return [row for row in read_table("splines", Spline) if row.series == series]


def spline_within(most_major: float, series: str = "medium") -> Spline | None:
    """The largest spline that can be cut from this diameter, or None below the table."""
    return next((row for row in reversed(splines(series)) if row.major <= most_major + 1e-6), None)


def spline_pressure(torque: float, spline: Spline, length: float) -> float:
    """Mean pressure on the flanks that carry."""
    return 2000 * torque / (spline.mean_diameter * spline.flank_height * length * spline.count * SHARING)


def spline_checks(spline: Spline, length: float, duty: JointDuty) -> list[Check]:
    """`length` is that over which hub and shaft engage."""
    pressure = spline_pressure(duty.torque, spline, _bearing_length(spline, length, duty))
    title, advice = _("Pressure on the splines"), _("Take a larger spline, or a longer or stronger hub.")
    return [at_most("pressure", title, pressure, duty.allowable_pressure(), "MPa", duty.source, advice=advice)]


def explain_spline(sheet: Worksheet, spline: Spline, length: float, duty: JointDuty) -> None:
    bearing = _bearing_length(spline, length, duty)
    sheet.value("designation", _("Spline"), spline.designation, source=spline.source)
    sheet.step(
        "pressure", _("Pressure on the splines"), "p = 2000 * T / (d_m * h * l * z * phi)",
        spline_pressure(duty.torque, spline, bearing), "MPa", FLANK_PRESSURE,
        T=duty.torque, d_m=spline.mean_diameter, h=spline.flank_height, l=bearing, z=spline.count, phi=SHARING,
    )  # fmt: skip
    sheet.check(*spline_checks(spline, length, duty))


def _bearing_length(spline: Spline, length: float, duty: JointDuty) -> float:
    return length if duty.sliding is Sliding.LOADED else min(length, LONGEST_BEARING * spline.minor)
