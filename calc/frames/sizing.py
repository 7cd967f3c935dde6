"""Choosing the lightest section that passes for each group of members."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from cadplugin.calc.errors import InputError
from cadplugin.calc.frames.elements import Geometry
from cadplugin.calc.frames.failures import BucklingError, FrameError
from cadplugin.calc.frames.joints import JointDemand, joint_demands
from cadplugin.calc.frames.members import Demand, Usage, usage
from cadplugin.calc.frames.model import Combination, Floats, Structure
from cadplugin.calc.frames.sections import Section
from cadplugin.calc.frames.solver import Analysis, Response, analyse, most_critical

Sections: TypeAlias = Mapping[str, Section]
Pose: TypeAlias = tuple[Structure | Geometry, Sequence[Combination]]
_MOST_PASSES = 80
_NEAR_MISS = 1.1  # a lighter section attracts less load, so one that misses by this little is worth an analysis


class SizingError(FrameError):
    """The sections and the loads that follow from them do not settle."""


@dataclass(frozen=True, eq=False)
class CheckedFrame:
    """A frame in each of its poses, with one set of sections.

    If it has `buckled`, the analyses are to first order: they serve to proportion parts, and are not results.
    """

    sections: Sections
    analyses: tuple[Analysis, ...]
    buckled: BucklingError | None = None

    @cached_property
    def demands(self) -> Mapping[str, Demand]:
        groups = dict.fromkeys(group for analysis in self.analyses for group in analysis.geometry.groups)
        return {group: Demand.of(group, self.analyses) for group in groups}

    @cached_property
    def usages(self) -> Mapping[str, Usage]:
        return {group: usage(demand, self.sections[group]) for group, demand in self.demands.items()}

    @cached_property
    def joints(self) -> Sequence[JointDemand]:
        return joint_demands(self.analyses)

    @cached_property
    def critical(self) -> tuple[Analysis, Response]:
        """The pose and combination with the lowest buckling factor."""
        poses = {response: analysis for analysis in self.analyses for response in analysis.responses}
        lowest = most_critical(list(poses))
        return poses[lowest], lowest

    @property
    def buckling_factor(self) -> float:
        return self.critical[1].buckling.factor

    def buckles_below(self, factor: float) -> bool:
        responses = (response for analysis in self.analyses for response in analysis.responses)
        return bool(self.buckled) or any(factor > r.combination.safety and r.buckles_below(factor) for r in responses)

    def member_usage(self, analysis: Analysis) -> Floats:
        """The greater of stress and buckling utilisation of each member of one pose, over its combinations."""
        worst = np.zeros(analysis.geometry.count)
        for group, demand in self.demands.items():
            own = np.array([response in analysis.responses for response in demand.responses])[demand.response_numbers]
            np.maximum.at(worst, demand.members[own], np.maximum(*self.usages[group][:2])[own])
        return worst

    @cached_property
    def utilisation(self) -> float:
        """The highest of all members and welded joints."""
        if self.buckled:
            return math.inf
        members = (float(each.worst.max()) for each in self.usages.values())
        return max(0.0, *members, *(_joint_usage(joint, self.sections) for joint in self.joints))


class Pass(NamedTuple):
    """An analysed `frame`, and the `sections` of the next one.

    Once sizing is `holding`, a follower keeps what passes and otherwise takes something greater, so that sizing ends.
    """

    frame: CheckedFrame
    sections: Sections
    holding: bool = False


def check_frame(poses: Sequence[Pose], sections: Sections, *, second_order: bool = True) -> CheckedFrame:
    """Analyse and check a frame. One that buckles is returned as such; a mechanism raises `MechanismError`."""
    geometries = [(Geometry(s) if isinstance(s, Structure) else s, combinations) for s, combinations in poses]
    try:
        return CheckedFrame(sections, tuple(analyse(g, sections, c, second_order=second_order) for g, c in geometries))
    except BucklingError as error:
        return CheckedFrame(sections, check_frame(geometries, sections, second_order=False).analyses, error)


def size_frame(
    build: Callable[[Sections], Sequence[Pose]],
    candidates: Mapping[str, Sequence[Section]],
    *,
    least_buckling_factor: float = 1.0,
    start: Sections | None = None,
    followers: Sequence[Callable[[Pass], bool]] = (),
    trials: int = 6,
    rough: bool = True,
    free_passes: int = 6,
) -> CheckedFrame:
    """Give each group the first of its `candidates`, lightest first, that passes. One candidate pins a group.

    `build` gives the frame in each pose for a set of sections. After each analysis the `followers` resize whatever
    else `build` depends on, and say whether they changed it. Up to `trials` more analyses are spent on lighter
    sections that only just missed. Where nothing passes, the nearest miss is returned, and its checks fail.
    Turn `rough` off if the `start` is nearer than passes to first order would come. After the `free_passes`, groups
    only get heavier.
    """
    sections = {group: (start or {}).get(group, options[len(options) // 3]) for group, options in candidates.items()}
    sections |= {group: options[0] for group, options in candidates.items() if len(options) == 1}
    sizer = _Sizer(build, candidates, least_buckling_factor, followers, free_passes)
    settled = sizer.settle(sizer.roughed_out(sections) if rough else sizer.checked(sections), shrink=True)
    lighter = sizer.lightened(settled, trials)
    return settled if lighter is settled else sizer.settle(lighter, shrink=False)


class _Sizer:
    def __init__(
        self,
        build: Callable[[Sections], Sequence[Pose]],
        candidates: Mapping[str, Sequence[Section]],
        least_factor: float,
        followers: Sequence[Callable[[Pass], bool]],
        free_passes: int,
    ) -> None:
        self.build, self.all, self.least_factor, self.followers = build, candidates, least_factor, followers
        self.free_passes = free_passes
        self.allowed = dict(candidates)  # those that are stiff enough against buckling of the whole frame

    def checked(self, sections: Sections, *, second_order: bool = True) -> CheckedFrame:
        return check_frame(self.build(sections), sections, second_order=second_order)

    def follow(self, last: Pass) -> bool:
        return sum(follower(last) for follower in self.followers) > 0

    def roughed_out(self, sections: Sections) -> CheckedFrame:
        """First-order passes cost one factorisation for all combinations, and get close."""
        for _pass in range(4 if self.followers or any(len(options) > 1 for options in self.all.values()) else 0):
            frame = self.checked(sections, second_order=False)
            chosen = self.chosen(frame, shrink=True)
            if not self.follow(Pass(frame, chosen)) and chosen == sections:
                break
            sections = chosen
        return self.checked(sections)

    def settle(self, frame: CheckedFrame, *, shrink: bool) -> CheckedFrame:
        """While a stable frame is only growing, its stability is not tested again until nothing else changes."""
        tried, unstable = [], True
        for count in range(_MOST_PASSES):
            tried.append(frame.sections)
            holding = count >= self.free_passes
            tested = unstable or not holding or bool(frame.buckled)
            unstable = tested and frame.buckles_below(self.least_factor)
            if unstable:
                self.stiffen(frame)
            chosen = self.chosen(frame, shrink=shrink and not (holding or unstable))
            if chosen in tried[:-1]:
                chosen, shrink = self.chosen(frame, shrink=False), False
            if not self.follow(Pass(frame, chosen, holding)) and chosen == frame.sections:
                ample = tested or frame.buckling_factor > 1.001 * self.least_factor
                if not ample and (unstable := frame.buckles_below(self.least_factor)):
                    self.stiffen(frame)
                    chosen = self.chosen(frame, shrink=False)
                if chosen == frame.sections:
                    return frame
            frame = self.checked(chosen)
        raise SizingError(f"the sections of the frame do not settle in {_MOST_PASSES} passes")

    def chosen(self, frame: CheckedFrame, *, shrink: bool) -> Sections:
        """Resize each group for the forces as they are: braces first, then the chords that they are welded to."""
        sections, chords = dict(frame.sections), {joint.chord_group for joint in frame.joints}
        for group in sorted(frame.demands, key=lambda group: group in chords):
            options, own = self.allowed[group], sections[group]
            if not shrink:
                options = [own] * (own in options) + [s for s in options if s.mean_area > own.mean_area] or [own]
            sections[group] = self.first_passing(frame, group, options, sections)
        return sections

    def first_passing(self, frame: CheckedFrame, group: str, options: Sequence[Section], sections: Sections) -> Section:
        if len(options) == 1:
            return options[0]
        for option in _possible(frame.demands[group], options):
            if self.estimate(frame, group, {**sections, group: option}, roomy=True, give_up=1.0) <= 1:
                return option

        def miss(option: Section) -> tuple[float, float]:
            trial = {**sections, group: option}
            return max(self.estimate(frame, group, trial), 1.0), max(_crowding(frame, group, trial), 1.0)

        return min(options, key=miss)

    def estimate(
        self, frame: CheckedFrame, group: str, sections: Sections, *, roomy: bool = False, give_up: float = math.inf
    ) -> float:
        """A group's utilisation with other sections and the same forces. A chord answers for its joints if it can."""
        worst = _crowding(frame, group, sections) if roomy else 0.0
        for joint in frame.joints:
            chord, brace = sections[joint.chord_group], sections[joint.brace_group]
            if group == joint.chord_group or (group == joint.brace_group and len(self.all[joint.chord_group]) == 1):
                worst = max(worst, joint.chord_range(chord, brace))
                if worst <= give_up:
                    worst = max(worst, float(joint.usage(chord, brace).max()))
            if group == joint.brace_group or (group == joint.chord_group and len(self.all[joint.brace_group]) == 1):
                worst = max(worst, joint.brace_range(chord, brace))
            if worst > give_up:
                return worst
        return max(worst, float(usage(frame.demands[group], sections[group]).worst.max()))

    def stiffen(self, frame: CheckedFrame) -> None:
        """Rule out the slighter sections of the group that does most to resist the buckling mode."""
        analysis, response = frame.critical
        wanted = max(self.least_factor, response.combination.safety) / response.buckling.factor
        energy = response.buckling.energy
        shares = {
            (group, way): float(energy[members, way].sum())
            for group, members in analysis.geometry.groups.items()
            for way in (0, 1)
        }
        for (group, way), share in sorted(shares.items(), key=lambda item: -item[1]):
            if share < 0.1:
                return
            for growth in (min(max(wanted, 1.1), 2.0), 1.001):
                least = growth * _stiffness(frame.sections[group], way)
                if options := [option for option in self.allowed[group] if _stiffness(option, way) >= least]:
                    self.allowed[group] = options
                    return

    def nearly_passes(self, frame: CheckedFrame, group: str, sections: Sections) -> bool:
        """Forces change with the sections, but proportions do not: only the former get the benefit of the doubt."""
        for joint in frame.joints:
            chord, brace = sections[joint.chord_group], sections[joint.brace_group]
            if max(joint.chord_range(chord, brace), joint.brace_range(chord, brace)) > 1:
                return False
        room = max(1.0, _crowding(frame, group, frame.sections))
        return _crowding(frame, group, sections) <= room and self.estimate(frame, group, sections) <= _NEAR_MISS

    def lightened(self, frame: CheckedFrame, trials: int) -> CheckedFrame:
        if not trials or frame.utilisation > 1:
            return frame
        geometry = frame.analyses[0].geometry
        lengths = {group: float(geometry.length[members].sum()) for group, members in geometry.groups.items()}
        for group in sorted(lengths, key=lambda group: -lengths[group] * frame.sections[group].mean_area):
            area = frame.sections[group].mean_area
            for option in reversed([s for s in self.all[group] if 0.6 * area < s.mean_area < area]):
                sections = {**frame.sections, group: option}
                if not trials or not self.nearly_passes(frame, group, sections):
                    continue
                trials -= 1
                try:
                    trial = self.checked(sections)
                except InputError:  # it cannot be built with this section
                    continue
                if trial.utilisation <= 1 and not trial.buckles_below(self.least_factor):
                    frame, self.allowed[group] = trial, self.all[group]
        return frame


