"""The whole calculation, and where the elements lie along the axis."""

import math
from dataclasses import dataclass, replace
from functools import cache

from cadplugin.assemblies.bolts import Bolts, choose_bolts
from cadplugin.assemblies.materials import read_metal
from cadplugin.assemblies.vehicle_winch.drive import (
    WALLS,
    gearbox_faces,
    motor_bolt_places,
    size_adapter,
    size_gears,
    size_input_shaft,
    size_motor,
)
from cadplugin.assemblies.vehicle_winch.frame import (
    PLATES,
    ROOM,
    TAPPED_DEPTH,
    Footed,
    Framework,
    Outline,
    YokedOutline,
    choose_group_bolts,
    drum_stand_loads,
    explain_bearing_stand,
    size_foot,
    size_hawse,
    size_posts,
    size_ties,
    tube_diameter,
)
from cadplugin.assemblies.vehicle_winch.inputs import WinchInputs
from cadplugin.assemblies.vehicle_winch.motor_side.fast import SOCKET_START, overload
from cadplugin.assemblies.vehicle_winch.motor_side.slow import Line, LineSizer
from cadplugin.assemblies.vehicle_winch.reel import (
    bearing_of,
    explain_bed,
    explain_reel,
    explain_size,
    explain_spooling,
    size_rope,
)
from cadplugin.assemblies.vehicle_winch.shafts import END_PLAY
from cadplugin.calc.bolts import BoltGroup, BoltLoad
from cadplugin.calc.errors import InputError
from cadplugin.calc.fasteners import Screw
from cadplugin.calc.numerics import round_up
from cadplugin.calc.planetary.sizing import Gearbox
from cadplugin.calc.text import _
from cadplugin.calc.trials import first_passing, pinned_or
from cadplugin.calc.units import GRAVITY
from cadplugin.calc.vehicle_winch import masses
from cadplugin.calc.vehicle_winch.coupling import SleeveHousing
from cadplugin.calc.vehicle_winch.frame import BOLT_FACTOR, ROAD_SHOCK, Hawse, StandLoad, bolt_edge
from cadplugin.calc.vehicle_winch.housings import (
    CLEARANCE,
    LIP,
    Adapter,
    InputShaft,
    boss_diameter,
    lip_opening,
    rim_diameter,
)
from cadplugin.calc.worksheet import Worksheet

_USUAL_PLATE, _SEATED = 30.0, 18.0  # of a drum's stand, and the part of it that the narrowest bearing fills
_THICKEST_DRIVE_STAND = 20.0
_THINNEST_PLATE = 15.0  # that takes the fairlead's bolts
_ADAPTER_HOLE = 9.0
_WELD = 10.0  # that the fillet round a boss adds to its diameter


@dataclass(frozen=True)
class Joining:
    """What holds the reducer between the drive's last stand and the drum's first."""

    input_shaft: InputShaft
    adapter: Adapter
    adapter_bolts: Bolts
    housing: SleeveHousing
    housing_bolts: Bolts


