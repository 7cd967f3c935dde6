"""The calculation of a winch with clutch and brake on the drum's side, and where its elements lie along the axis."""

from dataclasses import dataclass, replace

from cadplugin.assemblies.vehicle_winch.drive import Drive, gearbox_faces, size_drive, size_gears, size_motor
from cadplugin.assemblies.vehicle_winch.frame import (
    Footed,
    Framework,
    YokedOutline,
    drum_stand_loads,
    explain_bearing_stand,
    size_foot,
    size_hawse,
    size_posts,
    size_ties,
)
from cadplugin.assemblies.vehicle_winch.inputs import WinchInputs
from cadplugin.assemblies.vehicle_winch.reel import explain_bed, explain_reel, explain_size, explain_spooling, size_rope
from cadplugin.assemblies.vehicle_winch.shafts import END_PLAY, caliper_reach, stand_lip
from cadplugin.assemblies.vehicle_winch.train import Train, size_train
from cadplugin.calc.numerics import round_up
from cadplugin.calc.text import _
from cadplugin.calc.vehicle_winch import masses
from cadplugin.calc.vehicle_winch.duty import check_holding
from cadplugin.calc.vehicle_winch.frame import Hawse
from cadplugin.calc.vehicle_winch.housings import REGISTER, rim_diameter
from cadplugin.calc.worksheet import Worksheet


@dataclass(frozen=True)
class Winch(Framework):
    """A sized winch. Its axis is Z, in the coordinates of the drum shaft, and its feet lie `height` below that."""

    outline: YokedOutline
    train: Train
    drive: Drive

    @property
    def clutch(self) -> float:
        """The shoulder of the clutch's input shaft."""
        return self.train.drum_shaft.seat("clutch").start - END_PLAY - self.train.clutch.output_shaft_end

    @property
    def drive_shaft(self) -> float:
        """The origin of the drive shaft's own coordinates."""
        return self.clutch - self.train.drive_shaft.seat("clutch").start

    @property
    def drive_stand(self) -> float:
        """The face of that stand which looks at the gearbox."""
        return self.drive_shaft + self.train.drive_shaft.seat("b").end - REGISTER

    @property
    def gearbox(self) -> float:
        """The underside of the first gears."""
        return self.drive_shaft + self.train.drive_shaft.seat("carrier").end - gearbox_faces(self.drive.gearbox)[3]

    @property
    def adapter(self) -> float:
        """The face of the adapter on the motor's stand."""
        return self.gearbox + gearbox_faces(self.drive.gearbox)[1] - self.drive.adapter.length

    @property
    def motor(self) -> float:
        """The face of the motor's flange."""
        return self.adapter - self.drive.stands.stand.thickness

    @property
    def disc(self) -> float:
        """The middle of the brake's disc, which is at the far end of its hub."""
        return self.train.drum_shaft.seat("brake").end - self.train.brake.middle

    @property
    def extent(self) -> tuple[float, float, float]:
        """Along the axis, along the rope, and upwards."""
        brake, motor, outline = self.train.brake, self.drive.motor.sizes, self.outline
        length = self.disc + caliper_reach(brake) - self.motor + motor.body_length
        post, front = brake.bolts.heel + 1 + self.posts.stand.width, outline.half_width + self.hawse.thickness
        width = post + max(front, post if brake.calipers == 2 else brake.pad.disc_diameter / 2)
        return length, width, self.base + max(outline.top, brake.pad.disc_diameter / 2, 0.7 * motor.body_diameter)

    @property
    def mass(self) -> float:
        """In kg, estimated."""
        train, drive, outline = self.train, self.drive, self.outline
        turning = [masses.shaft_mass(shaft.shaft) for shaft in (train.drum_shaft, train.drive_shaft)]
        turning += [*masses.clutch_masses(train.clutch), *masses.brake_masses(train.brake), train.drum.drum.mass]
        turning.append(train.limits.winding.rope.mass_per_length * train.drum.rope_length / 1000)
        driving = drive.motor.sizes.mass + masses.gearbox_mass(drive.gearbox) + drive.adapter.mass + drive.housing.mass
        stands = (
            2 * masses.stand_mass(self.stands.stand, outline.height + outline.top),
            2 * masses.stand_mass(drive.stands.stand, outline.height + outline.top),
            train.brake.calipers
            * masses.stand_mass(self.posts.stand, outline.height + train.brake.pad.caliper_width / 2),
        )
        ties = 3 * outline.tube**2 * (stand_faces(train)[1] - self.drive_stand) * masses.STEEL
        return sum(turning) + driving + sum(stands) + ties + outline.yoke.mass + self.hawse.mass


def stand_faces(train: Train) -> tuple[float, float]:
    """The outer faces of the drum's two stands."""
    shaft, lip = train.drum_shaft, stand_lip(train.outline.thickness)
    return shaft.seat("a").start - lip, shaft.seat("b").end + lip


def size_winch(inputs: WinchInputs, sheet: Worksheet) -> Winch:
    """Size what is open and check it all."""
    rope, rope_sheet = size_rope(inputs, 0.0, sheet)
    overall = sheet.section(_("The winch as a whole"))
    train = size_train(inputs, rope)
    explain_reel(inputs, train, rope_sheet, overall)
    check_holding(overall, train.brake, train.hauling.torque)
    for calculation in train.sections:
        sheet.include(calculation)
    motor = size_motor(inputs, train.hauling, train.limits.winding, sheet)
    gearbox = size_gears(inputs, train.hauling, train.clutch.slip_torque, train.outlet, motor[0], sheet)

    (first, last), shaft = stand_faces(train), train.drum_shaft
    offset = (first + last - shaft.seat("idle_hub").start - shaft.seat("drum").end) / 2
    section, span = sheet.section(_("Fairlead"), "fairlead"), last - first - train.outline.thickness
    hawse, hawse_bolts = size_hawse(inputs, train.limits, train.drum.drum, span, offset, section)
    explain_spooling(train, train.outline, hawse, section)
    lowest = train.slot + hawse.height / 2, max(motor[0].sizes.flange, rim_diameter(gearbox.housing)) / 2 + 25
    outline = replace(train.outline, height=round_up(max(train.outline.height, *lowest), 5))
    drive = size_drive(inputs, train, motor, gearbox, outline.height, sheet)
    stands = _size_stands(inputs, train, outline, hawse, sheet)
    posts = size_posts(inputs, train.brake, outline.height, sheet.section(_("Posts of the calipers"), "frame.post"))
    winch = Winch(outline, stands, drive.stands, posts, hawse, hawse_bolts, inputs.frame.bed, train, drive)
    explain_size(train, gearbox.ratio, drive.current, winch.mass, winch.extent, overall)
    return winch


def _size_stands(inputs: WinchInputs, train: Train, outline: YokedOutline, hawse: Hawse, sheet: Worksheet) -> Footed:
    loads = drum_stand_loads(inputs, train.limits, outline, *train.reactions)
    section = sheet.section(_("Stands of the drum"), "frame.drum")
    thrust, tapped = train.clutch.fork_force, max(hawse.bolt.diameter, outline.yoke.bolt.diameter)
    explain_bearing_stand(inputs, outline, loads, (thrust, outline.tie), tapped, section)
    stands = size_foot(inputs, inputs.frame.drum, 2 * outline.half_width, outline.thickness, loads, section)
    section = sheet.section(_("Frame"), "frame")
    size_ties(inputs, "tie", thrust, 4, section)
    explain_bed(section)
    return stands
