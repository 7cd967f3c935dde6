"""The inputs of a derrick crane."""

import math

from cadplugin.assemblies.bearings import BearingInputs
from cadplugin.assemblies.blocks.inputs import HookBlockInputs, LuffingBlockInputs
from cadplugin.assemblies.bolts import BoltInputs
from cadplugin.assemblies.drives.bought import CouplingInputs, GearUnitInputs, MotorInputs
from cadplugin.assemblies.drums.inputs import DrumInputs
from cadplugin.assemblies.inputs import Group, Input, Inputs, flag, measure, number, option, text, whole
from cadplugin.assemblies.lattice.inputs import GirderInputs, SpliceInputs
from cadplugin.assemblies.materials import metal_option
from cadplugin.assemblies.ropes.duty import DutyInputs
from cadplugin.assemblies.ropes.rope import RopeInputs
from cadplugin.assemblies.sheaves.inputs import SheaveInputs
from cadplugin.calc.bolts import GRADES
from cadplugin.calc.crane.wind import RECURRENCE, REGIONS
from cadplugin.calc.materials import Family
from cadplugin.calc.text import _
from cadplugin.calc.units import ANGLE, LENGTH, MASS, ROTATION, SPEED, TIME, TORQUE

LEAD_SHEAVES = 4  # of the hoist rope: two on the mast and two on the boom


class StrongBoltInputs(BoltInputs):
    grade: Input[str] = option(_("Property class of the bolts"), {name: name for name in GRADES}, "10.9")


class BoxInputs(Inputs):
    thickness: Input[float | None] = measure(_("Thickness of the plates"), LENGTH, least=4, most=60)


class FittedBoltInputs(StrongBoltInputs):
    diameter: Input[float | None] = measure(_("Diameter of the bolts"), LENGTH, least=8, most=36)


class DividedBoxInputs(BoxInputs):
    bolts: Group[FittedBoltInputs] = Group(_("Fitted bolts of the seams"), FittedBoltInputs)


class BrakeInputs(Inputs):
    torque: Input[float | None] = measure(_("Torque of the motor's brake"), TORQUE, least=1, most=1e4)
    safety: Input[float] = number(_("Least safety of the brake"), 1.6, least=1.2, most=4)


class DriveInputs(DutyInputs):
    gear_unit: Group[GearUnitInputs] = Group(_("Gear unit"), GearUnitInputs)
    motor: Group[MotorInputs] = Group(_("Motor"), MotorInputs)
    brake: Group[BrakeInputs] = Group(_("Brake"), BrakeInputs)
    unit_bolts: Group[BoltInputs] = Group(_("Bolts of the gear unit"), BoltInputs)


class AxleInputs(BearingInputs):
    diameter: Input[float | None] = measure(_("Diameter of the axle in its bearing"), LENGTH, least=20, most=200)


class WinchInputs(DriveInputs):
    rope: Group[RopeInputs] = Group(_("Rope"), RopeInputs)
    sheave: Group[SheaveInputs] = Group(_("Lead sheaves"), SheaveInputs)
    drum: Group[DrumInputs] = Group(_("Rope drum"), DrumInputs)
    coupling: Group[CouplingInputs] = Group(_("Coupling"), CouplingInputs)
    axle: Group[AxleInputs] = Group(_("Axle and bearing of the drum"), AxleInputs)
    axle_bolts: Group[BoltInputs] = Group(_("Bolts of the pillow block"), BoltInputs)
    motor_bolts: Group[BoltInputs] = Group(_("Bolts of the motor"), BoltInputs)
    bed: Group[BoxInputs] = Group(_("Winch bed"), BoxInputs)


class CheekWeightInputs(Inputs):
    thickness: Input[float | None] = measure(_("Thickness of the plates"), LENGTH, least=0, most=250)


