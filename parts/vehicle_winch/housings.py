"""The input shaft, the motor's adapter and the bearing housing. Each stands on the end that looks at the motor."""

from collections.abc import Sequence

from cadplugin.calc.bores import BoreShape
from cadplugin.calc.numerics import round_up
from cadplugin.calc.text import _
from cadplugin.calc.vehicle_winch.housings import (
    FLANGE_BOLTS,
    LIP,
    REGISTER,
    Adapter,
    BearingHousing,
    InputShaft,
    OutputHousing,
)
from cadplugin.parts.bores import bore_contour
from cadplugin.parts.drawing import (
    BOTTOM,
    RIGHT,
    TOP,
    Diameter,
    Drawing,
    Finish,
    Holes,
    Linear,
    Marks,
    Section,
    View,
    holes_on_circle,
)
from cadplugin.parts.friction.turned import ends, height, lathe_view, on_circle, turned
from cadplugin.parts.gears.drawing import bore_marks
from cadplugin.parts.part import GREEN, Part
from cadplugin.parts.planetary.housing import on_circle as on_housing
from cadplugin.parts.shafts.joints import key_outline, keyway_floor
from cadplugin.parts.shapes import Extrusion, Frame, Point, Shape, cylinder
from cadplugin.parts.shapes.frame import Z

SOCKET_GAP = 1.0  # between the socket and the motor's shoulder


def bar_stock(diameter: float, length: float) -> str:
    return _("Round bar Ø{diameter} × {length}", diameter=f"{round_up(diameter + 2, 5):g}", length=f"{length + 4:g}")


def flanged_drawing(section: Section, under: Marks, over: Marks, *notes: str) -> Drawing:
    """Of a tube on the reducer, with the holes of each flange."""
    turning = _("Turn both registers in one setting. Lap the recess to the gearbox that it will hold.")
    return Drawing(section, View(BOTTOM, under), View(TOP, over), notes=[turning, *notes], finish=3.2)


def gear_end(housing: OutputHousing, bore: float) -> list[Point]:
    """The corners of the end that takes the reducer, from its `bore` round to the back of its flange."""
    recess, rim = housing.housing.diameter, housing.rim
    return [(bore, REGISTER), (recess, REGISTER), (recess, 0), (rim, 0), (rim, REGISTER + housing.gear_flange)]


def gear_end_sizes(corners: Sequence[Point]) -> tuple[list[Diameter], list[Linear]]:
    bore, floor, recess, rim, back = corners
    diameters = [Diameter(recess[0], fit="H8"), Diameter(rim[0]), Diameter(bore[0], at=REGISTER)]
    return diameters, [height(recess, floor), height(rim, back)]


def stand_holes(housing: OutputHousing, face: float) -> tuple[list[Shape], Holes]:
    """The tools and the mark of the holes in the flange whose `face` touches the stand."""
    hole, back = housing.bolt.clearance_hole, face - housing.stand_flange
    tools = [cylinder(hole, back - 1, face + 1, centre) for centre in on_circle(FLANGE_BOLTS, housing.circle)]
    return tools, holes_on_circle(FLANGE_BOLTS, hole, housing.circle, face)


def input_shaft_part(name: str, shaft: InputShaft, shoulder: float) -> Part:
    """The `shoulder` lies against the sun's hub. The frame `key` is where the stub's key lies, if it has one."""
    bore, socket, end = shaft.sun.bore, shaft.socket.bore, shoulder + shaft.stub
    section = bore_contour(bore) if bore.shape is not BoreShape.KEYED else None
    stub = Extrusion(section, shoulder - 1, end) if section else cylinder(bore.diameter, shoulder - 1, end)
    tools: list[Shape] = [Extrusion(bore_contour(socket), -1, shaft.depth)]
    frames, middle = ends(end), end - shaft.stub / 2
    if key := shaft.key:
        frames["key"] = keyway_floor(key, middle)
        tools.append(Extrusion(key_outline(key), 0, key.key.height).moved(frames["key"]))

    def drawing() -> Drawing:
        radius = socket.diameter / 2
        section = lathe_view(
            Diameter(shaft.outside, at=shoulder),
            Linear((-shaft.outside / 2, 0, 0), (-shaft.outside / 2, 0, shoulder)),
            Linear((-shaft.outside / 2, 0, 0), (0, 0, end), along=Z),
            Linear((-radius, 0, 0), (-radius, 0, shaft.depth)),
        )
        notes = [
            _("The bore is blind and has no relief for a slotting tool: spark-erode its keyway or flats."),
            _("The stub runs out by 0.02 mm at most from the bore."),
        ]
        views = [section, View(BOTTOM, bore_marks(socket, 0, "H7"))]
        if not key:
            return Drawing(*views, View(TOP, bore_marks(bore, end, "h6")), notes=notes, finish=3.2)
        x, half = bore.diameter / 2, key.length / 2
        keyway = Linear((x, 0, middle - half), (x, 0, middle + half)), Linear((x, 0, middle + half), (x, 0, end))
        words = _("Keyway {width:g} N9, {depth:g} deep.", width=key.key.width, depth=key.key.shaft_depth)
        plan = View(RIGHT, Diameter(bore.diameter, at=end, fit="h6"), keyway)
        return Drawing(*views, plan, notes=[*notes, words], finish=3.2)

    return Part(
        name=name,
        title=_("Input shaft"),
        shape=cylinder(shaft.outside, 0, shoulder).plus(stub).minus(*tools),
        material=shaft.material,
        stock=bar_stock(shaft.outside, round_up(end)),
        frames=frames,
        drawing=drawing,
    )


