"""The inputs of a bolt group, and sizing, checking and placing its bolts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from cadplugin.assemblies.assembly import Instance, Joint, mated
from cadplugin.assemblies.inputs import Input, Inputs, dotted, measure, option
from cadplugin.calc.bolts import GRADES, BoltGroup, Grade, bolt_checks, explain_bolts
from cadplugin.calc.errors import InputError
from cadplugin.calc.fasteners import Screw, screw, screw_length, screws
from cadplugin.calc.results import by_severity, passes
from cadplugin.calc.text import _
from cadplugin.calc.units import LENGTH
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.bolts import hexagon_bolt
from cadplugin.parts.fasteners import nut, washer
from cadplugin.parts.shapes import Frame


class BoltInputs(Inputs):
    """Bolts whose places and loads the machine gives."""

    diameter: Input[float | None] = measure(_("Diameter of the bolts"), LENGTH, least=2, most=36)
    grade: Input[str] = option(_("Property class of the bolts"), {name: name for name in GRADES}, "8.8")


@dataclass(frozen=True)
class Bolts:
    size: Screw
    grade: Grade


def choose_bolts(
    inputs: BoltInputs, group: BoltGroup, sheet: Worksheet, least: float = 6.0, hole: float | None = None
) -> Bolts:
    """The pinned bolts, or else the smallest from `least` that pass; or the largest for a bought part's `hole`."""
    grade, name = GRADES[inputs.grade], dotted(inputs, "diameter")
    fitting = [size for size in screws() if hole is None or size.clearance_hole <= hole] or list(screws()[:1])
    if inputs.diameter is not None:
        size = screw(inputs.diameter, name)
        if hole is not None and size not in fitting:
            raise InputError(
                name, f"{size.thread} does not pass a hole of {hole:g} mm", f"Give {fitting[-1].diameter:g}"
            )
    else:
        sizes = fitting[-1:] if hole else [size for size in fitting if size.diameter >= least] or fitting[-1:]
        size = min(sizes, key=lambda size: _excess(group, size, grade))
        if not passes(checks := bolt_checks(group, size, grade)):
            worst = by_severity(checks)[0]
            cause = f"no bolt passes: {size.thread} comes nearest, with its {worst.id} at {worst.utilisation:.0%}"
            raise InputError(name, cause, worst.advice.rstrip("."))
    sheet.choice("diameter", _("Diameter of the bolts"), size.diameter, "mm", size.source, symbol="d")
    explain_bolts(sheet, group, size, grade)
    return Bolts(size, grade)


def bolt_instances(
    name: str,
    bolts: Bolts,
    grip: float,
    heads: Sequence[Frame],
    joints: tuple[Joint, ...] = (),
    group: tuple[str, ...] = (),
    *,
    fitted: bool = False,
) -> list[Instance]:
    """A bolt, a washer and a nut through `grip` mm at each of the `heads`, which look along the shank."""
    size, grade = bolts.size, bolts.grade.name
    length = screw_length(grip + size.washer_thickness + size.nut_height + 2 * size.pitch)
    nut_name = f"ISO 4032 {size.thread} - {grade.partition('.')[0].replace('4', '5')}"
    stack = (
        (hexagon_bolt(f"{name}_bolt", size, length, bolts.grade, grip - 1 if fitted else 0.0), 0.0, -length),
        (washer(f"{name}_washer", size), grip, size.diameter),
        (replace(nut(f"{name}_nut", size), designation=nut_name), grip + size.washer_thickness, 2 * size.diameter),
    )
    return [
        Instance(
            f"{part.name}_{number}", part, mated(part, "seat", head @ Frame.at(z=z)), joints,
            head.direction((0.0, 0.0, away)), group,
        )
        for number, head in enumerate(heads, 1)
        for part, z, away in stack
    ]  # fmt: skip


def _excess(group: BoltGroup, size: Screw, grade: Grade) -> float:
    """1 for every size that passes, so that the first of them is the least."""
    return max(1.0, *(check.utilisation for check in bolt_checks(group, size, grade)))