@dataclass(frozen=True)
class Winch(Framework):
    """A sized winch. Its axis is Z, in the coordinates of the drum shaft."""

    line: Line
    gears: Gearbox
    joining: Joining
    drive_outline: YokedOutline
    motor_bolts: Bolts

    @property
    def gearbox(self) -> float:
        """The underside of the first gears."""
        return self.line.drum_shaft.shaft.start - self.line.sleeve.room - gearbox_faces(self.gears)[3]

    @property
    def drive_faces(self) -> tuple[float, float]:
        """The outer faces of the stands that carry the drive shaft."""
        shaft, last = self.line.fast.shaft, self.gearbox + gearbox_faces(self.gears)[1] - self.joining.adapter.length
        return last - 2 * LIP - shaft.seat("b").end + shaft.seat("a").start, last

    @property
    def drive_shaft(self) -> float:
        """The origin of the drive shaft's own coordinates."""
        return self.drive_faces[1] - LIP - self.line.fast.shaft.seat("b").end

    @property
    def motor(self) -> float:
        """The face of the motor's flange, and the shoulder against which the clutch lies."""
        fast = self.line.fast
        return self.drive_shaft + fast.shaft.seat("clutch").start - END_PLAY - fast.clutch.output_shaft_end

    @property
    def disc(self) -> float:
        """The middle of the brake's disc, which is at the far end of its hub."""
        return self.drive_shaft + self.line.fast.shaft.seat("brake").end - self.line.fast.brake.middle

    @property
    def extent(self) -> tuple[float, float, float]:
        """Along the axis, along the rope, and upwards."""
        line, motor, rim = self.line, self.line.motor.sizes, rim_diameter(self.gears.housing) / 2
        length = line.faces[1] + 2 * self.stands.stand.edge - self.motor + motor.body_length
        post = line.fast.brake.bolts.heel + 1 + self.posts.stand.width
        sides = [max(self.outline.half_width, self.drive_outline.half_width, rim)] * 2
        front = self.outline.half_width + self.hawse.thickness + 0.64 * self.hawse.bolt.diameter
        sides[line.ahead > 0] = max(sides[0], front)
        width = max(sides[1], post) + max(sides[0], post if line.fast.brake.calipers == 2 else 0.0)
        tops = self.outline.top, self.drive_outline.top, rim, line.drum.drum.flange_diameter / 2
        return length, width, self.base + max(*tops, motor.flange / 2 + 10, 0.7 * motor.body_diameter)

    @property
    def mass(self) -> float:
        """In kg, estimated."""
        line, fast, joining = self.line, self.line.fast, self.joining
        drum = line.drum.drum
        reel = drum.mass + line.rope_mass + masses.shaft_mass(line.drum_shaft.shaft)
        reel -= masses.core_mass(drum) if drum.solid else 0.0
        drive = line.motor.sizes.mass + masses.shaft_mass(fast.shaft.shaft) + fast.yoke.mass
        drive += sum((*masses.clutch_masses(fast.clutch), *masses.brake_masses(fast.brake)))
        gears = _geared_mass(line, self.gears) + joining.adapter.mass + joining.housing.mass
        stands = 2 * masses.stand_mass(self.stands.stand, self.outline.height + self.outline.top)
        stands += 3 * masses.stand_mass(self.drive_stands.stand, self.outline.height + self.drive_outline.top)
        stands += fast.brake.calipers * masses.stand_mass(self.posts.stand, self.base + fast.brake.pad.caliper_width)
        ties = self.outline.tube**2 * self.hawse.span + self.drive_outline.tube**2 * (self.drive_faces[1] - self.motor)
        return reel + drive + gears + stands + 1.5 * ties * masses.STEEL + self.hawse.mass


def _geared_mass(line: Line, gearbox: Gearbox) -> float:
    return masses.gearbox_mass(gearbox) + masses.sleeve_mass(line.sleeve, line.outlet.length)


def size_winch(inputs: WinchInputs, sheet: Worksheet) -> Winch:
    """Size what is open and check it all."""
    plate = max(inputs.frame.drum.thickness or 0.0, _USUAL_PLATE)
    sizer, line, rope_sheet = _first_line(inputs, plate - _SEATED, sheet)
    drive = Worksheet(_("Drive"))
    current = size_motor(inputs, line.hauling, line.limits.winding, drive)[1]
    gearbox = size_gears(inputs, line.hauling, line.limits.peak_torque, line.outlet, line.motor, drive)
    while not inputs.frame.drum.thickness:
        needed = _drum_frame(inputs, line, gearbox, Worksheet(""))[0].thickness
        if needed <= plate:
            break
        plate, line = needed, sizer.line(needed - _SEATED)

    overall = sheet.section(_("The winch as a whole"))
    line.fast.explain(overall, line.hauling.torque, gearbox.ratio)
    explain_reel(inputs, line, rope_sheet, overall)
    for calculation in (*line.sections, drive.finish()):
        sheet.include(calculation)
    line.sleeve.explain(sheet.section(_("Sliding sleeve"), "sleeve"))
    outline, stands, hawse, hawse_bolts = _drum_frame(inputs, line, gearbox, sheet)
    drive_outline, drive_stands, motor_bolts = _drive_frame(inputs, line, gearbox, outline.height, sheet)
    joining = _joining(inputs, line, gearbox, (drive_outline.thickness, outline.thickness), sheet)
    section = sheet.section(_("Posts of the calipers"), "frame.post")
    posts = size_posts(inputs, line.fast.brake, outline.height, section)
    framework = outline, stands, drive_stands, posts, hawse, hawse_bolts, inputs.frame.bed
    winch = Winch(*framework, line, gearbox, joining, drive_outline, motor_bolts)
    _require_room(winch)
    explain_size(line, gearbox.ratio, current, winch.mass, winch.extent, overall)
    return winch


