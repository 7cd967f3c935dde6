"""Sizing a whole crane: members, weights, ropes and fittings depend on each other, and go round until they settle."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

from cadplugin.assemblies.crane import stability
from cadplugin.assemblies.crane.duties import guy_force, pendant_force, slewing_duty
from cadplugin.assemblies.crane.fittings import Fitter
from cadplugin.assemblies.crane.guess import Guess
from cadplugin.assemblies.crane.inputs import CraneInputs
from cadplugin.assemblies.crane.layout import LEGS, Layout
from cadplugin.assemblies.crane.loads import (
    POSES,
    Conditions,
    Loads,
    combinations,
    resultant,
)
from cadplugin.assemblies.crane.masses import lumped_masses
from cadplugin.assemblies.crane.members import (
    MEMBERS,
    candidates,
    drafts,
    least_rear_depth,
    mast_heights,
    tackle_range,
    transport_limits,
)
from cadplugin.assemblies.crane.slewing import Slewing, choose_slewing, size_slewing
from cadplugin.assemblies.crane.steelwork import Steelwork, fit_steelwork
from cadplugin.assemblies.crane.structure import Skeleton
from cadplugin.assemblies.crane.tackles import Luffing, fully_loaded, of_wire, size_hoist, size_luffing, socket_eye
from cadplugin.assemblies.inputs import written
from cadplugin.assemblies.lattice.draft import splice_pins
from cadplugin.assemblies.materials import read_metal
from cadplugin.assemblies.ropes.rope import choose_rope
from cadplugin.calc.crane import wind
from cadplugin.calc.crane.statics import STATICS, counterweight
from cadplugin.calc.errors import InputError
from cadplugin.calc.frames import (
    Analysis,
    CheckedFrame,
    Combination,
    LoadCase,
    MechanismError,
    Section,
    Structure,
    explain_group,
    size_frame,
)
from cadplugin.calc.frames.elements import Elements, Geometry
from cadplugin.calc.frames.sizing import Pass, SizingError
from cadplugin.calc.lattice.splice import PLATES, Splice, explain_splice, held_splice, size_splice
from cadplugin.calc.materials import Material
from cadplugin.calc.numerics import next_size, round_up
from cadplugin.calc.pins import Eye
from cadplugin.calc.results import Calculation
from cadplugin.calc.ropes.duty import structure_factor
from cadplugin.calc.ropes.rope import Rope
from cadplugin.calc.text import _
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.worksheet import Worksheet

LEAST_BUCKLING_FACTOR = 2.5
_JOINTED = ("stiff_leg", "rail", "foot")
_FREE_PASSES = 2
_HELD = 1e3  # the second moment of a stiff leg that is held straight, over the square of its area
_GRADE, _COARSE_GRADE = 1.02, 1.05  # between the allowances that one pass hands to the next


@dataclass(frozen=True)
class State:
    """What one pass hands to the next. `allowed` are masses and the pendant's force, each rounded up a little.

    The guy and its eye were chosen for the `guy_force`. `head` is the mass of the boom's head that is counted on to
    hold the boom down, which may be less than its allowance.
    """

    allowed: Mapping[str, float]
    joints: Mapping[str, Splice]
    slewing: Slewing
    guy: tuple[Rope, Eye]
    guy_force: float
    counterweight: float
    head: float

    @property
    def key(self) -> tuple[object, ...]:
        drive = self.slewing
        return (
            *self.allowed.values(),
            *self.joints.values(),
            self.guy,
            drive.ring,
            drive.unit,
            drive.motor,
            self.counterweight,
            self.head,
        )


@dataclass(frozen=True, eq=False)
class Crane:
    """A crane whose frame has been analysed, with its fittings and the rope of its guys."""

    layout: Layout
    conditions: Conditions
    least_reach: float
    limit: float
    guy: Rope
    steel: Material
    steelwork: Steelwork


class _SlenderError(Exception):
    """The pinned stiff legs buckle. Its argument holds the sections so far."""


def stiff_leg_reserve(frame: CheckedFrame) -> float:
    """Euler's load of a stiff leg over its greatest factored compression."""
    demand = frame.demands["stiff_leg"]
    stiffness = demand.material.elastic_modulus * frame.sections["stiff_leg"].inertia_z
    return math.pi**2 * stiffness / float(demand.lengths.max() ** 2 * max(demand.compression.max(), 1.0))


