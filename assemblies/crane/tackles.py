"""The hoist and the luffing gear: ropes, blocks and winches, and the standing ropes with their eyes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from cadplugin.assemblies.blocks.inputs import BlockDuty
from cadplugin.assemblies.blocks.sizing import SizedBlock, size_hook_block, size_luffing_block
from cadplugin.assemblies.crane.inputs import CraneInputs
from cadplugin.assemblies.crane.winch import Winch, size_winch
from cadplugin.assemblies.drums.inputs import DrumDuty
from cadplugin.assemblies.inputs import dotted
from cadplugin.assemblies.materials import read_metal
from cadplugin.assemblies.ropes.duty import choose_group
from cadplugin.assemblies.ropes.rope import LoadedRope, RopeInputs, choose_rope
from cadplugin.assemblies.sheaves.inputs import sheave_efficiency
from cadplugin.calc.blocks.frame import Attachment
from cadplugin.calc.crane.overhaul import GREATEST_SAG, CheekWeights, sag
from cadplugin.calc.crane.statics import STATICS
from cadplugin.calc.errors import InputError
from cadplugin.calc.numerics import next_size, round_up
from cadplugin.calc.pins import PLATES, PRACTICE, SWIVELLING, Eye, explain_eye
from cadplugin.calc.results import Calculation, at_most
from cadplugin.calc.ropes.duty import DYNAMICS, MechanismGroup, dynamic_factor, permissible_stress
from cadplugin.calc.ropes.reeving import Tackle
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.worksheet import Worksheet

HOIST_FALLS, LUFFING_FALLS = 2, 6
_MOST_PASSES = 12


@dataclass(frozen=True, eq=False)
class Hoist:
    """`hanging` is the mass of both falls when the hook is lowest."""

    group: MechanismGroup
    winch: Winch
    block: SizedBlock
    weights: CheekWeights
    dead_end: Eye
    psi: float
    hanging: float

    @property
    def mass(self) -> float:
        """Of the hook block with its weights."""
        return self.block.mass + self.weights.mass

    @property
    def speed(self) -> float:
        return self.winch.rope_speed / HOIST_FALLS


@dataclass(frozen=True, eq=False)
class Luffing:
    """The eyes are those of the pendant on the boom and of the fixed block on the mast."""

    group: MechanismGroup
    winch: Winch
    moving: SizedBlock
    fixed: SizedBlock
    pendant: LoadedRope
    boom_eye: Eye
    mast_eye: Eye


def of_wire(inputs: RopeInputs, rope: LoadedRope) -> LoadedRope:
    """The rope, unless it is of fibre."""
    if rope.rope.synthetic:
        cause = "the sockets and grips of this crane hold only wire rope"
        raise InputError(dotted(inputs, "construction"), cause, "Give a steel rope, such as 6x36-IWRC")
    return rope


def size_hoist(inputs: CraneInputs, distance: float, new_sheet: Callable[[], Worksheet]) -> tuple[Hoist, Calculation]:
    """The block weighs on its rope, and the drive's real speed sets the dynamic factor: go round until both settle."""

    @cache
    def sized(block_mass: float, psi: float) -> tuple[Hoist, Calculation]:
        sheet = new_sheet()
        return _hoist(inputs, block_mass, psi, distance, sheet), sheet.finish()

    state, seen = (0.0, round_up(dynamic_factor(inputs.hoist.speed, jib=True), 0.001)), []
    for _pass in range(_MOST_PASSES):
        seen.append(state)
        hoist = sized(*state)[0]
        state = round_up(hoist.mass, 5), round_up(dynamic_factor(hoist.speed, jib=True), 0.001)
        if state in seen:
            masses, factors = zip(*seen[seen.index(state) :], strict=True)
            return sized(max(masses), max(factors))
    cause = f"the hook's speed and the dynamic factor do not settle in {_MOST_PASSES} passes"
    raise InputError("hoist.speed", cause, "Pin hoist.gear_unit.ratio")