def _first_line(inputs: WinchInputs, lip: float, sheet: Worksheet) -> tuple[LineSizer, Line, Worksheet]:
    """With a stronger rope, if the clutch lets through more than was reckoned with. Returns the rope's section too."""
    factor = overload(inputs)
    sizer = LineSizer(inputs, size_rope(inputs, factor, Worksheet(""))[0])
    line = sizer.line(lip)
    if line.limits.stall_pull > line.limits.winding.rope.breaking_force:
        factor = max(factor, 1.02 * line.limits.clutch / line.hauling.torque)
    rope, section = size_rope(inputs, factor, sheet)
    if rope != line.drum.duty.rope:
        sizer = LineSizer(inputs, rope)
        line = sizer.line(lip)
    return sizer, line, section


def _shock(line: Line, gearbox: Gearbox) -> tuple[float, float]:
    """The weight of the reducer with its housings on a rough road, and its moment as a beam between two stands."""
    force = ROAD_SHOCK * GRAVITY * 1.25 * _geared_mass(line, gearbox)
    return force, force * (gearbox.length + line.sleeve.room + line.sleeve.length) / 4000


def _drum_frame(
    inputs: WinchInputs, line: Line, gearbox: Gearbox, sheet: Worksheet
) -> tuple[Outline, Footed, Hawse, Bolts]:
    """Two stands, which their feet hold below and two rods above, and the fairlead on their edges."""
    (first, last), shock = line.faces, _shock(line, gearbox)[0]
    rod = size_ties(inputs, "tie", line.thrust, 2, frame := sheet.section(_("Frame"), "frame"))
    explain_bed(frame)

    def fairlead(plate: float, sheet: Worksheet) -> tuple[Hawse, Bolts]:
        offset = (first + last - sum(line.barrel)) / 2
        return size_hawse(inputs, line.limits, line.drum.drum, last - first - plate, offset, sheet)

    fairlead_for = cache(lambda plate: fairlead(plate, Worksheet(""))[0])

    def explain(sheet: Worksheet, outline: Outline) -> None:
        loads, thrust = _drum_loads(inputs, line, outline, shock), (line.thrust, max(outline.tie, outline.height))
        explain_bearing_stand(inputs, outline, loads, thrust, fairlead_for(outline.thickness).bolt.diameter, sheet)

    flange, thickest = _housing(inputs, line, gearbox, _USUAL_PLATE, Worksheet(""))[0].flange, line.lip + _SEATED
    thinnest = thickest if thickest > _USUAL_PLATE else _THINNEST_PLATE
    plates = pinned_or(inputs.frame.drum.thickness, (plate for plate in PLATES if plate >= thinnest))
    outline = first_passing((_drum_outline(line, gearbox, rod, flange, fairlead_for(t), t) for t in plates), explain)
    section = sheet.section(_("Fairlead"), "fairlead")
    hawse, bolts = fairlead(outline.thickness, section)
    explain_spooling(line, outline, hawse, section)
    section, loads = sheet.section(_("Stands of the drum"), "frame.drum"), _drum_loads(inputs, line, outline, shock)
    explain(section, outline)
    stands = size_foot(inputs, inputs.frame.drum, 2 * outline.half_width, outline.thickness, loads, section)
    return outline, stands, hawse, bolts


def _drum_outline(line: Line, gearbox: Gearbox, rod: Screw, flange: float, hawse: Hawse, plate: float) -> Outline:
    """Clear of all that turns, and of the output housing's `flange`."""
    turning, fast = line.drum.drum.swing_diameter / 2 + ROOM, line.fast
    tie = round_up(max(turning + tube_diameter(rod) / 2, flange / 2 + bolt_edge(rod)) / math.sqrt(2))
    half_width = max(tie + bolt_edge(rod), turning, flange / 2 + TAPPED_DEPTH * hawse.bolt.diameter - 3)
    diameters = (
        flange + 30,
        line.motor.sizes.flange + 30,
        fast.brake.pad.disc_diameter + 2 * ROOM,
        fast.yoke.outside + 40,
    )
    height = max(turning, max(*diameters, rim_diameter(gearbox.housing)) / 2, line.slot + hawse.height / 2)
    return Outline(rod, tie, round_up(half_width, 5), round_up(height, 5), plate)