def _graded(name: str, value: float) -> float:
    """Rounded up to a step of a geometric series. The pendant's force takes longer steps."""
    grade = _COARSE_GRADE if name == "pendant" else _GRADE
    return float(f"{grade ** math.ceil(math.log(value, grade)):.5g}")


class Sizer:
    """Builds the frame in its poses for `size_frame`, and follows each analysis with everything else."""

    def __init__(self, inputs: CraneInputs, prefix: str = "") -> None:
        self._prefix = prefix
        self.inputs, self.material = inputs, read_metal(inputs, "material", 0)
        for height in (heights := mast_heights(inputs)):
            self.drafts = drafts(inputs, height)
            self.distance = math.hypot(self.drafts["mast"].form.length, 2000)  # at least, from a drum to its sheave
            try:
                sized = size_hoist(inputs, self.distance, lambda: self._sheet(_("Hoist"), "hoist"))
                break
            except InputError as error:
                if error.name != "lift" or height == heights[-1]:
                    raise
        self.hoist, self.hoist_calculation = sized
        self.travel, self._dip = tackle_range(inputs.reach, self.drafts["boom"].form, self.drafts["mast"].form)
        self.candidates = {**self.drafts["boom"].candidates, **self.drafts["mast"].candidates, **candidates(inputs)}
        self._loads: WeakKeyDictionary[Structure, Loads] = WeakKeyDictionary()
        self._ranges: WeakKeyDictionary[Layout, tuple[float, float, Calculation]] = WeakKeyDictionary()
        self._luffings: dict[float, tuple[Luffing, Calculation]] = {}
        self._seen: set[tuple[object, ...]] = set()
        self._cycling = self.held_straight = False
        self._guess = Guess(inputs, self.storm_speed)
        self.state = self._first_guess()

    @cached_property
    def storm_speed(self) -> float:
        own = self.inputs.wind
        height = (self.inputs.lift if own.height is None else own.height) + 0.75 * self.inputs.reach
        return wind.storm_speed(wind.REGIONS[own.region], wind.RECURRENCE[int(own.recurrence)], height)

    @cached_property
    def start(self) -> dict[str, Section]:
        """A lattice with some tubes pinned starts from its own guess, which leaves room for them."""
        start = self._guess.sections(self.candidates)
        for name, draft in self.drafts.items():
            pinned = any(key.endswith("section") for key in written(getattr(self.inputs, name)))
            start = draft.start | start | (draft.start if pinned else {})
        return start

    def _first_guess(self) -> State:
        inputs, guess = self.inputs, self._guess
        for name, draft in self.drafts.items():
            chords = [self.start[f"{name}.{group}"] for group in ("lower_chord", "upper_chord")]
            pins = splice_pins(getattr(inputs, name).splice)
            draft.splice = size_splice(guess.pin_load(name), chords, draft.material, pins)
        joints = {
            group: size_splice(
                guess.pin_load(group), [self.start[group]], self.material, self._pins(group, self.start[group])
            )
            for group in _JOINTED
        }
        ballast = inputs.counterweight.mass
        return State(
            {name: _graded(name, value) for name, value in guess.allowed.items()}, joints,
            choose_slewing(inputs.slewing, guess.slewing, self._raceway), self._guy(guess.guy_force, Worksheet("")),
            guess.guy_force, _ballast(guess.counterweight) if ballast is None else ballast,
            guess.allowed["boom_top"],
        )  # fmt: skip

    @property
    def _raceway(self) -> float:
        return round_up(1.7 * self.drafts["mast"].form.width, 100)

    def _pins(self, group: str, tube: Section) -> dict[str, float]:
        """A foot's tongue is at least as thick as a quarter of its tube, for the couple that its pin carries."""
        least = {"tongue": next_size(PLATES, tube.depth / 4) or PLATES[-1]} if group == "foot" else {}
        return least | splice_pins(getattr(self.inputs, group).joint)

    def _joint(self, fitter: Fitter, group: str, last: Pass) -> Splice:
        """A joint that is held may keep a tongue that is thinner than its tube now asks for."""
        tube, present = last.sections[group], self.state.joints[group]
        pins = self._pins(group, tube)
        tongue = pins.get("tongue", present.tongue)
        if last.holding:
            load = fitter.pin_load(group, min(tongue, present.tongue))
            return held_splice(present, load, [tube], self.material, pins)
        return size_splice(fitter.pin_load(group, tongue), [tube], self.material, pins)

    def _sheet(self, title: str, name: str = "") -> Worksheet:
        """For a calculation that is kept, to go into the report if it turns out to be the last."""
        return Worksheet(title, Worksheet("", self._prefix).name(name))

    def luffing(self) -> tuple[Luffing, Calculation]:
        force = self.state.allowed["pendant"]
        if force not in self._luffings:
            sheet = self._sheet(_("Luffing"), "luffing")
            sized = size_luffing(self.inputs, force, self.travel, self._dip, self.distance, self.hoist.psi, sheet)
            self._luffings[force] = sized, sheet.finish()
        return self._luffings[force]

    def _guy(self, force: float, sheet: Worksheet) -> tuple[Rope, Eye]:
        own, group = self.inputs.guy, self.hoist.group
        rope = of_wire(own, choose_rope(own, force, group, sheet, standing=True))
        rated = fully_loaded(own, rope, group)
        return rope.rope, socket_eye(self.inputs, rated, self.factor, sheet.section(_("Eyes of the guys"), "eye"))

    @property
    def factor(self) -> float:
        return structure_factor(int(self.inputs.group[1]))

    def _laid_out(self, sections: Mapping[str, Section]) -> tuple[Layout, Conditions]:
        inputs, state = self.inputs, self.state
        boom, mast = (self.drafts[name].lattice(sections) for name in ("boom", "mast"))
        layout = Layout(
            inputs.load, inputs.reach, boom, mast, sections, state.joints, self.hoist, self.luffing()[0],
            state.slewing, state.guy[1], state.counterweight, {leg: getattr(inputs, leg).spread for leg in LEGS},
            transport_limits(inputs),
        )  # fmt: skip
        conditions = Conditions(
            inputs.load, self.drafts["boom"].mass(boom.volume), state.allowed["boom_top"], self.factor,
            wind.pressure(inputs.wind.service), wind.pressure(self.storm_speed), state.slewing.speed,
            inputs.slewing.time,
        )  # fmt: skip
        return layout, conditions

    def _posed(self, layout: Layout, conditions: Conditions, reach: float, slew: float) -> Loads:
        state, angle = self.state, layout.angle(reach)
        return Loads(Skeleton(layout, self.drafts, self.material, state.allowed, state.guy[0], angle, slew), conditions)

    def build(self, sections: Mapping[str, Section]) -> list[tuple[Structure, list[Combination]]]:
        inputs, (layout, conditions) = self.inputs, self._laid_out(sections)
        _require_room(layout)
        scrap, full = self._sheet(_("Working range")), inputs.reach
        least, parked, parking = stability.choose_range(
            inputs, layout, replace(conditions, boom_head=self.state.head), scrap
        )
        limit, conditions = (
            stability.choose_slew(inputs, layout, least, scrap),
            replace(conditions, parking=parking, parked=parked),
        )
        self._ranges[layout] = least, limit, scrap.finish()
        poses = []
        for pose, position in POSES.items():
            reach = parked if position.reach is None else least + position.reach * (full - least)
            loads = self._posed(layout, conditions, reach, min(math.radians(position.slew), limit))
            self._loads[loads.skeleton.structure] = loads
            poses.append((loads.skeleton.structure, combinations(loads, pose)))
        return poses

    def poses(self, frame: CheckedFrame) -> dict[str, tuple[Loads, Analysis]]:
        return {
            pose: (self._loads[each.geometry.structure], each) for pose, each in zip(POSES, frame.analyses, strict=True)
        }

    def size(self) -> CheckedFrame:
        """A stiff leg that buckles would leave the frame with no forces, so the analysis then holds it straight."""
        try:
            return self._sized(self.start)
        except _SlenderError as error:
            (tube,), (sections,) = self.candidates["stiff_leg"], error.args
            self.held_straight = True
            self.candidates["stiff_leg"] = [
                replace(tube, inertia_y=_HELD * tube.area**2, inertia_z=_HELD * tube.area**2)
            ]
            frame = self._sized(sections)
            return replace(frame, sections={**frame.sections, "stiff_leg": tube})

    def _sized(self, start: Mapping[str, Section]) -> CheckedFrame:
        followers = [self.drafts["boom"].follow, self.drafts["mast"].follow, self._follow]
        try:
            return size_frame(
                self.build, self.candidates, least_buckling_factor=LEAST_BUCKLING_FACTOR, start=start,
                followers=followers, trials=0, rough=False, free_passes=_FREE_PASSES,
            )  # fmt: skip
        except SizingError as error:
            cause = "the crane's own weight and the sizes of its members do not settle"
            raise InputError("load", cause, "Pin some of the sections, or change the load a little") from error
        except MechanismError as error:
            cause = f"the guys or the luffing rope go slack under {error.combination}"
            for name in ("counterweight", "parking"):
                if getattr(self.inputs, name).mass is not None:
                    raise InputError(f"{name}.mass", cause, "Give more, or leave it out") from error
            raise InputError("least_reach", cause, "Give a greater one, or a lower mast") from error

    def _follow(self, last: Pass) -> bool:
        """Size all else for the next sections, each thing after those that it depends on.

        Sizes only grow once sizing is holding. Allowances follow them exactly, but if a whole state comes round again
        they too only rise. There are only so many of either, so the passes end.
        """
        pinned = len(self.candidates["stiff_leg"]) == 1 and not self.held_straight
        if pinned and last.frame.buckled and stiff_leg_reserve(last.frame) < 1:
            raise _SlenderError(last.frame.sections)
        before, poses, scrap = self.state, self.poses(last.frame), Worksheet("")
        fitter, least = self._fitter(last.frame), self._ranges[poses["ahead"][0].layout][0]
        key = (*before.key, *last.frame.sections.values(), fitter.layout.boom.splice, fitter.layout.mast.splice)
        self._cycling |= last.holding and key in self._seen
        self._seen.add(key)
        floor, pull = before.slewing if last.holding else None, max(guy_force(poses), self._cycling * before.guy_force)
        self.state = replace(
            before, joints={group: self._joint(fitter, group, last) for group in _JOINTED},
            slewing=choose_slewing(self.inputs.slewing, slewing_duty(poses), self._raceway, floor),
            guy=self._guy(pull, scrap), guy_force=pull,
        )  # fmt: skip
        self._allow({"pendant": pendant_force(*self._laid_out(last.sections), least)})
        fitter.layout, conditions = self._laid_out(last.sections)
        _require_room(fitter.layout)
        masses = lumped_masses(fitter.layout, fit_steelwork(fitter, 0.0, dict.fromkeys(MEMBERS, scrap), scrap))
        self._allow(masses)
        head = _graded("head", masses["boom_top"]) / _GRADE
        self.state = replace(self.state, head=min(head, before.head) if self._cycling else head)
        if self.inputs.counterweight.mass is None:
            mass = _ballast(_balanced(self._posed(fitter.layout, conditions, self.inputs.reach, 0.0)))
            self.state = replace(self.state, counterweight=max(mass, last.holding * before.counterweight))
        return self.state.key != before.key

    def _allow(self, values: Mapping[str, float]) -> None:
        allowed = dict(self.state.allowed)
        for name in allowed.keys() & values.keys():
            allowed[name] = max(_graded(name, values[name]), self._cycling * allowed[name])
        self.state = replace(self.state, allowed=allowed)

    def _fitter(self, frame: CheckedFrame) -> Fitter:
        return Fitter(self.inputs, [loads.skeleton for loads, _analysis in self.poses(frame).values()], frame.analyses)

    def fit(self, frame: CheckedFrame, sheet: Worksheet) -> Crane:
        """Check what the passes settled on against the forces in their last frame, and size the fittings."""
        inputs, state, poses, fitter = self.inputs, self.state, self.poses(frame), self._fitter(frame)
        loads, layout = poses["ahead"][0], fitter.layout
        least, limit, ranges = self._ranges[layout]
        sheet.include(ranges)
        _explain_counterweight(loads, sheet.section(_("Counterweight"), "counterweight"))
        tipping = stability.explain_tipping(inputs, poses, limit, sheet.section(_("Stability"), "tipping"))
        raceway, section = state.slewing.ring.raceway.diameter, sheet.section(_("Slewing"), "slewing")
        slewing = size_slewing(inputs.slewing, slewing_duty(poses), raceway, section, state.slewing)
        sections = {group: sheet.section(title, group) for group, title in MEMBERS.items()}
        for group, section in sections.items():
            explain_group(section, frame, group)
        for group, joint in layout.joints.items():
            tube, section = layout.sections[group], sections[group].section(_("Pinned joint"), "joint")
            explain_splice(section, joint, fitter.pin_load(group, joint.tongue), [tube], self.material)
        for leg in LEGS:
            sections[leg].choice("spread", _("From the axis to the foot"), layout.spread(leg), "m")
        title = _("Least depth that the program chooses, to keep the slewing ring level")
        sections["rear_leg"].value("least_depth", title, least_rear_depth(inputs), "mm")
        steelwork = fit_steelwork(fitter, tipping, sections, sheet)
        self._guy(state.guy_force, sheet.section(_("Guys"), "guy"))
        layout = replace(layout, slewing=slewing)  # its bolts and its brake are not in the frame, and may be new
        return Crane(layout, loads.conditions, least, limit, state.guy[0], self.material, steelwork)