class HoistInputs(WinchInputs):
    speed: Input[float] = measure(_("Speed of the hook"), SPEED, "27 m/min", least=0.05, most=1.5, unit="m/min")
    lead_sheaves: Input[int] = whole(
        _("Lead sheaves allowed for in the rope force"), LEAD_SHEAVES, least=LEAD_SHEAVES, most=8
    )
    block: Group[HookBlockInputs] = Group(_("Hook block"), HookBlockInputs)
    weights: Group[CheekWeightInputs] = Group(_("Weights on the hook block"), CheekWeightInputs)


class LuffingInputs(WinchInputs):
    time: Input[float] = measure(_("Time to luff over the whole range"), TIME, "120 s", least=30, most=600)
    pendant: Group[RopeInputs] = Group(_("Pendant"), RopeInputs)
    block: Group[LuffingBlockInputs] = Group(_("Moving block"), LuffingBlockInputs)
    fixed_block: Group[LuffingBlockInputs] = Group(_("Fixed block"), LuffingBlockInputs)


class RingInputs(Inputs):
    diameter: Input[float | None] = measure(_("Diameter of the raceway"), LENGTH, least=1000, most=5000)
    ball: Input[float | None] = measure(_("Diameter of the balls"), LENGTH, least=16, most=80)
    module: Input[float | None] = measure(_("Module of the teeth"), LENGTH, least=6, most=32)
    bolts: Group[StrongBoltInputs] = Group(_("Bolts of the ring"), StrongBoltInputs)


class SlewingInputs(DriveInputs):
    speed: Input[float] = measure(_("Speed of slewing"), ROTATION, "0.7 rpm", least=0.2, most=2)
    time: Input[float] = measure(_("Time to reach that speed"), TIME, "6 s", least=2, most=20)
    limit: Input[float | None] = measure(_("Slew to either side"), ANGLE, least=math.pi / 4, most=math.radians(130))
    ring: Group[RingInputs] = Group(_("Slewing ring"), RingInputs)


class MemberInputs(Inputs):
    section: Input[str | None] = text(_("Section, as in CHS 273x6.3 or SHS 200x8"))


class PostInputs(MemberInputs):
    bolts: Group[StrongBoltInputs] = Group(_("Screws of the cover"), StrongBoltInputs)


class PinnedMemberInputs(MemberInputs):
    joint: Group[SpliceInputs] = Group(_("Pinned joint"), SpliceInputs)


class StiffLegInputs(PinnedMemberInputs):
    flange: Input[float | None] = measure(_("Thickness of the flanges"), LENGTH, least=10, most=100)
    bolts: Group[StrongBoltInputs] = Group(_("Bolts of the flanges"), StrongBoltInputs)


class RailInputs(PinnedMemberInputs):
    bolts: Group[StrongBoltInputs] = Group(_("Screws of the beds"), StrongBoltInputs)


class LegInputs(Inputs):
    section: Input[str | None] = text(_("Tapered beam, as in HEM 280 to 200"))
    spread: Input[float | None] = measure(_("From the axis to the foot"), LENGTH, least=2000, most=30e3, unit="m")
    tip_plate: Input[float | None] = measure(
        _("Thickness of the web and the stiffeners at the tip"), LENGTH, least=6, most=60
    )
    end_plate: Input[float | None] = measure(_("Thickness of the end plates"), LENGTH, least=10, most=100)
    bolts: Group[StrongBoltInputs] = Group(_("Bolts of the end plates"), StrongBoltInputs)


class FootInputs(PinnedMemberInputs):
    anchored: Input[bool] = flag(_("Feet anchored to the roof"), True)
    plate: Input[float | None] = measure(_("Thickness of the base plate"), LENGTH, least=10, most=100)
    anchors: Group[BoltInputs] = Group(_("Anchor bolts"), BoltInputs)


class MastInputs(GirderInputs):
    height: Input[float | None] = measure(_("Height of the lattice"), LENGTH, least=4000, most=25e3, unit="m")


class WeightInputs(Inputs):
    mass: Input[float | None] = measure(_("Mass"), MASS, least=0, most=2e5)


class ParkingInputs(WeightInputs):
    reach: Input[float | None] = measure(_("Reach when parked"), LENGTH, least=2000, most=36e3, unit="m")