def _hoist(inputs: CraneInputs, block_mass: float, psi: float, distance: float, sheet: Worksheet) -> Hoist:
    own, section = inputs.hoist, sheet.section(_("Duty"))
    group = choose_group(own, section, default="M3")
    section.value("block_allowance", _("Mass allowed for the block in the rope force"), block_mass, "kg")
    efficiency = min(sheave_efficiency(own.sheave), sheave_efficiency(own.block.sheave))
    tackle = Tackle((inputs.load + block_mass) * GRAVITY, HOIST_FALLS, own.lead_sheaves, efficiency, inputs.lift)
    rope = of_wire(own.rope, choose_rope(own.rope, tackle, group, sheet.section(_("Rope"), "rope"), usual=("35x7",)))
    duty = DrumDuty(
        rope=rope, length=HOIST_FALLS * inputs.lift, group=group, rope_speed=HOIST_FALLS * own.speed,
        sheave_distance=distance,
    )  # fmt: skip
    try:
        winch = size_winch(own, duty, group, psi, inputs.reach, sheet)
    except InputError as error:
        if not error.name.endswith("gear_unit.rated_torque") or own.gear_unit.rated_torque:
            raise
        cause = f"a drum that is narrow enough for its fleet angle is large, and {error.cause}"
        raise InputError("lift", cause, "Give a shorter lift, or a greater mast.height") from error
    speed = winch.rope_speed / HOIST_FALLS
    section.value("hook_speed", _("Speed of the hook on the top layer"), speed, "m/min", symbol="v")
    section.value("dynamic_factor", _("Dynamic factor for that speed"), psi, "", DYNAMICS, symbol="psi")
    hung = BlockDuty(
        rope=rope, load=inputs.load * GRAVITY, falls=HOIST_FALLS, group=group, rope_speed=winch.rope_speed,
        dynamic_factor=psi,
    )  # fmt: skip
    block = size_hook_block(own.block, hung, sheet.section(_("Hook block"), "block"))
    eye = socket_eye(inputs, rope, hung.factor, sheet.section(_("Eye of the dead end"), "dead_end"))
    weights = _weights(inputs, block, sheet.section(_("Weights on the hook block"), "weights"))
    return Hoist(group, winch, block, weights, eye, psi, tackle.hanging_weight(rope.rope) / GRAVITY)


def _weights(inputs: CraneInputs, block: SizedBlock, sheet: Worksheet) -> CheekWeights:
    assert block.row is not None
    assert block.plate.guards is not None
    rope, span, title = block.duty.rope.rope.mass_per_length, inputs.reach, _("Sag of the rope with an empty hook")
    slice_ = CheekWeights(block.plate.guards, 2 * block.row.pin.keeper_reach + 6, 1.0)
    needed = HOIST_FALLS * sag(span, rope, 1.0) / (GREATEST_SAG * span) - block.mass
    pinned = inputs.hoist.weights.thickness
    weights = replace(slice_, thickness=round_up(max(needed, 0.0) / slice_.mass, 10) if pinned is None else pinned)
    mass = block.mass + weights.mass
    sheet.choice("thickness", _("Thickness of the plates"), weights.thickness, "mm", symbol="t")
    sheet.value("mass", _("Mass of the hook block with its weights"), mass, "kg", symbol="m")
    value, advice = (
        sag(span, rope, mass / HOIST_FALLS),
        _("Take thicker weights, or the empty hook may run up by itself."),
    )
    sheet.step("sag", title, "f = w * L**2 / (4000 * m)", value, "mm", STATICS, w=rope, L=span, m=mass)
    sheet.check(at_most("sag", title, value, GREATEST_SAG * span, "mm", PRACTICE, advice=advice))
    return weights