def _ballast(least: float) -> float:
    return round_up(least, 500 if least > 10e3 else 200)


def _arm(layout: Layout) -> float:
    return -layout.beds["tray"].frame.origin[0]


def _balanced(loads: Loads) -> float:
    """The counterweight that cancels half the moment, of a crane that is posed straight ahead at full reach."""
    layout, skeleton, arm = loads.layout, loads.skeleton, _arm(loads.layout)
    elements = Elements(Geometry(skeleton.structure), layout.sections)
    own = resultant(Analysis(elements, ()), {LoadCase().weight(members=skeleton.slewing): 1000 / GRAVITY})[1][1]
    hook = layout.load + layout.hoist.mass, layout.hinge.real + layout.reach
    return counterweight([hook, (1.0, float(own)), (layout.counterweight, arm)], arm)


def _explain_counterweight(loads: Loads, sheet: Worksheet) -> None:
    sheet.value("arm", _("From the axis to the counterweight"), _arm(loads.layout), "m", symbol="c")
    sheet.value("balanced", _("Mass that cancels half the moment at full reach"), _balanced(loads), "kg", STATICS)
    sheet.choice("mass", _("Mass of the counterweight"), loads.layout.counterweight, "kg")


def _require_room(layout: Layout) -> None:
    for leg in LEGS:
        if layout.spread(leg) < (least := layout.leg_root + 600):
            raise InputError(
                f"{leg}.spread", "the leg has no length beyond the ring carrier", f"Give {least / 1000:g} m or more"
            )
    for name, lattice in (("boom", layout.boom), ("mast", layout.mast)):
        sheave = layout.hoist.winch.sheave.wheel.outside_diameter
        if name == "mast":
            sheave = max(sheave, layout.luffing.winch.sheave.wheel.outside_diameter)
        least = round_up(max(2 * layout.rope_offset + 100, 1.5 * sheave), 50)
        if min(lattice.form.width, 1.16 * lattice.form.depth) < least:
            raise InputError(f"{name}.width", "its head has no room for the sheaves", f"Give {least:g} mm or more")
