"""A lattice while the frame that it is part of is being sized.

boom = Draft(inputs.boom, "boom", length=24e3, width=1000, foot=End.WEDGE, tip=End.WEDGE, sways=(True, False))

def build(sections):
    structure = Structure(steel)
    placed = boom.place(structure, sections, where)  # once in each pose; then join, support and load its nodes
    return [(structure, combinations)]

frame = size_frame(build, boom.candidates | others, start=boom.start, followers=[boom.follow])
lattice = boom.finish(sheet.section(_("Boom"), "boom"), frame)
instances = lattice_instances(lattice, boom.material, "boom", where)
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from cadplugin.assemblies.inputs import dotted, written
from cadplugin.assemblies.lattice.inputs import GROUP_TITLES, MOST_MODULES, GirderInputs, LatticeInputs, SpliceInputs
from cadplugin.assemblies.materials import read_metal
from cadplugin.calc.errors import InputError
from cadplugin.calc.frames import CheckedFrame, Family, Section, Structure, catalogue, explain_group, section_named
from cadplugin.calc.frames.joints import THINNEST_WALL, chord_range
from cadplugin.calc.frames.sizing import Pass
from cadplugin.calc.lattice.layout import BRACE_GROUPS, CHORD_GROUPS, Bracing, CrowdedError, End, Form, Lattice, lay_out
from cadplugin.calc.lattice.model import BOW, Placed, place, splice_load
from cadplugin.calc.lattice.splice import (
    HOLE_CLEARANCE,
    SIZES,
    Splice,
    SpliceLoad,
    explain_splice,
    held_splice,
    size_splice,
)
from cadplugin.calc.numerics import round_down, round_up
from cadplugin.calc.results import Basis, Column, Source, Table, at_most
from cadplugin.calc.tables import merged
from cadplugin.calc.text import _
from cadplugin.calc.worksheet import Worksheet
from cadplugin.parts.shapes import Frame

_WIDEST_CHORD = 0.25  # of the narrowest face, for a chord that the program chooses
_ROOMY_CHORD = 60.3  # the narrowest on which the slightest braces meet side by side
_STOUT = 20  # diameter over wall: a wider, thinner brace saves less than the wider chord that it needs costs
_MOST_BAYS = 400
_REQUIREMENT = Source(_("Design requirement"))
_BUILT_UP = Source("EN 1993-1-1 §6.4.1", Basis.RECALLED)


class Transport(NamedTuple):
    """The greatest length (mm) and mass (kg) of a module."""

    length: float
    mass: float


class Draft:
    """Holds what follows from the forces besides the sections: the splice and the number of modules.

    `name` starts the names of its groups in the structure. `width` and `depth` apply unless the inputs pin them.
    `apex` is the height of a pointed end above the lower chords, by default that of the centroid. `sways` says
    whether the tip is free to move along the lattice's y and z.
    """

    def __init__(
        self,
        inputs: GirderInputs,
        name: str = "",
        *,
        length: float,
        width: float,
        foot: End,
        tip: End,
        sways: tuple[bool, bool] = (False, False),
        depth: float | None = None,
        apex: float | None = None,
        transport: Transport | None = None,
    ) -> None:
        if transport is None:
            if not isinstance(inputs, LatticeInputs):
                raise TypeError("these inputs have no limits of transport, so the machine must give them")
            transport = Transport(inputs.transport.length, inputs.transport.mass)
        self.transport = transport
        self.inputs, self.prefix = inputs, f"{name}." if name else ""
        self.material = read_metal(inputs, "material", 0.0)
        self.form = _form(inputs, length, inputs.width or width, foot, tip, sways, depth, apex)
        self.form = replace(self.form, modules=inputs.modules or _fewest_modules(transport, self.form))
        given = written(inputs)  # looking at them here is not using them: which groups there are is not yet known
        self._pinned = {
            group: section_named(given[f"{group}.section"], dotted(inputs, f"{group}.section"), Family.ROUND)
            for group in GROUP_TITLES
            if f"{group}.section" in given
        }
        own = [row.section for row in inputs.table or ()]
        self._stock = merged(catalogue(Family.ROUND), own, key=lambda s: s.name, order=lambda s: s.area)
        self._splice_pins = splice_pins(inputs.splice)
        self.candidates = {self.prefix + group: self._candidates(group) for group in GROUP_TITLES}
        self.start = {self.prefix + group: self._first_guess(group) for group in GROUP_TITLES}
        chords = [self.start[self.prefix + group] for group in CHORD_GROUPS]
        self.splice = size_splice(SpliceLoad(), chords, self.material, self._splice_pins)
        self._tried: set[tuple[int, Splice]] = set()
        self._laid: dict[tuple[object, ...], Lattice] = {}
        self._placed: WeakKeyDictionary[Structure, list[Placed]] = WeakKeyDictionary()

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_placed": {}}  # weak references cannot go to another process

    def _candidates(self, group: str) -> Sequence[Section]:
        if group in self._pinned:
            return [next((s for s in self._stock if s.name == self._pinned[group].name), self._pinned[group])]
        pinned = [section.depth for other, section in self._pinned.items() if other in BRACE_GROUPS]
        widest = max(_WIDEST_CHORD * self.form.narrowest, _ROOMY_CHORD, *(2.6 * depth for depth in pinned))
        if group in BRACE_GROUPS:
            widest *= 0.85 if group == "raker" else 0.6
        stock = [section for section in self._stock if section.depth <= widest]
        if group in BRACE_GROUPS:
            return [section for section in stock if section.wall >= max(THINNEST_WALL, section.depth / _STOUT)]
        return [section for section in stock if chord_range(section, section, self.material.yield_strength) <= 1]

    def _first_guess(self, group: str) -> Section:
        braces = [section.depth for other, section in self._pinned.items() if other in ("diagonal", "post")]
        chord = max(self.form.narrowest / 12, _ROOMY_CHORD, *(2.4 * depth for depth in braces))
        wanted = self.form.narrowest / 36 if group in BRACE_GROUPS else chord
        return min(self.candidates[self.prefix + group], key=lambda section: abs(section.depth - wanted))

    def lattice(self, sections: Mapping[str, Section]) -> Lattice:
        """The layout with these sections, and the splice and number of modules as they now stand."""
        try:
            return self._lattice(self.form, sections, self.splice)
        except CrowdedError as error:
            given = [key for key in ("bay", "modules", "width", "depth") if getattr(self.inputs, key)]
            name = next(iter([*given, *(f"{group}.section" for group in reversed(self._pinned))]), "width")
            raise InputError(dotted(self.inputs, name), *error.args) from error

    def _lattice(self, form: Form, sections: Mapping[str, Section], splice: Splice) -> Lattice:
        own = {group: sections[self.prefix + group] for group in GROUP_TITLES}
        if (key := (form, splice, *own.values())) not in self._laid:
            self._laid[key] = lay_out(form, own, splice)
        return self._laid[key]

    def place(self, structure: Structure, sections: Mapping[str, Section], frame: Frame | None = None) -> Placed:
        """Add the lattice to a structure, with its own x, y and z along those of `frame`."""
        structure.materials |= dict.fromkeys(self.candidates, self.material)
        placed = place(structure, self.lattice(sections), frame.matrix if frame else None, self.prefix)
        self._placed.setdefault(structure, []).append(placed)
        return placed

    def _load(self, frame: CheckedFrame) -> SpliceLoad:
        return splice_load([(p, a) for a in frame.analyses for p in self._placed.get(a.geometry.structure, [])])

    def follow(self, last: Pass) -> bool:
        """Resize the splice and the modules for an analysis and the next sections. Returns whether they changed."""
        load, present = self._load(last.frame), (self.form.modules, self.splice)
        groups = self.lattice(last.frame.sections).sections
        chords = [last.sections[self.prefix + group] for group in groups if group in CHORD_GROUPS]
        self._tried.add(present)
        splice = None if last.holding else size_splice(load, chords, self.material, self._splice_pins)
        if splice is None or (self.form.modules, splice) in self._tried - {present}:  # or the two would alternate
            splice = held_splice(self.splice, load, chords, self.material, self._splice_pins)
        modules = self._modules(last.sections, splice, self.form.modules if last.holding else 1)
        self.form, self.splice = replace(self.form, modules=modules), splice
        return (modules, splice) != present

    def _modules(self, sections: Mapping[str, Section], splice: Splice, least: int) -> int:
        """The fewest that can be transported. If no number is light enough, the fewest that are short enough."""
        if self.inputs.modules:
            return self.inputs.modules
        limits, fewest, short = self.transport, max(_fewest_modules(self.transport, self.form), least), []
        for count in range(fewest, _most_modules(self.form) + 1):
            try:
                modules = set(self._lattice(replace(self.form, modules=count), sections, splice).modules)
            except CrowdedError:
                break
            if all(module.overall_length <= limits.length for module in modules):
                short.append(count)
                if all(self.mass(module.volume) <= limits.mass for module in modules):
                    return count
            if short and self.form.length / (count + 1) < 2 * self.form.narrowest:
                break  # any shorter, and the splices would weigh more than they save
        return short[0] if short else fewest

    def mass(self, volume: float) -> float:
        """In kg, of a volume of its steel in mm³."""
        return volume * self.material.density * 1e-9

    def finish(self, sheet: Worksheet, frame: CheckedFrame) -> Lattice:
        """Record the lattice's choices and checks for the sized frame. Overall stability is the frame's to record."""
        lattice = self.lattice(frame.sections)
        self._require_copes(lattice)
        self._explain_layout(sheet.section(_("Layout")), lattice)
        for group in lattice.sections:
            getattr(self.inputs, group).section  # noqa: B018 - a pin has an effect only on a group that is there
            explain_group(sheet.section(GROUP_TITLES[group], group), frame, self.prefix + group)
        load = None if frame.buckled else self._load(frame)
        explain_splice(sheet.section(_("Splices"), "splice"), self.splice, load, _chords(lattice), self.material)
        return lattice

    def _require_copes(self, lattice: Lattice) -> None:
        for module in set(lattice.modules):
            for brace in module.braces:
                chord = min((module.chords[number] for number in brace.chords), key=lambda each: each.section.depth)
                if brace.section.depth > chord.section.depth:
                    name = brace.group if brace.group in self._pinned else chord.group
                    raise InputError(
                        dotted(self.inputs, f"{name}.section" if name in self._pinned else "width"),
                        f"a {brace.group} of {brace.section.name} cannot be coped to a chord of {chord.section.name}",
                        f"Give chords at least {brace.section.depth:g} mm wide, or a wider lattice",
                    )

    def _explain_layout(self, sheet: Worksheet, lattice: Lattice) -> None:
        form, limits = self.form, self.transport
        sheet.choice("width", _("Width, between the axes of the chords"), form.width, "mm", symbol="b")
        sheet.choice("depth", _("Depth, between the axes of the chords"), form.depth, "mm", symbol="h")
        sheet.choice("bay", _("Greatest length of a bay"), form.bay, "mm")
        sheet.choice("modules", _("Number of modules"), form.modules, symbol="n")
        sheet.step("pitch", _("From pin to pin"), "p = L / n", form.pitch, "mm", None, L=form.length, n=form.modules)
        sheet.value("bow", _("Initial bow, in both planes"), BOW * form.length, "mm", _BUILT_UP, symbol="e_0")
        sheet.value("tubes", _("Number of tubes"), sum(len(m.tubes) for m in lattice.modules))
        sheet.value("mass", _("Mass, with splices and pins"), self.mass(lattice.volume), "kg", symbol="m")
        rows = tuple(
            (lattice.modules.index(m) + 1, lattice.modules.count(m), m.overall_length, self.mass(m.volume))
            for m in dict.fromkeys(lattice.modules)
        )
        columns = (
            Column(_("First used as module")),
            Column(_("Qty")),
            Column(_("Length"), "mm"),
            Column(_("Mass"), "kg"),
        )
        sheet.show(Table(sheet.name("module_list"), _("Modules"), columns, rows))
        longest, heaviest = (max(row[column] for row in rows) for column in (2, 3))
        advice = _("Divide the lattice into more modules, or raise the limit")
        sheet.check(
            at_most(
                "transport.length", _("Length of a module"), longest, limits.length, "m", _REQUIREMENT, advice=advice
            ),
            at_most("transport.mass", _("Mass of a module"), heaviest, limits.mass, "kg", _REQUIREMENT, advice=advice),
        )
        sheet.assume(
            _(
                "Braces are welded rigidly, and land apart on their chords as they are drawn. "
                "Each splice is a ball joint. A free tip is out of line by twice the bow."
            )
        )


def _chords(lattice: Lattice) -> list[Section]:
    return [section for group, section in lattice.sections.items() if group in CHORD_GROUPS]


def splice_pins(inputs: SpliceInputs) -> dict[str, float]:
    """The sizes of a splice that are pinned."""
    pins = {name: value for name in SIZES if (value := getattr(inputs, name))}
    least = round_up((pins.get("pin", 0.0) + HOLE_CLEARANCE) / 2 + 3)
    if pins.get("radius", least) < least:
        raise InputError(dotted(inputs, "radius"), "the lugs have no rim round the pin", f"Give {least:g} mm or more")
    return pins


def _form(
    inputs: GirderInputs,
    length: float,
    width: float,
    foot: End,
    tip: End,
    sways: tuple[bool, bool],
    depth: float | None,
    apex: float | None,
) -> Form:
    depth = inputs.depth or depth or (round_up(width * math.sqrt(3) / 2, 10) if inputs.chords == 3 else width)
    if not width / 2 <= depth <= 2 * width:
        remedy = f"Give from {width / 2:g} to {2 * width:g} mm, or another width"
        raise InputError(dotted(inputs, "depth"), f"this is out of proportion to a width of {width:g} mm", remedy)
    bracing = Bracing(inputs.bracing)
    form = Form(
        length=length,
        width=width,
        depth=depth,
        chords=inputs.chords,
        bracing=bracing,
        bay=math.inf,
        modules=1,
        foot=foot,
        tip=tip,
        apex=round(depth * (inputs.chords - 2) / inputs.chords) if apex is None else apex,
        sways=sways,
    )
    bay = inputs.bay or round_down(form.narrowest * (1.8 if bracing is Bracing.WARREN else 1.4), 10)
    if length / bay > _MOST_BAYS:
        name, remedy = "bay" if inputs.bay else "width", f"Give bays at least {round_up(length / _MOST_BAYS):g} mm long"
        raise InputError(dotted(inputs, name), f"the lattice would have more than {_MOST_BAYS} bays", remedy)
    return replace(form, bay=bay)


def _most_modules(form: Form) -> int:
    """A module no longer than it is wide is mostly ends."""
    return max(1, min(MOST_MODULES, math.floor(form.length / (1.2 * form.narrowest))))


def _fewest_modules(transport: Transport, form: Form) -> int:
    return min(math.ceil(form.length / transport.length), _most_modules(form))