def _drum_loads(inputs: WinchInputs, line: Line, outline: Outline, shock: float) -> list[StandLoad]:
    """The reducer's torque opposes the moment of the bearing's force, so each is taken without the other."""
    limits, pulled = line.limits, drum_stand_loads(inputs, line.limits, outline, *line.reactions)
    eccentric = abs(line.lip + bearing_of(line.drum_shaft).load_centre - outline.thickness / 2) / 1000
    bend = limits.peak_pull * math.sin(inputs.fairlead.angle) * outline.half_width / 1000
    pulled += [pulled[0]._replace(upright=limits.peak_torque + bend), pulled[1]._replace(upright=limits.peak_torque)]
    weight, thrust = shock / ROAD_SHOCK, line.thrust / 2
    return [
        *(
            each._replace(up=each.up + weight, across=each.across + thrust, twist=each.twist + each.along * eccentric)
            for each in pulled
        ),
        StandLoad(up=shock, across=shock, sideways=shock * outline.height / 1000),
    ]


def _drive_frame(
    inputs: WinchInputs, line: Line, gearbox: Gearbox, height: float, sheet: Worksheet
) -> tuple[YokedOutline, Footed, Bolts]:
    """Three like stands under two rods: the motor's, and one for each bearing of the drive shaft."""
    fast, motor, own = line.fast, line.motor.sizes, inputs.frame.drive
    if (own.thickness or 0.0) > _THICKEST_DRIVE_STAND:
        raise InputError(
            "frame.drive.thickness", "the brake leaves no room for this", f"Give at most {_THICKEST_DRIVE_STAND:g} mm"
        )
    thrust = fast.clutch.fork_force
    rod = size_ties(inputs, "drive_tie", thrust, 2, sheet.section(_("Frame of the drive"), "frame"))
    tube, turning = tube_diameter(rod) / 2, max(fast.clutch.outside, fast.yoke.outside, fast.brake.pad.disc_diameter)
    clear = max(turning / 2 + ROOM + tube, motor.flange / 2 + tube + 2) / math.sqrt(2)
    tie = round_up(max(clear, fast.brake.pad.caliper_width / 2 + tube + 2))
    half_width = round_up(max(tie + bolt_edge(rod), motor.flange / 2), 5)
    weight, gears = ROAD_SHOCK * GRAVITY * motor.mass, _shock(line, gearbox)[0] / 2
    moment, force = weight * motor.body_length / 2000, max(weight, gears)
    loads = [
        StandLoad(up=force, upright=fast.clutch.slip_torque, sideways=moment),
        StandLoad(along=force, upright=force * height / 1000, twist=moment),
        StandLoad(up=force / ROAD_SHOCK, across=weight, sideways=weight * height / 1000),
    ]

    def explain(sheet: Worksheet, outline: YokedOutline) -> None:
        explain_bearing_stand(inputs, outline, loads, (thrust, max(tie, height)), fast.yoke.bolt.diameter, sheet)

    plates = pinned_or(own.thickness, (plate for plate in PLATES if plate <= _THICKEST_DRIVE_STAND))
    outline = first_passing((YokedOutline(rod, tie, half_width, height, t, fast.yoke) for t in plates), explain)
    section = sheet.section(_("Stands of the drive"), "frame.drive")
    section.assume(_("The drive weighs {factor:g} times as much on a rough road, in any direction.", factor=ROAD_SHOCK))
    explain(section, outline)
    stands = size_foot(inputs, own, 2 * half_width, outline.thickness, loads, section)
    load, edge = BoltLoad((0, weight, 0), (moment, 0, fast.clutch.slip_torque)), (motor.flange - motor.bolt_circle) / 2
    group = BoltGroup(motor_bolt_places(motor), [load], stands.stand.material, outline.thickness, edge, BOLT_FACTOR)
    section = sheet.section(_("Bolts of the motor"), "motor.bolts")
    return outline, stands, choose_bolts(inputs.motor.bolts, group, section, hole=motor.flange_hole)