def _stiffness(section: Section, way: int) -> float:
    """In stretching (0) or in bending (1)."""
    return math.sqrt(section.inertia_y * section.inertia_z) if way else section.area


def _crowding(frame: CheckedFrame, chord: str, sections: Sections) -> float:
    """Above 1 if a brace is too wide to be welded beside its neighbours on this group."""
    joints = (joint for joint in frame.joints if joint.chord_group == chord)
    widths = (sections[joint.brace_group].depth / float(joint.widest.min()) for joint in joints)
    return max(widths, default=0.0) / sections[chord].depth


def _possible(demand: Demand, options: Sequence[Section]) -> list[Section]:
    """Those that are not ruled out at a glance by yielding or by Euler's load."""
    material = demand.material
    force, moment = demand.sizes[[0, 4]].max(axis=(1, 2)) / material.yield_strength
    inertia = (demand.compression * demand.lengths[:, 1] ** 2).max() / (math.pi**2 * material.elastic_modulus)
    return [s for s in options if s.area >= force and s.modulus_y >= moment and s.inertia_z >= inertia]


def _joint_usage(joint: JointDemand, sections: Sections) -> float:
    chord, brace = sections[joint.chord_group], sections[joint.brace_group]
    return max(float(joint.usage(chord, brace).max()), joint.chord_range(chord, brace), joint.brace_range(chord, brace))