def adapter_part(name: str, adapter: Adapter, motor_bolts: Sequence[Point]) -> Part:
    """The frames `motor` and `gearbox` are on the faces that touch the stand and the reducer."""
    motor, housing, tube, bore, rim = adapter.motor, adapter.housing, adapter.outside, adapter.bore, adapter.rim
    face, end = REGISTER + adapter.length, 2 * REGISTER + adapter.length
    first, second = REGISTER + adapter.motor_flange, face - adapter.gear_flange
    neck = adapter.neck or bore
    near = [(neck, 0), (motor.spigot, 0), (motor.spigot, REGISTER), (motor.flange, REGISTER), (motor.flange, first)]
    far = [(rim, second), (rim, end), (housing.diameter, end), (housing.diameter, face), (bore, face)]
    step = [(bore, first), (neck, first)] if adapter.neck else []
    studs, nuts = (on_housing(housing, angles, face) for angles in (housing.mounting_angles, housing.tie_angles))
    hole, socket = housing.screw.clearance_hole, housing.screw.washer_diameter + 2
    tools = [cylinder(motor.flange_hole, -1, first + 1, centre) for centre in motor_bolts]
    tools += [cylinder(hole, second - 1, end + 1, (x, y)) for x, y, _z in studs]
    tools += [cylinder(socket, second - 1, end + 1, (x, y)) for x, y, _z in nuts]

    def drawing() -> Drawing:
        diameters = [Diameter(motor.spigot, fit="h6"), Diameter(motor.flange, at=REGISTER), Diameter(bore, at=face)]
        diameters += [Diameter(neck)] if adapter.neck else []
        diameters += [Diameter(tube, at=(first + second) / 2), Diameter(rim, at=second)]
        diameters.append(Diameter(housing.diameter, at=end, fit="H8", on_surface=False))
        lengths = [height(near[1], near[3]), height(near[3], near[4]), height(near[3], far[4]), height(far[0], far[1])]
        lengths.append(height(near[1], far[1]))
        lengths += [height(near[0], (neck, first))] if adapter.neck else []
        under = Holes(motor.flange_hole, [(*at, REGISTER) for at in motor_bolts], circle=(0, 0, REGISTER))
        over = Holes(hole, studs, circle=(0, 0, face)), Holes(socket, nuts)
        return flanged_drawing(lathe_view(diameters, lengths), under, over)

    return Part(
        name=name,
        title=_("Motor adapter"),
        shape=turned(*near, (tube, first), (tube, second), *far, *step).minus(*tools),
        material=adapter.material,
        colour=GREEN,
        stock=bar_stock(max(motor.flange, rim), end),
        frames={"motor": Frame.at(z=REGISTER), "gearbox": Frame.at(z=face)},
        drawing=drawing,
    )


def housing_part(name: str, housing: BearingHousing) -> Part:
    """The frame `gearbox` is on the face that touches the reducer, and `stand` on that which touches the stand."""
    gears, tube, rim, race = housing.housing, housing.outside, housing.rim, housing.bearing.outside
    seat, end, first = REGISTER + housing.seat, REGISTER + housing.length, REGISTER + housing.gear_flange
    face = end - REGISTER
    second = face - housing.stand_flange
    near = gear_end(housing, housing.chamber)
    far = [(housing.flange, second), (housing.flange, face), (tube, face), (tube, end), (race, end)]
    lip = [(race, seat), (housing.opening, seat), (housing.opening, seat - LIP), (housing.chamber, seat - LIP)]
    studs, (holes, over) = on_housing(gears, gears.mounting_angles, REGISTER), stand_holes(housing, face)
    tools = [cylinder(gears.screw.diameter, 1, REGISTER + housing.thread_depth, (x, y)) for x, y, _z in studs]
    tools += holes

    def drawing() -> Drawing:
        diameters, lengths = gear_end_sizes(near)
        diameters += [Diameter(housing.opening, at=seat), Diameter(race, at=end, fit="H7")]
        diameters += [Diameter(tube, at=end, fit="h6"), Diameter(housing.flange, at=face)]
        lengths += [height(near[3], far[3]), height(far[0], far[1])]
        lengths += [height(far[1], far[3]), height(lip[0], far[4], 0.05), height(lip[2], lip[1])]
        deep = _("{depth:g} deep", depth=housing.thread_depth)
        under = Holes(gears.screw.diameter, studs, thread=gears.screw.thread, circle=(0, 0, REGISTER), suffix=deep)
        section = lathe_view(diameters, lengths, Finish((-race / 2, 0, (seat + end) / 2), 1.6))
        return flanged_drawing(section, under, over)

    return Part(
        name=name,
        title=_("Bearing housing"),
        shape=turned(*near, (tube, first), (tube, second), *far, *lip).minus(*tools),
        material=housing.material,
        colour=GREEN,
        stock=bar_stock(max(housing.flange, rim), round_up(end)),
        frames={"gearbox": Frame.at(z=REGISTER), "stand": Frame.at(z=face)},
        drawing=drawing,
    )