def _housing(
    inputs: WinchInputs, line: Line, gearbox: Gearbox, plate: float, sheet: Worksheet
) -> tuple[SleeveHousing, Bolts]:
    (_low, _face, top, high), shaft, (force, moment) = gearbox_faces(gearbox), line.drum_shaft, _shock(line, gearbox)
    bearing, torque, gears = bearing_of(shaft), line.limits.peak_torque, gearbox.housing
    length = line.faces[0] - shaft.shaft.start + line.sleeve.room + high - top
    sizes = line.outlet.outside, bearing.bore + CLEARANCE, lip_opening(bearing), boss_diameter(bearing) + _WELD
    steel, walls = read_metal(inputs.frame, "material", 40), pinned_or(inputs.housing.wall, WALLS)
    options = (SleeveHousing(gears, length, wall, gears.screw, steel, line.sleeve, *sizes) for wall in walls)
    housing = first_passing(options, lambda scrap, each: each.explain(scrap, moment, torque))
    if gears.hole_circle < (circle := round_up(housing.outside + gears.screw.washer_diameter + 2)):
        cause = "the gearbox's studs find no room round the sleeve's housing"
        raise InputError("gearbox.housing.hole_circle", cause, f"Give {circle:g} mm")
    housing.explain(sheet, moment, torque)
    bolts = choose_group_bolts(
        inputs.housing.bolts, lambda size: replace(housing, bolt=size).bolts(force, moment, torque, plate), sheet
    )
    return replace(housing, bolt=bolts.size), bolts


def _joining(
    inputs: WinchInputs, line: Line, gearbox: Gearbox, plates: tuple[float, float], sheet: Worksheet
) -> Joining:
    """To the input shaft and the adapter, the drive shaft's end and its stand are as a motor's shaft and flange."""
    end, bearing, (force, moment) = line.fast.shaft.seat("socket"), bearing_of(line.fast.shaft), _shock(line, gearbox)
    sizes = replace(line.motor.sizes, shaft_diameter=end.diameter, shaft_length=end.width, flange_hole=_ADAPTER_HOLE)
    shaft = size_input_shaft(inputs, sizes, gearbox, sheet.section(_("Input shaft"), "input_shaft"))
    section = sheet.section(_("Motor adapter"), "adapter")
    adapter = size_adapter(inputs, shaft, gearbox, SOCKET_START, moment, section)
    edge = round_up(1.5 * _ADAPTER_HOLE)
    circle = max(adapter.outside, boss_diameter(bearing) + _WELD) + 2 * edge
    sizes = replace(sizes, spigot=lip_opening(bearing), bolt_circle=circle, flange=circle + 2 * edge)
    adapter = replace(adapter, motor=sizes, neck=bearing.bore + CLEARANCE)
    load, thinner = BoltLoad((0, force / 2, 0), (0, 0, shaft.sun.torque)), min(plates[0], adapter.motor_flange)
    group = BoltGroup(motor_bolt_places(sizes), [load], adapter.material, thinner, edge, BOLT_FACTOR)
    bolts = choose_bolts(inputs.adapter.bolts, group, section.section(_("Bolts"), "bolts"), hole=_ADAPTER_HOLE)
    section = sheet.section(_("Output housing"), "housing")
    return Joining(shaft, adapter, bolts, *_housing(inputs, line, gearbox, plates[1], section))


def _require_room(winch: Winch) -> None:
    """For the feet of the caliper's post, between those of the stands on either side."""
    post, stand, (first, last) = winch.posts.stand, winch.drive_stands.stand, winch.drive_faces
    room = min(winch.disc - first, last - winch.disc) - stand.thickness - 2 * stand.edge
    if room < winch.line.fast.brake.mount_thickness / 2 + post.thickness + 2 * post.edge:
        name = "frame.drive" if stand.foot_depth > post.foot_depth else "frame.post"
        raise InputError(
            f"{name}.bolts.diameter",
            "the feet of the caliper's post and of a stand meet",
            "Give thinner bolts of a higher grade",
        )