def size_luffing(
    inputs: CraneInputs, force: float, travel: float, dip: float, distance: float, psi: float, sheet: Worksheet
) -> Luffing:
    """For the pendant's greatest `force` without factors, the moving block's `travel` and the tackle's `dip`."""
    own = inputs.luffing
    group = choose_group(own, sheet.section(_("Duty")), default="M1")
    efficiency = min(sheave_efficiency(each) for each in (own.sheave, own.block.sheave, own.fixed_block.sheave))
    rope = choose_rope(own.rope, Tackle(force, LUFFING_FALLS, 2, efficiency), group, sheet.section(_("Rope"), "rope"))
    rope, length = of_wire(own.rope, rope), LUFFING_FALLS * travel
    duty = DrumDuty(
        rope=rope, length=length, group=group, rope_speed=length / own.time / 1000, sheave_distance=distance
    )
    winch = size_winch(own, duty, group, psi, inputs.reach, sheet)
    section = sheet.section(_("Pendant"), "pendant")
    pendant = of_wire(own.pendant, choose_rope(own.pendant, force, group, section, standing=True))

    def block(falls: int, load: float) -> BlockDuty:
        return BlockDuty(
            rope=rope, load=load, falls=falls, group=group, rope_speed=winch.rope_speed, dynamic_factor=psi
        )

    pulled, rated = block(LUFFING_FALLS, force), fully_loaded(own.pendant, pendant, group)
    boom_eye = socket_eye(inputs, rated, pulled.factor, section.section(_("Eye on the boom head"), "eye"))
    moving = size_luffing_block(own.block, pulled, sheet.section(_("Moving block"), "block"), pendant.diameter)
    section = sheet.section(_("Fixed block"), "fixed_block")
    fixed = size_luffing_block(own.fixed_block, block(LUFFING_FALLS - 1, force), section, pendant.diameter)
    assert isinstance(fixed.lower, Attachment)
    hole, thickness = fixed.lower.pin.diameter, fixed.lower.width
    mast_eye = _eye(inputs, hole, [thickness], pulled.factor * force, section.section(_("Eye on the mast head"), "eye"))
    return Luffing(group, winch, moving, _clear_of_lug(fixed, mast_eye, dip), pendant, boom_eye, mast_eye)


def _clear_of_lug(block: SizedBlock, eye: Eye, dip: float) -> SizedBlock:
    """With plates so long that sheaves and guards stay ahead of the upright lug when the block dips by this angle."""
    plate, guards = block.plate, block.plate.guards
    assert guards is not None
    drop = round_up(max(block.drop, (eye.radius + guards.radius + guards.tube / 2 + 5) / math.cos(dip)))
    return replace(block, plate=replace(plate, lobes=(*plate.lobes[:-1], replace(plate.lobes[-1], y=-drop))))


def fully_loaded(inputs: RopeInputs, rope: LoadedRope, group: MechanismGroup) -> LoadedRope:
    """A standing rope under all that it may carry. Its eyes then follow from the rope, whether chosen or pinned."""
    return replace(rope, force=max(rope.force, rope.rope.breaking_force / (inputs.safety or group.standing_safety)))


def socket_eye(inputs: CraneInputs, rope: LoadedRope, factor: float, sheet: Worksheet) -> Eye:
    """The lug for an open socket, whose pin is about twice as thick as its rope."""
    least = next_size(PLATES, rope.diameter) or PLATES[-1]
    thicknesses = [float(size) for size in PLATES if least <= size <= max(2.2 * rope.diameter, least)]
    return _eye(inputs, round_up(2.2 * rope.diameter, 5), thicknesses, factor * rope.force, sheet)


def _eye(inputs: CraneInputs, hole: float, thicknesses: list[float], force: float, sheet: Worksheet) -> Eye:
    def explain(section: Worksheet, eye: Eye) -> None:
        limit = permissible_stress(eye.material)
        section.value("thickness", _("Thickness of the lug"), eye.thickness, "mm", symbol="t")
        section.value("radius", _("Radius of the lug"), eye.radius, "mm")
        explain_eye(section, eye, force, limit, SWIVELLING * limit)

    def eye(thickness: float) -> Eye:
        steel = read_metal(inputs, "material", thickness)
        rim = 1.3 * force / (thickness * permissible_stress(steel))
        return Eye(hole, thickness, round_up(hole / 2 + max(rim, hole / 2), 5), steel)

    chosen = first_passing(map(eye, thicknesses), explain)
    explain(sheet, chosen)
    return chosen