class WindInputs(Inputs):
    service: Input[float] = measure(_("Greatest wind in service"), SPEED, "20 m/s", least=10, most=30)
    region: Input[str] = option(_("Storm region of EN 13001-2"), {name: name for name in REGIONS}, "C")
    recurrence: Input[str] = option(_("Years between storms"), {str(key): str(key) for key in RECURRENCE}, "25")
    height: Input[float | None] = measure(_("Height of the roof above the ground"), LENGTH, least=0, most=1e6, unit="m")


class TransportInputs(Inputs):
    length: Input[float] = measure(
        _("Greatest length of a module of a lattice or a leg"), LENGTH, "4 m", least=2e3, most=12e3, unit="m"
    )
    mass: Input[float | None] = measure(_("Greatest mass of a module"), MASS, least=100, most=50e3)


class PoseInputs(Inputs):
    reach: Input[float | None] = measure(_("Reach as modelled"), LENGTH, least=1000, most=40e3, unit="m")
    slew: Input[float] = measure(_("Slew as modelled"), ANGLE, 0, least=-math.pi, most=math.pi)
    hook: Input[float | None] = measure(_("Height of the hook as modelled"), LENGTH, least=-1e6, most=50e3, unit="m")


class CraneInputs(Inputs):
    load: Input[float] = measure(_("Rated load"), MASS, "8 t", least=1000, most=20e3)
    reach: Input[float] = measure(_("Reach, from the boom's foot pins"), LENGTH, "24 m", least=8e3, most=36e3, unit="m")
    least_reach: Input[float | None] = measure(_("Least reach"), LENGTH, least=2000, most=25e3, unit="m")
    lift: Input[float] = measure(_("Travel of the hook"), LENGTH, "200 m", least=10e3, most=400e3, unit="m")
    group: Input[str] = option(_("Group of the crane, FEM 1.001"), {f"A{n}": f"A{n}" for n in range(1, 9)}, "A3")
    material: Input[str] = metal_option(_("Steel of the frame and its plates"), "S355", Family.STRUCTURAL)
    wind: Group[WindInputs] = Group(_("Wind"), WindInputs)
    transport: Group[TransportInputs] = Group(_("Transport"), TransportInputs)
    pose: Group[PoseInputs] = Group(_("Pose of the model"), PoseInputs)
    hoist: Group[HoistInputs] = Group(_("Hoist"), HoistInputs)
    luffing: Group[LuffingInputs] = Group(_("Luffing"), LuffingInputs)
    slewing: Group[SlewingInputs] = Group(_("Slewing"), SlewingInputs)
    guy: Group[RopeInputs] = Group(_("Guys"), RopeInputs)
    counterweight: Group[WeightInputs] = Group(_("Counterweight"), WeightInputs)
    parking: Group[ParkingInputs] = Group(_("Parking weight"), ParkingInputs)
    boom: Group[GirderInputs] = Group(_("Boom"), GirderInputs)
    mast: Group[MastInputs] = Group(_("Mast"), MastInputs)
    post: Group[PostInputs] = Group(_("Post and swivel"), PostInputs)
    stiff_leg: Group[StiffLegInputs] = Group(_("Stiff legs"), StiffLegInputs)
    rail: Group[RailInputs] = Group(_("Rails of the grillage"), RailInputs)
    front_leg: Group[LegInputs] = Group(_("Front legs"), LegInputs)
    rear_leg: Group[LegInputs] = Group(_("Rear legs"), LegInputs)
    foot: Group[FootInputs] = Group(_("Feet"), FootInputs)
    carrier: Group[DividedBoxInputs] = Group(_("Ring carrier"), DividedBoxInputs)
    deck: Group[DividedBoxInputs] = Group(_("Deck"), DividedBoxInputs)
    tray: Group[BoxInputs] = Group(_("Tray of the counterweight"), BoxInputs)
    mast_top: Group[BoxInputs] = Group(_("Mast head"), BoxInputs)
    boom_top: Group[BoxInputs] = Group(_("Boom head"), BoxInputs)
